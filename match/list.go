package match

import (
	"context"
	"errors"
	"fmt"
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
	minSifted = 32   // nor this one worth a sieve
	maxScan   = 2000 // the longest list that is scanned in spite of an approximate index
	stop      = 101  // the cutoff that ends a search

	unlimited = math.MaxFloat64 // the maximum distance of a search that has none
	aboveZero = math.SmallestNonzeroFloat64
)

// A query is a text made ready to search with.
type query struct {
	text     string             // cleaned and in NFC; empty if blank
	coded    bulk.Text          // for an encoder
	prepared *phonetic.Prepared // for a Preparer; filled on first use
}

// A request is one search.
type request struct {
	cutoff      float64
	maxDistance float64          // unlimited for any
	limit       int              // if not 0, only so many are kept: the best, and of equals the first
	exact       bool             // no approximate index may be used
	skip        func(i int) bool // if set, the texts that are not wanted

	// visit takes each match, in no fixed order, and returns the cutoff from then on, which never falls.
	visit func(i int, score float64) float64
}

func newRequest(cutoff float64, visit func(i int, score float64) float64) *request {
	return &request{cutoff: cutoff, maxDistance: unlimited, visit: visit}
}

func (r *request) wants(i int) bool { return r.skip == nil || !r.skip(i) }

func (r *request) hasMaxDistance() bool { return r.maxDistance < unlimited }

// offer visits a text that is within the distance, if it is a match.
func (r *request) offer(i int, score float64) float64 {
	if score >= r.cutoff && r.wants(i) {
		r.cutoff = r.visit(i, score)
	}
	return r.cutoff
}

// An engine is one way to score a query that is not blank against a list. An error that a text of the list had a
// part in is a [*phonetic.TextError].
type engine interface {
	// search offers the matches to r. It never offers a blank text.
	search(ctx context.Context, q query, r *request) error
	// scoreSome sets out[k] to the score of the text at ids[k], which is not blank.
	scoreSome(ctx context.Context, q query, ids []int, out []float64) error
	// scoreAll sets out[i] to the score of the ith text, or to anything if that is blank.
	scoreAll(ctx context.Context, q query, out []float64) error
	// distanceAll is scoreAll for the distances of a [phonetic.Distancer].
	distanceAll(ctx context.Context, q query, out []float64) error
}

// A list is texts and the fastest engine that their scorer allows.
type list struct {
	engine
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
		} else if err := l.checkLength(text); err != nil {
			return nil, &phonetic.TextError{Index: i, Err: err}
		}
	}
	if l.engine, err = newEngine(ctx, scan{scorer, texts}, opts); err != nil {
		return nil, err
	}
	return l, ctx.Err()
}

func newEngine(ctx context.Context, plain scan, opts Options) (engine, error) {
	if method, ok := plain.scorer.(Method); ok {
		return newLiteral(plain, method)
	}
	if enc, ok := plain.scorer.(bulk.Encoder); ok {
		return newCoded(ctx, plain, enc, opts)
	}
	if std, ok := plain.scorer.(bulk.Standard); ok && std.Kernel() != bulk.NoKernel && len(plain.texts) >= minPacked {
		return vector{plain, packed.New(plain.texts), std.Kernel()}, nil
	}
	if sifter, ok := plain.scorer.(bulk.Sifter); ok && len(plain.texts) >= minSifted {
		if sieve := sifter.NewSieve(plain.texts); sieve != nil {
			return sifted{plain, sieve}, nil
		}
	}
	if indexer, ok := plain.scorer.(bulk.Indexer); ok && !opts.FullScan && len(plain.texts) > maxScan {
		index, err := indexer.NewIndex(ctx, plain.texts)
		return indexed{plain, index}, err
	}
	return plain, nil
}

