package vocabulary_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/phonetic/phonetic/vocabulary"
)

func Example() {
	ctx := context.Background()
	obo := strings.NewReader("[Term]\nid: UO:0000017\nname: micrometer\nsynonym: \"micron\" EXACT []\n")
	terms, err := vocabulary.Read(ctx, obo, vocabulary.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	mapper, err := vocabulary.NewMapper(ctx, terms, vocabulary.Options{})
	if err != nil {
		log.Fatal(err)
	}
	matches, err := mapper.Map(ctx, "Microns", vocabulary.MapOptions{Limit: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range matches {
		fmt.Println(m.Term.ID, m.Score, m)
	}
	// Output: UO:0000017 75 SYN: micron OF: micrometer
}

func ExampleSimilarity() {
	fmt.Println(vocabulary.Similarity("meter", "Metre"))
	// Output: 50
}
