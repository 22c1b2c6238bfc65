package person_test

import (
	"fmt"
	"log"

	"github.com/phonetic/phonetic/algorithms/person"
)

func Example() {
	scorer, err := person.New(person.Options{Nicknames: map[string][]string{"Cornelius": {"Skip"}}})
	if err != nil {
		log.Fatal(err)
	}
	score, err := scorer.Score("Dr. Skip Vance", "Vance, Cornelius")
	fmt.Println(score, err)
	// Output: 91 <nil>
}

func ExampleScorer_Explain() {
	scorer, err := person.New(person.Options{})
	if err != nil {
		log.Fatal(err)
	}
	why, err := scorer.Explain("Bill Harmon Jr.", "William Harmon Sr.")
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range why.Steps {
		fmt.Println(step.Part, step.A, step.B, step.Points)
	}
	// Output:
	// given name bill william 42
	// surname harmon harmon 50
	// generation jr sr -60
}
