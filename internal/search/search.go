// Package search scores a query against a list of texts, in the fastest way that the scorer allows. It is the search
// behind packages match and vocabulary, which clean the texts before and rank the matches after.
package search

import (
	"context"
	"errors"
	"math"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
	"github.com/phonetic/phonetic/internal/translit"
)

const (
	batchSize = 4096 // texts in one call of a plugin, or in one piece of work
	minPacked = 8    // a shorter list is not worth packing
	minSifted = 16   // nor this one worth a sieve
	maxScan   = 2000 // the longest list that is scanned in spite of an approximate index
)

// The extremes of a [Request].
const (
	Stop      = 101                         // the cutoff that ends a search
	Unlimited = math.MaxFloat64             // the maximum distance of a search that has none
	AboveZero = math.SmallestNonzeroFloat64 // the cutoff that leaves out only the scores of 0
)

// A Query is a text made ready to search with. One goroutine uses it at a time.
type Query struct {
	Text     string             // cleaned and in NFC; empty if blank
	codes    bulk.Text          // for an encoder
	prepared *phonetic.Prepared // for a Preparer; filled on first use
}

// A Request is one search.
type Request struct {
	Cutoff      float64
	MaxDistance float64          // Unlimited for any
	Limit       int              // if not 0, only so many are kept: the best, and of equals the first
	Exact       bool             // no approximate index may be used
	Skip        func(i int) bool // if set, the texts that are not wanted

	// Visit takes each match, in no fixed order, and returns the cutoff from then on, which never falls.
	Visit func(i int, score float64) float64
}

// NewRequest returns a request for all matches, at any distance.
func NewRequest(cutoff float64, visit func(i int, score float64) float64) *Request {
	return &Request{Cutoff: cutoff, MaxDistance: Unlimited, Visit: visit}
}

// Wants reports whether the ith text is not skipped.
func (r *Request) Wants(i int) bool { return r.Skip == nil || !r.Skip(i) }

// HasMaxDistance reports whether the distance is limited.
func (r *Request) HasMaxDistance() bool { return r.MaxDistance < Unlimited }

// Offer visits a text that is within the distance, if it is a match.
func (r *Request) Offer(i int, score float64) float64 {
	if score >= r.Cutoff && r.Wants(i) {
		r.Cutoff = r.Visit(i, score)
	}
	return r.Cutoff
}

// An Engine is one way to score a query that is not blank against a list. An error that a text of the list had a
// part in is a [*phonetic.TextError].
type Engine interface {
	// Search offers the matches to r. It never offers a blank text.
	Search(ctx context.Context, q Query, r *Request) error
	// ScoreSome sets out[k] to the score of the text at ids[k], which is not blank.
	ScoreSome(ctx context.Context, q Query, ids []int, out []float64) error
	// ScoreAll sets out[i] to the score of the ith text, or to anything if that is blank.
	ScoreAll(ctx context.Context, q Query, out []float64) error
	// DistanceAll is ScoreAll for the distances of a [phonetic.Distancer].
	DistanceAll(ctx context.Context, q Query, out []float64) error

	// Queries prepares texts that are [Normal], in one batch. An error that one of them caused is a
	// [*phonetic.TextError].
	Queries(ctx context.Context, texts []string) ([]Query, error)
	// QueryAt is the ith text as a query, which takes no second encoding.
	QueryAt(i int) Query
}

// Options say how a list is prepared.
type Options struct {
	FullScan bool                  // use no approximate index
	Jobs     int                   // 0 is one for each core
	Progress func(done, total int) // may be nil
}

// New returns the fastest engine for the scorer and the texts of plain, which are [Normal]. An error that one of them
// caused is a [*phonetic.TextError].
func New(ctx context.Context, plain Scan, opts Options) (Engine, error) {
	if enc, ok := plain.Scorer.(bulk.Encoder); ok {
		return newCoded(ctx, plain, enc, opts)
	}
	if err := plain.checkLengths(plain.Texts); err != nil {
		return nil, err
	}
	if std, ok := plain.Scorer.(bulk.Standard); ok && std.Kernel() != bulk.NoKernel && len(plain.Texts) >= minPacked {
		return Vector{plain, packed.New(plain.Texts), std.Kernel()}, nil
	}
	if sifter, ok := plain.Scorer.(bulk.Sifter); ok && len(plain.Texts) >= minSifted {
		if sieve := sifter.NewSieve(plain.Texts); sieve != nil {
			return Sifted{plain, sieve}, nil
		}
	}
	if indexer, ok := plain.Scorer.(bulk.Indexer); ok && !opts.FullScan && len(plain.Texts) > maxScan {
		index, err := indexer.NewIndex(ctx, plain.Texts)
		return Indexed{plain, index}, err
	}
	return plain, nil
}

// IsBlank reports whether text is nothing but white space.
func IsBlank(text string) bool { return strings.TrimSpace(text) == "" }

// Normal returns text as an engine takes it: in NFC, or empty if it is blank.
func Normal(text string) string {
	if IsBlank(text) {
		return ""
	}
	return translit.NFC(text)
}

// Reindex changes the index of an error that is a [*phonetic.TextError].
func Reindex(err error, to func(int) int) error {
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
		return &phonetic.TextError{Index: to(bad.Index), Err: bad.Err}
	}
	return err
}
