package match

import (
	"cmp"
	"context"
	"slices"

	"github.com/phonetic/phonetic/internal/bulk"
)

// sifted is the engine of a metric that has an exact index of its own.
type sifted struct {
	scan
	sieve bulk.Sieve
}

func (s sifted) search(ctx context.Context, q query, r *request) error {
	if r.cutoff > 0 || r.limit == 0 || r.hasMaxDistance() {
		return s.sift(ctx, q, r, 0, r.offer)
	}
	// Most texts may score 0, and of those only the first few can be wanted.
	var found []int
	err := s.sift(ctx, q, r, aboveZero, func(i int, score float64) float64 {
		if r.offer(i, score) <= 0 {
			found = append(found, i)
		}
		return r.cutoff
	})
	slices.Sort(found)
	s.offerZeros(r, found)
	return err
}

// sift offers the matches that score at least floor.
func (s sifted) sift(ctx context.Context, q query, r *request, floor float64, offer func(int, float64) float64) (err error) {
	s.sieve.Sift(q.text, max(floor, r.cutoff), r.maxDistance, func(i int, score float64) float64 {
		if r.wants(i) {
			if score, err = s.confirm(ctx, q, r, i, score); err != nil {
				return stop
			}
			if score >= floor {
				offer(i, score)
			}
		}
		return max(floor, r.cutoff)
	})
	return cmp.Or(err, ctx.Err())
}

// confirm returns the score of a text that passed the sieve, or less than the cutoff if it is no match.
func (s sifted) confirm(ctx context.Context, q query, r *request, i int, score float64) (float64, error) {
	if r.hasMaxDistance() {
		if distance, err := s.distanceAtMost(q, i, r.maxDistance); err != nil || distance > r.maxDistance {
			return -1, err
		}
	}
	if score != bulk.Unscored {
		return score, nil
	}
	score, err := s.scoreAt(q, i, r.cutoff)
	return score, cmp.Or(err, ctx.Err())
}

func (s sifted) scoreAll(ctx context.Context, q query, out []float64) error {
	return scoreBySearch(ctx, s, q, aboveZero, out)
}
