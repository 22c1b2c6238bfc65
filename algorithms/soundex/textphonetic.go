package soundex

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
)

// textPhonetic gives the codes of Text::Soundex 3.05 on decoded text, as Text::Phonetic calls it.
func textPhonetic(length int, nara bool) phonetic.Algorithm {
	if nara {
		return letters.Algorithm(func(dst, word []byte) []byte { return appendCode(dst, bridgeOnce(word), length, false) })
	}
	return phonetic.Single(func(text string) string {
		return string(appendCode(nil, letters.OnlyASCII(nil, fromEvenLetter(text)), length, false))
	})
}

// fromEvenLetter looks for the first letter at every other character only, so "4ever" is V600.
func fromEvenLetter(text string) string {
	odd := false
	for i := range text {
		if !odd && letters.Is(text[i]&^' ') {
			return text[i:]
		}
		odd = !odd
	}
	return ""
}

// bridgeOnce drops each H or W that stands between equal digits, in place. A letter that was joined to the one
// before it is not joined to the next, so "Tththt" is T300 where the census rule gives T000.
func bridgeOnce(word []byte) []byte {
	const bridge = '9'
	class := func(i int) byte {
		switch c := letters.At(word, i); c {
		case 0:
			return 0
		case 'H', 'W':
			return bridge
		default:
			return digits[c-'A']
		}
	}
	endOfRun := func(i int) int {
		for first := class(i); i < len(word) && class(i) == first; {
			i++
		}
		return i
	}
	kept := word[:0]
	for i := 0; i < len(word); {
		end := endOfRun(i)
		if class(end) == bridge && class(endOfRun(end)) == class(i) {
			end = endOfRun(endOfRun(end))
		}
		kept, i = append(kept, word[i]), end
	}
	return kept
}
