package phonem_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/phonem"
)

func ExampleEncode() {
	fmt.Println(phonem.Encode("Müller"))
	fmt.Println(phonem.Encode("Mueller"))
	// Output:
	// MYLR
	// MYLR
}
