package match

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/search"
)

// batchSize is the number of texts in one piece of work.
const batchSize = 4096

// A list is texts and the fastest engine that their scorer allows.
type list struct {
	search.Engine
	scorer  phonetic.Scorer
	cleaner cleaner
	texts   []string // cleaned and in NFC; empty if blank
	blanks  []int32
}

func newList(ctx context.Context, scorer phonetic.Scorer, texts []string, opts Options) (*list, error) {
	cleaning := opts
	if _, encodes := scorer.(bulk.Encoder); encodes {
		cleaning = opts.quiet() // The encoding is what takes time.
	}
	cleaned, err := cleanAll(ctx, texts, cleaning)
	if err != nil {
		return nil, err
	}
	return newCleanList(ctx, scorer, cleaned, opts)
}

// newCleanList keeps texts, which are from [cleanAll].
func newCleanList(ctx context.Context, scorer phonetic.Scorer, texts []string, opts Options) (_ *list, err error) {
	if scorer == nil {
		return nil, fmt.Errorf("%w: the scorer is nil; load one with registry.LoadScorer", ErrBadOption)
	}
	if len(texts) >= math.MaxInt32 {
		return nil, fmt.Errorf("%w: a list holds fewer than %d texts; split it", ErrTooBig, math.MaxInt32)
	}
	l := &list{scorer: scorer, cleaner: opts.cleaner(), texts: texts}
	for i, text := range texts {
		if text == "" {
			l.blanks = append(l.blanks, int32(i))
		}
	}
	if l.Engine, err = newEngine(ctx, search.Scan{Scorer: scorer, Texts: texts}, opts); err != nil {
		return nil, err
	}
	return l, ctx.Err()
}

func newEngine(ctx context.Context, plain search.Scan, opts Options) (search.Engine, error) {
	if method, ok := plain.Scorer.(Method); ok {
		return newLiteral(plain, method)
	}
	return search.New(ctx, plain, search.Options{FullScan: opts.FullScan, Jobs: opts.Jobs, Progress: opts.report})
}

// A cleaner is the part of [Options] that prepares a text.
type cleaner struct {
	clean   func(string) string
	missing func(string) bool
}

func (o Options) cleaner() cleaner { return cleaner{o.Clean, o.Missing} }

// apply returns text cleaned and in NFC, or empty if it counts as blank.
func (c cleaner) apply(text string) string {
	if search.IsBlank(text) || c.missing != nil && c.missing(text) {
		return ""
	}
	if c.clean != nil {
		text = c.clean(text)
	}
	return search.Normal(text)
}

func cleanAll(ctx context.Context, texts []string, opts Options) ([]string, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	cleaned := make([]string, len(texts))
	return cleaned, forSpans(ctx, len(texts), batchSize, opts, func(_ context.Context, s span) error {
		for i := s.from; i < s.to; i++ {
			cleaned[i] = opts.cleaner().apply(texts[i])
		}
		return nil
	})
}

// queries prepares texts, in one batch. An error that one of them caused is a [*phonetic.TextError].
func (l *list) queries(ctx context.Context, texts []string) ([]search.Query, error) {
	c := l.cleaner
	if l.scorer == MethodRegex {
		c = cleaner{} // Folding its case would turn \S into \s, and ".*" is no placeholder.
	}
	cleaned := make([]string, len(texts))
	for i, text := range texts {
		cleaned[i] = c.apply(text)
	}
	return l.Queries(ctx, cleaned)
}

func (l *list) query(ctx context.Context, text string) (search.Query, error) {
	queries, err := l.queries(ctx, []string{text})
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
		return search.Query{}, fmt.Errorf("the query: %w", bad.Err)
	} else if err != nil {
		return search.Query{}, err
	}
	return queries[0], nil
}

func (l *list) approximate() bool {
	_, ok := l.Engine.(search.Indexed)
	return ok
}

// A searcher runs one request, against a list or a table.
type searcher func(*search.Request) error

func (l *list) searcher(ctx context.Context, q search.Query) searcher {
	return func(r *search.Request) error {
		if q.Text == "" {
			return nil
		}
		return l.Search(ctx, q, r)
	}
}

// best returns the matches that opts ask for. With no minimum score every text is a match, so an approximate
// search that comes up short is done again in full.
func (l *list) best(run searcher, opts FindOptions) ([]Match, error) {
	cutoff := l.floor(opts.MinScore)
	for exact := !l.approximate() || cutoff == 0 && opts.Limit == 0; ; exact = true {
		t := &top{limit: opts.Limit, cutoff: cutoff}
		if err := run(&search.Request{Cutoff: cutoff, MaxDistance: opts.maxDistance(), Limit: opts.Limit, Exact: exact, Visit: t.add}); err != nil {
			return nil, err
		}
		if exact || cutoff > 0 || t.full() {
			return t.sorted(), nil
		}
	}
}

// floor is the cutoff for a minimum score. A [Method] says yes or no, and its no is never a match.
func (l *list) floor(minScore float64) float64 {
	if _, ok := l.scorer.(Method); ok {
		return max(minScore, search.AboveZero)
	}
	return minScore
}

// measure sets out[i] to the score of the ith text or, if asked, to its distance. A blank scores 0 and is infinitely far.
func (l *list) measure(ctx context.Context, q search.Query, distance bool, out []float64) error {
	all, blank := l.ScoreAll, 0.0
	if distance {
		all, blank = l.DistanceAll, math.Inf(1)
	}
	if q.Text == "" {
		for i := range out {
			out[i] = blank
		}
		return nil
	}
	err := all(ctx, q, out)
	for _, i := range l.blanks {
		out[i] = blank
	}
	return err
}
