package fonem_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/fonem"
)

func ExampleEncode() {
	fmt.Println(fonem.Encode("Beaulieu"))
	fmt.Println(fonem.Encode("Bolieu"))
	// Output:
	// BOLIEU
	// BOLIEU
}
