package vocabulary

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic/internal/overlap"
)

// Similarity is the score of similarity_match.pl, from 0 to 100. Each text is
// put in lower case, between ^ and $, and cut into its distinct pairs of
// adjacent characters; the score is the number of pairs that both have, over
// the larger set, as a percentage rounded down. A blank text scores 0.
func Similarity(a, b string) int {
	x, y := bigrams(a), bigrams(b)
	shared := 0
	for _, pair := range x {
		if _, found := slices.BinarySearch(y, pair); found {
			shared++
		}
	}
	return percentage(shared, len(x), len(y))
}

func percentage(shared, a, b int) int { return 100 * shared / max(a, b, 1) }

func bigrams(text string) []uint64 {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	pairs := make([]uint64, 0, len(text)+1)
	last := uint64('^')
	for _, r := range norm.NFC.String(text) {
		next := uint64(unicode.ToLower(r))
		pairs, last = append(pairs, last<<32|next), next
	}
	return overlap.Distinct(append(pairs, last<<32|'$'))
}

// bigramLookup indexes texts in order of their number of bigrams. A text much
// longer or shorter than the query cannot score well, so once a good match is
// known, whole blocks of the index are passed over.
func bigramLookup(texts []string) lookup {
	sets, order := make([][]uint64, len(texts)), make([]int, len(texts))
	for i, text := range texts {
		sets[i], order[i] = bigrams(text), i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(len(sets[i])-len(sets[j]), i-j) })
	var builder overlap.Builder
	for _, i := range order {
		builder.Add(sets[i])
	}
	index := builder.Index()
	return func(_ context.Context, query string, best *ranking) error {
		pairs := bigrams(query)
		index.Search(pairs,
			func(smallest, _ int) int { return (int(best.cutoff)*max(smallest, len(pairs)) + 99) / 100 },
			func(i, shared, size int) { best.offer(order[i], float64(percentage(shared, size, len(pairs)))) })
		return nil
	}
}
