package sift

import (
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/internal/weights"
)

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
	partial := func(n int) float64 { return weights.PartialFor(r.length, n) }
	token := func(n int) float64 {
		if partial(n) > 0 {
			return 0
		}
		return weights.Token
	}
	partialToken := func(n int) float64 { return weights.Token * partial(n) }

	q := newWordQuery(r.query)
	var unlikeInLength []int
	for i, bound := range x.sharers(q) {
		if token(int(x.lengths[i])) == 0 {
			unlikeInLength = append(unlikeInLength, i)
		} else if r.mayReach(weights.Token, bound) && r.mayReach(weights.Token, q.setRatio(x.sets[i])) {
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
		x.siftRatios(r, token, weights.Token)
		x.siftPartials(r, partialToken, weights.Token*weights.Partial)
	}
}
