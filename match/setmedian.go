package match

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/search"
)

// A SetMedian finds the most central of the texts given to it: the one with the least total distance to them all
// or, if the scorer is no [phonetic.Distancer], the highest total score. It keeps a total for each text and no
// matrix, and more texts cost only the new pairs. It is not safe for concurrent use.
type SetMedian struct {
	scorer   phonetic.Scorer
	distance bool
	opts     Options
	steps    []*medianStep
	added    int
}

// A medianStep is the distinct texts of one call of Add.
type medianStep struct {
	*list
	written         []string
	places          []int // among all texts ever added
	weights, totals []float64
}

// NewSetMedian returns an empty SetMedian.
func NewSetMedian(scorer phonetic.Scorer, opts Options) *SetMedian {
	_, distance := scorer.(phonetic.Distancer)
	opts.FullScan = true // Every pair counts, so an index would go unused.
	return &SetMedian{scorer: scorer, distance: distance, opts: opts}
}

// Add adds texts, of which it ignores the blank. weights say how much each counts; nil is 1 for all. After an error
// nothing has been added. The index of a [*phonetic.TextError] counts the texts of earlier calls too.
func (m *SetMedian) Add(ctx context.Context, texts []string, weights []float64) error {
	weights, err := checkWeights(texts, weights)
	var d *distinct
	if err == nil {
		d, err = newDistinct(ctx, m.scorer, texts, m.opts.quiet())
	}
	if err != nil {
		return search.Reindex(err, func(i int) int { return m.added + i })
	}
	next := &medianStep{list: d.list, weights: make([]float64, len(d.texts)), totals: make([]float64, len(d.texts))}
	for _, row := range d.firsts {
		next.written, next.places = append(next.written, texts[row]), append(next.places, m.added+row)
	}
	for row, id := range d.ids {
		if id >= 0 {
			next.weights[id] += weights[row]
		}
	}

	steps := append(slices.Clip(m.steps), next)
	gains := make([][]float64, len(steps))
	done, total := 0, 0
	for _, step := range steps {
		total += len(step.texts)
	}
	for n, step := range steps {
		against := steps[len(steps)-1:]
		if step == next {
			against = steps
		}
		opts := m.opts
		opts.Progress = func(more, _ int) { m.opts.report(done+more, total) }
		if gains[n], err = m.totals(ctx, step, against, opts); err != nil {
			return err
		}
		done += len(step.texts)
	}
	for n, step := range steps {
		for i, gain := range gains[n] {
			step.totals[i] += gain
		}
	}
	m.steps, m.added = steps, m.added+len(texts)
	return nil
}

// totals returns the weighted total of each text of a step against the texts of others.
func (m *SetMedian) totals(ctx context.Context, step *medianStep, others []*medianStep, opts Options) ([]float64, error) {
	const batch = 64
	totals := make([]float64, len(step.texts))
	return totals, forSpans(ctx, len(totals), batch, opts, func(ctx context.Context, s span) error {
		var values []float64
		for i := s.from; i < s.to; i++ {
			q, total := step.QueryAt(i), 0.0
			for _, other := range others {
				values = resized(values, len(other.texts))
				if err := other.measure(ctx, q, m.distance, values); err != nil {
					return search.Reindex(err, func(k int) int { return other.places[k] })
				}
				for k, weight := range other.weights {
					total += weight * values[k]
				}
			}
			totals[i] = total
		}
		return nil
	})
}

// Median returns the most central text as it was first written, or "" if there is none. The earlier text wins a tie.
func (m *SetMedian) Median() string {
	best, bestTotal := "", 0.0
	for _, step := range m.steps {
		for i, total := range step.totals {
			if best == "" || m.distance && clearlyAbove(bestTotal, total) || !m.distance && clearlyAbove(total, bestTotal) {
				best, bestTotal = step.written[i], total
			}
		}
	}
	return best
}

// checkWeights returns a weight for each text. The greatest leaves room for totals that are finite.
func checkWeights(texts []string, weights []float64) ([]float64, error) {
	const greatest = math.MaxFloat32
	if weights == nil {
		return slices.Repeat([]float64{1}, len(texts)), nil
	}
	if len(weights) != len(texts) {
		return nil, fmt.Errorf("%w: %d weights for %d texts", ErrBadOption, len(weights), len(texts))
	}
	for i, weight := range weights {
		if !(weight >= 0 && weight <= greatest) {
			return nil, &phonetic.TextError{Index: i, Err: fmt.Errorf("%w: the weight %v is not from 0 to %.2g", ErrBadOption, weight, greatest)}
		}
	}
	return weights, nil
}
