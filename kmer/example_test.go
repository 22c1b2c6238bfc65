package kmer_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/phonetic/phonetic/kmer"
)

func Example() {
	fasta := strings.NewReader(">a\nAAAACCCGGGTTT\n>b\nCAAACCCGGGTTT\n")
	index, err := kmer.Build(context.Background(), kmer.NewReader(fasta, kmer.ReadOptions{}), kmer.Options{WordLength: 4, MinLength: 4})
	if err != nil {
		log.Fatal(err)
	}
	hits, err := index.Search(context.Background(), "aaaaccc-gggttt", kmer.SearchOptions{MinScore: 50})
	if err != nil {
		log.Fatal(err)
	}
	for _, hit := range hits {
		fmt.Printf("%s:%.2f\n", hit.ID, hit.Score)
	}
	// Output:
	// a:100.00
	// b:90.00
}

func ExampleReadIndex() {
	fasta := strings.NewReader(">a\n" + strings.Repeat("GATTACA", 10))
	index, err := kmer.Build(context.Background(), kmer.NewReader(fasta, kmer.ReadOptions{}), kmer.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if _, err := index.WriteTo(&file); err != nil {
		log.Fatal(err)
	}

	_, err = kmer.ReadIndex(bytes.NewReader(file.Bytes()[:file.Len()/2]))
	fmt.Println(err)
	again, err := kmer.ReadIndex(&file)
	fmt.Println(again.Len(), err)
	// Output:
	// the index is cut off or damaged: it ends too soon; build it again
	// 1 <nil>
}
