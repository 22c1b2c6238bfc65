package sift

import (
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
	"github.com/phonetic/phonetic/internal/tidy"
)

// The discounts of metric.WRatio.
const (
	tokenWeight   = 0.95
	partialWeight = 0.9
	distantWeight = 0.6
)

// wratioWeights returns the weights of the token ratios and the partial ratio for two lengths. One of them is 0.
func wratioWeights(m, n int) (token, partial float64) {
	switch shorter, longer := min(m, n), max(m, n); {
	case 2*longer < 3*shorter:
		return tokenWeight, 0
	case longer > 8*shorter:
		return 0, distantWeight
	}
	return 0, partialWeight
}

type wratioList struct {
	*reordered
	written *packed.Set
	lengths []uint8 // as written
}

// WRatio sifts for metric.WRatio.
func WRatio() Maker {
	return method{hasWords, func(texts []string) func(*run) {
		x := wratioList{reordered: newReordered(texts), lengths: make([]uint8, len(texts))}
		if x.written = x.regular; !x.unchanged {
			x.written = packed.New(texts)
		}
		for i, text := range texts {
			x.lengths[i] = uint8(length(text))
		}
		return x.search
	}}.newSieve
}

func (x wratioList) search(r *run) {
	token := func(n int) float64 { w, _ := wratioWeights(r.length, n); return w }
	partial := func(n int) float64 { _, w := wratioWeights(r.length, n); return w }
	partialToken := func(n int) float64 { return tokenWeight * partial(n) }

	q := newWordQuery(r.query)
	var unlikeInLength []int
	for i, bound := range x.sharers(q) {
		if token(int(x.lengths[i])) == 0 {
			unlikeInLength = append(unlikeInLength, i)
		} else if r.mayReach(tokenWeight, bound) && r.mayReach(tokenWeight, q.setRatio(x.sets[i])) {
			r.propose(i)
		}
	}
	x.written.Search(bulk.Indel, r.query, r.cutoff, packed.AnyDistance, r.proposePart)
	x.written.SiftPartial(r.query, r.cutoff, partial, r.proposePart)
	// A common word makes the partial token ratio 1. Only the two parts above can beat that, and they fell short.
	for _, i := range unlikeInLength {
		if score := tidy.Percent(partialToken(int(x.lengths[i]))); score >= r.cutoff && q.sharesWord(x.sets[i]) {
			r.report(i, score)
		}
	}
	if !x.unchanged || q.set != r.query {
		x.siftRatios(r, token, tokenWeight)
		x.siftPartials(r, partialToken, tokenWeight*partialWeight)
	}
}
