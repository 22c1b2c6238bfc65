package koeln

import "github.com/phonetic/phonetic/algorithms/internal/letters"

// encodeTextPhonetic departs from the published table in one way: a character that is no letter stays in place as
// a neighbour, so the C of "weiss-chemie" does not follow an S.
func encodeTextPhonetic(text string) string {
	return string(appendCode(nil, letters.Upper([]byte(text))))
}
