package sfinxbis_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/sfinxbis"
)

func ExampleEncode() {
	fmt.Println(sfinxbis.Encode("Sjöberg"))
	fmt.Println(sfinxbis.Encode("af Schöberg"))
	// Output:
	// #162
	// #162
}
