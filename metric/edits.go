package metric

import (
	"fmt"
	"math"
	"unicode/utf8"
)

// Levenshtein returns the fewest insertions, deletions and substitutions that turn a into b.
func Levenshtein(a, b string) int { return ByLevenshtein.bitParallel(a, b, math.MaxInt) }

// OSA returns the optimal string alignment distance: as [Levenshtein], but a swap of two neighbours is one edit,
// provided that neither is edited again.
func OSA(a, b string) int { return ByOSA.bitParallel(a, b, math.MaxInt) }

// Damerau returns the unrestricted Damerau-Levenshtein distance: as [OSA], but swapped characters may be edited
// again, so CA to ABC is 2 and not 3.
func Damerau(a, b string) int { return ByDamerau.bitParallel(a, b, math.MaxInt) }

// Indel returns the fewest insertions and deletions that turn a into b.
func Indel(a, b string) int { return ByIndel.bitParallel(a, b, math.MaxInt) }

// HammingStrict returns the number of positions at which a and b differ, or [ErrUnequalLengths]. [ByHamming] takes
// any lengths.
func HammingStrict(a, b string) (int, error) {
	if m, n := length(a), length(b); m != n {
		return 0, fmt.Errorf("%w: %d and %d characters", ErrUnequalLengths, m, n)
	}
	return ByHamming.Distance(a, b), nil
}

// Edits is a way to count the differences between two strings. Its value must be one of the constants.
type Edits int

// The ways to count. The similarity is 1 less the distance divided by the longer length, or for ByIndel by the sum
// of the lengths.
const (
	ByLevenshtein Edits = iota // see [Levenshtein]
	ByOSA                      // see [OSA]
	ByDamerau                  // see [Damerau]
	ByIndel                    // see [Indel]
	ByLCS                      // the longer length less the longest common subsequence
	ByHamming                  // the positions that differ, with those that the shorter string lacks
	ByPrefix                   // the longer length less the common prefix
	ByPostfix                  // the longer length less the common suffix
	BySubstring                // the longer length less the [LongestCommonSubstring]
)

// Distance returns the number of differences between a and b.
func (e Edits) Distance(a, b string) int { return e.distance(a, b, math.MaxInt) }

// DistanceAtMost returns the distance and true if it is at most cutoff, and otherwise 0 and false.
func (e Edits) DistanceAtMost(a, b string, cutoff int) (int, bool) {
	if m, n := length(a), length(b); abs(m-n) <= cutoff {
		if d := e.distance(a, b, cutoff); d <= cutoff {
			return d, true
		}
	}
	return 0, false
}

// Similarity returns the distance as a similarity, from 0 for the most that strings of these lengths can differ to 1.
func (e Edits) Similarity(a, b string) float64 {
	worst := e.worst(length(a), length(b))
	return share(worst-e.Distance(a, b), worst)
}

// SimilarityAtLeast returns the similarity and true if it is at least cutoff, and otherwise 0 and false.
func (e Edits) SimilarityAtLeast(a, b string, cutoff float64) (float64, bool) {
	m, n := length(a), length(b)
	worst := e.worst(m, n)
	if share(worst-abs(m-n), worst) >= cutoff {
		// The one edit to spare covers rounding; the comparison below decides.
		allowed := int((1-max(cutoff, 0))*float64(worst)) + 1
		if d := e.distance(a, b, allowed); d <= allowed {
			if similarity := share(worst-d, worst); similarity >= cutoff {
				return similarity, true
			}
		}
	}
	return 0, false
}

// worst is the greatest distance between strings of the lengths m and n.
func (e Edits) worst(m, n int) int {
	if e == ByIndel {
		return m + n
	}
	return max(m, n)
}

// distance returns the distance if it is at most cutoff, and otherwise any greater number than cutoff. The cutoff
// is at least the difference of the lengths.
func (e Edits) distance(a, b string, cutoff int) int {
	switch e {
	case ByLCS:
		// Beyond the difference of the lengths, each character left out costs Indel two edits.
		m, n := length(a), length(b)
		gap := abs(m - n)
		return (ByIndel.bitParallel(a, b, 2*min(cutoff, max(m, n))-gap) + gap + 1) / 2
	case ByHamming:
		return hamming(a, b, cutoff)
	case ByPrefix:
		return max(length(a), length(b)) - commonPrefix(a, b)
	case ByPostfix:
		return max(length(a), length(b)) - commonSuffix(a, b)
	case BySubstring:
		return max(length(a), length(b)) - length(LongestCommonSubstring(a, b))
	default:
		return e.bitParallel(a, b, cutoff)
	}
}

func hamming(a, b string, cutoff int) int {
	d := 0
	for a != "" && b != "" && d <= cutoff {
		x, sizeA := utf8.DecodeRuneInString(a)
		y, sizeB := utf8.DecodeRuneInString(b)
		if x != y {
			d++
		}
		a, b = a[sizeA:], b[sizeB:]
	}
	if d > cutoff {
		return d
	}
	return d + length(a) + length(b)
}

func commonPrefix(a, b string) int {
	n := 0
	for ; a != "" && b != ""; n++ {
		x, sizeA := utf8.DecodeRuneInString(a)
		y, sizeB := utf8.DecodeRuneInString(b)
		if x != y {
			break
		}
		a, b = a[sizeA:], b[sizeB:]
	}
	return n
}

func commonSuffix(a, b string) int {
	n := 0
	for ; a != "" && b != ""; n++ {
		x, sizeA := utf8.DecodeLastRuneInString(a)
		y, sizeB := utf8.DecodeLastRuneInString(b)
		if x != y {
			break
		}
		a, b = a[:len(a)-sizeA], b[:len(b)-sizeB]
	}
	return n
}
