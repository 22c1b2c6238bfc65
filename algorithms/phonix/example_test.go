package phonix_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/phonix"
)

func ExampleEncode() {
	fmt.Println(phonix.Encode("Hiatt"))
	fmt.Println(phonix.Encode("Oran"))
	// Output:
	// H3000000
	// v6500000
}
