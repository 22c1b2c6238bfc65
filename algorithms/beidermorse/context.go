package beidermorse

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A context is what must stand at one side of a rule's letters. The rule files write it as a regular expression of
// characters, sets and an anchor.
type context struct {
	sets   []charSet // the nearest first
	toEdge bool      // nothing stands beyond them
}

type charSet struct {
	ascii   [2]uint64
	others  string
	negated bool // which ascii has taken into account
}

func (s *charSet) hasASCII(c byte) bool { return s.ascii[c>>6&1]>>(c&63)&1 != 0 }

func (s *charSet) hasOther(r rune) bool { return strings.ContainsRune(s.others, r) != s.negated }

func parseLeft(text string) (context, error) {
	text, toEdge := strings.CutPrefix(text, "^")
	sets, err := parseSets(text)
	slices.Reverse(sets)
	return context{sets, toEdge}, err
}

func parseRight(text string) (context, error) {
	text, toEdge := strings.CutSuffix(text, "$")
	sets, err := parseSets(text)
	return context{sets, toEdge}, err
}

// parseSets takes all that is not in square brackets as it stands. A few rules have "." or "(α|ο)", which Commons
// Codec takes as they stand too, so that they never apply.
func parseSets(text string) (sets []charSet, err error) {
	for rest := text; rest != ""; {
		var set charSet
		_, size := utf8.DecodeRuneInString(rest)
		members := rest[:size]
		if rest = rest[size:]; members == "[" {
			var closed bool
			if members, rest, closed = strings.Cut(rest, "]"); !closed {
				return nil, fmt.Errorf("the brackets of %q do not match", text)
			}
			members, set.negated = strings.CutPrefix(members, "^")
		}
		for _, r := range members {
			if r < utf8.RuneSelf {
				set.ascii[r>>6] |= 1 << (r & 63)
			} else {
				set.others = members
			}
		}
		if set.negated {
			set.ascii = [2]uint64{^set.ascii[0], ^set.ascii[1]}
		}
		sets = append(sets, set)
	}
	return sets, nil
}

// opens reports whether text starts with the context.
func (c *context) opens(text []byte) bool {
	for n := range c.sets {
		switch {
		case len(text) == 0:
			return false
		case text[0] < utf8.RuneSelf:
			if !c.sets[n].hasASCII(text[0]) {
				return false
			}
			text = text[1:]
		default:
			r, size := utf8.DecodeRune(text)
			if !c.sets[n].hasOther(r) {
				return false
			}
			text = text[size:]
		}
	}
	return !c.toEdge || len(text) == 0
}

// closes reports whether text ends with the context.
func (c *context) closes(text []byte) bool {
	for n := range c.sets {
		switch last := len(text) - 1; {
		case last < 0:
			return false
		case text[last] < utf8.RuneSelf:
			if !c.sets[n].hasASCII(text[last]) {
				return false
			}
			text = text[:last]
		default:
			r, size := utf8.DecodeLastRune(text)
			if !c.sets[n].hasOther(r) {
				return false
			}
			text = text[:len(text)-size]
		}
	}
	return !c.toEdge || len(text) == 0
}
