package beidermorse

import (
	"math/bits"
	"unicode/utf8"
)

// A rule gives the sounds of some letters between two contexts.
type rule struct {
	letters     string
	left, right context
	sounds      []sound
}

// A sound is one way to read a rule's letters, in some languages.
type sound struct {
	text      string
	languages languageSet
}

// A ruleTable finds the rules that match at a place in a text, in the order of their file. Two bytes of the text
// leave few to try.
type ruleTable struct {
	byFirst [256][]ruleGroup
}

// A ruleGroup is up to 64 rules that can start with the same byte.
type ruleGroup struct {
	rules []*rule
	// bySecond has a bit for each rule that can go on with a byte, by its low bits. The end of a text counts as 0.
	bySecond [64]uint64
}

func newRuleTable(rules []rule) *ruleTable {
	t := new(ruleTable)
	for n := range rules {
		r := &rules[n]
		if r.letters != "" {
			t.add(r.letters[0], r)
			continue
		}
		for c := range t.byFirst {
			// A character outside ASCII starts with a byte of 0xc0 or more.
			if len(r.right.sets) > 0 && (c >= 0xc0 || c < utf8.RuneSelf && r.right.sets[0].hasASCII(byte(c))) {
				t.add(byte(c), r)
			}
		}
	}
	return t
}

func (t *ruleTable) add(first byte, r *rule) {
	groups := t.byFirst[first]
	if len(groups) == 0 || len(groups[len(groups)-1].rules) == 64 {
		groups = append(groups, ruleGroup{})
		t.byFirst[first] = groups
	}
	g := &groups[len(groups)-1]
	for seconds := r.seconds(first); seconds != 0; seconds &= seconds - 1 {
		g.bySecond[bits.TrailingZeros64(seconds)] |= 1 << len(g.rules)
	}
	g.rules = append(g.rules, r)
}

// seconds returns a superset of the bytes that can follow the first of a match, by their low six bits.
func (r *rule) seconds(first byte) uint64 {
	const all = ^uint64(0)
	if len(r.letters) > 1 {
		return 1 << (r.letters[1] & 63)
	}
	n := 1 - len(r.letters) // the set for the second character
	switch {
	case first >= utf8.RuneSelf:
		return all
	case n < len(r.right.sets):
		if set := &r.right.sets[n]; set.others == "" && !set.negated {
			return set.ascii[0] | set.ascii[1]
		}
	case r.right.toEdge:
		return 1
	}
	return all
}

// match returns the first rule that matches at text[i], or nil. The rules that can start with that byte are numbered,
// and it looks at those from a number on.
func (t *ruleTable) match(text []byte, i, from int) (found *rule, number int) {
	var second byte
	if i+1 < len(text) {
		second = text[i+1]
	}
	groups := t.byFirst[text[i]]
	for n, skip := from>>6, from&63; n < len(groups); n, skip = n+1, 0 {
		g := &groups[n]
		for pending := g.bySecond[second&63] >> skip << skip; pending != 0; pending &= pending - 1 {
			bit := bits.TrailingZeros64(pending)
			if r := g.rules[bit]; r.matches(text, i) {
				return r, n<<6 | bit
			}
		}
	}
	return nil, 0
}

func (r *rule) matches(text []byte, i int) bool {
	end := i + len(r.letters)
	if end > len(text) {
		return false
	}
	for n := 1; n < len(r.letters); n++ { // The table has looked at the first.
		if text[i+n] != r.letters[n] {
			return false
		}
	}
	return (r.right.sets == nil && !r.right.toEdge || r.right.opens(text[end:])) &&
		(r.left.sets == nil && !r.left.toEdge || r.left.closes(text[:i]))
}
