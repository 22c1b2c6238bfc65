package soundexbr_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/soundexbr"
)

func ExampleEncode() {
	fmt.Println(soundexbr.Encode("Heloísa"))
	fmt.Println(soundexbr.Encode("Eloiza"))
	// Output:
	// E420
	// E420
}
