package norphone_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/norphone"
)

func ExampleEncode() {
	fmt.Println(norphone.Encode("Aagaard"))
	fmt.Println(norphone.Encode("Ågård"))
	// Output:
	// ÅKRT
	// ÅKRT
}
