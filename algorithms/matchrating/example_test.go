package matchrating_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/matchrating"
)

func ExampleEncode() {
	fmt.Println(matchrating.Encode("Byrne"))
	fmt.Println(matchrating.Encode("Boern"))
	// Output:
	// BYRN
	// BRN
}
