package match

import (
	"context"
	"math"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
)

// vector is the engine of the standard metrics. It leaves a long query to the scan, which can be cancelled.
type vector struct {
	scan
	set    *packed.Set
	kernel bulk.Kernel
}

func (v vector) countsEdits() bool { return v.kernel != bulk.Jaro && v.kernel != bulk.JaroWinkler }

func (v vector) search(ctx context.Context, q query, r *request) error {
	if packed.TooLong(q.text) || r.hasMaxDistance() && !v.countsEdits() {
		return v.scan.search(ctx, q, r)
	}
	edits := packed.AnyDistance
	if r.maxDistance < math.MaxInt32 {
		edits = int(r.maxDistance)
	}
	v.set.Search(v.kernel, q.text, r.cutoff, edits, r.offer)
	return ctx.Err()
}

func (v vector) scoreAll(ctx context.Context, q query, out []float64) error {
	if packed.TooLong(q.text) {
		return v.scan.scoreAll(ctx, q, out)
	}
	v.set.Scores(v.kernel, q.text, out)
	return ctx.Err()
}

func (v vector) distanceAll(ctx context.Context, q query, out []float64) error {
	if packed.TooLong(q.text) || !v.countsEdits() {
		return v.scan.distanceAll(ctx, q, out)
	}
	v.set.Distances(v.kernel, q.text, out)
	return ctx.Err()
}
