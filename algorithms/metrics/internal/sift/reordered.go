package sift

import (
	"slices"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
	"github.com/phonetic/phonetic/internal/tokens"
)

// reordered holds texts with their words in order, both with and without repeats.
type reordered struct {
	*wordIndex
	// regular has the texts that keep their length, as they have single spaces and no word twice.
	regular *packed.Set
	// irregular has the forms of the others, and owners their places in the list.
	irregular *packed.Set
	owners    []int
	unchanged bool // every text has its words in order as it is
}

func newReordered(texts []string) *reordered {
	x := &reordered{wordIndex: newWordIndex(inForm(texts, wordSet))}
	var forms []string
	for i, set := range x.sets {
		if len(set) != len(texts[i]) || length(set) != length(texts[i]) {
			for _, form := range wordOrders(texts[i]) {
				forms, x.owners = append(forms, form), append(x.owners, i)
			}
		}
	}
	regular := x.sets
	if len(x.owners) > 0 {
		regular = slices.Clone(regular)
		for _, i := range x.owners {
			regular[i] = ""
		}
	}
	x.regular, x.irregular, x.unchanged = packed.New(regular), packed.New(forms), slices.Equal(x.sets, texts)
	return x
}

// wordOrders returns text with its words in order, and again without repeats if it has any.
func wordOrders(text string) []string {
	return slices.Compact([]string{tokens.SortWords(text), wordSet(text)})
}

// siftRatios proposes the texts of which a form has enough of a ratio with one of the query, times a weight. The
// weight depends on the length of the text as written, and is at most top.
func (x *reordered) siftRatios(r *run, weight func(length int) float64, top float64) {
	for _, form := range wordOrders(r.query) {
		m := length(form)
		x.regular.Sift(bulk.Indel, form, r.cutoff, func(n, common int) float64 { return weight(n) * ratio(common, m, n) }, r.propose)
		x.irregular.Sift(bulk.Indel, form, r.cutoff, func(n, common int) float64 { return top * ratio(common, m, n) },
			func(i int) float64 { return r.propose(x.owners[i]) })
	}
}

// siftPartials is siftRatios for partial ratios.
func (x *reordered) siftPartials(r *run, weight func(length int) float64, top float64) {
	for _, form := range wordOrders(r.query) {
		x.regular.SiftPartial(form, r.cutoff, weight, r.proposePart)
		x.irregular.SiftPartial(form, r.cutoff, func(int) float64 { return top },
			func(i int, _ float64) float64 { return r.propose(x.owners[i]) })
	}
}
