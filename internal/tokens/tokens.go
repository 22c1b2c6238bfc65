// Package tokens brings text into the forms that the metrics on words and n-grams compare. A metric does so for each
// pair, and a prepared list once for each text. Every form is valid UTF-8, with U+FFFD for each invalid byte.
package tokens

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// UsualWords is room for the words of most texts, for a buffer on the stack.
const UsualWords = 8

// isSpace is white space as RapidFuzz and Python have it, with ASCII's four separators.
func isSpace(r rune) bool {
	if r < utf8.RuneSelf {
		return r >= 0x1c && r <= ' ' || r >= '\t' && r <= '\r'
	}
	return unicode.IsSpace(r)
}

// isPlain is the quick test that most names pass: ASCII with no white space.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i] <= ' ' || s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Valid replaces each invalid byte with U+FFFD, after which bytes compare as the code points do.
func Valid(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return string([]rune(s))
}

// IsOneWord reports whether s is neither empty nor has any white space.
func IsOneWord(s string) bool { return s != "" && (isPlain(s) || !strings.ContainsFunc(s, isSpace)) }

// HasWord reports whether s has anything but white space.
func HasWord(s string) bool { return strings.ContainsFunc(s, func(r rune) bool { return !isSpace(r) }) }

// Sorted returns the words of s in order, in room if they fit.
func Sorted(room []string, s string) []string {
	s = Valid(s)
	words, start := room[:0], 0
	for i, r := range s {
		if isSpace(r) {
			if i > start {
				words = append(words, s[start:i])
			}
			start = i + utf8.RuneLen(r)
		}
	}
	if start < len(s) {
		words = append(words, s[start:])
	}
	slices.Sort(words)
	return words
}

// Join puts one space between words.
func Join(words []string) string { return strings.Join(words, " ") }

// SortWords returns s with its words in order, and one space between them.
func SortWords(s string) string {
	if isPlain(s) {
		return s
	}
	var room [UsualWords]string
	return Join(Sorted(room[:0], s))
}

// WithoutSpace removes all white space.
func WithoutSpace(s string) string {
	if isPlain(s) {
		return s
	}
	return strings.Map(func(r rune) rune {
		if isSpace(r) {
			return -1
		}
		return r
	}, s)
}

// SqueezeSpace turns each run of white space into one space.
func SqueezeSpace(s string) string {
	if isPlain(s) {
		return s
	}
	afterSpace := false
	return strings.Map(func(r rune) rune {
		repeated := afterSpace
		switch afterSpace = isSpace(r); {
		case !afterSpace:
			return r
		case repeated:
			return -1
		}
		return ' '
	}, s)
}
