package phonetic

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
type ScorerFunc func(a, b string) float64

// Score returns f(a, b).
func (f ScorerFunc) Score(a, b string) (float64, error) { return f(a, b), nil }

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
