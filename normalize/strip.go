package normalize

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

func keepOnly(s string, keep func(rune) bool) string {
	return strings.Map(func(r rune) rune {
		if keep(r) {
			return r
		}
		return -1
	}, s)
}

// StripPunctuation removes the punctuation of every script, and ASCII's symbols such as + and $. It puts no space in
// their place: "O'Brien" gives "OBrien".
func StripPunctuation(s string) string {
	return keepOnly(s, func(r rune) bool { return !unicode.IsPunct(r) && (r >= utf8.RuneSelf || !unicode.IsSymbol(r)) })
}

// LettersOnly removes all but white space and the letters of every script, with their marks.
func LettersOnly(s string) string {
	onLetter := false
	return keepOnly(s, func(r rune) bool {
		onLetter = unicode.IsLetter(r) || onLetter && unicode.IsMark(r)
		return onLetter || unicode.IsSpace(r)
	})
}

// CollapseSpace trims white space from both ends, and turns each run of it within into one plain space.
func CollapseSpace(s string) string {
	s = strings.TrimSpace(s)
	afterSpace := false
	for _, r := range s {
		if afterSpace && r == ' ' || r != ' ' && unicode.IsSpace(r) {
			return strings.Join(strings.Fields(s), " ")
		}
		afterSpace = r == ' '
	}
	return s
}

// RepairUTF8 replaces each run of invalid bytes with U+FFFD and removes NUL, so that a database will take the text.
func RepairUTF8(s string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(s, string(utf8.RuneError)), "\x00", "")
}

// StripUnprintable removes invalid bytes, control characters other than white space, and invisible formatting such
// as the zero-width space, the soft hyphen and the byte order mark.
func StripUnprintable(s string) string {
	return keepOnly(strings.ToValidUTF8(s, ""), func(r rune) bool {
		if unicode.IsControl(r) {
			return unicode.IsSpace(r)
		}
		return r < utf8.RuneSelf || !unicode.Is(unicode.Cf, r)
	})
}
