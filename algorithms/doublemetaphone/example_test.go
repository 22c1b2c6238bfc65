package doublemetaphone_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/doublemetaphone"
)

func ExampleEncode() {
	fmt.Println(doublemetaphone.Encode("Smith"))
	fmt.Println(doublemetaphone.Encode("Schmidt"))
	// Output:
	// SM0 XMT
	// XMT SMT
}
