package names

import (
	"slices"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
)

// Scripts differ in where they put spaces, so neighbouring words are also tried as one.
const (
	mostJoined      = 3  // words, as in "Abd al Rahman"
	mostPartsToJoin = 8  // a longer name is taken as it is
	leastToJoin     = 40 // the score that the joined words need against a word of the other name
)

// spells reports whether n is the Cyrillic name other, letter by letter.
func (n name) spells(other name) bool {
	return n.scripts == 1<<scripts.Latin && other.scripts&^(1<<scripts.Latin) == 1<<scripts.Cyrillic &&
		slices.EqualFunc(n.words(), other.words(), func(p, q part) bool { return p.full.Text == q.full.Text })
}

// compareAcross returns the best score of the readings of two names that are in different scripts, or of which one
// can be split.
func (s scorer) compareAcross(x, y name, how *pairing) float64 {
	best := -1.0
	try := func(a, b []part) { best = max(best, s.compareParts(a, b, best, how)) }
	tryJoined := func(a, b []part) {
		try(a, b)
		if joinedA, joinedB := s.joinAcross(a, b), s.joinAcross(b, a); len(joinedA)+len(joinedB) < len(a)+len(b) {
			try(joinedA, joinedB)
		}
	}
	a, b := x.words(), y.words()
	if x.split == nil && y.split == nil {
		tryJoined(a, b)
		// Beside a Korean or Chinese name, Do and Da are syllables.
		if (x.hasParticle() || y.hasParticle()) && !anyNative(a) && !anyNative(b) {
			tryJoined(x.parts, y.parts)
		}
		return best
	}
	// Joined, a whole name would hide a wrong syllable; so only its two parts get joined partners.
	if x.mayBeWhole(y) && y.mayBeWhole(x) {
		try(a, b)
	}
	if x.split != nil {
		a = x.split
	}
	if y.split != nil {
		b = y.split
	}
	tryJoined(a, b)
	return best
}

// mayBeWhole reports whether n may be one word beside other, though it can be split: 오바마 beside Barack Obama. Two
// syllables are too few to tell that.
func (n name) mayBeWhole(other name) bool {
	return n.split == nil || len(other.words()) == 1 && (other.split == nil || other.scripts == n.scripts) ||
		other.split == nil && utf8.RuneCountInString(n.plain) > 2
}

// eachRun calls visit with each run of neighbouring parts that can be one word, and that word.
func eachRun(parts []part, visit func(from, to int, text string)) {
	if len(parts) > mostPartsToJoin {
		return
	}
	for from, first := range parts {
		text := first.full.spelling()
		for to := from + 1; to < min(len(parts), from+mostJoined); to++ {
			next := parts[to].full
			if first.full.isNumber() || next.isNumber() || next.script() != first.full.script() {
				break
			}
			text += next.spelling()
			visit(from, to+1, text)
		}
	}
}

// joinAcross joins neighbouring parts that together spell one of others in another script better than any of them
// alone, the best fit first. It leaves at least as many parts as there are others.
func (s scorer) joinAcross(parts, others []part) []part {
	for len(parts) > len(others) {
		var joined []part
		best := float64(leastToJoin)
		eachRun(parts, func(from, to int, text string) {
			if len(parts)-(to-from-1) < len(others) {
				return
			}
			run := prepareAs(text, parts[from].isNative())
			for _, other := range others {
				if other.full.script() == run.script() || other.isInitial() {
					continue
				}
				score := s.scoreWords(run, other.full)
				if score > best && !slices.ContainsFunc(parts[from:to], func(p part) bool { return s.scoreParts(p, other) > score }) {
					best, joined = score, slices.Concat(parts[:from], []part{partOf(run)}, parts[to:])
				}
			}
		})
		if joined == nil {
			break
		}
		parts = joined
	}
	return parts
}
