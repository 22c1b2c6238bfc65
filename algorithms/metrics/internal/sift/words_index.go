package sift

import (
	"hash/maphash"
	"iter"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
	"github.com/phonetic/phonetic/internal/tidy"
)

// A wordIndex finds the texts that have a word.
type wordIndex struct {
	sets     []string // the [wordSet] of each text
	outlines []outline
	// A key is the hash of a word above the place of a text that has it. They are sorted.
	keys []uint64
	seed maphash.Seed
}

func newWordIndex(sets []string) *wordIndex {
	x := &wordIndex{sets: sets, outlines: make([]outline, len(sets)), seed: maphash.MakeSeed()}
	words := 0
	for _, set := range sets {
		words += strings.Count(set, " ") + 1
	}
	x.keys = make([]uint64, 0, words)
	for i, set := range sets {
		x.outlines[i] = outlineOf(set)
		for word := range strings.SplitSeq(set, " ") {
			if word != "" {
				x.keys = append(x.keys, x.key(word)|uint64(i))
			}
		}
	}
	slices.Sort(x.keys)
	return x
}

func (x *wordIndex) key(word string) uint64 { return maphash.String(x.seed, word) << 32 }

// sharers yields the texts that share a word with q, and by chance a few more, in order. With each comes a score that
// its token set ratio cannot exceed.
func (x *wordIndex) sharers(q *wordQuery) iter.Seq2[int, float64] {
	type cursor struct {
		keys   []uint64
		length int
	}
	return func(yield func(int, float64) bool) {
		cursors := make([]cursor, len(q.words))
		for k, word := range q.words {
			key := x.key(word.text)
			from, _ := slices.BinarySearch(x.keys, key)
			to, _ := slices.BinarySearch(x.keys, key|math.MaxUint32)
			cursors[k] = cursor{x.keys[from:to], word.length}
		}
		own := outlineOf(q.set)
		for {
			next, head := uint32(math.MaxUint32), -1
			for _, c := range cursors {
				if len(c.keys) > 0 {
					next = min(next, uint32(c.keys[0]))
				}
			}
			for k := range cursors {
				if c := &cursors[k]; len(c.keys) > 0 && uint32(c.keys[0]) == next {
					c.keys, head = c.keys[1:], head+c.length+1
				}
			}
			if head < 0 {
				return
			}
			other := x.outlines[next]
			whole := ratio(own.mostShared(other), q.length, other.length())
			if !yield(int(next), max(whole, ratio(head, head, min(q.length, other.length())))+slack) {
				return
			}
		}
	}
}

// An outline sums a short text up in a word: its length in the low byte and, for each of 28 classes of characters,
// a bit if it has one of them and another if it has two.
type outline uint64

func outlineOf(text string) (o outline) {
	const classes = 28
	for _, r := range text {
		once := outline(1) << (8 + r%classes)
		o = (o | once | (o&once)<<classes) + 1
	}
	return o
}

func (o outline) length() int { return int(uint8(o)) }

// mostShared is the most characters that two texts can have in common.
func (o outline) mostShared(other outline) int {
	return min(o.length()-bits.OnesCount64(uint64(o&^other)>>8), other.length()-bits.OnesCount64(uint64(other&^o)>>8))
}

// A wordQuery is the word set of a query.
type wordQuery struct {
	places
	set   string
	words []queryWord
}

type queryWord struct {
	text   string
	places uint64 // with the space before it
	length int
}

func newWordQuery(query string) *wordQuery {
	q := &wordQuery{set: wordSet(query)}
	q.fill(q.set)
	start := 0
	for word := range strings.SplitSeq(q.set, " ") {
		n := length(word)
		q.words = append(q.words, queryWord{word, 1<<(start+n) - 1<<max(start-1, 0), n})
		start += n + 1
	}
	return q
}

// sharesWord reports whether a word set has a word of the query.
func (q *wordQuery) sharesWord(set string) bool {
	for word := range strings.SplitSeq(set, " ") {
		if slices.ContainsFunc(q.words, func(own queryWord) bool { return own.text == word }) {
			return true
		}
	}
	return false
}

// setRatio returns the score of metric.TokenSetRatio against a word set, or [bulk.Unscored] if the query is long.
func (q *wordQuery) setRatio(set string) float64 {
	if q.length > wordSize {
		return bulk.Unscored
	}
	// The common words make a head, with a space after each. The rest of the query is the bits left in own.
	own, head := uint64(1)<<q.length-1, 0
	var room [8]string
	rest, words := room[:0], q.words
	for word := range strings.SplitSeq(set, " ") {
		for len(words) > 0 && words[0].text < word {
			words = words[1:]
		}
		if len(words) > 0 && words[0].text == word {
			own, head = own&^words[0].places, head+words[0].length+1
		} else {
			rest = append(rest, word)
		}
	}
	if own == 0 || len(rest) == 0 {
		return 100
	}
	own &^= own & -own & q.of(' ')

	// The longest common subsequence of the two rests is the number of zeros in state.
	state, n := ^uint64(0), head
	step := func(places uint64) { state, n = packed.LCSStep(state, places&own), n+1 }
	for k, word := range rest {
		if k > 0 {
			step(q.of(' '))
		}
		for _, r := range word {
			step(q.of(r))
		}
	}
	whole := float64(2*(head+bits.OnesCount64(^state))) / float64(q.length+n)
	head = max(head-1, 0)
	return tidy.Percent(max(whole, float64(2*head)/float64(head+min(q.length, n))))
}
