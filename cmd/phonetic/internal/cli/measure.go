package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/bulk"
)

// A measure gives the score or the distance of a pair.
type measure struct {
	clean func(string) string
	one   func(a, b string) (float64, error)
	many  func(ctx context.Context, as, bs []string, values []float64) error // nil if a batch would gain nothing
}

// newMeasure takes a [phonetic.Distancer] if distance is true.
func newMeasure(scorer phonetic.Scorer, distance bool) measure {
	m := measure{clean: func(text string) string { return text }, one: scorer.Score}
	if distance {
		m.one = scorer.(phonetic.Distancer).Distance
		if batcher, ok := scorer.(bulk.PairDistancer); ok {
			m.many = batcher.DistancePairs
		}
		return m
	}
	switch batcher := scorer.(type) {
	case bulk.PairScorer:
		m.many = batcher.ScorePairs
	case bulk.Encoder:
		m.many = func(ctx context.Context, as, bs []string, values []float64) error {
			return scoreByCodes(ctx, batcher, as, bs, values)
		}
	}
	return m
}

func scoreByCodes(ctx context.Context, enc bulk.Encoder, as, bs []string, values []float64) error {
	texts, err := enc.Analyze(ctx, slices.Concat(as, bs))
	var score [1]int
	for i := 0; i < len(as) && err == nil; i++ {
		err = enc.CompareMany(ctx, texts[i], texts[len(as)+i:][:1], score[:])
		values[i] = float64(score[0])
	}
	return err
}

func measurePair(ctx context.Context, measures []named[measure], a, b string) ([]float64, error) {
	values := make([]float64, len(measures))
	for i, m := range measures {
		err := ctx.Err()
		if err == nil {
			values[i], err = m.loaded.one(m.loaded.clean(a), m.loaded.clean(b))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", m.spec, err)
		}
	}
	return values, nil
}

// measureRows returns, for each measure, its value for the two chosen cells of each row. An error names the first
// row at fault.
func measureRows(ctx context.Context, in *input, rows []table.Row, measures []named[measure]) ([][]float64, error) {
	values := make([][]float64, len(measures))
	var singly []named[measure]
	var singleValues [][]float64
	for n, m := range measures {
		values[n] = make([]float64, len(rows))
		// A batch that fails is done again pair by pair. That finds the row, and suits a plugin too slow for a batch.
		if m.loaded.many == nil || m.loaded.batch(ctx, in, rows, values[n]) != nil {
			singly, singleValues = append(singly, m), append(singleValues, values[n])
		}
	}
	for i, row := range rows {
		pair, err := measurePair(ctx, singly, row.Cells[in.chosen[0]], row.Cells[in.chosen[1]])
		if err != nil {
			return nil, in.errorAt(row, err)
		}
		for n, value := range pair {
			singleValues[n][i] = value
		}
	}
	return values, nil
}

func (m measure) batch(ctx context.Context, in *input, rows []table.Row, values []float64) error {
	as, bs := make([]string, len(rows)), make([]string, len(rows))
	for i, row := range rows {
		as[i], bs[i] = m.clean(row.Cells[in.chosen[0]]), m.clean(row.Cells[in.chosen[1]])
	}
	return m.many(ctx, as, bs, values)
}
