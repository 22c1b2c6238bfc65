package match_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"strings"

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
