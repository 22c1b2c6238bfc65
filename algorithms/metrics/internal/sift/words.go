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
			for i, score := range words.sharers(q) {
				if score >= r.cutoff {
					score = q.setRatio(words.sets[i])
				}
				r.report(i, score)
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
			for i, bound := range x.sharers(q) {
				if r.mayReach(1, bound) && r.mayReach(1, q.setRatio(x.sets[i])) {
					r.propose(i)
				}
			}
			x.siftRatios(r, func(int) float64 { return 1 }, 1)
		}
	}}.newSieve
}
