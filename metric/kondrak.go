package metric

import "github.com/phonetic/phonetic/internal/tidy"

// NGram is Kondrak's similarity (2005): 1 less an edit distance between the strings' n-grams, divided by the longer
// length. Each character ends one n-gram, and substituting one for another costs the share of their positions that
// differ. If a string is shorter than n, the result is the similarity of [ByHamming]. An n below 1 means 2.
func NGram(a, b string, n int) float64 {
	n = defaultSize(n)
	var bufA, bufB [wordSize]rune
	x, y := appendRunes(bufA[:0], a), appendRunes(bufB[:0], b)
	if min(len(x), len(y)) < n {
		return ByHamming.Similarity(a, b)
	}
	type cell struct {
		distance float64
		differ   int // the positions at which the two n-grams that end here differ
	}
	// The first n-grams are padded in front. Padding differs from any character, and against padding does not count.
	differs := func(i, j int) int {
		if i < 0 && j < 0 || i >= 0 && j >= 0 && x[i] == y[j] {
			return 0
		}
		return 1
	}
	row := make([]cell, 0, wordSize+1)
	for j := range len(y) + 1 {
		row = append(row, cell{float64(j), min(j, n)})
	}
	for i := range x {
		diagonal := row[0]
		row[0] = cell{float64(i + 1), min(i+1, n)}
		for j := range y {
			differ := diagonal.differ + differs(i, j) - differs(i-n, j-n)
			substitute := diagonal.distance + float64(differ)/float64(min(n, max(i, j)+1))
			diagonal = row[j+1]
			row[j+1] = cell{least(row[j].distance+1, least(diagonal.distance+1, substitute)), differ}
		}
	}
	longer := float64(max(len(x), len(y)))
	return tidy.Number((longer - row[len(y)].distance) / longer)
}
