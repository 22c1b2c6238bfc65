package letters

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/translit"
)

// Latin1 names the letters outside ASCII that an algorithm reads itself, in both cases. All are in Latin-1.
type Latin1 string

// Read returns s from its first letter to its last, in upper case and with one byte for each character. All but the
// letters of own are transliterated. It writes to room if that is large enough.
func (own Latin1) Read(room []byte, s string) []byte {
	if translit.IsASCII(s) {
		return Trim(Upper(append(room[:0], s...)))
	}
	return own.narrow(translit.Append(room[:0], s, string(own)))
}

// narrow turns a character that is neither ASCII nor in own into a question mark.
func (own Latin1) narrow(text []byte) []byte {
	text = Narrow(Upper(text), func(r rune) byte {
		if strings.ContainsRune(string(own), r) {
			return byte(unicode.ToUpper(r))
		}
		return '?'
	})
	for len(text) > 0 && !isLatin1(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && !isLatin1(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

// Algorithm returns the algorithm that gives code a text in the form that Read gives. code may change its text.
func (own Latin1) Algorithm(code func(dst, text []byte) []byte) phonetic.Algorithm {
	alg := phonetic.Single(func(text string) string {
		room := append(make([]byte, 0, 2*len(text)+8), text...)
		return string(code(room[len(text):], own.narrow(room[:len(text):len(text)])))
	})
	alg.Letters = string(own)
	return alg
}

// Keep drops from a text in Latin-1 all but its letters, in place.
func Keep(text []byte) []byte {
	kept := text[:0]
	for _, c := range text {
		if isLatin1(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

func isLatin1(c byte) bool { return Is(c) || c >= utf8.RuneSelf }
