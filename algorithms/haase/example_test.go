package haase_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/haase"
)

func ExampleEncode() {
	fmt.Println(haase.Encode("Schmidt"))
	fmt.Println(haase.Encode("Smith"))
	// Output:
	// [8692 4692]
	// [8692]
}
