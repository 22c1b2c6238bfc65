// Package bulk names the optional abilities of a scorer that make work on whole lists fast. A caller tests for
// them with a type assertion. Apart from [Indexer], none of them changes a result.
package bulk

import "context"

// Text is a text with all that an [Encoder] needs to compare it.
type Text struct {
	Normal string   // in NFC; empty if the text is blank
	Plain  string   // transliterated; Normal where that is turned off or leaves nothing
	Codes  []string // without any placeholder for "no code"
}

// Encoder is a scorer that compares by phonetic codes, so that each text need be encoded only once.
type Encoder interface {
	// Analyze encodes texts in batches. It fails as phonetic.EncodeAll does.
	Analyze(ctx context.Context, texts []string) ([]Text, error)
	// CompareMany sets scores[i] to the score of query against texts[i].
	CompareMany(ctx context.Context, query Text, texts []Text, scores []int) error
	// ByCode reports that two texts score 0 unless they share a code or have the same Plain.
	ByCode() bool
}

// Batcher is a scorer with a high cost for each call, such as one in another process.
type Batcher interface {
	// ScoreMany sets scores[i] to the score of query against texts[i].
	ScoreMany(ctx context.Context, query string, texts []string, scores []float64) error
}

// Cutter is a scorer that can stop early.
type Cutter interface {
	// ScoreAtLeast returns the score if it is at least cutoff, and otherwise any number below cutoff.
	ScoreAtLeast(a, b string, cutoff float64) (float64, error)
}

// DistanceCutter is a distance that can stop early.
type DistanceCutter interface {
	// DistanceAtMost returns the distance if it is at most cutoff, and otherwise any number above cutoff.
	DistanceAtMost(a, b string, cutoff float64) (float64, error)
}

// Kernel names a standard metric, with its default options, on the code points of text in NFC.
type Kernel int

// The metrics that have code for many candidates at once.
const (
	NoKernel    Kernel = iota
	Levenshtein        // unit costs
	OSA
	Damerau
	Indel // also "ratio", which gives the same score
	LCS
	Jaro
	JaroWinkler
)

// Standard is a scorer that may be one of the standard metrics.
type Standard interface {
	// Kernel returns NoKernel if the scorer's options make it differ from the standard metric.
	Kernel() Kernel
}

// Sifter is a scorer that can rule most of a list out without scoring it, and misses nothing.
type Sifter interface {
	// NewSieve prepares texts in NFC, which it may keep. It returns nil if the scorer's options allow no sieve.
	NewSieve(texts []string) Sieve
}

// Unscored stands in for the score of a text that a [Sieve] can neither rule out nor score.
const Unscored = -1.0

// Sieve is a prepared list. It is safe for concurrent use.
type Sieve interface {
	// Sift calls visit once for each text that is not empty, scores at least cutoff and is within maxDistance, in no
	// fixed order, with its score or [Unscored]. It may also visit texts that are further away and, unscored, ones
	// that score less. visit returns the cutoff from then on, which never falls; one above 100 ends the search.
	Sift(query string, cutoff, maxDistance float64, visit func(i int, score float64) (cutoff float64))
}

// Indexer is a scorer too costly to run on a whole list, which picks its own candidates.
type Indexer interface {
	// NewIndex prepares texts, which it may keep. Its index may miss a few matches.
	NewIndex(ctx context.Context, texts []string) (Index, error)
}

// Index finds the likely matches of a query. It is safe for concurrent use.
type Index interface {
	// Search calls visit at most once for each wanted candidate that scores at least cutoff, in no fixed order, with
	// its position and its exact score. visit returns the cutoff from then on, which never falls.
	Search(query string, cutoff float64, wanted func(i int) bool, visit func(i int, score float64) (cutoff float64)) error
}
