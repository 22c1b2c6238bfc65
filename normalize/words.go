package normalize

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/translit"
)

// Words splits s at everything but letters and digits, and where the case shows that a word starts:
// "XMLHttpRequest" gives XML, Http and Request. Digits stay with the letters before them, and an apostrophe between
// letters is part of the word.
func Words(s string) []string {
	var words []string
	for _, field := range fields(s) {
		start := 0
		var last rune
		for i, r := range field {
			if unicode.IsMark(r) {
				continue
			}
			if isCapital(r) && i > 0 && !isApostrophe(last) && (!isCapital(last) || startsTitle(field[i:])) {
				words, start = append(words, field[start:i]), i
			}
			last = r
		}
		words = append(words, field[start:])
	}
	return words
}

// fields splits s into runs of letters and digits, with their marks and inner apostrophes.
func fields(s string) []string {
	var runs []string
	start := -1
	for i, r := range s {
		inWord := unicode.IsLetter(r) || unicode.IsNumber(r)
		if !inWord && start >= 0 {
			next, _ := utf8.DecodeRuneInString(s[min(i+utf8.RuneLen(r), len(s)):])
			inWord = unicode.IsMark(r) || isApostrophe(r) && unicode.IsLetter(next)
		}
		if inWord && start < 0 {
			start = i
		} else if !inWord && start >= 0 {
			runs, start = append(runs, s[start:i]), -1
		}
	}
	if start >= 0 {
		runs = append(runs, s[start:])
	}
	return runs
}

func isApostrophe(r rune) bool { return r == '\'' || r == '’' }

func isCapital(r rune) bool { return unicode.IsUpper(r) || unicode.IsTitle(r) }

// startsTitle reports whether the capital that s starts with is followed by a small letter.
func startsTitle(s string) bool {
	_, size := utf8.DecodeRuneInString(s)
	next, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(s[size:], unicode.IsMark))
	return unicode.IsLower(next)
}

// Camel joins the [Words] of s like this: "userProfileData".
func Camel(s string) string { return joinCapitalized(lowered(Words(s)), 1) }

// Pascal joins the [Words] of s like this: "UserProfileData".
func Pascal(s string) string { return joinCapitalized(lowered(Words(s)), 0) }

// Snake joins the [Words] of s like this: "user_profile_data".
func Snake(s string) string { return strings.Join(lowered(Words(s)), "_") }

// Kebab joins the [Words] of s like this: "user-profile-data".
func Kebab(s string) string { return strings.Join(lowered(Words(s)), "-") }

// Slug makes a title fit for a URL: "Café McCoy!" gives "cafe-mccoy". Unlike [Kebab] it removes accents and does not
// split at capitals. It keeps other scripts; for a slug in ASCII, call [ASCII] first.
func Slug(s string) string { return strings.Join(lowered(fields(StripAccents(FoldCase(s)))), "-") }

// lowered puts words in lower case and removes their apostrophes.
func lowered(words []string) []string {
	for i, word := range words {
		word = keepOnly(word, func(r rune) bool { return !isApostrophe(r) })
		lower := strings.ToLower(translit.NFC(word))
		if stem, ok := strings.CutSuffix(lower, "σ"); ok && stem != "" && strings.HasSuffix(word, "Σ") {
			lower = stem + "ς"
		}
		words[i] = lower
	}
	return words
}

func joinCapitalized(words []string, from int) string {
	for i := from; i < len(words); i++ {
		first, size := utf8.DecodeRuneInString(words[i])
		words[i] = string(unicode.ToTitle(first)) + words[i][size:]
	}
	return strings.Join(words, "")
}
