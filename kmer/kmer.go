// Package kmer ranks sequences by the words of length k that they share with a
// query, without aligning them.
//
// The score is that of the Perl module String::Simrank: the number of distinct
// k-mers that two sequences share, over the smaller of their two counts, as a
// percentage. [Build] indexes a FASTA file, [Index.Search] queries it, and
// [Index.WriteTo] and [ReadIndex] keep it in a file.
package kmer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/phonetic/phonetic/internal/bounds"
	"github.com/phonetic/phonetic/internal/overlap"
)

// Errors that this package wraps.
var (
	ErrBadOption   = errors.New("bad option")
	ErrMalformed   = errors.New("malformed FASTA")
	ErrDuplicateID = errors.New("duplicate id")
	ErrNoSequences = errors.New("no sequences to search")
	ErrNotIndex    = errors.New("not a k-mer index")
	ErrDamaged     = errors.New("the index is cut off or damaged")
	ErrVersion     = errors.New("the index has a newer format")
)

// The defaults of [Options], which are Simrank's.
const (
	DefaultWordLength = 7
	DefaultMinLength  = 50
)

// maxWordLength bounds what one k-mer costs to keep.
const maxWordLength = 255

// Options say how sequences are cut into k-mers. Letter case never matters.
type Options struct {
	// WordLength is k, from 1 to 255. Zero means [DefaultWordLength].
	WordLength int
	// MinLength is the length below which a sequence is left out of the index,
	// counted once separators are dropped. Zero means [DefaultMinLength].
	MinLength int
	// ValidChars, such as "ACGT" or "A-Z", leaves out the k-mers that hold any
	// other character. Empty allows all.
	ValidChars string
	// Underscores turns each separator (full stop, hyphen, white space or line
	// break) into an underscore, which suits prose. The default drops them,
	// which removes the gaps of an alignment.
	Underscores bool
}

// Index holds the k-mers of a set of sequences. It is safe for concurrent use.
type Index struct {
	cutter  *cutter
	ids     []string
	skipped int
	sets    *overlap.Index
}

// Build indexes the sequences that r has left.
func Build(ctx context.Context, r *Reader, opts Options) (*Index, error) {
	opts.WordLength = cmp.Or(opts.WordLength, DefaultWordLength)
	opts.MinLength = cmp.Or(opts.MinLength, DefaultMinLength)
	cut, err := newCutter(opts)
	if err != nil {
		return nil, err
	}
	x := &Index{cutter: cut}
	var sets overlap.Builder
	var keys []uint64
	for {
		seq, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		// A skipped sequence stays as an empty set, so that the others keep their places in the file.
		keys = cut.appendKeys(keys[:0], cut.prepare(seq.Text, opts.MinLength, false), cut.list)
		if sets.Add(keys) == 0 {
			x.skipped++
		}
		x.ids = append(x.ids, seq.ID)
	}
	switch {
	case len(x.ids) == 0:
		return nil, fmt.Errorf("%w: the file is empty", ErrNoSequences)
	case len(x.ids) == x.skipped:
		return nil, fmt.Errorf("%w: all %d are too short, with fewer than %d characters or no valid word of %d; lower the minimum length or the word length",
			ErrNoSequences, x.skipped, opts.MinLength, opts.WordLength)
	}
	x.sets = sets.Index()
	return x, nil
}

// Options returns the options that the index was built with, defaults filled in.
func (x *Index) Options() Options { return x.cutter.Options }

// Len returns the number of sequences that the index was built from.
func (x *Index) Len() int { return len(x.ids) }

// Skipped returns how many of those were left out, being shorter than the
// minimum length or without a single valid k-mer.
func (x *Index) Skipped() int { return x.skipped }

// SearchOptions narrow a search. The zero value finds every sequence that shares a k-mer.
type SearchOptions struct {
	// MinScore is the lowest percentage to return.
	MinScore float64
	// Limit is the most hits to return. Zero means all.
	Limit int
	// Reverse reads the query from its end. It does not complement bases.
	Reverse bool
}

// Match is a sequence that a search found.
type Match struct {
	ID    string
	Index int     // its place in the FASTA file, from 0
	Score float64 // above 0, up to 100
}

// Search returns the sequences most like query, best first, and equals in the
// order of the file. The minimum length does not apply to the query.
func (x *Index) Search(ctx context.Context, query string, opts SearchOptions) ([]Match, error) {
	if err := cmp.Or(bounds.Check(ErrBadOption, opts.Limit, opts.MinScore), ctx.Err()); err != nil {
		return nil, err
	}
	keys := x.cutter.queryKeys(query, opts.Reverse)
	var hits []Match
	cutoff := opts.MinScore
	rank := func() {
		slices.SortFunc(hits, func(a, b Match) int { return cmp.Or(cmp.Compare(b.Score, a.Score), a.Index-b.Index) })
		if opts.Limit > 0 && len(hits) >= opts.Limit {
			hits = hits[:opts.Limit]
			cutoff = hits[opts.Limit-1].Score
		}
	}
	x.sets.Search(keys,
		func(smallest, _ int) int {
			return int(cutoff * float64(min(smallest, len(keys))) / 100)
		},
		func(i, shared, size int) {
			if score := 100 * float64(shared) / float64(min(size, len(keys))); score >= cutoff {
				if hits = append(hits, Match{ID: x.ids[i], Index: i, Score: score}); opts.Limit > 0 && len(hits)/2 >= opts.Limit {
					rank()
				}
			}
		})
	rank()
	return hits, nil
}
