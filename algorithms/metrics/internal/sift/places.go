package sift

import "unicode/utf8"

// wordSize is the most characters of a query that has places.
const wordSize = 64

// places has, for each character, a bit for each place of a query where it stands.
type places struct {
	ascii  [utf8.RuneSelf]uint64
	others map[rune]uint64
	length int // of the query; beyond wordSize, the bits are of no use
}

func (p *places) fill(query string) {
	for _, r := range query {
		if r < utf8.RuneSelf {
			p.ascii[r] |= 1 << p.length
		} else {
			if p.others == nil {
				p.others = map[rune]uint64{}
			}
			p.others[r] |= 1 << p.length
		}
		p.length++
	}
}

func (p *places) of(r rune) uint64 {
	if r < utf8.RuneSelf {
		return p.ascii[r]
	}
	return p.others[r]
}
