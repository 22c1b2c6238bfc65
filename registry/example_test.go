package registry_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/registry"
)

func ExampleLoad() {
	enc, err := registry.Load("soundex:nara=true")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(enc.Encode("Ashcraft"))
	// Output: A261 <nil>
}

func ExampleLoadScorer() {
	scorer, err := registry.LoadScorer("levenshtein")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scorer.Score("Meyer", "Meier"))
	// Output: 80 <nil>
}

func ExampleRegistry_Register() {
	entry := registry.Entry{
		Name:        "skeleton",
		Description: "the consonants of a name",
		Options:     []registry.Option{registry.Int("length", 4, 1, 20, "the longest code")},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			length := v.Int("length")
			return phonetic.Single(func(text string) string {
				var code []rune
				for _, r := range strings.ToUpper(text) {
					if strings.ContainsRune("BCDFGHJKLMNPQRSTVWXZ", r) && len(code) < length {
						code = append(code, r)
					}
				}
				return string(code)
			}), nil
		},
	}

	reg := registry.New()
	if err := reg.Register(entry); err != nil {
		log.Fatal(err)
	}
	enc, err := reg.Load("skeleton:length=3,words=split")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(enc.Encode("Антон Чехов"))
	// Output: NTN CHK <nil>
}
