package metric

import (
	"math"

	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/internal/tokens"
)

// MostFreqK takes the k most frequent characters of each string, the lower code point first in a tie, and returns
// the sum of the differences of their counts. If one string is empty, it returns k times the length of the other.
// A k below 1 means 2.
func MostFreqK(a, b string, k int) int {
	k = defaultSize(k)
	if a == "" || b == "" {
		n := length(a) + length(b)
		if n > math.MaxInt/k {
			return math.MaxInt
		}
		return n * k
	}
	o := frequentOverlap(a, b, k)
	return o.total - 2*o.paired
}

// MostFreqKSimilarity is 1 less [MostFreqK] divided by k times the longer length, and at least 0.
func MostFreqKSimilarity(a, b string, k int) float64 {
	if a == "" || b == "" {
		return share(0, len(a)+len(b))
	}
	worst := float64(defaultSize(k)) * float64(max(length(a), length(b)))
	return tidy.Number(max(0, worst-float64(MostFreqK(a, b, k))) / worst)
}

// NormalizedMostFreqK is the cosine of the angle between the counts that [MostFreqK] compares.
func NormalizedMostFreqK(a, b string, k int) float64 {
	return frequentOverlap(a, b, defaultSize(k)).cosine()
}

func frequentOverlap(a, b string, k int) overlap {
	var bufA, bufB [wordSize]rune
	return overlapOf(tokens.KeepFrequent(appendRunes(bufA[:0], a), k), tokens.KeepFrequent(appendRunes(bufB[:0], b), k))
}
