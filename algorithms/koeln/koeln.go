// Package koeln is the Kölner Phonetik (Cologne phonetics) for German names: digits, as many as the name needs.
//
// It follows H. J. Postel, "Die Kölner Phonetik", IBM-Nachrichten 19 (1969), and agrees with abydos and
// cologne_phonetics. Apache Commons Codec differs where it merges equal digits across a vowel.
package koeln

import (
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/registry"
)

// germanLetters are read even when transliteration is off.
const germanLetters = "äöüÄÖÜßẞ"

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "koeln",
		Aliases:     []string{"cologne"},
		Description: "Kölner Phonetik: digits for the whole name",
		Languages:   []string{"German"},
		Options:     []registry.Option{dialect.Option()},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			published := phonetic.Single(encodePrepared)
			published.Letters = germanLetters
			return dialect.Choose(v, published, phonetic.Single(encodeTextPhonetic)), nil
		},
	})
}

// Encode returns the code of s, or "" if it has no letter to code.
func Encode(s string) string {
	var code shortCode
	if n, ok := code.fill(s); ok {
		return string(code[:n])
	}
	var word letters.Buffer
	return string(appendCode(code[:0], letters.Only(word[:0], s)))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var code shortCode
	if n, ok := code.fill(s); ok {
		return append(dst, code[:n]...)
	}
	var word letters.Buffer
	return appendCode(dst, letters.Only(word[:0], s))
}

func encodePrepared(text string) string {
	if !translit.IsASCII(text) {
		text = strings.Map(func(r rune) rune {
			if r > 0x7f && !strings.ContainsRune(germanLetters, r) {
				return -1
			}
			return r
		}, text)
	}
	return Encode(text)
}

// digits is the published table. A neighbour of 0 is an end of the word.
func digits(before, letter, after byte) string {
	in := func(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }
	switch letter {
	case 'A', 'E', 'I', 'J', 'O', 'U', 'Y':
		return "0"
	case 'B':
		return "1"
	case 'P':
		if after == 'H' {
			return "3"
		}
		return "1"
	case 'D', 'T':
		if in(after, "CSZ") {
			return "8"
		}
		return "2"
	case 'F', 'V', 'W':
		return "3"
	case 'G', 'K', 'Q':
		return "4"
	case 'C':
		if before == 0 && in(after, "AHKLOQRUX") || !in(before, "SZ") && in(after, "AHKOQUX") {
			return "4"
		}
		return "8"
	case 'X':
		if in(before, "CKQ") {
			return "8"
		}
		return "48"
	case 'L':
		return "5"
	case 'M', 'N':
		return "6"
	case 'R':
		return "7"
	case 'S', 'Z':
		return "8"
	}
	return ""
}

func appendCode(dst, word []byte) []byte {
	var last byte
	for i, letter := range word {
		dst, last = collapse(dst, digits(letters.At(word, i-1), letter, letters.At(word, i+1)), last)
	}
	return dst
}

// collapse appends digits that follow last, without repeats and without any 0 but a first one. It returns the new last.
func collapse(dst []byte, digits string, last byte) ([]byte, byte) {
	for _, digit := range []byte(digits) {
		if digit != last && (digit != '0' || last == 0) {
			dst = append(dst, digit)
		}
		last = digit
	}
	return dst, last
}
