package names_test

import (
	"fmt"
	"log"

	"github.com/phonetic/phonetic/algorithms/names"
)

func ExampleScore() {
	for _, other := range []string{"Maier", "Мейер", "Mercer"} {
		score, err := names.Score("Meyer", other, names.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(other, score >= 50)
	}
	// Output:
	// Maier true
	// Мейер true
	// Mercer false
}

func ExampleExplain() {
	why, err := names.Explain("Müller, Hans-Peter", "Hans Mueller", names.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, pair := range why.Words {
		fmt.Printf("%q %q, %d differences\n", pair.A, pair.B, len(pair.Differences))
	}
	// Output:
	// "muller" "mueller", 1 differences
	// "hans" "hans", 0 differences
	// "peter" "", 0 differences
}

func ExampleScore_scripts() {
	for _, other := range []string{"Kim Min-jun", "Minjoon Kim", "Kim Min-jung"} {
		score, err := names.Score("김민준", other, names.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(other, score >= 50)
	}
	// Output:
	// Kim Min-jun true
	// Minjoon Kim true
	// Kim Min-jung false
}
