package sift

import (
	"slices"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
	"github.com/phonetic/phonetic/internal/tokens"
)

func hasWords(text string) bool { return fitsKernels(text) && tokens.HasWord(text) }

// wordSet returns the distinct words of text in order, with one space between them.
func wordSet(text string) string {
	var room [tokens.UsualWords]string
	return tokens.Join(slices.Compact(tokens.Sorted(room[:0], text)))
}

// inForm returns each text in another form. It shares the memory of those that stay as they are.
func inForm(texts []string, form func(string) string) []string {
	formed := slices.Clone(texts)
	for i, text := range texts {
		if changed := form(text); changed != text {
			formed[i] = changed
		}
	}
	return formed
}

// TokenSortRatio sifts for metric.TokenSortRatio.
func TokenSortRatio() Maker {
	return method{hasWords, func(texts []string) func(*run) {
		sorted := packed.New(inForm(texts, tokens.SortWords))
		return func(r *run) {
			sorted.Search(bulk.Indel, tokens.SortWords(r.query), r.cutoff, packed.AnyDistance, r.report)
		}
	}}.newSieve
}

// TokenSetRatio sifts for metric.TokenSetRatio. For texts with no word in common, that is the ratio of their word sets.
func TokenSetRatio() Maker {
	return method{hasWords, func(texts []string) func(*run) {
		words := newWordIndex(inForm(texts, wordSet))
		sets := packed.New(words.sets)
		return func(r *run) {
			q := newWordQuery(r.query)
			for i := range words.sharers(q, r) {
				r.report(i, q.setRatio(words.sets[i]))
			}
			sets.Search(bulk.Indel, q.set, r.cutoff, packed.AnyDistance, r.report)
		}
	}}.newSieve
}

// Combined sifts for metric.Combined.
func Combined() Maker {
	return method{hasWords, func(texts []string) func(*run) {
		written := packed.New(texts)
		sorted := written
		if forms := inForm(texts, tokens.SortWords); !slices.Equal(forms, texts) {
			sorted = packed.New(forms)
		}
		return func(r *run) {
			written.Search(bulk.JaroWinkler, r.query, r.cutoff, packed.AnyDistance, r.proposePart)
			written.Search(bulk.Damerau, r.query, r.cutoff, packed.AnyDistance, r.proposePart)
			sorted.Search(bulk.Levenshtein, tokens.SortWords(r.query), r.cutoff, packed.AnyDistance, r.proposePart)
		}
	}}.newSieve
}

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

// mayReach reports whether a part of a score, times a weight, may reach the cutoff.
func (r *run) mayReach(weight, part float64) bool {
	return part == bulk.Unscored || weight*part+slack >= r.cutoff
}

// TokenRatio sifts for metric.TokenRatio.
func TokenRatio() Maker {
	return method{hasWords, func(texts []string) func(*run) {
		x := newReordered(texts)
		return func(r *run) {
			q := newWordQuery(r.query)
			for i := range x.sharers(q, r) {
				if r.mayReach(1, q.setRatio(x.sets[i])) {
					r.propose(i)
				}
			}
			x.siftRatios(r, func(int) float64 { return 1 }, 1)
		}
	}}.newSieve
}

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

// WRatio sifts for metric.WRatio.
func WRatio() Maker {
	return method{hasWords, func(texts []string) func(*run) {
		x := newReordered(texts)
		written := x.regular
		if !x.unchanged {
			written = packed.New(texts)
		}
		return func(r *run) {
			token := func(n int) float64 { w, _ := wratioWeights(r.length, n); return w }
			partial := func(n int) float64 { _, w := wratioWeights(r.length, n); return w }
			partialToken := func(n int) float64 { return tokenWeight * partial(n) }

			q := newWordQuery(r.query)
			for i := range x.sharers(q, r) {
				n := length(texts[i])
				if r.mayReach(partialToken(n), 100) || token(n) > 0 && r.mayReach(tokenWeight, q.setRatio(x.sets[i])) {
					r.propose(i)
				}
			}
			written.Search(bulk.Indel, r.query, r.cutoff, packed.AnyDistance, r.proposePart)
			written.SiftPartial(r.query, r.cutoff, partial, r.proposePart)
			if !x.unchanged || q.set != r.query {
				x.siftRatios(r, token, tokenWeight)
				x.siftPartials(r, partialToken, tokenWeight*partialWeight)
			}
		}
	}}.newSieve
}
