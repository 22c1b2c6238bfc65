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
