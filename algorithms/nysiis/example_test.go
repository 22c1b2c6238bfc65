package nysiis_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/nysiis"
)

func ExampleEncode() {
	fmt.Println(nysiis.Encode("Steinert"))
	fmt.Println(nysiis.Encode("Pallard"))
	// Output:
	// STANAD
	// PALAD
}
