// Package doublemetaphone is Lawrence Philips's Double Metaphone (C/C++ Users Journal, June 2000). It knows the
// spellings of many European languages as they are spoken in English, and gives a second code where a name can be
// read in two ways.
//
// It agrees with Perl's Text::DoubleMetaphone.
package doublemetaphone

import (
	"math"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/shortcut"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/registry"
)

const (
	defaultMaxLength = 4

	// The published rules read Ç, which is cedilla in a word, and Ñ, which is tilde.
	ownLetters     = "ÇçÑñ"
	cedilla, tilde = 0xc7, 0xd1
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "doublemetaphone",
		Description: "Philips's Double Metaphone: a primary and an alternate code",
		Languages:   []string{"English", "German", "French", "Italian", "Spanish", "Polish"},
		Options:     []registry.Option{letters.MaxLength(defaultMaxLength), dialect.Option(dialect.PostgreSQL)},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			limit := v.Int("max_length")
			if dialect.Of(v) == dialect.PostgreSQL {
				return postgreSQL(limit), nil
			}
			published := algorithm(prepare, limit)
			published.Letters = ownLetters
			return dialect.Choose(v, published, algorithm(prepareTextPhonetic, limit)), nil
		},
	})
}

func algorithm(prepare func([]byte) []byte, limit int) phonetic.Algorithm {
	return phonetic.Algorithm{Encode: func(text string) (phonetic.Codes, error) {
		primary, alternate := encodeAny(prepare([]byte(text)), limit)
		if primary == alternate {
			return phonetic.Codes{primary}, nil
		}
		return phonetic.Codes{primary, alternate}, nil
	}}
}

// Encode returns the two codes of s, of up to four characters. They are equal if s has only one reading, and empty
// if it has no letter to code.
func Encode(s string) (primary, alternate string) {
	var short shortcut.Word
	if short.ReadPlain(s) {
		return encodeShort(&short)
	}
	var text letters.Buffer
	if translit.IsASCII(s) {
		return encodeAny(letters.Trim(letters.Upper(append(text[:0], s...))), defaultMaxLength)
	}
	return encodeAny(prepare(translit.Append(text[:0], s, ownLetters)), defaultMaxLength)
}

// prepare keeps spaces and punctuation between the letters, as the rules look for "VAN " and the like.
func prepare(text []byte) []byte {
	word := letters.Narrow(letters.Upper(text), func(r rune) byte {
		switch r {
		case 'Ç', 'ç':
			return cedilla
		case 'Ñ', 'ñ':
			return tilde
		}
		return '?'
	})
	unread := func(c byte) bool { return !letters.Is(c) && c != cedilla && c != tilde }
	for len(word) > 0 && unread(word[0]) {
		word = word[1:]
	}
	for len(word) > 0 && unread(word[len(word)-1]) {
		word = word[:len(word)-1]
	}
	return word
}

func encodeAny(text []byte, limit int) (primary, alternate string) {
	var short shortcut.Word
	if limit == defaultMaxLength && short.Read(text) {
		return encodeShort(&short)
	}
	return encode(text, limit)
}

// encode asks the rules for every letter.
func encode(text []byte, limit int) (primary, alternate string) {
	if limit == 0 {
		limit = math.MaxInt
	}
	w := word{text: text}
	var bufA, bufB [16]byte
	a, b := bufA[:0], bufB[:0]
	for i := 0; i < len(text) && (len(a) < limit || len(b) < limit); {
		s := w.soundAt(i)
		a, b, i = appendShort(a, s.Primary), appendShort(b, s.Alternate), i+s.Length
	}
	a, b = letters.Cut(a, limit), letters.Cut(b, limit)
	if primary = string(a); primary == string(b) {
		return primary, primary
	}
	return primary, string(b)
}

// appendShort is faster than append for a code of one or two letters.
func appendShort(dst []byte, code string) []byte {
	for i := range len(code) {
		dst = append(dst, code[i])
	}
	return dst
}
