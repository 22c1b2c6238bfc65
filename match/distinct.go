package match

import (
	"cmp"
	"context"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/search"
)

// distinct is a list that holds each cleaned text once, and no blank.
type distinct struct {
	*list
	written []string // the caller's texts
	ids     []int    // for each of those, its place in the list, or -1 if it is blank
	firsts  []int    // for each text of the list, where the caller first has it
	counts  []int    // and how often
}

func newDistinct(ctx context.Context, scorer phonetic.Scorer, texts []string, opts Options) (*distinct, error) {
	cleaned, err := cleanAll(ctx, texts, opts)
	if err != nil {
		return nil, err
	}
	d := &distinct{written: texts, ids: make([]int, len(texts))}
	places := map[string]int{"": -1}
	var kept []string
	for row, text := range cleaned {
		id, known := places[text]
		if !known {
			id, places[text] = len(kept), len(kept)
			kept, d.firsts, d.counts = append(kept, text), append(d.firsts, row), append(d.counts, 0)
		}
		if d.ids[row] = id; id >= 0 {
			d.counts[id]++
		}
	}
	if d.list, err = newCleanList(ctx, scorer, kept, opts); err != nil {
		return nil, d.explain(err)
	}
	return d, nil
}

// explain makes an error about a text of the list name the caller's text.
func (d *distinct) explain(err error) error {
	return search.Reindex(err, func(id int) int { return d.firsts[id] })
}

// clearlyAbove keeps the order of additions from breaking a tie between two totals.
func clearlyAbove(a, b float64) bool { return a-b > 1e-12*max(a, b) }

// typical returns the most typical of some of the caller's texts, which include all copies of each.
func (d *distinct) typical(ctx context.Context, rows []int) (int, error) {
	// Trying only the commonest keeps the time linear in a huge group.
	const tried = 50
	if len(rows) == 1 {
		return rows[0], nil
	}
	var ids []int
	for _, row := range rows {
		if id := d.ids[row]; d.firsts[id] == row {
			ids = append(ids, id)
		}
	}
	slices.SortStableFunc(ids, func(a, b int) int { return cmp.Compare(d.counts[b], d.counts[a]) })

	best, bestTotal := ids[0], -1.0
	scores := make([]float64, len(ids))
	for _, id := range ids[:min(len(ids), tried)] {
		if err := d.ScoreSome(ctx, d.QueryAt(id), ids, scores); err != nil {
			return 0, err
		}
		total := 0.0
		for k, other := range ids {
			total += scores[k] * float64(d.counts[other])
		}
		if clearlyAbove(total, bestTotal) {
			best, bestTotal = id, total
		}
	}

	rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return d.ids[row] != best })
	uses := map[string]int{}
	for _, row := range rows {
		uses[d.written[row]]++
	}
	return slices.MaxFunc(rows, func(a, b int) int { return cmp.Compare(uses[d.written[a]], uses[d.written[b]]) }), nil
}
