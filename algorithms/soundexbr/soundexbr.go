// Package soundexbr is Daniel Marcelino's SoundexBR (2015): Soundex for Brazilian Portuguese, in which the first letter
// is the one that is heard.
//
// It agrees with abydos.
package soundexbr

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/registry"
)

const (
	//        ABCDEFGHIJKLMNOPQRSTUVWXYZ
	digits = "01230120022455012623010202"

	codeLength = 4
)

// openings are heard as another first letter. Besides these, an opening H is silent.
var openings = []struct {
	spellings []string
	heard     byte
}{
	{[]string{"WA"}, 'V'},
	{[]string{"KA", "KO", "KU"}, 'C'},
	{[]string{"CE", "CI"}, 'S'},
	{[]string{"GE", "GI"}, 'J'},
	{[]string{"Y"}, 'I'},
}

func init() {
	registry.MustRegister(registry.Entry{
		Name:         "soundexbr",
		Description:  "Soundex for Brazil: the first letter as it is heard, and three digits",
		Languages:    []string{"Portuguese"},
		NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) { return letters.Algorithm(appendCode), nil },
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
	return appendCode(dst, letters.Only(text[:0], s))
}

func appendCode(dst, word []byte) []byte {
	if letters.At(word, 0) == 'H' {
		word = word[1:]
	} else {
		for _, opening := range openings {
			if letters.Has(word, 0, opening.spellings...) {
				word[0] = opening.heard
				break
			}
		}
	}
	if len(word) == 0 {
		return dst
	}
	code := [codeLength]byte{word[0], '0', '0', '0'}
	// Unlike in Soundex, the first letter does not hide an equal digit after it.
	n, last := 1, byte('0')
	for _, c := range word[1:] {
		digit := digits[c-'A']
		if digit != last && digit != '0' && n < codeLength {
			code[n] = digit
			n++
		}
		last = digit
	}
	return append(dst, code[:]...)
}
