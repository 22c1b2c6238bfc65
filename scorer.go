package phonetic

import (
	"errors"
	"fmt"
)

// A Scorer rates how alike two texts are, from 0 to 100. It is safe for concurrent use.
type Scorer interface {
	Score(a, b string) (float64, error)
}

// A Distancer is a [Scorer] that also has a raw distance, such as a number of edits.
type Distancer interface {
	Scorer
	Distance(a, b string) (float64, error)
}

// ScorerFunc makes a [Scorer] of a function that returns 0 to 100.
//
// Use [SimilarityFunc] for one that returns 0 to 1, as metric.JaroWinkler and the other similarities of package metric
// do. As a ScorerFunc it would compile, and never reach a minimum score such as 80.
type ScorerFunc func(a, b string) float64

// Score returns f(a, b).
func (f ScorerFunc) Score(a, b string) (float64, error) {
	if f == nil {
		return 0, errors.New("the ScorerFunc is nil")
	}
	return f(a, b), nil
}

// SimilarityFunc makes a [Scorer] of a function that returns 0 to 1, such as metric.JaroWinkler.
type SimilarityFunc func(a, b string) float64

// Score returns 100 times f(a, b), or [ErrBadResult] if f's result is not from 0 to 1.
func (f SimilarityFunc) Score(a, b string) (float64, error) {
	if f == nil {
		return 0, errors.New("the SimilarityFunc is nil")
	}
	const rounding = 1e-9 // by which a cosine, say, can pass its bounds
	similarity := f(a, b)
	if !(similarity >= -rounding && similarity <= 1+rounding) {
		return 0, fmt.Errorf("%w: a SimilarityFunc gave %v, which is not from 0 to 1; for 0 to 100 use ScorerFunc", ErrBadResult, similarity)
	}
	return 100 * min(max(similarity, 0), 1), nil
}

// AsScorer returns the [Scorer] that scores by enc.Compare.
func AsScorer(enc Encoder) Scorer {
	if b, ok := enc.(*base); ok {
		return baseScorer{b}
	}
	return encoderScorer{enc}
}

type encoderScorer struct{ enc Encoder }

func (s encoderScorer) Score(a, b string) (float64, error) {
	score, err := s.enc.Compare(a, b)
	return float64(score), err
}

// baseScorer keeps the methods of bulk.Encoder in sight, so that a matcher can look codes up.
type baseScorer struct{ *base }

func (s baseScorer) Score(a, b string) (float64, error) { return encoderScorer{s.base}.Score(a, b) }
