package daitchmokotoff

import (
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/letters"
)

// A sound is up to two digits, four bits each. Each digit is stored plus one, so that 0 is no code.
type sound uint8

// A reading is one cell of the chart.
type reading struct {
	sounds [2]sound
	fork   uint8 // 0 for one sound; for two, a number that no other cell has
}

type node struct {
	next                          [32]uint8 // by letter&31; 0 is none
	start, beforeVowel, elsewhere reading
	ends                          bool // a rule ends here
}

// A trie is a compiled chart. Its root is node 0.
type trie [256]node

// compile compiles rules, of which a later one overrides an earlier one.
func compile(rules []rule) *trie {
	t, used, forks := new(trie), uint8(1), uint8(0)
	parse := func(cell string) reading {
		first, second, forked := strings.Cut(cell, "|")
		r := reading{sounds: [2]sound{parseSound(first), parseSound(second)}}
		if forked {
			forks++
			r.fork = forks
		}
		return r
	}
	for _, r := range rules {
		for group := range strings.FieldsSeq(r.letters) {
			n := &t[0]
			for _, c := range narrow(nil, []byte(group)) {
				if n.next[c&31] == 0 {
					n.next[c&31] = used
					used++
				}
				n = &t[n.next[c&31]]
			}
			n.start, n.beforeVowel, n.elsewhere, n.ends = parse(r.start), parse(r.beforeVowel), parse(r.elsewhere), true
		}
	}
	return t
}

func parseSound(digits string) (s sound) {
	for _, digit := range []byte(digits) {
		s = s<<4 | sound(digit-'0'+1)
	}
	return s
}

// match returns the reading of the longest rule at word[i], and where that rule ends. Every letter has a rule.
func (t *trie) match(word []byte, i int) (r reading, end int) {
	at := t[0].next[word[i]&31]
	found, end := &t[at], i+1
	for j := end; j < len(word); j++ {
		if at = t[at].next[word[j]&31]; at == 0 {
			break
		}
		if t[at].ends {
			found, end = &t[at], j+1
		}
	}
	switch {
	case i == 0:
		return found.start, end
	case letters.IsVowel(letters.At(word, end)):
		return found.beforeVowel, end
	}
	return found.elsewhere, end
}
