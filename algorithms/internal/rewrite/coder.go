package rewrite

import (
	"math/bits"
	"slices"
)

// A Coder reads a word from left to right. At each place the first rule that matches gives the code of its match, and
// a letter that no rule matches has none. It is safe for concurrent use.
type Coder struct {
	alphabet
	patterns []pattern
	// pairs has the patterns whose match can start with two symbols. Symbols that are 32 apart share their entries.
	pairs [32 * 32]ruleSet
}

// NewCoder compiles rules with at most 128 alternatives in all.
func NewCoder(rules []Rule, classes Classes) *Coder {
	c := &Coder{alphabet: newAlphabet()}
	for _, rule := range rules {
		c.patterns = append(c.patterns, c.parseRule(rule, classes)...)
	}
	for n, p := range c.patterns {
		sets := append(slices.Clip(p.sets[p.behind:]), anySymbol)
		eachPair(sets[0], sets[1], func(pair int) { c.pairs[pair][n/64] |= 1 << (n % 64) })
	}
	return c
}

// Append appends the code of word to dst.
func (c *Coder) Append(dst, word []byte) []byte {
	for i := 0; i < len(word); {
		if p := c.first(word, i); p != nil {
			dst = p.appendResult(dst, word, i)
			i += p.length
		} else {
			i++
		}
	}
	return dst
}

func (c *Coder) first(word []byte, i int) *pattern {
	pair := uint(c.symbols[word[i]]&31) << 5
	if i+1 < len(word) {
		pair |= uint(c.symbols[word[i+1]] & 31)
	}
	for half := range c.pairs[pair] {
		for pending := c.pairs[pair][half]; pending != 0; pending &= pending - 1 {
			if p := &c.patterns[half*64+bits.TrailingZeros64(pending)]; c.matches(p, word, i) {
				return p
			}
		}
	}
	return nil
}
