package match

import (
	"context"
	"fmt"
	"iter"

	"github.com/phonetic/phonetic/internal/ordered"
)

func checkJobs(jobs int) error {
	if jobs < 0 {
		return fmt.Errorf("%w: %d jobs; give a count, or 0 for one for each core", ErrBadOption, jobs)
	}
	return nil
}

// A span is the indexes from one up to another.
type span struct{ from, to int }

// spans cuts the indexes below n into pieces of the sizes that size gives in turn.
func spans(n int, size func() int) iter.Seq[span] {
	return func(yield func(span) bool) {
		for s := (span{}); s.to < n; {
			if s = (span{s.to, s.to + min(size(), n-s.to)}); !yield(s) {
				return
			}
		}
	}
}

// forSpans runs work on all the indexes below n, size at a time.
func forSpans(ctx context.Context, n, size int, opts Options, work func(context.Context, span) error) error {
	results := ordered.Map(ctx, opts.Jobs, spans(n, func() int { return size }), func(ctx context.Context, s span) (int, error) {
		return s.to, work(ctx, s)
	})
	for done, err := range results {
		if err != nil {
			return err
		}
		opts.report(done, n)
	}
	return ctx.Err()
}

func (o Options) report(done, total int) {
	if o.Progress != nil {
		o.Progress(done, total)
	}
}

func (o Options) quiet() Options {
	o.Progress = nil
	return o
}

// A pacer sizes batches of queries: large, which makes handing them out cheap, but only while their matches, which
// wait in memory for their turn, are few.
type pacer struct{ extra int }

func (p *pacer) size() int { return p.extra + 1 }

// finished is told how a batch went.
func (p *pacer) finished(queries, matches int) {
	const mostQueries, mostMatches = 256, 1 << 15
	p.extra = max(min(p.size()+p.size()/8+1, mostQueries, queries*mostMatches/max(matches, 1)), 1) - 1
}
