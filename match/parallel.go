package match

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"sync"
)

const maxJobs = 1024

func checkJobs(jobs int) error {
	if jobs < 0 {
		return fmt.Errorf("%w: %d jobs; give a count, or 0 for one for each core", ErrBadOption, jobs)
	}
	return nil
}

// inOrder runs work on several goroutines, and yields its results in the order of inputs, up to and including the
// first error. It reads inputs on the caller's goroutine, a few for each job ahead of the results, and leaves no
// goroutine behind.
func inOrder[In, Out any](ctx context.Context, jobs int, inputs iter.Seq[In], work func(context.Context, In) (Out, error)) iter.Seq2[Out, error] {
	if jobs == 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	jobs = min(jobs, maxJobs)
	type task struct {
		in   In
		out  Out
		err  error
		done chan struct{}
	}
	return func(yield func(Out, error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		waiting, started := make(chan *task, 4*jobs), make(chan *task, 4*jobs)
		var workers sync.WaitGroup
		defer workers.Wait()
		defer close(waiting)
		defer cancel()

		run := func(t *task) {
			if t.err = ctx.Err(); t.err == nil {
				t.out, t.err = work(ctx, t.in)
			}
			close(t.done)
		}
		finishOne := func() bool {
			t := <-started
			<-t.done
			return yield(t.out, t.err) && t.err == nil
		}
		running := 0
		for in := range inputs {
			t := &task{in: in, done: make(chan struct{})}
			started <- t
			if jobs == 1 {
				run(t)
			} else if waiting <- t; running < jobs {
				running++
				workers.Go(func() {
					for t := range waiting {
						run(t)
					}
				})
			}
			if (jobs == 1 || len(started) == cap(started)) && !finishOne() {
				return
			}
		}
		for len(started) > 0 && finishOne() {
			continue
		}
	}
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
	results := inOrder(ctx, opts.Jobs, spans(n, func() int { return size }), func(ctx context.Context, s span) (int, error) {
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
