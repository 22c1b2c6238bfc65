package search

import (
	"context"

	"github.com/phonetic/phonetic/internal/bulk"
)

// Indexed is the engine of a scorer that picks its own candidates. Its search is the only one that may miss a match.
type Indexed struct {
	Scan
	index bulk.Index
}

// Search implements [Engine].
func (x Indexed) Search(ctx context.Context, q Query, r *Request) error {
	if r.Exact || r.HasMaxDistance() {
		return x.Scan.Search(ctx, q, r)
	}
	offer := func(i int, score float64) float64 {
		if x.Texts[i] == "" {
			return r.Cutoff
		}
		return r.Offer(i, score)
	}
	if err := x.index.Search(q.Text, r.Cutoff, r.Wants, offer); err != nil {
		return err
	}
	return ctx.Err()
}
