package koeln_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/koeln"
)

func ExampleEncode() {
	fmt.Println(koeln.Encode("Wikipedia"))
	fmt.Println(koeln.Encode("Müller-Lüdenscheidt"))
	// Output:
	// 3412
	// 65752682
}
