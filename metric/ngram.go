package metric

import (
	"cmp"
	"math"
	"slices"

	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/internal/tokens"
)

// Cosine is the cosine of the angle between the counts of the n-grams of a and b.
//
// An n-gram is a run of n characters, after each run of white space has become one space. An n below 1 means 2.
// Strings too short to have any n-gram have the similarity 1 if they are equal, and otherwise 0.
func Cosine(a, b string, n int) float64 { return gramSimilarity(a, b, n, overlap.cosine) }

// Jaccard is the number of distinct n-grams that are in both strings, divided by the number that are in either. See
// [Cosine] for n.
func Jaccard(a, b string, n int) float64 { return gramSimilarity(a, b, n, overlap.jaccard) }

// Sorensen is the number of distinct n-grams that are in both strings, divided by the mean number in each. See
// [Cosine] for n.
func Sorensen(a, b string, n int) float64 { return gramSimilarity(a, b, n, overlap.sorensen) }

// QGram is Ukkonen's distance: the number of n-grams, with repeats, that have no partner in the other string. See
// [Cosine] for n.
func QGram(a, b string, n int) int {
	o := gramOverlap(tokens.SqueezeSpace(a), tokens.SqueezeSpace(b), n)
	return o.total - 2*o.paired
}

// QGramSimilarity is 1 less [QGram] divided by the number of n-grams in both strings.
func QGramSimilarity(a, b string, n int) float64 { return gramSimilarity(a, b, n, overlap.dice) }

// Dice is the share of all pairs of neighbouring characters, with repeats, that have a partner in the other string.
// White space is removed first.
func Dice(a, b string) float64 {
	return QGramSimilarity(tokens.WithoutSpace(a), tokens.WithoutSpace(b), 2)
}

// defaultSize is the n or k that stands in for one below 1.
func defaultSize(n int) int {
	if n < 1 {
		return 2
	}
	return n
}

func gramSimilarity(a, b string, n int, measure func(overlap) float64) float64 {
	if a, b = tokens.SqueezeSpace(a), tokens.SqueezeSpace(b); a == b {
		return 1
	}
	if o := gramOverlap(a, b, n); o.shared > 0 {
		return measure(o)
	}
	return 0
}

func gramOverlap(a, b string, n int) overlap {
	if n = defaultSize(n); n > tokens.MaxPacked {
		return overlapOf(sortedItems(tokens.LongGrams(nil, a, n)), sortedItems(tokens.LongGrams(nil, b, n)))
	}
	var bufA, bufB [wordSize]uint64
	return overlapOf(sortedItems(tokens.PackedGrams(bufA[:0], a, n)), sortedItems(tokens.PackedGrams(bufB[:0], b, n)))
}

func sortedItems[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return items
}

// An overlap sums up how two lists of items meet.
type overlap struct {
	distinct, shared        int // the kinds of item in either list, and in both
	total, paired           int // the items of both lists, and the pairs of equal items that they make
	dot, squaresA, squaresB float64
}

// overlapOf takes sorted lists.
func overlapOf[T cmp.Ordered](a, b []T) (o overlap) {
	for len(a) > 0 || len(b) > 0 {
		_, inA, inB := firstRun(a, b)
		o.add(inA, inB)
		a, b = a[inA:], b[inB:]
	}
	return o
}

// firstRun returns the least item of two sorted lists, not both empty, and how often it is in each.
func firstRun[T cmp.Ordered](a, b []T) (item T, inA, inB int) {
	if len(b) == 0 || len(a) > 0 && a[0] < b[0] {
		item = a[0]
	} else {
		item = b[0]
	}
	for inA < len(a) && a[inA] == item {
		inA++
	}
	for inB < len(b) && b[inB] == item {
		inB++
	}
	return item, inA, inB
}

// add counts one kind of item.
func (o *overlap) add(inA, inB int) {
	o.distinct++
	o.shared += min(inA, inB, 1)
	o.total += inA + inB
	o.paired += min(inA, inB)
	x, y := float64(inA), float64(inB)
	o.dot, o.squaresA, o.squaresB = o.dot+x*y, o.squaresA+x*x, o.squaresB+y*y
}

func (o overlap) jaccard() float64  { return share(o.shared, o.distinct) }
func (o overlap) sorensen() float64 { return share(2*o.shared, o.distinct+o.shared) }
func (o overlap) dice() float64     { return share(2*o.paired, o.total) }

func (o overlap) cosine() float64 {
	if o.shared == 0 {
		return share(0, o.total)
	}
	return min(1, tidy.Number(o.dot/math.Sqrt(o.squaresA*o.squaresB)))
}
