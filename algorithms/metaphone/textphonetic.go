package metaphone

import "github.com/phonetic/phonetic/algorithms/internal/letters"

// appendTextPhonetic gives the codes of Text::Metaphone 20160805, which Text::Phonetic calls.
func appendTextPhonetic(dst, text []byte) []byte {
	i, start := 0, len(dst)
	for i < len(text) && !letters.Is(text[i]) {
		i++
	}
	switch first := letters.At(text, i); {
	case letters.Has(text, i, "AE", "GN", "KN", "PN", "WH", "WR"):
		dst, i = append(dst, text[i+1]), i+2
	case first == 'X':
		dst, i = append(dst, 'S'), i+1
	case letters.IsVowel(first):
		dst, i = append(dst, first), i+1
	}
	for i < len(text) && len(dst)-start < len(text) { // It stops once the code is as long as the text.
		code, length := "", 1
		if text[i] == 'C' || text[i] != letters.At(text, i-1) {
			code, length = textPhoneticSound(text, i)
		}
		dst = append(dst, code...)
		i += length
	}
	return dst
}

func textPhoneticSound(text []byte, i int) (code string, length int) {
	switch {
	case letters.Has(text, i-1, "MB"):
		return "", 1
	case letters.Has(text, i, "CIA"):
		return "X", 2
	case letters.Has(text, i, "CHR"):
		return "K", 2
	case letters.Has(text, i, "SCHW"):
		return "X", 3
	case letters.Has(text, i, "DGY"):
		return "J", 2
	case letters.Has(text, i, "TCH"):
		return "T", 1
	case letters.Has(text, i, "GH"):
		return when(letters.Has(text, i-3, "B", "D", "H") || letters.Has(text, i-4, "H"), "", "F"), 2
	case letters.Has(text, i, "GN"):
		return when(!letters.Is(letters.At(text, i+2)) || letters.Has(text, i+2, "ED"), "", "K"), 1
	}
	return sound(text, i)
}
