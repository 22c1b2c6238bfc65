// Package ordered runs work on several goroutines, and gives its results in the order of the inputs.
//
// A sequence of results ends after the first error, so of several errors the one for the earliest input is seen. The
// inputs are read only a little ahead of the results, and no goroutine outlives the loop over them.
package ordered

import (
	"context"
	"iter"
	"runtime"
	"sync"
)

const (
	maxJobs     = 1024
	aheadPerJob = 4
)

// Jobs returns the number of goroutines that a count stands for: 0 is one for each core.
func Jobs(jobs int) int {
	if jobs <= 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	return min(jobs, maxJobs)
}

// Map yields the result of work for each input. It reads inputs on the caller's goroutine, between results, so they
// may depend on the results so far. With one job it starts no goroutine.
func Map[In, Out any](ctx context.Context, jobs int, inputs iter.Seq[In], work func(context.Context, In) (Out, error)) iter.Seq2[Out, error] {
	return func(yield func(Out, error) bool) {
		jobs := Jobs(jobs)
		workers, ahead := jobs, aheadPerJob*jobs
		if jobs == 1 {
			workers, ahead = 0, 1
		}
		p := newPool(ctx, workers, ahead, work)
		defer p.stop()
		for in := range inputs {
			if p.submit(in, 1); len(p.started) == ahead && !(<-p.started).deliver(yield) {
				return
			}
		}
		for len(p.started) > 0 && (<-p.started).deliver(yield) {
			continue
		}
	}
}

// A Source is inputs that may be slow to come, such as those of a pipe.
type Source[In any] struct {
	Inputs iter.Seq[In]
	// Weight says how many of the Slots an input fills until its result has been used. It counts as at least one
	// and at most half of them.
	Weight func(In) int
	Slots  int // at least 2
	// Abandon is called when no more inputs are wanted, and must end a read that is waiting.
	Abandon func()
}

// Stream is [Map] with the inputs read on a goroutine of their own, so that no result waits for a later input.
func Stream[In, Out any](ctx context.Context, jobs int, from Source[In], work func(context.Context, In) (Out, error)) iter.Seq2[Out, error] {
	return func(yield func(Out, error) bool) {
		p := newPool(ctx, Jobs(jobs), from.Slots, work)
		slots := make(chan struct{}, from.Slots)
		var reader sync.WaitGroup
		defer func() {
			p.cancel()
			from.Abandon()
			reader.Wait()
			p.stop()
		}()
		var cutShort error
		reader.Go(func() {
			defer close(p.started)
			for in := range from.Inputs {
				weight := min(max(1, from.Weight(in)), from.Slots/2)
				if cutShort = fill(p.ctx, slots, weight); cutShort != nil {
					return
				}
				p.submit(in, weight)
			}
		})
		for t := range p.started {
			if !t.deliver(yield) {
				return
			}
			for range t.weight {
				<-slots
			}
		}
		if cutShort != nil {
			var none Out
			yield(none, cutShort)
		}
	}
}

func fill(ctx context.Context, slots chan<- struct{}, n int) error {
	for range n {
		select {
		case slots <- struct{}{}:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

type task[In, Out any] struct {
	in     In
	weight int
	done   chan struct{} // closed when the two below are set
	out    Out
	err    error
}

// deliver waits for the task, yields its result, and reports whether to go on.
func (t *task[In, Out]) deliver(yield func(Out, error) bool) bool {
	<-t.done
	return yield(t.out, t.err) && t.err == nil
}

// A pool works on tasks. Its user keeps no more of them undelivered than its channels hold, so no send blocks.
type pool[In, Out any] struct {
	ctx              context.Context
	cancel           context.CancelFunc
	work             func(context.Context, In) (Out, error)
	waiting, started chan *task[In, Out]
	most, running    int // workers; with none, submit does the work
	workers          sync.WaitGroup
}

func newPool[In, Out any](ctx context.Context, workers, ahead int, work func(context.Context, In) (Out, error)) *pool[In, Out] {
	p := &pool[In, Out]{work: work, most: workers}
	p.waiting, p.started = make(chan *task[In, Out], ahead), make(chan *task[In, Out], ahead)
	p.ctx, p.cancel = context.WithCancel(ctx)
	return p
}

func (p *pool[In, Out]) submit(in In, weight int) {
	t := &task[In, Out]{in: in, weight: weight, done: make(chan struct{})}
	p.started <- t
	if p.most == 0 {
		p.run(t)
	} else if p.waiting <- t; p.running < p.most {
		p.running++
		p.workers.Go(func() {
			for t := range p.waiting {
				p.run(t)
			}
		})
	}
}

func (p *pool[In, Out]) run(t *task[In, Out]) {
	if t.err = p.ctx.Err(); t.err == nil {
		t.out, t.err = p.work(p.ctx, t.in)
	}
	close(t.done)
}

func (p *pool[In, Out]) stop() {
	p.cancel()
	close(p.waiting)
	p.workers.Wait()
}
