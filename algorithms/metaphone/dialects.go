package metaphone

import (
	"math"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/internal/translit"
)

// The Metaphones of Perl, PostgreSQL and PHP all descend from Michael Schwern's Text::Metaphone.

// appendTextPhonetic gives the codes of Text::Metaphone 20160805, which stops once the code is as long as the text.
func appendTextPhonetic(dst, text []byte) []byte {
	return appendSchwern(dst, text, len(text), 'H', schwernSound)
}

func postgreSQL(limit int) phonetic.Algorithm {
	return ofBytes(func(text []byte) []byte {
		return letters.Cut(appendSchwern(nil, text, limit, 'H', schwernSound), limit)
	})
}

// php does not cut the KS of an X that reaches the limit.
func php(limit int) phonetic.Algorithm {
	return ofBytes(func(text []byte) []byte { return appendSchwern(nil, text, limit, 'W', phpSound) })
}

func ofBytes(code func(text []byte) []byte) phonetic.Algorithm {
	alg := phonetic.Single(func(text string) string { return string(code(letters.Upper([]byte(dialect.CString(text))))) })
	alg.Letters = translit.Everything
	return alg
}

// appendSchwern codes text until the code has reached limit, if that is not 0.
func appendSchwern(dst, text []byte, limit int, openingWH byte, sound func([]byte, int) (string, int)) []byte {
	if limit == 0 {
		limit = math.MaxInt
	}
	i, start := 0, len(dst)
	for i < len(text) && !letters.Is(text[i]) {
		i++
	}
	switch first := letters.At(text, i); {
	case letters.Has(text, i, "WH"):
		dst, i = append(dst, openingWH), i+2
	case letters.Has(text, i, "AE", "GN", "KN", "PN", "WR"):
		dst, i = append(dst, text[i+1]), i+2
	case first == 'X':
		dst, i = append(dst, 'S'), i+1
	case letters.IsVowel(first):
		dst, i = append(dst, first), i+1
	}
	for i < len(text) && len(dst)-start < limit {
		code, length := "", 1
		if text[i] == 'C' || text[i] != letters.At(text, i-1) {
			code, length = sound(text, i)
		}
		dst = append(dst, code...)
		i += length
	}
	return dst
}

func schwernSound(text []byte, i int) (code string, length int) {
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

func phpSound(text []byte, i int) (code string, length int) {
	switch {
	case letters.Has(text, i, "CH"):
		return "X", 2
	case letters.Has(text, i, "SCH"):
		return "S", 1
	case letters.Has(text, i, "TCH"):
		return "", 1
	}
	return schwernSound(text, i)
}
