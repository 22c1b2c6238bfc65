package refinedsoundex_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/refinedsoundex"
)

func ExampleEncode() {
	fmt.Println(refinedsoundex.Encode("Braz"))
	fmt.Println(refinedsoundex.Encode("Broz"))
	// Output:
	// B1905
	// B1905
}
