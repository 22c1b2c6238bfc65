package daitchmokotoff_test

import (
	"fmt"

	"github.com/phonetic/phonetic/algorithms/daitchmokotoff"
)

func ExampleEncode() {
	fmt.Println(daitchmokotoff.Encode("Moskowitz"))
	fmt.Println(daitchmokotoff.Encode("Auerbach"))
	// Output:
	// [645740]
	// [097400 097500]
}
