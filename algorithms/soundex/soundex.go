// Package soundex is the code of Russell and Odell (US patents of 1918 and 1922) for English surnames: a letter
// and three digits.
//
// By default H and W part equal digits, as vowels do, and the codes are those of Perl's Text::Soundex. With the
// option nara they do not, as in the US census indexes, Knuth and Apache Commons Codec.
package soundex

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/registry"
)

const (
	//        ABCDEFGHIJKLMNOPQRSTUVWXYZ
	digits = "01230120022455012623010202"

	defaultLength = 4
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "soundex",
		Description: "Russell and Odell's code: a letter and three digits",
		Languages:   []string{"English"},
		Options: []registry.Option{
			registry.Bool("nara", false, "the US census rule: H and W do not part equal digits"),
			registry.String("nocode", "", "what to give for a text with no letter, such as Z000"),
			registry.Int("length", defaultLength, 1, 64, "the length of the code"),
			dialect.Option(dialect.PostgreSQL, dialect.PHP, dialect.SQLite, dialect.MySQL),
		},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			if s, ok := systemOf(dialect.Of(v)); ok {
				return s.algorithm(v)
			}
			length, nara := v.Int("length"), v.Bool("nara")
			published := letters.Algorithm(func(dst, word []byte) []byte { return appendCode(dst, word, length, nara) })
			alg := dialect.Choose(v, published, textPhonetic(length, nara))
			alg.NoCode = v.String("nocode")
			return alg, nil
		},
	})
}

// Encode returns the code of s, or "" if it has no letter.
func Encode(s string) string {
	if n, ok := codeNumber(s); ok {
		return allCodes()[n*defaultLength:][:defaultLength]
	}
	var word, code letters.Buffer
	return string(appendCode(code[:0], letters.Only(word[:0], s), defaultLength, false))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	if n, ok := codeNumber(s); ok {
		return append(dst, allCodes()[n*defaultLength:][:defaultLength]...)
	}
	var word letters.Buffer
	return appendCode(dst, letters.Only(word[:0], s), defaultLength, false)
}

func appendCode(dst, word []byte, length int, nara bool) []byte {
	if len(word) == 0 {
		return dst
	}
	end := len(dst) + length
	dst = append(dst, word[0])
	last := digits[word[0]-'A']
	for _, c := range word[1:] {
		if nara && (c == 'H' || c == 'W') {
			continue
		}
		digit := digits[c-'A']
		if digit != last && digit != '0' && len(dst) < end {
			dst = append(dst, digit)
		}
		last = digit
	}
	for len(dst) < end {
		dst = append(dst, '0')
	}
	return dst
}
