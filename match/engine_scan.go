package match

import (
	"cmp"
	"context"
	"fmt"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
)

// scan is the engine that calls the scorer for every text. The other engines fall back on it.
type scan struct {
	scorer phonetic.Scorer
	texts  []string
}

// rounding is how far a caller's arithmetic may carry a score out of its range.
const rounding = 1e-9

func checkScore(score float64) error {
	if !(score >= -rounding && score <= 100+rounding) {
		return fmt.Errorf("%w: the score %v is not from 0 to 100", phonetic.ErrBadResult, score)
	}
	return nil
}

// scoreAtLeast returns the score if it reaches cutoff, and otherwise any number below cutoff.
func scoreAtLeast(scorer phonetic.Scorer, a, b string, cutoff float64) (score float64, err error) {
	if cutter, ok := scorer.(bulk.Cutter); ok && cutoff > 0 {
		if score, err = cutter.ScoreAtLeast(a, b, cutoff); score < cutoff {
			return score, err
		}
	} else {
		score, err = scorer.Score(a, b)
	}
	if err != nil {
		return 0, err
	}
	return score, checkScore(score)
}

// scoreAt is scoreAtLeast for the ith text.
func (s scan) scoreAt(q query, i int, cutoff float64) (score float64, err error) {
	if q.prepared == nil {
		score, err = scoreAtLeast(s.scorer, q.text, s.texts[i], cutoff)
	} else if err = s.prepare(q); err != nil {
		return 0, fmt.Errorf("the query: %w", err)
	} else if score, err = (*q.prepared)(s.texts[i], cutoff); err == nil && !(cutoff > 0 && score < cutoff) {
		err = checkScore(score)
	}
	if err != nil {
		return 0, &phonetic.TextError{Index: i, Err: err}
	}
	return score, nil
}

func (s scan) prepare(q query) error {
	if *q.prepared != nil {
		return nil
	}
	prepared, err := s.scorer.(phonetic.Preparer).Prepare(q.text)
	if err != nil {
		return err
	}
	if *q.prepared = prepared; prepared == nil {
		return fmt.Errorf("%w: Prepare returned no function", phonetic.ErrBadResult)
	}
	return nil
}

// distanceAtMost returns the distance of the ith text if it is at most cutoff, and otherwise any number above.
func (s scan) distanceAtMost(q query, i int, cutoff float64) (distance float64, err error) {
	if cutter, ok := s.scorer.(bulk.DistanceCutter); ok && cutoff < unlimited {
		distance, err = cutter.DistanceAtMost(q.text, s.texts[i], cutoff)
	} else {
		distance, err = s.scorer.(phonetic.Distancer).Distance(q.text, s.texts[i])
	}
	if err == nil && !(distance >= 0) {
		err = fmt.Errorf("%w: the distance %v is not 0 or more", phonetic.ErrBadResult, distance)
	}
	if err != nil {
		return 0, &phonetic.TextError{Index: i, Err: err}
	}
	return distance, nil
}

func (s scan) search(ctx context.Context, q query, r *request) error {
	if _, ok := s.scorer.(bulk.Batcher); ok && !r.hasMaxDistance() {
		return s.searchInBatches(ctx, q, r, s.scoreSome)
	}
	for i, text := range s.texts {
		if text == "" || !r.wants(i) {
			continue
		}
		if err := ctx.Err(); err != nil || r.cutoff >= stop {
			return err
		}
		if r.hasMaxDistance() {
			if distance, err := s.distanceAtMost(q, i, r.maxDistance); err != nil {
				return err
			} else if distance > r.maxDistance {
				continue
			}
		}
		score, err := s.scoreAt(q, i, r.cutoff)
		if err != nil {
			return err
		}
		r.offer(i, score)
	}
	return nil
}

// offerZeros offers the score 0 for all texts but the sorted ones that have been offered, as far as r can use them.
func (s scan) offerZeros(r *request, offered []int) {
	for i, left := 0, cmp.Or(r.limit, len(s.texts)); i < len(s.texts) && left > 0 && r.cutoff <= 0; i++ {
		if len(offered) > 0 && offered[0] == i {
			offered = offered[1:]
		} else if s.texts[i] != "" && r.wants(i) {
			r.offer(i, 0)
			left--
		}
	}
}

// searchInBatches is search, with no maximum distance, by an engine's scoreSome.
func (s scan) searchInBatches(ctx context.Context, q query, r *request, scoreSome func(context.Context, query, []int, []float64) error) error {
	size := min(batchSize, len(s.texts))
	ids, scores := make([]int, 0, size), make([]float64, size)
	for next := 0; next < len(s.texts) && r.cutoff < stop; {
		for ids = ids[:0]; next < len(s.texts) && len(ids) < size; next++ {
			if s.texts[next] != "" && r.wants(next) {
				ids = append(ids, next)
			}
		}
		if err := scoreSome(ctx, q, ids, scores); err != nil {
			return err
		}
		for k, i := range ids {
			r.offer(i, scores[k])
		}
	}
	return nil
}

func (s scan) scoreSome(ctx context.Context, q query, ids []int, out []float64) (err error) {
	batcher, batched := s.scorer.(bulk.Batcher)
	if batched && len(ids) > 0 {
		texts := make([]string, len(ids))
		for k, i := range ids {
			texts[k] = s.texts[i]
		}
		if err := batcher.ScoreMany(ctx, q.text, texts, out[:len(ids)]); err != nil {
			return reindex(err, func(k int) int { return ids[k] })
		}
	}
	for k, i := range ids {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !batched {
			if out[k], err = s.scoreAt(q, i, 0); err != nil {
				return err
			}
		} else if err := checkScore(out[k]); err != nil {
			return &phonetic.TextError{Index: i, Err: err}
		}
	}
	return nil
}

func (s scan) scoreAll(ctx context.Context, q query, out []float64) error {
	return scoreBySearch(ctx, s, q, 0, out)
}

// scoreBySearch is scoreAll by an engine's search. A text that scores under cutoff gets 0.
func scoreBySearch(ctx context.Context, e engine, q query, cutoff float64, out []float64) error {
	clear(out)
	return e.search(ctx, q, newRequest(cutoff, func(i int, score float64) float64 {
		out[i] = score
		return cutoff
	}))
}

func (s scan) distanceAll(ctx context.Context, q query, out []float64) (err error) {
	for i, text := range s.texts {
		if err = ctx.Err(); err == nil && text != "" {
			out[i], err = s.distanceAtMost(q, i, unlimited)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
