package rewrite

import "math/bits"

const maxRules = 128

// ruleSet has a bit for each rule.
type ruleSet [maxRules / 64]uint64

type compiled struct {
	patterns []pattern
	starts   symbolSet // what a match can start with
	head     int       // a match starts among so many letters at the start of the word
	tail     int       // or among so many at its end
}

// A Table applies each of its rules in turn to every match from left to right. It is fast because the pairs of
// letters in the word pick out the few rules that could match. It is safe for concurrent use.
type Table struct {
	alphabet
	rules []compiled
	// pairs says, for two neighbouring symbols, which rules can open with them and which can close with them.
	// Symbols that are 32 apart share their entries.
	pairs [32 * 32]struct{ opens, closes ruleSet }
}

// Compile compiles at most 128 rules.
func Compile(rules []Rule, classes Classes) *Table {
	const anywhere = 1<<31 - 1
	t := &Table{alphabet: newAlphabet()}
	for n, rule := range rules {
		c := compiled{patterns: t.parseRule(rule, classes)}
		for _, p := range c.patterns {
			c.starts |= p.sets[p.behind]
			switch last := len(p.sets) - 1; {
			case p.sets[0] == 1<<edge:
				c.head, c.tail = max(c.head, p.behind), anywhere
			case p.sets[last] == 1<<edge:
				c.head, c.tail = anywhere, max(c.tail, last-p.behind)
			default:
				c.head, c.tail = anywhere, anywhere
			}
			t.addTriggers(n, p.sets)
		}
		t.rules = append(t.rules, c)
	}
	return t
}

func (t *Table) addTriggers(rule int, sets []symbolSet) {
	if len(sets) == 1 {
		sets = []symbolSet{sets[0], anySymbol}
	}
	last := len(sets) - 1
	eachPair(sets[0], sets[1], func(pair int) { t.pairs[pair].opens[rule/64] |= 1 << (rule % 64) })
	eachPair(sets[last-1], sets[last], func(pair int) { t.pairs[pair].closes[rule/64] |= 1 << (rule % 64) })
}

func eachPair(firsts, seconds symbolSet, do func(pair int)) {
	for a := uint32(firsts | firsts>>32); a != 0; a &= a - 1 {
		for b := uint32(seconds | seconds>>32); b != 0; b &= b - 1 {
			do(bits.TrailingZeros32(a)<<5 | bits.TrailingZeros32(b))
		}
	}
}

// candidates returns a superset of the rules that match word.
func (t *Table) candidates(word []byte) ruleSet {
	var opens0, opens1, closes0, closes1 uint64
	prev := uint(edge)
	for _, c := range word {
		next := uint(t.symbols[c] & 31)
		p := &t.pairs[prev<<5|next]
		opens0, opens1, closes0, closes1 = opens0|p.opens[0], opens1|p.opens[1], closes0|p.closes[0], closes1|p.closes[1]
		prev = next
	}
	p := &t.pairs[prev<<5|edge]
	return ruleSet{(opens0 | p.opens[0]) & (closes0 | p.closes[0]), (opens1 | p.opens[1]) & (closes1 | p.closes[1])}
}

// Apply returns word after all the rules. It overwrites word and spare, and may return either.
func (t *Table) Apply(word, spare []byte) []byte {
	pending := t.candidates(word)
	for half := range pending {
		for pending[half] != 0 {
			bit := bits.TrailingZeros64(pending[half])
			if out, changed := t.apply(&t.rules[half*64+bit], spare[:0], word); changed {
				word, spare = out, word
				pending = t.candidates(word)
			}
			pending[half] &= ^uint64(1) << bit
		}
	}
	return word
}

func (t *Table) apply(r *compiled, dst, word []byte) (out []byte, changed bool) {
	copied := 0
	for i, end := max(0, len(word)-r.tail), min(len(word), r.head); i < end; i++ {
		if r.starts>>(t.symbols[word[i]]&63)&1 == 0 {
			continue
		}
		for n := range r.patterns {
			if p := &r.patterns[n]; t.matches(p, word, i) {
				dst = p.appendResult(append(dst, word[copied:i]...), word, i)
				copied = i + p.length
				i = copied - 1
				break
			}
		}
	}
	if copied == 0 {
		return nil, false
	}
	return append(dst, word[copied:]...), true
}
