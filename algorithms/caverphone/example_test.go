package caverphone_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/caverphone"
)

func ExampleEncode() {
	fmt.Println(caverphone.Encode("Stevenson"))
	fmt.Println(caverphone.Encode("Peter"))
	// Output:
	// STFNSN1111
	// PTA1111111
}
