package wholename

import (
	"strings"
	"sync"
	"unicode"

	"github.com/phonetic/phonetic/internal/translit"
)

// fold returns the Text and the Raw of a word.
func fold(word string, script Script) (text, raw string) {
	if translit.IsASCII(word) {
		text = keepPlain(word)
		return text, text
	}
	if script.Native() {
		text = strings.Map(foldNative, word)
		return text, text
	}
	raw = strings.ToLower(strings.ToUpper(word))
	if text = Romanise(usualSpellings().Replace(raw)); script != Alphabet {
		return text, text
	}
	return text, raw
}

// Romanise spells a word of any script in lower-case ASCII letters and digits.
func Romanise(word string) string { return keepPlain(translit.ASCII(word)) }

// keepPlain returns the letters and digits of an ASCII word, in lower case.
func keepPlain(word string) string {
	var buf [32]byte
	out := buf[:0]
	for i := range len(word) {
		if c := word[i]; c|' '-'a' < 26 || c-'0' < 10 {
			out = append(out, c|' ')
		}
	}
	if string(out) == word {
		return word
	}
	return string(out)
}

// usualSpellings are where passports and newspapers differ from the general transliteration.
var usualSpellings = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		"ə", "a", "ǝ", "a", "ә", "a", "қ", "k", "ғ", "g", "ң", "n", "ұ", "u", "ү", "u", "ө", "o", "һ", "h",
		"ия", "ia", "ія", "ia", "ий", "y", "ій", "iy", "ый", "y", "я", "ya", "ю", "yu", "ё", "yo", "є", "ye", "ї", "i", "ы", "y",
		"ου", "ou", "ού", "ou", "β", "v", "η", "i", "ή", "i", "υ", "y", "ύ", "y", "φ", "f", "χ", "ch",
	)
})

// foldNative drops what writers of a script often leave out, and merges letters that they exchange.
func foldNative(r rune) rune {
	switch r {
	case 'أ', 'إ', 'آ', 'ٱ':
		return 'ا'
	case 'ی', 'ى':
		return 'ي'
	case 'ک':
		return 'ك'
	case '\'', '׳', '’': // ג׳ is another sound than ג
		return '׳'
	}
	switch {
	case r >= 'ぁ' && r <= 'ゖ':
		return r + 'ァ' - 'ぁ'
	case r == tatweel, unicode.IsMark(r) && r < 0x700, !unicode.IsLetter(r) && !unicode.IsMark(r):
		return -1
	}
	return r
}
