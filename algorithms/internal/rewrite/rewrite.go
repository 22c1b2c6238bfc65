// Package rewrite runs an ordered table of spelling rules on a word in upper case.
//
// The result is that of applying each rule in turn to every match from left to right, as with regular expressions.
// It is fast because the pairs of letters in the word pick out the few rules that could match.
package rewrite

import (
	"math/bits"
	"strings"
)

// A Rule is {from, to}: it replaces the capitals of from by to. In from, ^ and $ are the ends of the word, and a ? makes the letter
// before it optional. A class, which is any other character, can stand before or after the capitals: it is part of
// the match and stays in place. A byte of the word that is not A to Z matches nothing.
type Rule [2]string

// Classes gives the letters of each class.
type Classes map[byte]string

const maxRules = 128

// ruleSet has a bit for each rule.
type ruleSet [maxRules / 64]uint64

// letterSet has bit c&31 for each letter c, and bit 0 for an end of the word.
type letterSet uint32

const (
	edge      letterSet = 1
	anySymbol letterSet = 1<<32 - 1
)

// A pattern is a rule with each optional letter either taken or left.
type pattern struct {
	letters        []letterSet
	before, after  int // how many of letters, at each side, stay in place
	atStart, atEnd bool
}

type compiled struct {
	patterns []pattern // the longest first
	to       string
}

// A Table is a compiled list of rules. It is safe for concurrent use.
type Table struct {
	rules []compiled
	// pairs says, for two neighbouring symbols, which rules can open with them and which can close with them.
	pairs [32 * 32]struct{ opens, closes ruleSet }
}

// Compile compiles at most 128 rules.
func Compile(rules []Rule, classes Classes) *Table {
	t := new(Table)
	for n, rule := range rules {
		c := compiled{to: rule[1]}
		for _, from := range expand(rule[0]) {
			p := parse(from, classes)
			c.patterns = append(c.patterns, p)
			t.addTriggers(n, p)
		}
		t.rules = append(t.rules, c)
	}
	return t
}

func expand(from string) []string {
	head, tail, found := strings.Cut(from, "?")
	if !found {
		return []string{from}
	}
	return append(expand(head+tail), expand(head[:len(head)-1]+tail)...)
}

func parse(from string, classes Classes) pattern {
	var p pattern
	from, p.atStart = strings.CutPrefix(from, "^")
	from, p.atEnd = strings.CutSuffix(from, "$")
	for i := range len(from) {
		members, isClass := classes[from[i]]
		switch {
		case !isClass:
			members = from[i : i+1]
		case i == p.before:
			p.before++
		default:
			p.after++
		}
		var set letterSet
		for _, c := range members {
			set |= 1 << (c & 31)
		}
		p.letters = append(p.letters, set)
	}
	return p
}

func (t *Table) addTriggers(rule int, p pattern) {
	var symbols []letterSet
	if p.atStart {
		symbols = append(symbols, edge)
	}
	symbols = append(symbols, p.letters...)
	if p.atEnd {
		symbols = append(symbols, edge)
	}
	if len(symbols) == 1 {
		symbols = append(symbols, anySymbol)
	}
	last := len(symbols) - 1
	for pair := range t.pairs {
		a, b := pair/32, pair%32
		t.pairs[pair].opens[rule/64] |= uint64(symbols[0]>>a&(symbols[1]>>b)&1) << (rule % 64)
		t.pairs[pair].closes[rule/64] |= uint64(symbols[last-1]>>a&(symbols[last]>>b)&1) << (rule % 64)
	}
}

// candidates returns a superset of the rules that match word.
func (t *Table) candidates(word []byte) ruleSet {
	var opens0, opens1, closes0, closes1 uint64
	prev := uint(0)
	for _, c := range word {
		next := uint(c & 31)
		p := &t.pairs[prev<<5|next]
		opens0, opens1, closes0, closes1 = opens0|p.opens[0], opens1|p.opens[1], closes0|p.closes[0], closes1|p.closes[1]
		prev = next
	}
	p := &t.pairs[prev<<5]
	return ruleSet{(opens0 | p.opens[0]) & (closes0 | p.closes[0]), (opens1 | p.opens[1]) & (closes1 | p.closes[1])}
}

// Apply returns word after all the rules. It overwrites word and spare, and may return either.
func (t *Table) Apply(word, spare []byte) []byte {
	pending := t.candidates(word)
	for half := range pending {
		for pending[half] != 0 {
			bit := bits.TrailingZeros64(pending[half])
			if out, changed := t.rules[half*64+bit].apply(spare[:0], word); changed {
				word, spare = out, word
				pending = t.candidates(word)
			}
			pending[half] &= ^uint64(1) << bit
		}
	}
	return word
}

func (r *compiled) apply(dst, word []byte) (out []byte, changed bool) {
	first, last := 0, len(word)-1
	switch longest := &r.patterns[0]; {
	case longest.atStart:
		last = 0
	case longest.atEnd:
		first = max(0, len(word)-len(longest.letters))
	}
	copied := 0
	for i := first; i <= last; i++ {
		for n := range r.patterns {
			if p := &r.patterns[n]; p.matches(word[i:]) {
				end := i + len(p.letters)
				dst = append(append(dst, word[copied:i+p.before]...), r.to...)
				copied, i, changed = end-p.after, end-1, true
				break
			}
		}
	}
	if !changed {
		return nil, false
	}
	return append(dst, word[copied:]...), true
}

func (p *pattern) matches(rest []byte) bool {
	if len(rest) < len(p.letters) {
		return false
	}
	for i, set := range p.letters {
		if set>>(rest[i]-'@')&1 == 0 {
			return false
		}
	}
	return !p.atEnd || len(rest) == len(p.letters)
}
