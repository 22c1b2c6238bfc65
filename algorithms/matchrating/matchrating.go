// Package matchrating is the Match Rating Approach of Western Airlines (Moore and others, "Accessing Individual
// Records from Personal Data Files Using Non-Unique Identifiers", 1977): up to six letters of a name, and a
// comparison under which two different codes can match.
//
// Its codes agree with those on which abydos and jellyfish agree.
package matchrating

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/registry"
)

const codeLength = 6

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "matchrating",
		Description: "Match Rating Approach: six letters, with a comparison of its own",
		Languages:   []string{"English"},
		NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
			alg := letters.Algorithm(appendCode)
			alg.Compare = compare
			return alg, nil
		},
	})
}

// Encode returns the code of s, or "" if it has no letter.
func Encode(s string) string {
	var code [codeLength]byte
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
	kept := word[:1]
	for _, c := range word[1:] {
		if !letters.IsVowel(c) && c != kept[len(kept)-1] {
			kept = append(kept, c)
		}
	}
	if len(kept) > codeLength {
		dst = append(dst, kept[:codeLength/2]...)
		kept = kept[len(kept)-codeLength/2:]
	}
	return append(dst, kept...)
}
