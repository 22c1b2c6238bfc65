package normalize

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/phonetic/phonetic/internal/translit"
)

// FoldCase returns one form for all the ways to capitalise s, mostly lower case: "Straße" and "STRASSE" both give
// "strasse".
func FoldCase(s string) string {
	if translit.IsASCII(s) {
		return strings.ToLower(s)
	}
	// The library turns Cherokee capitals small and small letters into capitals; lowering first makes them meet.
	lowerCherokee := func(r rune) rune {
		if r >= 'Ꭰ' && r <= 'Ᏽ' {
			return unicode.ToLower(r)
		}
		return r
	}
	return norm.NFC.String(cases.Fold().String(strings.Map(lowerCherokee, norm.NFD.String(s))))
}

// FoldCaseIn is [FoldCase] for a language, given as a code such as "tr" or "az-Latn". Unicode has rules of their own
// only for Turkish and Azerbaijani, where I goes with ı and İ with i.
func FoldCaseIn(s, language string) string {
	if end := strings.IndexAny(language, "-_"); end >= 0 {
		language = language[:end]
	}
	switch strings.ToLower(language) {
	case "tr", "tur", "az", "aze":
		s = strings.ToLowerSpecial(unicode.TurkishCase, translit.NFC(s))
	}
	return FoldCase(s)
}

// FoldWidth gives the full-width and half-width letters of East Asian text their usual width: "Ｍｅｙｅｒ" gives
// "Meyer", and "ﾀﾅｶ" gives "タナカ".
func FoldWidth(s string) string {
	if translit.IsASCII(s) || !strings.ContainsFunc(s, func(r rune) bool { return r == '\u3000' || r >= '\uff01' && r <= '\uffee' }) {
		return s
	}
	return norm.NFC.String(width.Fold.String(s)) // A half-width voicing mark is a character of its own.
}

// StripAccents removes accents and strokes from Latin, Greek and Cyrillic letters, and the optional points from
// Hebrew and Arabic ones: "Łódź" gives "Lodz". It keeps marks that are part of the spelling, such as the vowels of
// Devanagari and Thai or the voicing marks of kana.
func StripAccents(s string) string {
	if translit.IsASCII(s) {
		return s
	}
	onSymbol := false // ≠ decomposes too, and must not become =
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if isAccent(r) && !onSymbol {
			return -1
		}
		onSymbol = unicode.IsSymbol(r)
		return withoutStroke(r)
	}, norm.NFD.String(s)))
}

func isAccent(r rune) bool {
	switch {
	case r < 0x300:
		return false
	case r <= 0x36f, r >= 0x1ab0 && r <= 0x1aff, r >= 0x1dc0 && r <= 0x1dff, r >= 0xfe20 && r <= 0xfe2f:
		return true // the blocks of combining diacritical marks
	}
	return r >= 0x483 && r <= 0x6ff && unicode.Is(unicode.Mn, r) // Cyrillic to Arabic
}

// withoutStroke covers the letters that Unicode does not decompose.
func withoutStroke(r rune) rune {
	const stroked, plain = "ØøŁłĐđĦħŦŧı", "OoLlDdHhTti" // each of stroked is two bytes
	if r >= utf8.RuneSelf && r <= 'ŧ' {
		if i := strings.IndexRune(stroked, r); i >= 0 {
			return rune(plain[i/2])
		}
	}
	return r
}

// ASCII spells s in ASCII, character by character, as Text::Unidecode does: "Ærø" gives "AEro" and "Иван" gives
// "Ivan". It drops what has no spelling, such as emoji and invalid bytes.
func ASCII(s string) string { return translit.ASCII(s) }
