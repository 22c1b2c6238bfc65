// Package rewrite runs tables of spelling rules on a word in upper case, with one byte for each character (Latin-1).
//
// A [Table] applies each rule in turn to the whole word. A [Coder] reads the word once, and at each place applies the
// first rule that fits. Both give what regular expressions would.
package rewrite

import (
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/letters"
)

// A Rule is {from, to}: it replaces what from matches by to. The notation of from is:
//
//	^ $      the start and the end of the word
//	B?       an optional letter
//	[AE]     one of these; a class stands for its letters, and a closing ^ or $ for an end of the word
//	[^AE]    anything else, an end of the word too
//	(A)B(C)  B between A and C, which are no part of the match
//	vBv      B between letters of a class, which are part of the match and stay in place
//	A|B      alternatives, tried in this order; to is one text for all, or has as many
//
// In to, a lone & is the match itself.
type Rule [2]string

// Classes gives the letters of each class.
type Classes map[byte]string

// symbolSet has a bit for each symbol of an alphabet.
type symbolSet uint64

// The symbols 1 to 26 are A to Z.
const (
	edge    = 0  // beyond either end of the word
	unknown = 63 // a character that no rule names

	anySymbol = ^symbolSet(0)
)

// An alphabet numbers the characters that the rules name.
type alphabet struct {
	symbols [256]uint8
	last    uint8
}

func newAlphabet() alphabet {
	a := alphabet{last: 26}
	for c := range a.symbols {
		if a.symbols[c] = unknown; letters.Is(byte(c)) {
			a.symbols[c] = uint8(c & 31)
		}
	}
	return a
}

func (a *alphabet) setOf(members string, classes Classes) (set symbolSet) {
	for _, r := range members {
		c := byte(r)
		switch class, isClass := classes[c]; {
		case isClass:
			set |= a.setOf(class, nil)
		case c == '^' || c == '$':
			set |= 1 << edge
		default:
			if a.symbols[c] == unknown {
				a.last++
				a.symbols[c] = a.last
			}
			set |= 1 << a.symbols[c]
		}
	}
	return set
}

// A pattern is one alternative of a rule, with each optional letter either taken or left.
type pattern struct {
	sets          []symbolSet // for each place, from the first that is looked at to the last
	behind        int         // how many of sets stand before the match
	length        int         // of the match
	before, after int         // how many letters of the match, at each side, stay in place
	to            string
}

func (a *alphabet) parseRule(rule Rule, classes Classes) (patterns []pattern) {
	tos := strings.Split(rule[1], "|")
	for n, alternative := range strings.Split(rule[0], "|") {
		for _, from := range expand(alternative) {
			p := a.parse(from, classes)
			if p.to = tos[n%len(tos)]; utf8.ValidString(p.to) { // Otherwise it is in Latin-1 already.
				p.to = string(letters.Narrow([]byte(p.to), func(r rune) byte { return byte(r) }))
			}
			if p.to == "&" {
				p.to, p.before, p.after = "", p.length, 0
			}
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// expand returns the longest form first.
func expand(from string) []string {
	head, tail, found := strings.Cut(from, "?")
	if !found {
		return []string{from}
	}
	return append(expand(head+tail), expand(head[:len(head)-1]+tail)...)
}

func (a *alphabet) parse(from string, classes Classes) (p pattern) {
	inContext := false
	for from != "" {
		item := string([]rune(from)[0])
		if item == "[" {
			item = from[:strings.IndexByte(from, ']')+1]
		}
		from = from[len(item):]
		if item == "(" || item == ")" {
			inContext = item == "("
			continue
		}
		members, negated := strings.CutPrefix(item, "[^")
		set := a.setOf(strings.Trim(members, "[]"), classes)
		if negated {
			set = ^set
		}
		p.sets = append(p.sets, set)

		if inContext || item == "^" || item == "$" {
			if p.length == 0 {
				p.behind++
			}
			continue
		}
		if _, isClass := classes[item[0]]; isClass && p.before == p.length {
			p.before++
		} else if isClass {
			p.after++
		}
		p.length++
	}
	return p
}

// matches reports whether a match of p starts at word[i].
func (a *alphabet) matches(p *pattern, word []byte, i int) bool {
	i -= p.behind
	for n, set := range p.sets {
		symbol := uint8(edge)
		if uint(i+n) < uint(len(word)) {
			symbol = a.symbols[word[i+n]]
		}
		if set>>(symbol&63)&1 == 0 {
			return false
		}
	}
	return true
}

// appendResult appends what becomes of the match at word[i].
func (p *pattern) appendResult(dst, word []byte, i int) []byte {
	return appendShort(appendShort(appendShort(dst, word[i:i+p.before]), p.to), word[i+p.length-p.after:i+p.length])
}

// appendShort is faster than append for a letter or two.
func appendShort[Text string | []byte](dst []byte, text Text) []byte {
	for i := range len(text) {
		dst = append(dst, text[i])
	}
	return dst
}
