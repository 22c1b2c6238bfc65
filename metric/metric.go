// Package metric measures how alike the spellings of two strings are.
//
// A distance is a number of edits, and a similarity runs from 0 to 1. Most metrics are one function, such as
// [Levenshtein], [JaroWinkler] or [TokenSetRatio]. The edit distances, [Edits] and [Weighted], also share four
// methods: Distance, Similarity, and DistanceAtMost and SimilarityAtLeast, which stop early beyond a cutoff.
// A [Script] lists the edits themselves.
//
// Lengths and positions count code points, and each invalid byte counts as U+FFFD. Strings are taken as given: to
// ignore case, accents or the Unicode form, clean them with package normalize first. Two empty strings have the
// distance 0 and the similarity 1, unless a function says otherwise. No length is refused, though most metrics take
// time in proportion to the product of the lengths; for text from outside, use the scorers of package registry,
// which have limits.
//
// Everything here is safe for concurrent use. The results agree with RapidFuzz and, for n-grams, with strsimpy.
package metric

import "errors"

var (
	// ErrBadOption means that a cost, a weight or a threshold is out of its range.
	ErrBadOption = errors.New("bad option")
	// ErrUnequalLengths means that [HammingStrict] was given strings of different lengths.
	ErrUnequalLengths = errors.New("unequal lengths")
	// ErrBadScript means that a [Script] does not fit the strings that it is applied to.
	ErrBadScript = errors.New("bad edit script")
)

// share is part divided by whole, where nothing of nothing counts as all.
func share(part, whole int) float64 {
	if whole == 0 {
		return 1
	}
	return float64(part) / float64(whole)
}

func abs(n int) int { return max(n, -n) }
