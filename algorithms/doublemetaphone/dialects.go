package doublemetaphone

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/internal/translit"
)

// prepareTextPhonetic keeps what stands around the letters, so " Otto" does not open with a vowel. It has no rule
// for Ç or Ñ, which Text::Phonetic has transliterated by then.
func prepareTextPhonetic(text []byte) []byte {
	return letters.Narrow(letters.Upper(text), func(rune) byte { return '?' })
}

// postgreSQL reads the bytes of UTF-8 as if they were Latin-1. So it misses Ç and Ñ, and finds them in the first
// byte of other letters, such as the Cyrillic р to я.
func postgreSQL(limit int) phonetic.Algorithm {
	alg := algorithm(letters.Upper, limit)
	alg.Letters = translit.Everything
	return alg
}
