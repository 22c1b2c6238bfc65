package phonetic_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/registry"
)

func Example() {
	enc, err := registry.Load("koeln")
	if err != nil {
		log.Fatal(err)
	}
	codes, _ := enc.Encode("Müller")
	score, _ := enc.Compare("Meyer", "Maier")
	fmt.Println(codes, score)
	// Output: 657 78
}

func ExampleEncodeAll() {
	enc, err := registry.Load("doublemetaphone")
	if err != nil {
		log.Fatal(err)
	}
	all, err := phonetic.EncodeAll(context.Background(), enc, []string{"Smith", "Schmidt"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(all)
	// Output: [SM0|XMT XMT|SMT]
}

func ExampleNew() {
	firstThree := phonetic.Single(func(text string) string {
		return strings.ToUpper(text[:min(3, len(text))])
	})
	enc, err := phonetic.New(firstThree, phonetic.Options{Words: phonetic.WordsSplit})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(enc.Encode("Émile Zola"))
	// Output: EMI ZOL <nil>
}

func ExampleSimilarityFunc() {
	scorer := phonetic.SimilarityFunc(metric.JaroWinkler)
	score, _ := scorer.Score("MARTHA", "MARHTA")
	fmt.Printf("%.1f\n", score)
	// Output: 96.1
}
