package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
)

// Scan is the engine that calls the scorer for every text. The other engines fall back on it.
type Scan struct {
	Scorer phonetic.Scorer
	Texts  []string
}

// Queries implements [Engine].
func (s Scan) Queries(ctx context.Context, texts []string) ([]Query, error) {
	queries := make([]Query, len(texts))
	for i, text := range texts {
		queries[i] = s.newQuery(text)
	}
	return queries, cmp.Or(s.checkLengths(texts), ctx.Err())
}

// QueryAt implements [Engine].
func (s Scan) QueryAt(i int) Query { return s.newQuery(s.Texts[i]) }

func (s Scan) newQuery(text string) Query {
	q := Query{Text: text}
	if _, ok := s.Scorer.(phonetic.Preparer); ok {
		q.prepared = new(phonetic.Prepared)
	}
	return q
}

// checkLengths asks the scorer whether it refuses a long text. A fast path would never ask, and a scan would blame
// the other text of the pair as readily.
func (s Scan) checkLengths(texts []string) error {
	for i, text := range texts {
		if !packed.TooLong(text) {
			continue
		}
		if _, err := s.Scorer.Score("a", text); errors.Is(err, phonetic.ErrTooLong) {
			return &phonetic.TextError{Index: i, Err: err}
		}
	}
	return nil
}

// Rounding is how far a caller's arithmetic may carry a score out of its range.
const Rounding = 1e-9

func checkScore(score float64) error {
	if !(score >= -Rounding && score <= 100+Rounding) {
		return fmt.Errorf("%w: the score %v is not from 0 to 100", phonetic.ErrBadResult, score)
	}
	return nil
}

// ScoreAtLeast returns the score if it reaches cutoff, and otherwise any number below cutoff.
func ScoreAtLeast(scorer phonetic.Scorer, a, b string, cutoff float64) (score float64, err error) {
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

// scoreAt is ScoreAtLeast for the ith text.
func (s Scan) scoreAt(q Query, i int, cutoff float64) (score float64, err error) {
	if q.prepared == nil {
		score, err = ScoreAtLeast(s.Scorer, q.Text, s.Texts[i], cutoff)
	} else if err = s.prepare(q); err != nil {
		return 0, fmt.Errorf("the query: %w", err)
	} else if score, err = (*q.prepared)(s.Texts[i], cutoff); err == nil && !(cutoff > 0 && score < cutoff) {
		err = checkScore(score)
	}
	if err != nil {
		return 0, &phonetic.TextError{Index: i, Err: err}
	}
	return score, nil
}

func (s Scan) prepare(q Query) error {
	if *q.prepared != nil {
		return nil
	}
	prepared, err := s.Scorer.(phonetic.Preparer).Prepare(q.Text)
	if err != nil {
		return err
	}
	if *q.prepared = prepared; prepared == nil {
		return fmt.Errorf("%w: Prepare returned no function", phonetic.ErrBadResult)
	}
	return nil
}

// DistanceAtMost returns the distance of the ith text if it is at most cutoff, and otherwise any number above.
func (s Scan) DistanceAtMost(q Query, i int, cutoff float64) (distance float64, err error) {
	if cutter, ok := s.Scorer.(bulk.DistanceCutter); ok && cutoff < Unlimited {
		distance, err = cutter.DistanceAtMost(q.Text, s.Texts[i], cutoff)
	} else {
		distance, err = s.Scorer.(phonetic.Distancer).Distance(q.Text, s.Texts[i])
	}
	if err == nil && !(distance >= 0) {
		err = fmt.Errorf("%w: the distance %v is not 0 or more", phonetic.ErrBadResult, distance)
	}
	if err != nil {
		return 0, &phonetic.TextError{Index: i, Err: err}
	}
	return distance, nil
}

// Search implements [Engine].
func (s Scan) Search(ctx context.Context, q Query, r *Request) error {
	if _, ok := s.Scorer.(bulk.Batcher); ok && !r.HasMaxDistance() {
		return s.searchInBatches(ctx, q, r, s.ScoreSome)
	}
	for i, text := range s.Texts {
		if text == "" || !r.Wants(i) {
			continue
		}
		if err := ctx.Err(); err != nil || r.Cutoff >= Stop {
			return err
		}
		if r.HasMaxDistance() {
			if distance, err := s.DistanceAtMost(q, i, r.MaxDistance); err != nil {
				return err
			} else if distance > r.MaxDistance {
				continue
			}
		}
		score, err := s.scoreAt(q, i, r.Cutoff)
		if err != nil {
			return err
		}
		r.Offer(i, score)
	}
	return nil
}

// offerZeros offers the score 0 for all texts but the sorted ones that have been offered, as far as r can use them.
func (s Scan) offerZeros(r *Request, offered []int) {
	for i, left := 0, cmp.Or(r.Limit, len(s.Texts)); i < len(s.Texts) && left > 0 && r.Cutoff <= 0; i++ {
		if len(offered) > 0 && offered[0] == i {
			offered = offered[1:]
		} else if s.Texts[i] != "" && r.Wants(i) {
			r.Offer(i, 0)
			left--
		}
	}
}

// searchInBatches is search, with no maximum distance, by an engine's ScoreSome.
func (s Scan) searchInBatches(ctx context.Context, q Query, r *Request, scoreSome func(context.Context, Query, []int, []float64) error) error {
	size := min(batchSize, len(s.Texts))
	ids, scores := make([]int, 0, size), make([]float64, size)
	for next := 0; next < len(s.Texts) && r.Cutoff < Stop; {
		for ids = ids[:0]; next < len(s.Texts) && len(ids) < size; next++ {
			if s.Texts[next] != "" && r.Wants(next) {
				ids = append(ids, next)
			}
		}
		if err := scoreSome(ctx, q, ids, scores); err != nil {
			return err
		}
		for k, i := range ids {
			r.Offer(i, scores[k])
		}
	}
	return nil
}

// ScoreSome implements [Engine].
func (s Scan) ScoreSome(ctx context.Context, q Query, ids []int, out []float64) (err error) {
	batcher, batched := s.Scorer.(bulk.Batcher)
	if batched && len(ids) > 0 {
		texts := make([]string, len(ids))
		for k, i := range ids {
			texts[k] = s.Texts[i]
		}
		if err := batcher.ScoreMany(ctx, q.Text, texts, out[:len(ids)]); err != nil {
			return Reindex(err, func(k int) int { return ids[k] })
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

// ScoreAll implements [Engine].
func (s Scan) ScoreAll(ctx context.Context, q Query, out []float64) error {
	return ScoreBySearch(ctx, s, q, 0, out)
}

// ScoreBySearch is ScoreAll by an engine's search. A text that scores under cutoff gets 0.
func ScoreBySearch(ctx context.Context, e Engine, q Query, cutoff float64, out []float64) error {
	clear(out)
	return e.Search(ctx, q, NewRequest(cutoff, func(i int, score float64) float64 {
		out[i] = score
		return cutoff
	}))
}

// DistanceAll implements [Engine].
func (s Scan) DistanceAll(ctx context.Context, q Query, out []float64) (err error) {
	for i, text := range s.Texts {
		if err = ctx.Err(); err == nil && text != "" {
			out[i], err = s.DistanceAtMost(q, i, Unlimited)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
