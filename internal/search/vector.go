package search

import (
	"context"
	"math"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
)

// Vector is the engine of the standard metrics. It leaves a long query to the scan, which can be cancelled.
type Vector struct {
	Scan
	set    *packed.Set
	kernel bulk.Kernel
}

func (v Vector) countsEdits() bool { return v.kernel != bulk.Jaro && v.kernel != bulk.JaroWinkler }

// Search implements [Engine].
func (v Vector) Search(ctx context.Context, q Query, r *Request) error {
	if packed.TooLong(q.Text) || r.HasMaxDistance() && !v.countsEdits() {
		return v.Scan.Search(ctx, q, r)
	}
	edits := packed.AnyDistance
	if r.MaxDistance < math.MaxInt32 {
		edits = int(r.MaxDistance)
	}
	v.set.Search(v.kernel, q.Text, r.Cutoff, edits, r.Offer)
	return ctx.Err()
}

// ScoreAll implements [Engine].
func (v Vector) ScoreAll(ctx context.Context, q Query, out []float64) error {
	if packed.TooLong(q.Text) {
		return v.Scan.ScoreAll(ctx, q, out)
	}
	v.set.Scores(v.kernel, q.Text, out)
	return ctx.Err()
}

// DistanceAll implements [Engine].
func (v Vector) DistanceAll(ctx context.Context, q Query, out []float64) error {
	if packed.TooLong(q.Text) || !v.countsEdits() {
		return v.Scan.DistanceAll(ctx, q, out)
	}
	v.set.Distances(v.kernel, q.Text, out)
	return ctx.Err()
}
