package metaphone_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/metaphone"
)

func ExampleEncode() {
	fmt.Println(metaphone.Encode("Catherine"))
	fmt.Println(metaphone.Encode("Kathryn"))
	// Output:
	// K0RN
	// K0RN
}
