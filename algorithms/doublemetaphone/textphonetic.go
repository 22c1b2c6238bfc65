package doublemetaphone

import "github.com/phonetic/phonetic/algorithms/internal/letters"

// prepareTextPhonetic keeps what stands around the letters, so " Otto" does not open with a vowel. It has no rule
// for Ç or Ñ, which Text::Phonetic has transliterated by then.
func prepareTextPhonetic(text []byte) []byte {
	return letters.Narrow(letters.Upper(text), func(rune) byte { return '?' })
}
