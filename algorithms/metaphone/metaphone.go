// Package metaphone is Lawrence Philips's Metaphone ("Hanging on the Metaphone", Computer Language, 1990): the
// consonant sounds of an English word, with 0 for TH and X for SH.
//
// It agrees with Apache Commons Codec with no limit on the length, except that an opening WH is always W.
package metaphone

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/shortcut"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/registry"
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "metaphone",
		Description: "Philips's Metaphone: the consonant sounds of a word",
		Languages:   []string{"English"},
		Options:     []registry.Option{letters.MaxLength(0), dialect.Option(dialect.PostgreSQL, dialect.PHP)},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			limit := v.Int("max_length")
			switch dialect.Of(v) {
			case dialect.PostgreSQL:
				return postgreSQL(limit), nil
			case dialect.PHP:
				return php(limit), nil
			}
			limited := func(code func(dst, text []byte) []byte) phonetic.Algorithm {
				return phonetic.Single(func(text string) string {
					return string(letters.Cut(code(nil, letters.Upper([]byte(text))), limit))
				})
			}
			return dialect.Choose(v, limited(appendCode), limited(appendTextPhonetic)), nil
		},
	})
}

// Encode returns the code of s, or "" if it has no letter to code.
func Encode(s string) string {
	var short shortcut.Word
	if short.ReadPlain(s) {
		return string(codeOf(&short))
	}
	var code letters.Buffer
	return string(Append(code[:0], s))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var short shortcut.Word
	if short.ReadPlain(s) {
		return append(dst, codeOf(&short)...)
	}
	var text letters.Buffer
	return appendCode(dst, letters.Upper(translit.Append(text[:0], s, "")))
}

func appendCode(dst, text []byte) []byte {
	word := letters.Trim(text)
	var short shortcut.Word
	if short.Read(word) {
		return append(dst, codeOf(&short)...)
	}
	return appendByRules(dst, word)
}

// appendByRules asks the rules for every letter.
func appendByRules(dst, word []byte) []byte {
	switch {
	case len(word) == 1:
		return append(dst, word[0])
	case letters.Has(word, 0, "KN", "GN", "PN", "AE", "WR"):
		word = word[1:]
	case letters.Has(word, 0, "WH"):
		// The W is heard whatever follows, and is still the neighbour of the next letter.
		word = word[1:]
		word[0] = 'W'
		return appendFrom(append(dst, 'W'), word, 1)
	case letters.Has(word, 0, "X"):
		word[0] = 'S'
	}
	if letters.IsVowel(letters.At(word, 0)) {
		dst = append(dst, word[0])
	}
	return appendFrom(dst, word, 0)
}

// appendFrom codes word from position i on. Of a doubled letter other than C, only the first counts.
func appendFrom(dst, word []byte, i int) []byte {
	for i < len(word) {
		code, length := "", 1
		if word[i] == 'C' || word[i] != letters.At(word, i-1) {
			code, length = sound(word, i)
		}
		dst = append(dst, code...)
		i += length
	}
	return dst
}

func isFront(c byte) bool { return c == 'E' || c == 'I' || c == 'Y' }

// when returns code if heard is true, and otherwise the other.
func when(heard bool, code, otherwise string) string {
	if heard {
		return code
	}
	return otherwise
}

// sound returns the code of the letter at i, and how many letters that uses up.
func sound(word []byte, i int) (code string, length int) {
	before, next := letters.At(word, i-1), letters.At(word, i+1)
	switch c := word[i]; c {
	case 'B':
		code = when(before == 'M' && i == len(word)-1, "", "B")
	case 'C':
		code = soundOfC(word, i)
	case 'D':
		if next == 'G' && isFront(letters.At(word, i+2)) {
			return "J", 3
		}
		code = "T"
	case 'G':
		silent := next == 'H' && !letters.IsVowel(letters.At(word, i+2)) || next == 'N' && i > 0
		code = when(silent, "", when(isFront(next), "J", "K"))
	case 'H':
		code = when(letters.IsVowel(next) && !letters.Has(word, i-1, "C", "S", "P", "T", "G"), "H", "")
	case 'K':
		code = when(before == 'C', "", "K")
	case 'P':
		code = when(next == 'H', "F", "P")
	case 'S':
		code = when(letters.Has(word, i+1, "H", "IO", "IA"), "X", "S")
	case 'T':
		switch {
		case letters.Has(word, i+1, "IO", "IA"):
			code = "X"
		case !letters.Has(word, i+1, "CH"):
			code = when(next == 'H', "0", "T")
		}
	case 'W':
		code = when(letters.IsVowel(next), "W", "")
	case 'Y':
		code = when(letters.IsVowel(next), "Y", "")
	case 'F', 'V':
		code = "F"
	case 'J', 'L', 'M', 'N', 'R':
		code = "JKLMNOPQR"[c-'J':][:1]
	case 'Q':
		code = "K"
	case 'X':
		code = "KS"
	case 'Z':
		code = "S"
	}
	return code, 1
}

func soundOfC(word []byte, i int) string {
	afterS, next := letters.At(word, i-1) == 'S', letters.At(word, i+1)
	switch {
	case isFront(next):
		return when(afterS, "", when(letters.Has(word, i+1, "IA"), "X", "S"))
	case next == 'H' && !afterS:
		return "X"
	}
	return "K"
}
