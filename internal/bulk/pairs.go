package bulk

import "context"

// PairScorer is a scorer with a high cost for each call, which can take many unrelated pairs in one.
type PairScorer interface {
	// ScorePairs sets scores[i] to the score of as[i] against bs[i].
	ScorePairs(ctx context.Context, as, bs []string, scores []float64) error
}

// PairDistancer is a [PairScorer] for distances.
type PairDistancer interface {
	// DistancePairs sets distances[i] to the distance from as[i] to bs[i].
	DistancePairs(ctx context.Context, as, bs []string, distances []float64) error
}
