package sift

import (
	"slices"
	"sort"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/overlap"
)

// maxFeatureBytes is the longest text that is indexed. It keeps a size under 2²⁰, and a length under 2¹¹.
const maxFeatureBytes = 1000

// A counting says what a feature adds to what two texts share, if one has it a times and the other b times. What a
// text shares with itself is its size.
type counting int

const (
	distinct   counting = iota // 1
	paired                     // the lesser of a and b
	multiplied                 // a times b
)

// adds returns what the nth use of a feature in a text adds to its size.
func (c counting) adds(n int) int {
	switch {
	case c == multiplied:
		return 2*n - 1
	case c == distinct && n > 1:
		return 0
	}
	return 1
}

// A profile is what a measure needs to know of one text.
type profile struct{ size, length int }

// A ranked is a text's size, length and place in the list, in one number that sorts by them.
type ranked uint64

func rankedOf(p profile, i int) ranked { return ranked(p.size)<<43 | ranked(p.length)<<32 | ranked(i) }

func (r ranked) profile() profile { return profile{int(r >> 43), int(r >> 32 & (1<<11 - 1))} }

func (r ranked) text() int { return int(uint32(r)) }

// A featureIndex counts the features that a query shares with each text. Each use of a feature in a text is a key
// of its own, so that repeats are counted too.
type featureIndex[F comparable] struct {
	measure
	features func(room []F, text string) []F // at least one

	numbers  map[F]uint32
	mostUses []uint16 // of each feature, in any one text
	index    *overlap.Index
	order    []ranked  // the texts as the index has them
	best     []profile // for each block of the index, its least size and its greatest length
}

func byFeatures[F comparable](m measure, features func(room []F, text string) []F) Maker {
	return method{
		takes: func(text string) bool { return len(text) <= maxFeatureBytes },
		prepare: func(texts []string) func(*run) {
			x := &featureIndex[F]{measure: m, features: features, numbers: map[F]uint32{}}
			x.build(texts)
			return x.search
		},
	}.newSieve
}

func featureKey(number uint32, use int) uint64 { return uint64(number)<<16 | uint64(use) }

func (x *featureIndex[F]) build(texts []string) {
	var room []F
	var uses []uint16 // of each feature, in the text at hand
	bytes := 0
	for _, text := range texts {
		bytes += len(text)
	}
	numbers := make([]uint32, 0, bytes) // the features of all texts
	ends := make([]int, len(texts)+1)
	x.order = make([]ranked, 0, len(texts))
	for i, text := range texts {
		if ends[i+1] = ends[i]; text == "" {
			continue
		}
		room = x.features(room[:0], text)
		size := 0
		for _, feature := range room {
			number, known := x.numbers[feature]
			if !known {
				number = uint32(len(uses))
				x.numbers[feature], uses, x.mostUses = number, append(uses, 0), append(x.mostUses, 0)
			}
			uses[number]++
			if adds := x.counting.adds(int(uses[number])); adds > 0 {
				size, numbers, x.mostUses[number] = size+adds, append(numbers, number), max(x.mostUses[number], uses[number])
			}
		}
		for _, number := range numbers[ends[i]:] {
			uses[number] = 0
		}
		ends[i+1], x.order = len(numbers), append(x.order, rankedOf(profile{size, length(text)}, i))
	}
	slices.Sort(x.order)

	var builder overlap.Builder
	var keys []uint64
	for at, r := range x.order {
		own := numbers[ends[r.text()]:ends[r.text()+1]]
		keys = keys[:0]
		for _, number := range own {
			keys = append(keys, featureKey(number, int(uses[number])))
			uses[number]++
		}
		for _, number := range own {
			uses[number] = 0
		}
		builder.Add(keys)
		if at%overlap.BlockSets == 0 {
			x.best = append(x.best, r.profile())
		}
		best := &x.best[len(x.best)-1]
		best.length = max(best.length, r.profile().length)
	}
	x.index = builder.Index()
}

// keys returns what to look up for a query, in order, and its size.
func (x *featureIndex[F]) keys(query string) (keys []uint64, size int) {
	uses := map[F]int{}
	for _, feature := range x.features(nil, query) {
		uses[feature]++
		size += x.counting.adds(uses[feature])
		number, known := x.numbers[feature]
		if !known {
			continue
		}
		from, to := uses[feature]-1, uses[feature]
		if x.counting == multiplied {
			from, to = 0, maxFeatureBytes // Each use in the query meets each in a text.
		}
		for use := from; use < min(to, int(x.mostUses[number])); use++ {
			keys = append(keys, featureKey(number, use))
		}
	}
	slices.Sort(keys)
	return keys, size
}

func (x *featureIndex[F]) search(r *run) {
	keys, size := x.keys(r.query)
	q := profile{size, r.length}
	score := func(shared int, t profile) float64 {
		if x.distance != nil && float64(x.distance(shared, q, t)) > r.maxDistance {
			return -1
		}
		return x.score(shared, q, t)
	}

	block, cutoff, need := -1, 0.0, 0
	needIn := func(b int) int {
		if b != block || r.cutoff != cutoff {
			block, cutoff = b, r.cutoff
			need = sort.Search(len(keys)+1, func(shared int) bool {
				best := x.best[b]
				if x.counting != multiplied {
					best.size = max(best.size, shared)
				}
				return score(shared, best) >= cutoff
			})
		}
		return need
	}
	near, _ := slices.BinarySearch(x.order, rankedOf(q, 0))
	x.index.SearchFrom(near, keys, needIn, func(at, shared int) {
		text := x.order[at]
		if score := score(shared, text.profile()); score >= r.cutoff {
			if x.isBound {
				score = bulk.Unscored
			}
			r.report(text.text(), score)
		}
	})
}
