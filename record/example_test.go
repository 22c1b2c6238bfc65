package record_test

import (
	"context"
	"fmt"
	"log"

	"github.com/phonetic/phonetic/record"
)

var customers = record.Table{
	Columns: []string{"name", "born", "street"},
	Rows: [][]string{
		{"William Harmon", "1961-03-14", "12 Mill Lane"},
		{"Bill Harmon", "14.03.1961", "12 Mill Ln"},
		{"William Harmon", "1990-11-23", "12 Mill Lane"},
		{"Maria Garcia", "1988-07-02", "4 Park Road"},
	},
}

func ExampleDedupe() {
	ctx := context.Background()
	result, err := record.Dedupe(ctx, customers, record.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, group := range result.Groups {
		fmt.Println(group.Rows)
	}
	why, _ := result.Explain(ctx, 0, 2)
	for _, share := range why.Shares {
		fmt.Printf("%s: %s, %+.0f bits\n", share.Field, share.Level, share.Weight)
	}
	fmt.Println(why.Rival)
	// Output:
	// [0 1]
	// [2]
	// [3]
	// name (given): equal, +6 bits
	// name (surname): equal, +7 bits
	// born: a generation apart, -9 bits
	// street: equal, +13 bits
	// parent and child
}

func ExampleLink() {
	orders := record.Table{
		Columns: []string{"first name", "last name", "address"},
		Rows:    [][]string{{"Maria", "Garcias", "4 Park Rd"}, {"Chidi", "Okafor", "88 High Street"}},
	}
	result, err := record.Link(context.Background(), orders, customers, record.LinkOptions{OneToOne: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, link := range result.Links {
		fmt.Println(link.A, link.B)
	}
	// Output: 0 3
}
