package normalize

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// IsPlaceholder reports whether all of s is a way to say "no value":
//
//   - a word such as "unknown", "n/a" or "not given", in one of some thirty languages, whatever its case, accents and
//     the punctuation around it;
//   - punctuation alone, such as "-" or "???", or three or more of the letter x;
//   - the error of a spreadsheet, such as "#N/A" or "#REF!";
//   - na, nan, nil, none and null, unless written as a name is: "NULL" and "(None)" are placeholders, while "Null",
//     "None" and "Na" are surnames.
//
// A blank is no placeholder. IsPlaceholder does not allocate.
func IsPlaceholder(s string) bool {
	s = strings.TrimSpace(s)
	if s == "" {
		return false
	}
	if (s[0] == '#' || s[0] == '\\') && isErrorValue(s) {
		return true
	}
	word := strings.TrimLeftFunc(s, isFiller)
	bracketed := strings.ContainsAny(s[:len(s)-len(word)], "([{<#*_-（【")
	if word = strings.TrimRightFunc(word, isFiller); word == "" {
		return true
	}
	var buffer [longestPlaceholder + utf8.UTFMax]byte
	key := appendPlaceholderKey(buffer[:0], word)
	switch placeholderKinds()[string(key)] {
	case always:
		return true
	case unlessCapitalized:
		return bracketed || !isCapitalized(word)
	case inBrackets:
		return bracketed
	}
	return len(word) >= 3 && word[0]|0x20 == 'x' && strings.Trim(word, "xX") == ""
}

// PlaceholderOptions change the list of [IsPlaceholder]. The zero value changes nothing.
type PlaceholderOptions struct {
	Extra      []string // more placeholders, each matched whole, whatever its case, width and spacing
	NoDefaults bool     // only Extra count
}

// Placeholders returns a test like [IsPlaceholder], for another list.
func Placeholders(opts PlaceholderOptions) func(string) bool {
	if len(opts.Extra) == 0 && !opts.NoDefaults {
		return IsPlaceholder
	}
	folding := Options{Case: true, Space: true}
	extra := make(map[string]bool, len(opts.Extra))
	for _, text := range opts.Extra {
		extra[Clean(text, folding)] = true
	}
	delete(extra, "")
	defaults := !opts.NoDefaults
	return func(s string) bool {
		return defaults && IsPlaceholder(s) || len(extra) > 0 && extra[Clean(s, folding)]
	}
}

// longestPlaceholder is a number of bytes that no key of the list reaches.
const longestPlaceholder = 48

// A placeholderKind says when a word is a placeholder. The zero value is never.
type placeholderKind uint8

const (
	always placeholderKind = iota + 1
	unlessCapitalized
	inBrackets
)

var placeholderKinds = sync.OnceValue(func() map[string]placeholderKind {
	kinds := map[string]placeholderKind{}
	add := func(words string, kind placeholderKind) {
		for word := range strings.SplitSeq(words, "|") {
			for _, form := range []string{word, StripAccents(word), norm.NFD.String(word)} {
				kinds[string(appendPlaceholderKey(nil, form))] = kind
			}
		}
	}
	for _, list := range placeholderWords {
		add(list.words, always)
	}
	add(nameLikeWords, unlessCapitalized)
	add(bracketedWords, inBrackets)
	return kinds
})

// appendPlaceholderKey appends word in narrow small letters, with single spaces and no combining accents. It stops
// once the key is too long to be in the list.
func appendPlaceholderKey(key []byte, word string) []byte {
	const wideOffset = '！' - '!'
	for _, r := range word {
		if len(key) >= longestPlaceholder {
			break
		}
		if r >= '！' && r <= '～' {
			r -= wideOffset
		}
		switch {
		case r >= 'a' && r <= 'z':
			key = append(key, byte(r))
		case r == '_' || unicode.IsSpace(r):
			if len(key) > 0 && key[len(key)-1] != ' ' {
				key = append(key, ' ')
			}
		case r == '’':
			key = append(key, '\'')
		case r == 'ς':
			key = append(key, "σ"...)
		case !isAccent(r):
			key = utf8.AppendRune(key, unicode.ToLower(r))
		}
	}
	return key
}

// isFiller reports whether r says nothing by itself. Emoji and currency signs outside ASCII do say something.
func isFiller(r rune) bool {
	if r < utf8.RuneSelf {
		return (r|0x20 < 'a' || r|0x20 > 'z') && (r < '0' || r > '9')
	}
	return !unicode.IsLetter(r) && (r == utf8.RuneError || unicode.In(r, unicode.P, unicode.Z, unicode.Sm, unicode.Sk, unicode.Cf))
}

func isCapitalized(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first) && !strings.ContainsFunc(word[size:], unicode.IsUpper)
}

// isErrorValue knows a spreadsheet's error in any language by its form: #REF!, #DIV/0!, #¿NOMBRE?, #ЗНАЧ!.
func isErrorValue(s string) bool {
	if last := s[len(s)-1]; s[0] == '#' && (last == '!' || last == '?') &&
		strings.ContainsFunc(s, unicode.IsUpper) && !strings.ContainsFunc(s, unicode.IsLower) {
		return true
	}
	return slices.Contains(exactPlaceholders, s)
}
