package match

import (
	"context"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/search"
)

// A Matcher is a list of texts, prepared for searching by one scorer. It is safe for concurrent use; each query runs
// on the goroutine that asks.
//
// The scorer is called with the query first. An error that a text of the list had a part in is a
// [*phonetic.TextError].
type Matcher struct {
	list *list
}

// New prepares texts for searching. It does not keep the slice.
func New(ctx context.Context, scorer phonetic.Scorer, texts []string, opts Options) (*Matcher, error) {
	l, err := newList(ctx, scorer, texts, opts)
	if err != nil {
		return nil, err
	}
	return &Matcher{l}, nil
}

// Find returns the texts that match query, the highest score first. With a Limit of 1, that is the best match.
func (m *Matcher) Find(ctx context.Context, query string, opts FindOptions) ([]Match, error) {
	if err := opts.check(m.list.scorer); err != nil {
		return nil, err
	}
	q, err := m.list.query(ctx, query)
	if err != nil {
		return nil, err
	}
	return m.list.best(m.list.searcher(ctx, q), opts)
}

// Any reports whether [Matcher.Find] would find anything, except that a score of 0 is no match unless a MaxDistance
// admits it. It stops at the first match. Set a MinScore for a metric, which scores nearly any pair above 0.
func (m *Matcher) Any(ctx context.Context, query string, opts FindOptions) (bool, error) {
	if err := opts.check(m.list.scorer); err != nil {
		return false, err
	}
	q, err := m.list.query(ctx, query)
	if err != nil {
		return false, err
	}
	found := false
	r := search.NewRequest(m.list.floor(opts.MinScore), func(int, float64) float64 {
		found = true
		return search.Stop
	})
	r.MaxDistance, r.Exact = opts.maxDistance(), r.Cutoff == 0
	if opts.MaxDistance == nil {
		r.Cutoff = max(r.Cutoff, search.AboveZero)
	}
	err = m.list.searcher(ctx, q)(r)
	return found && err == nil, err
}

// AppendScores appends the score of query against each text to dst, in the order of the list. A blank scores 0.
func (m *Matcher) AppendScores(ctx context.Context, dst []float64, query string) ([]float64, error) {
	return m.appendAll(ctx, dst, query, false)
}

// AppendDistances appends the distance from query to each text to dst, in the order of the list. The distance to a
// blank is +Inf. The scorer must be a [phonetic.Distancer].
func (m *Matcher) AppendDistances(ctx context.Context, dst []float64, query string) ([]float64, error) {
	if err := checkDistancer(m.list.scorer); err != nil {
		return dst, err
	}
	return m.appendAll(ctx, dst, query, true)
}

func (m *Matcher) appendAll(ctx context.Context, dst []float64, query string, distance bool) ([]float64, error) {
	q, err := m.list.query(ctx, query)
	if err != nil {
		return dst, err
	}
	n := len(m.list.texts)
	grown := slices.Grow(dst, n)[:len(dst)+n]
	if err := m.list.measure(ctx, q, distance, grown[len(dst):]); err != nil {
		return dst, err
	}
	return grown, nil
}
