package company_test

import (
	"fmt"
	"log"

	"github.com/phonetic/phonetic/algorithms/company"
)

func Example() {
	scorer, err := company.New(company.Options{Ignore: []string{"in liquidation"}})
	if err != nil {
		log.Fatal(err)
	}
	score, err := scorer.Score("Acme Ltd (in liquidation)", "Acme Limited")
	fmt.Println(score, err)
	// Output: 99 <nil>
}

func ExampleScorer_Explain() {
	scorer, err := company.New(company.Options{})
	if err != nil {
		log.Fatal(err)
	}
	why, err := scorer.Explain("Harbor Fund II LP", "Harbour Fund III")
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range why.Steps {
		fmt.Printf("%s: %q %q %v\n", step.Part, step.A, step.B, step.Points)
	}
	// Output:
	// word: "harbor" "harbour" 32
	// trade: "fund" "fund" 33
	// number: "ii" "iii" -42
	// legal form: "lp" "" -3
}
