package metric

import "slices"

// PartialRatio is the best [Ratio] of the shorter string against a part of the longer. The part is as long as the
// shorter string, or shorter at either end. Strings of equal length are tried both ways.
func PartialRatio(a, b string) float64 { return PartialAlignment(a, b).Similarity }

// An Alignment says which parts of two strings are alike, as ranges of code points that exclude their ends.
type Alignment struct {
	Similarity   float64
	AStart, AEnd int
	BStart, BEnd int
}

// PartialAlignment returns the [PartialRatio] and where it is found. Of equally good parts it takes the longest, and
// of those the first.
func PartialAlignment(a, b string) Alignment {
	var bufA, bufB [wordSize]rune
	x, y := appendRunes(bufA[:0], a), appendRunes(bufB[:0], b)
	if len(x) == 0 || len(y) == 0 {
		return Alignment{Similarity: share(0, len(x)+len(y))}
	}
	var inA, inB window
	if len(x) <= len(y) {
		inB = bestWindow(x, y)
	}
	if len(y) <= len(x) {
		inA = bestWindow(y, x)
	}
	if inA.beats(inB) {
		return Alignment{inA.similarity, inA.start, inA.end, 0, len(y)}
	}
	return Alignment{inB.similarity, 0, len(x), inB.start, inB.end}
}

type window struct {
	similarity float64
	start, end int
}

func (w window) beats(other window) bool {
	return w.similarity > other.similarity || w.similarity == other.similarity && w.end-w.start > other.end-other.start
}

// bestWindow slides needle along haystack, from one character of overlap at the start to one at the end.
func bestWindow(needle, haystack []rune) (best window) {
	m, n := len(needle), len(haystack)
	if slices.Equal(needle, haystack[:m]) {
		return window{1, 0, m}
	}
	var buf [2 * wordSize]int32
	space := buf[:]
	if 2*n > len(space) {
		space = make([]int32, 2*n)
	}
	from, to := space[:n], space[n:2*n]
	comb(from, needle, haystack)
	for j := range to {
		to[j] = int32(n)
	}
	for j, top := range from {
		if top >= 0 {
			to[top] = int32(j)
		}
	}
	start, end, unmatched := 0, 0, 0
	for step := 1; step < m+n; step++ {
		if end < n {
			if int(from[end]) >= start {
				unmatched++
			}
			end++
		}
		if step > m {
			if int(to[start]) < end {
				unmatched--
			}
			start++
		}
		if w := (window{share(2*(end-start-unmatched), m+end-start), start, end}); w.beats(best) {
			best = w
		}
	}
	return best
}

// comb compares needle with every part of haystack in one pass over the table (Tiskin's seaweed algorithm, 2008).
// A strand enters at the left of each row and the top of each column. Two strands cross in a cell unless its
// characters match or they have crossed before. Afterwards from[j] is the column at whose top the strand that leaves
// column j entered, or negative for a row. A part's length, less the strands that both enter and leave within it, is
// its longest common subsequence with needle.
func comb(from []int32, needle, haystack []rune) {
	from = from[:len(haystack)]
	for j := range from {
		from[j] = int32(j)
	}
	for i, c := range needle {
		across := int32(-1 - i)
		for j, h := range haystack {
			down := from[j]
			// Both outcomes are computed, as a branch here cannot be predicted.
			right, below := min(across, down), max(across, down)
			if h == c {
				right = down
			}
			if h == c {
				below = across
			}
			across, from[j] = right, below
		}
	}
}
