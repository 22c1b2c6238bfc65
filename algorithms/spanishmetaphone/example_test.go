package spanishmetaphone_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/spanishmetaphone"
)

func ExampleEncode() {
	fmt.Println(spanishmetaphone.Encode("Beltrán"))
	fmt.Println(spanishmetaphone.Encode("Veltran"))
	// Output:
	// VLTRN
	// VLTRN
}
