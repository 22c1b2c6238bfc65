package model

import "math/bits"

// A template is one kind of fact about a pair of words. Changing a template, or their order, means training again.
type template uint8

const (
	// Of the pair as a whole.
	ofSharedCodes template = iota
	ofLengths
	ofCost
	ofRelativeCost
	ofRunCount
	ofSameStart
	ofSameEnd
	ofSameShare
	ofSameConsonants
	ofSyllables
	ofStarts
	ofEnds
	ofOneEnd
	ofUnsharedCounts
	ofUnsharedConsonants
	ofUnsharedVowels

	// Of an edit, which is one letter added, dropped or replaced.
	ofEdit
	ofEditAndPlace
	ofEditAndBefore
	ofEditAndAfter
	ofEditKinds

	// Of a run of edits.
	ofRun
	ofRunAndPlace
	ofRunAndBefore
	ofRunAndAfter
	ofRunAndKindsAround
	ofRunKinds
	ofRunPosition
)

// maxFeatures keeps the sums of the network within 16 bits. Only long words with little in common have more.
const maxFeatures = 250

// Features is a list of facts about a pair of words, each hashed to a number that is not 0.
type Features struct {
	keys [maxFeatures]uint32
	n    int
}

// Keys returns the features.
func (f *Features) Keys() []uint32 { return f.keys[:f.n] }

func (f *Features) add(t template, value uint64) {
	if f.n < maxFeatures {
		h := (value<<6 | uint64(t)) * 0x9e3779b97f4a7c15
		f.keys[f.n] = uint32((h^h>>29)*0xbf58476d1ce4e5b9>>32) | 1
		f.n++
	}
}

// either joins two values so that their order does not matter. All values of over 20 bits count as one.
func either(a, b uint64) uint64 {
	const most = 1<<20 - 1
	return min(a, b, most)<<20 | min(max(a, b), most)
}

func upTo(n, most int) uint64 { return uint64(min(n, most)) }

// outline is what the features need of one word alone.
type outline struct {
	letters     uint32 // bit letter&31 for each
	syllables   int
	first, last uint64 // three letters, five bits each, the outermost lowest
}

func outlineOf(word string) (o outline) {
	before := uint8(0)
	for i := range len(word) {
		c := word[i] & 31
		o.letters |= 1 << c
		if kinds[c] == vowel && before != vowel && (i < len(word)-1 || word[i] != 'e') {
			o.syllables++
		}
		before = kinds[c]
	}
	for i := range min(3, len(word)) {
		o.first |= uint64(word[i]&31) << (5 * i)
		o.last |= uint64(word[len(word)-1-i]&31) << (5 * i)
	}
	return o
}

// Describe sets f to the features of a pair of words, which are the same in either order.
func (f *Features) Describe(a, b *Word) {
	if a.Text > b.Text {
		a, b = b, a
	}
	f.n = 0
	var buf [2 * MaxLetters]step
	steps, cost := align(&buf, a.Text, b.Text)

	var runs, changedConsonants, same, sameConsonants int
	sameStart, sameEnd := len(steps), 0
	for i := 0; i < len(steps); {
		if end := endOfRun(steps, i); end > i {
			changedConsonants += f.describeRun(steps, i, end)
			runs, sameStart, sameEnd, i = runs+1, min(sameStart, i), 0, end
			continue
		}
		if kinds[steps[i].a&31] > glide {
			sameConsonants++
		}
		same, sameEnd, i = same+1, sameEnd+1, i+1
	}
	short, long := min(len(a.Text), len(b.Text)), max(len(a.Text), len(b.Text))
	f.add(ofSharedCodes, uint64(SharedCodes(a, b)))
	f.add(ofLengths, upTo(short, 10)<<8|upTo(long-short, 5))
	f.add(ofCost, upTo(cost/2, 25))
	f.add(ofRelativeCost, uint64(4*cost/(short+long)))
	f.add(ofRunCount, upTo(runs, 4)<<8|upTo(changedConsonants, 5))
	f.add(ofSameStart, upTo(sameStart, 7))
	f.add(ofSameEnd, upTo(sameEnd, 7))
	f.add(ofSameShare, uint64(12*same/long))
	f.add(ofSameConsonants, upTo(sameConsonants, 6)<<8|upTo(changedConsonants, 4))
	f.describeOutlines(outlineOf(a.Text), outlineOf(b.Text))
}

