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
	wanted := func(i int) bool { return r.Wants(i) && x.Texts[i] != "" }
	if err := x.index.Search(q.Text, r.Cutoff, wanted, r.Offer); err != nil {
		return err
	}
	return ctx.Err()
}
