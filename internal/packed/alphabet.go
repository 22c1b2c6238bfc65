package packed

import (
	"cmp"
	"maps"
	"slices"
	"unicode/utf8"
)

// absent is the code of padding, and of a character that no text has. It matches nothing.
const absent = 0

// An alphabet gives each character of a set a code of one byte. Where there are too many, the rare ones share
// codes; what a query with a shared code has in common with a text is then only an upper bound.
type alphabet struct {
	ascii       [utf8.RuneSelf]byte
	others      map[rune]byte
	firstShared int
}

func newAlphabet(texts []string) alphabet {
	var ascii [utf8.RuneSelf]int
	counts := map[rune]int{}
	for _, text := range texts {
		for _, r := range text {
			if r < utf8.RuneSelf {
				ascii[r]++
			} else {
				counts[r]++
			}
		}
	}
	for r, n := range ascii {
		if n > 0 {
			counts[rune(r)] = n
		}
	}
	runes := slices.SortedFunc(maps.Keys(counts), func(a, b rune) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})

	a := alphabet{others: map[rune]byte{}, firstShared: 256}
	if len(runes) >= a.firstShared {
		a.firstShared = 192
	}
	for rank, r := range runes {
		code := rank + 1
		if code >= a.firstShared {
			code = a.firstShared + code%(256-a.firstShared)
		}
		if r < utf8.RuneSelf {
			a.ascii[r] = byte(code)
		} else {
			a.others[r] = byte(code)
		}
	}
	return a
}

func (a *alphabet) appendCodes(codes []byte, text string) []byte {
	for _, r := range text {
		if r < utf8.RuneSelf {
			codes = append(codes, a.ascii[r])
		} else {
			codes = append(codes, a.others[r])
		}
	}
	return codes
}
