package record

import (
	"hash/crc32"
	"slices"
	"strings"
)

// Those who share a home mostly share a surname and differ in their given names. That tells the one from the other
// in any language, and is at hand in just those tables where to confuse them would join a household.

// kin is pairs of rows that have one address or phone number.
type kin [][2][]string

// kinOf finds up to a few thousand pairs.
func kinOf(t Table, columns []*guessed) (pairs kin) {
	const enough, mostAtOneHome = 20_000, 6 // rows
	for _, g := range columns {
		if !g.kind().is(KindAddress, KindPhone) || len(pairs) >= enough/10 {
			continue
		}
		// A big table is thinned by its values, so that a home is taken with all its rows.
		every, homes := uint32(len(t.Rows)/enough+1), map[string][]int{}
		for i, row := range t.Rows {
			home := row[g.index]
			if !hasDigit(home) || every > 1 && crc32.ChecksumIEEE([]byte(home))%every != 0 {
				continue
			}
			if others := homes[home]; len(others) < mostAtOneHome {
				for _, other := range others {
					pairs = append(pairs, [2][]string{t.Rows[other], row})
				}
				homes[home] = append(others, i)
			}
		}
	}
	return pairs
}

// A poll counts what speaks for something, and what against.
type poll struct{ yes, no int }

func (p *poll) vote(yes, no bool) { p.yes, p.no = p.yes+oneIf(yes && !no), p.no+oneIf(no && !yes) }

// outcome is that of the first poll in which so many votes are two to one, and otherwise no.
func outcome(least int, polls ...poll) bool {
	for _, p := range polls {
		if most := max(p.yes, p.no); most >= least && most >= 2*min(p.yes, p.no) {
			return p.yes > p.no
		}
	}
	return false
}

// surnameFirst polls whether the first of the words of a name, as wordsOf gives them, is what kin have in common.
func (k kin) surnameFirst(wordsOf func(row []string) []string) (p poll) {
	among := func(words []string) func(string) bool {
		return func(x string) bool {
			return slices.ContainsFunc(words, func(y string) bool { return strings.HasPrefix(x, y) || strings.HasPrefix(y, x) || isSlip(x, y) })
		}
	}
	people := 0 // pairs of two
	for _, pair := range k {
		xs, ys := wordsOf(pair[0]), wordsOf(pair[1])
		if len(xs) < 2 || len(ys) < 2 {
			continue
		}
		ownX, ownY := slices.DeleteFunc(slices.Clone(xs), among(ys)), slices.DeleteFunc(slices.Clone(ys), among(xs))
		if len(ownX) == 0 || len(ownY) == 0 {
			continue
		}
		if people++; len(ownX) < len(xs) {
			p.vote(among(ys[:1])(xs[0]), ownX[0] == xs[0] && ownY[0] == ys[0])
		}
	}
	if 4*max(p.yes, p.no) < people {
		return poll{} // They are colleagues, who share a name by chance: more often the given one.
	}
	return p
}
