// Package refinedsoundex is a Soundex for spell checking, with more groups of letters, a digit for vowels and no
// limit on the length.
//
// It agrees with Apache Commons Codec.
package refinedsoundex

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/registry"
)

const (
	//        ABCDEFGHIJKLMNOPQRSTUVWXYZ
	digits = "01360240043788015936020505"
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "refinedsoundex",
		Description: "Soundex with finer groups and no length limit",
		Languages:   []string{"English"},
		NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
			return letters.Algorithm(appendCode), nil
		},
	})
}

// Encode returns the code of s, or "" if it has no letter.
func Encode(s string) string {
	var code letters.Buffer
	return string(Append(code[:0], s))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var word letters.Buffer
	return appendCode(dst, letters.Only(word[:0], s))
}

func appendCode(dst, word []byte) []byte {
	if len(word) == 0 {
		return dst
	}
	dst = append(dst, word[0])
	for _, c := range word {
		if digit := digits[c-'A']; digit != dst[len(dst)-1] {
			dst = append(dst, digit)
		}
	}
	return dst
}