// checkLength asks the scorer whether it refuses a long text. A fast path would never ask, and a scan would blame
// the other text of the pair as readily.
func (l *list) checkLength(text string) error {
	if _, encodes := l.scorer.(bulk.Encoder); encodes || !packed.TooLong(text) {
		return nil
	}
	if _, err := l.scorer.Score("a", text); errors.Is(err, phonetic.ErrTooLong) {
		return err
	}
	return nil
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// A cleaner is the part of [Options] that prepares a text.
type cleaner struct {
	clean   func(string) string
	missing func(string) bool
}

func (o Options) cleaner() cleaner { return cleaner{o.Clean, o.Missing} }

// apply returns text cleaned and in NFC, or empty if it counts as blank.
func (c cleaner) apply(text string) string {
	if isBlank(text) || c.missing != nil && c.missing(text) {
		return ""
	}
	if c.clean != nil {
		text = c.clean(text)
	}
	if isBlank(text) {
		return ""
	}
	return translit.NFC(text)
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

func (l *list) newQuery(text string) query {
	q := query{text: text}
	if _, ok := l.scorer.(phonetic.Preparer); ok {
		q.prepared = new(phonetic.Prepared)
	}
	return q
}

// queries prepares texts, in one batch. An error that one of them caused is a [*phonetic.TextError].
func (l *list) queries(ctx context.Context, texts []string) ([]query, error) {
	c := l.cleaner
	if l.scorer == MethodRegex {
		c = cleaner{} // Folding its case would turn \S into \s, and ".*" is no placeholder.
	}
	queries, cleaned := make([]query, len(texts)), make([]string, len(texts))
	for i, text := range texts {
		cleaned[i] = c.apply(text)
		queries[i] = l.newQuery(cleaned[i])
		if err := l.checkLength(cleaned[i]); err != nil {
			return nil, &phonetic.TextError{Index: i, Err: err}
		}
	}
	if c, ok := l.engine.(*coded); ok {
		analyzed, err := c.enc.Analyze(ctx, cleaned)
		if err != nil {
			return nil, err
		}
		for i := range queries {
			queries[i].coded = analyzed[i]
		}
	}
	return queries, ctx.Err()
}

func (l *list) query(ctx context.Context, text string) (query, error) {
	queries, err := l.queries(ctx, []string{text})
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
		return query{}, fmt.Errorf("the query: %w", bad.Err)
	} else if err != nil {
		return query{}, err
	}
	return queries[0], nil
}

// queryAt is the ith text as a query, which takes no second encoding.
func (l *list) queryAt(i int) query {
	q := l.newQuery(l.texts[i])
	if c, ok := l.engine.(*coded); ok {
		q.coded, _ = c.text(i, nil)
	}
	return q
}

func (l *list) approximate() bool {
	_, ok := l.engine.(indexed)
	return ok
}

// A searcher runs one request, against a list or a table.
type searcher func(*request) error

func (l *list) searcher(ctx context.Context, q query) searcher {
	return func(r *request) error {
		if q.text == "" {
			return nil
		}
		return l.search(ctx, q, r)
	}
}

// best returns the matches that opts ask for. With no minimum score every text is a match, so an approximate
// search that comes up short is done again in full.
func (l *list) best(search searcher, opts FindOptions) ([]Match, error) {
	cutoff := l.floor(opts.MinScore)
	for exact := !l.approximate() || cutoff == 0 && opts.Limit == 0; ; exact = true {
		t := &top{limit: opts.Limit, cutoff: cutoff}
		if err := search(&request{cutoff: cutoff, maxDistance: opts.maxDistance(), limit: opts.Limit, exact: exact, visit: t.add}); err != nil {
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
		return max(minScore, aboveZero)
	}
	return minScore
}

// measure sets out[i] to the score of the ith text or, if asked, to its distance. A blank scores 0 and is infinitely far.
func (l *list) measure(ctx context.Context, q query, distance bool, out []float64) error {
	all, blank := l.scoreAll, 0.0
	if distance {
		all, blank = l.distanceAll, math.Inf(1)
	}
	if q.text == "" {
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
