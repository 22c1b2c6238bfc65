package vocabulary

import (
	"context"
	"errors"
	"fmt"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/search"
)

// scorerLookup searches texts, which it keeps, in the quickest exact way that scorer offers.
func scorerLookup(ctx context.Context, scorer phonetic.Scorer, texts []string) (lookup, error) {
	for i, text := range texts {
		texts[i] = search.Normal(text)
	}
	engine, err := search.New(ctx, search.Scan{Scorer: scorer, Texts: texts}, search.Options{FullScan: true})
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
		return nil, fmt.Errorf("the name %.40q of the vocabulary: %w", texts[bad.Index], err)
	} else if err != nil {
		return nil, err
	}
	return func(ctx context.Context, query string, best *ranking) error {
		queries, err := engine.Queries(ctx, []string{search.Normal(query)})
		if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
			return bad.Err
		} else if err != nil || queries[0].Text == "" {
			return err
		}
		cutoff := func() float64 { return max(best.cutoff, search.AboveZero) }
		err = engine.Search(ctx, queries[0], search.NewRequest(cutoff(), func(name int, score float64) float64 {
			best.offer(name, score)
			return cutoff()
		}))
		if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
			return fmt.Errorf("against the name %.40q: %w", texts[bad.Index], bad.Err)
		}
		return err
	}, nil
}
