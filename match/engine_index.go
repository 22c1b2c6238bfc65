package match

import (
	"context"

	"github.com/phonetic/phonetic/internal/bulk"
)

// indexed is the engine of a scorer that picks its own candidates. Its search is the only one that may miss a match.
type indexed struct {
	scan
	index bulk.Index
}

func (x indexed) search(ctx context.Context, q query, r *request) error {
	if r.exact || r.hasMaxDistance() {
		return x.scan.search(ctx, q, r)
	}
	wanted := func(i int) bool { return r.wants(i) && x.texts[i] != "" }
	if err := x.index.Search(q.text, r.cutoff, wanted, r.offer); err != nil {
		return err
	}
	return ctx.Err()
}
