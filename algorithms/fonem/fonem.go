// Package fonem is FONEM, by Gérard Bouchard, Patrick Brard and Yolande Lavoie (Population 36, 1981). It respells a
// French surname as it is spoken, and keeps the vowels.
//
// It has the rules in the form and order of abydos, and is checked where that and talisman agree.
package fonem

import (
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/registry"
)

// Every accent is transliterated.
const own = letters.Latin1("")

func init() {
	registry.MustRegister(registry.Entry{
		Name:         "fonem",
		Description:  "FONEM: a French name respelled as it is spoken",
		Languages:    []string{"French"},
		NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) { return own.Algorithm(appendCode), nil },
	})
}

// Encode returns the code of s, or "" if it has no letter to code.
func Encode(s string) string {
	var code letters.Buffer
	return string(Append(code[:0], s))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var text letters.Buffer
	return appendCode(dst, own.Read(text[:0], s))
}

// appendCode keeps the hyphens inside a name, as the rules for "Saint" read them.
func appendCode(dst, text []byte) []byte {
	word := slices.DeleteFunc(text, func(c byte) bool { return !letters.Is(c) && c != '-' })
	var spare letters.Buffer
	return append(dst, spelling().Apply(word, spare[:0])...)
}
