package match_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"strings"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/registry"
)

func ExampleMatcher() {
	ctx := context.Background()
	names := []string{"Schmidt", "Meier", "MEYERS", "Mayer", "Neumann"}
	scorer, err := registry.LoadScorer("levenshtein")
	if err != nil {
		log.Fatal(err)
	}
	matcher, err := match.New(ctx, scorer, names, match.Options{Clean: strings.ToLower})
	if err != nil {
		log.Fatal(err)
	}
	matches, err := matcher.Find(ctx, "Meyer", match.FindOptions{MaxDistance: new(1.0)})
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range matches {
		fmt.Printf("%s %.0f\n", names[m.Index], m.Score)
	}
	// Output:
	// MEYERS 83
	// Meier 80
	// Mayer 80
}

func ExampleLinker() {
	ctx := context.Background()
	known := [][]string{{"Anna Meyer", "Bonn"}, {"Anna Meyer", "Jena"}}
	orders := [][]string{{"Ana Meyer", "Jena"}, {"Piet de Wit", "Delft"}}
	scorer, err := registry.LoadScorer("ratio")
	if err != nil {
		log.Fatal(err)
	}
	linker, err := match.NewLinker(ctx, scorer, known, match.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for linked, err := range linker.Link(ctx, slices.Values(orders), match.FindOptions{Limit: 1, MinScore: 80}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s:", orders[linked.Index])
		for _, m := range linked.Matches {
			fmt.Printf(" %s %.0f", known[m.Index], m.Score)
		}
		fmt.Println()
	}
	// Output:
	// [Ana Meyer Jena]: [Anna Meyer Jena] 97
	// [Piet de Wit Delft]:
}

func ExampleGroup() {
	names := []string{"Maier", "Schmitt", "Mayer", "Schmidt", "Meyer", "Schmidt", "Okafor"}
	scorer, err := registry.LoadScorer("koeln")
	if err != nil {
		log.Fatal(err)
	}
	clusters, err := match.Group(context.Background(), scorer, names, 50, match.GroupOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range clusters {
		fmt.Println(names[c.Typical], c.Members)
	}
	// Output:
	// Mayer [0 2 4]
	// Schmidt [1 3 5]
	// Okafor [6]
}

func ExampleSetMedian() {
	scorer, err := registry.LoadScorer("levenshtein")
	if err != nil {
		log.Fatal(err)
	}
	set := match.NewSetMedian(scorer, match.Options{})
	for _, more := range [][]string{{"Maier", "Meier", "Mayer"}, {"Meyer", "Meyers", "Beyer"}} {
		if err := set.Add(context.Background(), more, nil); err != nil {
			log.Fatal(err)
		}
		fmt.Println(set.Median())
	}
	// Output:
	// Maier
	// Meyer
}

func ExampleGreedyMedian() {
	spellings := []string{"Tomson", "Thompsen", "Thomson", "Hompson", "Thompsn"}
	median, err := match.GreedyMedian(context.Background(), spellings, match.MedianOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(median)
	// Output: Thompson
}

func ExampleMatrix() {
	years := []float64{1901, 1904, 1910}
	gap := func(a, b float64) float64 { return math.Abs(a - b) }
	matrix, err := match.Matrix(context.Background(), years, years, gap, match.MatrixOptions{Shape: match.ShapeLower})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matrix)
	// Output: [[] [3] [9 6]]
}

// coverage scores the share of a text's words that the query has.
type coverage struct{}

func (coverage) Prepare(query string) (phonetic.Prepared, error) {
	known := map[string]bool{}
	for word := range strings.FieldsSeq(query) {
		known[word] = true
	}
	return func(text string, cutoff float64) (float64, error) {
		words := strings.Fields(text)
		left, score := len(words), 100.0
		for _, word := range words {
			if !known[word] {
				left--
				if score = 100 * float64(left) / float64(len(words)); score < cutoff {
					break // It can only fall further.
				}
			}
		}
		return score, nil
	}, nil
}

func (c coverage) Score(a, b string) (float64, error) {
	score, err := c.Prepare(a)
	if err != nil {
		return 0, err
	}
	return score(b, 0)
}

// A scorer of your own reads each query only once if it is a [phonetic.Preparer].
func Example_preparer() {
	ctx := context.Background()
	matcher, err := match.New(ctx, coverage{}, []string{"Anna Berg", "Maria Meyer", "Jan Novak"}, match.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matcher.Find(ctx, "Anna Maria Meyer", match.FindOptions{MinScore: 50}))
	// Output: [{1 100} {0 50}] <nil>
}