func (f *Features) describeOutlines(x, y outline) {
	f.add(ofSyllables, either(upTo(x.syllables, 5), upTo(y.syllables, 5)))
	for _, mask := range [...]uint64{1<<5 - 1, 1<<10 - 1, 1<<15 - 1} {
		f.add(ofStarts, either(x.first&mask, y.first&mask)<<16|mask)
		f.add(ofEnds, either(x.last&mask, y.last&mask)<<16|mask)
	}
	f.add(ofOneEnd, x.last&(1<<10-1))
	f.add(ofOneEnd, y.last&(1<<10-1))

	const soft = 1<<('a'&31) | 1<<('e'&31) | 1<<('i'&31) | 1<<('o'&31) | 1<<('u'&31) | 1<<('y'&31) | 1<<('h'&31)
	onlyX, onlyY := x.letters&^y.letters, y.letters&^x.letters
	f.add(ofUnsharedCounts, either(uint64(bits.OnesCount32(onlyX&^soft)), uint64(bits.OnesCount32(onlyY&^soft))))
	f.add(ofUnsharedConsonants, uint64((onlyX|onlyY)&^soft))
	f.add(ofUnsharedVowels, uint64((onlyX|onlyY)&soft))
}

// letterAt returns the letter of steps[i], the later in the alphabet if there are two, or 0 beyond the ends.
func letterAt(steps []step, i int) uint64 {
	if uint(i) >= uint(len(steps)) {
		return 0
	}
	return uint64(max(steps[i].a, steps[i].b))
}

func kindOf(letter uint64) uint64 { return uint64(kinds[letter&31]) }

// The places of a run in its word.
const (
	atStart = iota
	atEnd
	inFirstSyllable
	further
)

func placeOf(steps []step, from, to int) uint64 {
	switch {
	case from == 0:
		return atStart
	case to == len(steps):
		return atEnd
	}
	for i := 1; i < from; i++ {
		if kindOf(letterAt(steps, i-1)) == vowel && kindOf(letterAt(steps, i)) != vowel {
			return further
		}
	}
	return inFirstSyllable
}

// describeRun adds the features of steps[from:to], in which the words differ, and returns how many consonants change.
func (f *Features) describeRun(steps []step, from, to int) (consonants int) {
	place := placeOf(steps, from, to)
	var x, y, kindsX, kindsY uint64
	for i := from; i < to; i++ {
		a, b := uint64(steps[i].a), uint64(steps[i].b)
		kindA, kindB := kindOf(a), kindOf(b)
		if a != 0 {
			x, kindsX = x<<5|a, kindsX<<2|min(kindA, liquid)
		}
		if b != 0 {
			y, kindsY = y<<5|b, kindsY<<2|min(kindB, liquid)
		}
		before, after := letterAt(steps, i-1), letterAt(steps, i+1)
		var doubles uint64
		if (a == 0 || b == 0) && (a|b == before || a|b == after) {
			doubles = 1
		} else if max(kindA, kindB) > glide {
			consonants++
		}
		edit := either(a, b)
		f.add(ofEdit, edit<<1|doubles)
		f.add(ofEditAndPlace, edit<<3|place<<1|doubles)
		f.add(ofEditAndBefore, edit<<5|before)
		f.add(ofEditAndAfter, edit<<5|after)
		f.add(ofEditKinds, either(kindA, kindB)<<7|kindOf(before)<<4|kindOf(after)<<1|doubles)
	}
	run, before, after := either(x, y), letterAt(steps, from-1), letterAt(steps, to)
	f.add(ofRun, run)
	f.add(ofRunAndPlace, run<<2|place)
	f.add(ofRunAndBefore, run<<5|before)
	f.add(ofRunAndAfter, run<<5|after)
	f.add(ofRunAndKindsAround, run<<6|kindOf(before)<<3|kindOf(after))
	f.add(ofRunKinds, either(kindsX, kindsY)<<2|place)
	f.add(ofRunPosition, upTo(from, 6)<<8|upTo(len(steps)-to, 6)<<4|upTo(consonants, 2))
	return consonants
}
