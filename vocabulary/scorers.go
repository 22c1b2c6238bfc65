package vocabulary

import (
	"context"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
)

// stride is how many names are scored between looks at the context, and in one call of a batch scorer.
const stride = 2048

// scorerSearch searches texts in the quickest exact way that scorer offers.
func scorerSearch(ctx context.Context, scorer phonetic.Scorer, texts []string) (search, error) {
	switch s := scorer.(type) {
	case bulk.Encoder:
		analyzed, err := s.Analyze(ctx, texts)
		return func(ctx context.Context, query string, best *ranking) error {
			coded, err := s.Analyze(ctx, []string{query})
			if err != nil {
				return err
			}
			return scan(ctx, analyzed, best, func(part []bulk.Text, scores []int) error { return s.CompareMany(ctx, coded[0], part, scores) })
		}, err
	case bulk.Batcher:
		return func(ctx context.Context, query string, best *ranking) error {
			return scan(ctx, texts, best, func(part []string, scores []float64) error { return s.ScoreMany(ctx, query, part, scores) })
		}, nil
	}
	score := func(a, b string, _ float64) (float64, error) { return scorer.Score(a, b) }
	if cutter, ok := scorer.(bulk.Cutter); ok {
		score = cutter.ScoreAtLeast
	}
	return func(ctx context.Context, query string, best *ranking) error {
		return scan(ctx, texts, best, func(part []string, scores []float64) (err error) {
			for i := 0; i < len(part) && err == nil; i++ {
				scores[i], err = score(query, part[i], best.cutoff)
			}
			return err
		})
	}, nil
}

func scan[Text any, Score int | float64](ctx context.Context, texts []Text, best *ranking, score func([]Text, []Score) error) error {
	scores := make([]Score, min(stride, len(texts)))
	for start := 0; start < len(texts); start += stride {
		if err := ctx.Err(); err != nil {
			return err
		}
		part := texts[start:min(start+stride, len(texts))]
		if err := score(part, scores[:len(part)]); err != nil {
			return err
		}
		for i := range part {
			best.offer(start+i, float64(scores[i]))
		}
	}
	return nil
}
