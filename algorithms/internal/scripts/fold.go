package scripts

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic/internal/translit"
)

const (
	tatweel   = 'ـ' // stretches an Arabic word
	geresh    = '׳' // makes a Hebrew letter another: g into j
	longVowel = 'ー'
	repeatHan = '々'
)

// Fold returns the words and numbers of text with one space between. A word is in one script and in lower case,
// without optional marks, and with katakana for all kana. Latin and the scripts that have no model become the letters
// a to z.
func Fold(text string) string {
	var buf [64]byte
	f := folder{out: buf[:0]}
	if translit.IsASCII(text) {
		f = f.withASCII(text)
	} else {
		// Case goes first, as a few capitals are transliterated unlike their small letters.
		for _, r := range strings.ToLower(strings.ToUpper(composed(text))) {
			f = f.with(r)
		}
	}
	switch {
	case f.mixed:
		return unmix(string(f.out))
	case string(f.out) == text:
		return text
	}
	return string(f.out)
}

// composed is NFC that also replaces half-width kana and the shaped forms of Arabic and Hebrew letters.
func composed(text string) string {
	isForm := func(r rune) bool { return 0xfb1d <= r && r <= 0xfefc || 0xff66 <= r && r <= 0xff9f }
	if strings.ContainsFunc(text, isForm) {
		return norm.NFKC.String(text)
	}
	return norm.NFC.String(text)
}

// A folder builds the result of Fold. It is passed by value, which keeps its buffer on the stack.
type folder struct {
	out    []byte
	script Script // of the last character of out
	apart  bool   // the next character starts a word
	mixed  bool   // a word has both Latin and Cyrillic letters
}

func isDigit(c byte) bool { return c-'0' < 10 }

func (f folder) withASCII(text string) folder {
	for i := range len(text) {
		c := text[i]
		switch {
		case (c|' ')-'a' < 26:
			c |= ' '
		case isDigit(c):
		default:
			f.apart = f.apart || c != '\'' && c != '`'
			continue
		}
		if f.apart || f.script != Latin || len(f.out) > 0 && isDigit(c) != isDigit(f.out[len(f.out)-1]) {
			f = f.before(Latin, isDigit(c))
		}
		f.out = append(f.out, c)
	}
	return f
}

// before starts a word if the next character, of the given script, needs one.
func (f folder) before(next Script, digit bool) folder {
	switch {
	case len(f.out) == 0:
	case f.apart || digit != isDigit(f.out[len(f.out)-1]):
		f.out = append(f.out, ' ')
	case min(f.script, next) == Latin && max(f.script, next) == Cyrillic:
		f.mixed = true // They have letters that look the same, and get typed for each other.
	case f.script != next:
		f.out = append(f.out, ' ')
	}
	f.script, f.apart = next, false
	return f
}

func (f folder) with(r rune) folder {
	within := Latin
	if !f.apart {
		within = f.script
	}
	switch script := ofLetter(r); {
	case script != Latin:
		f = f.before(script, false)
		f.out = utf8.AppendRune(f.out, usualForm(r))
	case within == Hebrew && (r == geresh || r == '\'' || r == '’'):
		f.out = utf8.AppendRune(f.out, geresh)
	case within == Kana && r == longVowel:
		f.out = utf8.AppendRune(f.out, r)
	case within == Han && r == repeatHan:
		last, _ := utf8.DecodeLastRune(f.out)
		f.out = utf8.AppendRune(f.out, last)
	case within != Latin && (r == tatweel || unicode.In(r, unicode.Mn, unicode.Cf)):
	case r == '・':
		f.apart = true
	default:
		f = f.withASCII(spelling(r))
	}
	return f
}

// spelling returns a character in ASCII.
func spelling(r rune) string {
	text := translit.Rune(r)
	if strings.Contains(text, "@") && unicode.IsLetter(r) {
		return strings.ReplaceAll(text, "@", "a") // The table has @ for ə, which passports write as a.
	}
	return text
}

// usualForm returns the one form of a letter that writers take for several.
func usualForm(r rune) rune {
	switch r {
	case 'أ', 'إ', 'آ', 'ٱ':
		return 'ا'
	case 'ی', 'ئ':
		return 'ي'
	case 'ؤ':
		return 'و'
	case 'ک':
		return 'ك'
	}
	if 'ぁ' <= r && r <= 'ゖ' {
		return r + 'ァ' - 'ぁ'
	}
	return r
}

// unmix spells the words that are partly Latin wholly so.
func unmix(folded string) string {
	words := strings.Split(folded, " ")
	for i, word := range words {
		if strings.ContainsFunc(word, func(r rune) bool { return 'a' <= r && r <= 'z' }) {
			words[i] = letterByLetter(word)
		}
	}
	return strings.Join(words, " ")
}

// letterByLetter spells a word in one or more of the letters a to z.
func letterByLetter(word string) string {
	out := make([]byte, 0, 64)
	for _, r := range word {
		if r == 'ا' || r == 'ع' { // The table has no letter for these.
			r = 'a'
		}
		for _, c := range []byte(spelling(r)) {
			if c |= ' '; c-'a' < 26 {
				out = append(out, c)
			}
		}
	}
	if len(out) == 0 {
		return "a"
	}
	return string(out)
}
