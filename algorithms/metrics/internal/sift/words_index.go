package sift

import (
	"hash/maphash"
	"iter"
	"math/bits"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/tidy"
)

// A wordIndex finds the texts that have a word.
type wordIndex struct {
	sets []string // the [wordSet] of each text
	// A key is the hash of a word above the place of a text that has it. They are sorted.
	keys []uint64
	seed maphash.Seed
}

func newWordIndex(sets []string) *wordIndex {
	x := &wordIndex{sets: sets, seed: maphash.MakeSeed()}
	words := 0
	for _, set := range sets {
		words += strings.Count(set, " ") + 1
	}
	x.keys = make([]uint64, 0, words)
	for i, set := range sets {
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

// sharers yields the texts that share a word with q, and by chance a few more, unless r has dealt with them.
func (x *wordIndex) sharers(q *wordQuery, r *run) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, word := range q.words {
			key := x.key(word.text)
			at, _ := slices.BinarySearch(x.keys, key)
			for ; at < len(x.keys) && x.keys[at]>>32 == key>>32 && r.cutoff <= 100; at++ {
				if i := int(uint32(x.keys[at])); !r.isSeen(i) && !yield(i) {
					return
				}
			}
		}
	}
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

	// This is Hyyrö's algorithm for the longest common subsequence, whose length is the number of zeros in state.
	state, n := ^uint64(0), head
	step := func(places uint64) {
		eq := places & own
		state, n = (state+state&eq)|state&^eq, n+1
	}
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
