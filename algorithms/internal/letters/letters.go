// Package letters prepares a text for an algorithm that reads the capitals A to Z, without allocating.
package letters

import (
	"math"
	"unicode/utf8"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/registry"
)

// Buffer is room on the stack for a name or a code. A longer one spills to the heap.
type Buffer [96]byte

// Only appends the letters of s, transliterated and in upper case.
func Only(dst []byte, s string) []byte {
	if translit.IsASCII(s) {
		return OnlyASCII(dst, s)
	}
	var buf Buffer
	return OnlyASCII(dst, translit.Append(buf[:0], s, ""))
}

// OnlyASCII is [Only] without transliteration: it drops letters outside ASCII.
func OnlyASCII[Text string | []byte](dst []byte, s Text) []byte {
	for i := range len(s) {
		if c := s[i] &^ ('a' - 'A'); Is(c) {
			dst = append(dst, c)
		}
	}
	return dst
}

// Upper puts the ASCII letters of text in upper case, in place, and returns it.
func Upper(text []byte) []byte {
	for i, c := range text {
		if c-'a' < 26 {
			text[i] = c - ('a' - 'A')
		}
	}
	return text
}

// Narrow rewrites text in place with one byte for each character: ASCII stays, and standIn gives the byte for any other.
func Narrow(text []byte, standIn func(rune) byte) []byte {
	out := text[:0]
	for len(text) > 0 {
		c, size := text[0], 1
		if c >= utf8.RuneSelf {
			var r rune
			r, size = utf8.DecodeRune(text)
			c = standIn(r)
		}
		out, text = append(out, c), text[size:]
	}
	return out
}

// Is reports whether c is one of A to Z.
func Is(c byte) bool { return c-'A' < 26 }

// IsVowel reports whether c is one of AEIOU.
func IsVowel(c byte) bool {
	const vowels = 1 | 1<<('E'-'A') | 1<<('I'-'A') | 1<<('O'-'A') | 1<<('U'-'A')
	return uint32(vowels)>>(c-'A')&1 != 0
}

// At returns word[i], or 0 beyond either end.
func At(word []byte, i int) byte {
	if uint(i) < uint(len(word)) {
		return word[i]
	}
	return 0
}

// Has reports whether one of parts stands in word at position i.
func Has(word []byte, i int, parts ...string) bool {
	if uint(i) >= uint(len(word)) {
		return false
	}
	word = word[i:]
	for _, part := range parts {
		if word[0] == part[0] && len(word) >= len(part) && string(word[:len(part)]) == part {
			return true
		}
	}
	return false
}

// Cut returns the first limit bytes of code, or all of it if limit is 0.
func Cut(code []byte, limit int) []byte {
	if limit > 0 && len(code) > limit {
		return code[:limit]
	}
	return code
}

// Algorithm returns the algorithm that gives code the letters of a text. code may change its word.
func Algorithm(code func(dst, word []byte) []byte) phonetic.Algorithm {
	return phonetic.Single(func(text string) string {
		const codeRoom = 16
		word := OnlyASCII(make([]byte, 0, len(text)+codeRoom), text)
		return string(code(word[len(word):], word[:len(word):len(word)]))
	})
}

// MaxLength returns the option "max_length", which is the limit for [Cut].
func MaxLength(value int) registry.Option {
	return registry.Int("max_length", value, 0, math.MaxInt, "the longest code; 0 is no limit")
}

// Trim returns text from its first letter to its last.
func Trim(text []byte) []byte {
	for len(text) > 0 && !Is(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && !Is(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}
