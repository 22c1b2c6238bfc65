// Package translit brings text to one Unicode form and spells it in ASCII, as Perl's Text::Unidecode does.
package translit

import (
	"strings"
	"unicode/utf8"

	"github.com/mozillazg/go-unidecode/table"
	"golang.org/x/text/unicode/norm"
)

// IsASCII reports whether s has no byte above 127.
func IsASCII(s string) bool {
	var all byte
	for i := range len(s) {
		all |= s[i]
	}
	return all < utf8.RuneSelf
}

// NFC composes s. Invalid bytes stay as they are.
func NFC(s string) string {
	if IsASCII(s) {
		return s
	}
	return norm.NFC.String(s)
}

// ASCII spells s in ASCII. Invalid bytes and characters with no spelling are dropped.
func ASCII(s string) string { return Except(s, "") }

// Everything stands for all characters in the keep of [Except] and [Append].
const Everything = "\x00everything"

// Except is [ASCII], but leaves the characters of keep in place, composed.
func Except(s, keep string) string {
	if IsASCII(s) {
		return s
	}
	return string(Append(make([]byte, 0, len(s)), s, keep))
}

// Append appends what [Except] returns to dst. It does not allocate for composed text that fits.
func Append(dst []byte, s, keep string) []byte {
	if norm.NFC.QuickSpanString(s) < len(s) {
		s = norm.NFC.String(s)
	}
	for _, r := range s {
		switch {
		case r < utf8.RuneSelf:
			dst = append(dst, byte(r))
		case keep != "" && r != utf8.RuneError && (keep == Everything || strings.ContainsRune(keep, r)):
			dst = utf8.AppendRune(dst, r)
		default:
			dst = append(dst, spelling(r)...)
		}
	}
	return dst
}

// Rune spells one character in ASCII.
func Rune(r rune) string {
	if r < utf8.RuneSelf {
		return string(r)
	}
	return spelling(r)
}

func spelling(r rune) string {
	// The Latin, Greek and Cyrillic letters on which the library's table differs from Text::Unidecode 1.30.
	switch r {
	case 'Ъ', 'ъ':
		return ""
	case 'Є':
		return "E"
	case 'ϴ':
		return "TH"
	case 'ϵ':
		return "e"
	case 'Ϸ':
		return "Sh"
	case 'ϸ':
		return "sh"
	case 'Ϲ', 'ẛ', 'ẜ', 'ẝ':
		return "s"
	case 'ẟ':
		return "d"
	case 'Ỻ', 'ỻ', 'Ỽ', 'ỽ', 'Ỿ', 'ỿ':
		return [...]string{"LL", "ll", "V", "v", "Y", "y"}[r-'Ỻ']
	}
	if page := table.Tables[r>>8]; int(r&0xff) < len(page) {
		return page[r&0xff]
	}
	return ""
}
