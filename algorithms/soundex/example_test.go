package soundex_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/soundex"
)

func ExampleEncode() {
	fmt.Println(soundex.Encode("Euler"))
	fmt.Println(soundex.Encode("Ellery"))
	// Output:
	// E460
	// E460
}
