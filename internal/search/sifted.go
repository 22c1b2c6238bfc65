package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/phonetic/phonetic/internal/bulk"
)

// Sifted is the engine of a metric that has an exact index of its own.
type Sifted struct {
	Scan
	sieve bulk.Sieve
}

// Search implements [Engine].
func (s Sifted) Search(ctx context.Context, q Query, r *Request) error {
	if r.Cutoff > 0 || r.Limit == 0 || r.HasMaxDistance() {
		return s.sift(ctx, q, r, 0, r.Offer)
	}
	// Most texts may score 0, and of those only the first few can be wanted.
	var found []int
	err := s.sift(ctx, q, r, AboveZero, func(i int, score float64) float64 {
		if r.Offer(i, score) <= 0 {
			found = append(found, i)
		}
		return r.Cutoff
	})
	slices.Sort(found)
	s.offerZeros(r, found)
	return err
}

// sift offers the matches that score at least floor.
func (s Sifted) sift(ctx context.Context, q Query, r *Request, floor float64, offer func(int, float64) float64) (err error) {
	s.sieve.Sift(q.Text, max(floor, r.Cutoff), r.MaxDistance, func(i int, score float64) float64 {
		if r.Wants(i) {
			if score, err = s.confirm(ctx, q, r, i, score); err != nil {
				return Stop
			}
			if score >= floor {
				offer(i, score)
			}
		}
		return max(floor, r.Cutoff)
	})
	return cmp.Or(err, ctx.Err())
}

// confirm returns the score of a text that passed the sieve, or less than the cutoff if it is no match.
func (s Sifted) confirm(ctx context.Context, q Query, r *Request, i int, score float64) (float64, error) {
	if r.HasMaxDistance() {
		if distance, err := s.DistanceAtMost(q, i, r.MaxDistance); err != nil || distance > r.MaxDistance {
			return -1, err
		}
	}
	if score != bulk.Unscored {
		return score, nil
	}
	score, err := s.scoreAt(q, i, r.Cutoff)
	return score, cmp.Or(err, ctx.Err())
}

// ScoreAll implements [Engine].
func (s Sifted) ScoreAll(ctx context.Context, q Query, out []float64) error {
	return ScoreBySearch(ctx, s, q, AboveZero, out)
}
