package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

const (
	firstBatchRows = 8 // batches start small and double, so that a short input is shared out too
	maxBatchRows   = 1024
	batchBytes     = 128 << 10
	// maxSlots bounds the input in flight to this many times batchBytes, however many cores there are.
	maxSlots = 64
)

// pipeline turns the rows of an input into rows of output on all cores, in
// order and in bounded memory.
type pipeline struct {
	label string // for the progress bar, such as "encoding"
	jobs  int    // batches worked on at once; 0 is one for each core
	// batchRows is the most rows in a batch; 0 is maxBatchRows. Lower it where one row gives many.
	batchRows int
	// work returns any number of output rows for a batch, and runs on several
	// goroutines at once. An error from input.errorAt is reported as it is; any
	// other gets the lines of the batch.
	work func(ctx context.Context, rows []table.Row) ([][]string, error)
}

// rowStream is what a pipeline reads: a table, or other records in the shape of rows.
type rowStream struct {
	*source
	read  func() (table.Row, error) // its errors name the source
	share func(table.Row) float64   // of the input that is done with the row; 0 if unknown
}

func (in *input) rowStream() rowStream { return rowStream{in.source, in.read, in.share} }

type batch struct {
	rows    []table.Row
	slots   int
	share   float64
	readErr error // what ended the input after these rows

	done    chan struct{} // closed when the two below are set
	results [][]string
	err     error
}

// runPipeline writes a table of the given columns from the rows of in. Of
// several errors, it returns the one that comes first in the input.
func (a *app) runPipeline(ctx context.Context, in *input, flags outputFlags, columns []table.Column, p pipeline) error {
	return a.writeTable(ctx, flags, columns, func(out *output) error {
		bar := a.startProgress(p.label)
		defer bar.stop()
		return p.run(ctx, in.rowStream(), out.writeAll, bar)
	})
}

func (p pipeline) run(ctx context.Context, in rowStream, write func([][]string) error, bar *progress) error {
	jobs := min(cmp.Or(max(p.jobs, 0), runtime.GOMAXPROCS(0)), maxSlots)
	slots := make(chan struct{}, min(4*jobs, maxSlots))
	// Every batch holds a slot, so sending on these two never blocks.
	waiting, ordered := make(chan *batch, cap(slots)), make(chan *batch, cap(slots))

	var running sync.WaitGroup
	ctx, cancel := context.WithCancel(ctx)
	defer func() {
		cancel()
		in.abandon() // the feeder may be waiting on a pipe
		running.Wait()
	}()
	running.Go(func() {
		defer close(waiting)
		defer close(ordered)
		p.feed(ctx, in, slots, waiting, ordered)
	})
	for range jobs {
		running.Go(func() {
			for b := range waiting {
				p.process(ctx, in, b)
			}
		})
	}

	finished := 0
	for b := range ordered {
		<-b.done
		if b.err != nil {
			return b.err
		}
		if err := cmp.Or(write(b.results), b.readErr); err != nil {
			return err
		}
		finished += len(b.rows)
		bar.setShare(finished, b.share)
		for range b.slots {
			<-slots
		}
	}
	return ctx.Err()
}

// feed cuts the input into batches. Each takes slots by its size, and gives them back once written.
func (p pipeline) feed(ctx context.Context, in rowStream, slots chan<- struct{}, queues ...chan<- *batch) {
	most := cmp.Or(p.batchRows, maxBatchRows)
	for limit, count, more := min(firstBatchRows, most), 1, true; more; count++ {
		b := &batch{rows: make([]table.Row, 0, limit), done: make(chan struct{})}
		size := 0
		for more && len(b.rows) < limit && size < batchBytes {
			row, err := in.read()
			if more = err == nil; more {
				b.rows = append(b.rows, row)
				size += row.Size()
			} else if !errors.Is(err, io.EOF) {
				b.readErr = err
			}
		}
		if len(b.rows) > 0 {
			b.share = in.share(b.rows[len(b.rows)-1])
		}
		b.slots = min(max(1, size/batchBytes), cap(slots)/2)
		for range b.slots {
			select {
			case slots <- struct{}{}:
			case <-ctx.Done():
				return
			}
		}
		for _, queue := range queues {
			queue <- b
		}
		if count%cap(slots) == 0 {
			limit = min(2*limit, most)
		}
	}
}

func (p pipeline) process(ctx context.Context, in rowStream, b *batch) {
	defer close(b.done)
	if b.err = ctx.Err(); b.err != nil || len(b.rows) == 0 {
		return
	}
	b.results, b.err = p.work(ctx, b.rows)
	if _, placed := errors.AsType[rowError](b.err); b.err == nil || placed || ctx.Err() != nil {
		return
	}
	if first, last := b.rows[0], b.rows[len(b.rows)-1]; len(b.rows) == 1 {
		b.err = in.errorAt(first, b.err)
	} else {
		b.err = in.explain(fmt.Errorf("lines %d to %d: %w", first.Line, last.Line, b.err))
	}
}
