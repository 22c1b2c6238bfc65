package phonem

import "github.com/phonetic/phonetic/algorithms/internal/letters"

const (
	// Text::Phonetic's table is one place off the published one: W is B, P is D and T is U.
	//                     ABCDEFGHIJKLMNOPQRSTUVWXYZ
	textPhoneticSingles = "ABCD-VC-YYCLMNODCRSUUVBXYC"
)

// appendTextPhonetic also replaces pairs by position and not by rule, turns AU and OU into A, loses Ö, and collapses
// runs only after it has dropped letters.
func appendTextPhonetic(dst, word []byte) []byte {
	var last byte
	for i := 0; i < len(word); i++ {
		if to := replacement(word[i:]); to != "" {
			i += 2 - len(to)
			copy(word[i:], to)
		}
		c := word[i]
		switch {
		case c == 'u':
			c = 'A'
		case letters.Is(c):
			c = textPhoneticSingles[c-'A']
		}
		if letters.Is(c) && c != last {
			dst, last = append(dst, c), c
		}
	}
	return dst
}

func replacement(rest []byte) string {
	for _, pair := range pairs {
		if letters.Has(rest, 0, pair[0]) {
			return pair[1]
		}
	}
	return ""
}
