// Package sfinxbis is SfinxBis (Axelsson and Sjöö, 2009), a Soundex for names in Sweden: the first sound, with $ for a
// vowel and # for the sounds of SJ and TJ, and then a digit for each consonant.
//
// It agrees with abydos. Each word of a name has its own code, and particles such as "af" and "von" have none. The
// codes are joined with a space, so that two names match only if all their words do.
package sfinxbis

import (
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/registry"
)

const own = letters.Latin1("ÅåÄäÖöÆæØøÜüÀàÁáÂâÃãÇçÈèÉéÊêËëÌìÍíÎîÏïÑñÒòÓóÔôÕõÙùÚúÛûÝýÐðÞþ")

func init() {
	registry.MustRegister(registry.Entry{
		Name:         "sfinxbis",
		Description:  "SfinxBis: the first sound and a digit for each consonant",
		Languages:    []string{"Swedish"},
		NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) { return own.Algorithm(appendCode), nil },
	})
}

// Encode returns the code of s, or "" if it has no letter to code.
func Encode(s string) string {
	var code letters.Buffer
	return string(Append(code[:0], s))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var text letters.Buffer
	return appendCode(dst, own.Read(text[:0], s))
}

func appendCode(dst, text []byte) []byte {
	start := len(dst)
	for len(text) > 0 {
		end := slices.IndexFunc(text, partsWords)
		if end < 0 {
			return appendWord(dst, text, len(dst) > start)
		}
		if n := particleLength(text); n > 0 {
			end = n
		} else {
			dst = appendWord(dst, text[:end:end], len(dst) > start)
		}
		text = text[end+1:]
	}
	return dst
}

func partsWords(c byte) bool { return c <= ' ' || c == '-' }

// particleLength returns the length of the particle that opens text, or 0. The last word of a name is never one.
func particleLength(text []byte) int {
	same := func(c, inParticle byte) bool { return c == inParticle || inParticle == ' ' && partsWords(c) }
	for _, particle := range particles {
		n := len(particle)
		if n < len(text) && partsWords(text[n]) && slices.EqualFunc(text[:n], []byte(particle), same) {
			return n
		}
	}
	return 0
}

func appendWord(dst, word []byte, spaced bool) []byte {
	var spare, otherSpare letters.Buffer
	t := tables()
	word = letters.Keep(t.swedish.Apply(slices.Compact(word), spare[:0]))
	if len(word) == 0 {
		return dst
	}
	if spaced {
		dst = append(dst, ' ')
	}
	word = t.firstSound.Apply(word, otherSpare[:0])
	var coded letters.Buffer
	dst = append(dst, word[0])
	for _, digit := range slices.Compact(t.digits.Append(coded[:0], word[1:])) {
		if digit != separator {
			dst = append(dst, digit)
		}
	}
	return dst
}
