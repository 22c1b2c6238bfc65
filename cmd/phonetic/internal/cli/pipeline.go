package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/ordered"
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
	bytes   int
	share   float64
	readErr error // what ended the input after these rows
	results [][]string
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
	jobs := min(ordered.Jobs(p.jobs), maxSlots)
	slots := min(4*jobs, maxSlots)
	from := ordered.Source[*batch]{
		Inputs: p.batches(in, slots), Abandon: in.abandon,
		Slots: slots, Weight: func(b *batch) int { return b.bytes / batchBytes },
	}
	finished := 0
	for b, err := range ordered.Stream(ctx, jobs, from, func(ctx context.Context, b *batch) (*batch, error) { return b, p.process(ctx, in, b) }) {
		if err != nil {
			return err
		}
		if err := cmp.Or(write(b.results), b.readErr); err != nil {
			return err
		}
		finished += len(b.rows)
		bar.setShare(finished, b.share)
	}
	return ctx.Err()
}

// batches cuts the input into pieces, which double in size after each round of so many.
func (p pipeline) batches(in rowStream, round int) iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		most := cmp.Or(p.batchRows, maxBatchRows)
		for limit, count, more := min(firstBatchRows, most), 1, true; more; count++ {
			b := &batch{rows: make([]table.Row, 0, limit)}
			for more && len(b.rows) < limit && b.bytes < batchBytes {
				row, err := in.read()
				if more = err == nil; more {
					b.rows = append(b.rows, row)
					b.bytes += row.Size()
				} else if !errors.Is(err, io.EOF) {
					b.readErr = err
				}
			}
			if len(b.rows) > 0 {
				b.share = in.share(b.rows[len(b.rows)-1])
			}
			if !yield(b) {
				return
			}
			if count%round == 0 {
				limit = min(2*limit, most)
			}
		}
	}
}

func (p pipeline) process(ctx context.Context, in rowStream, b *batch) (err error) {
	if len(b.rows) == 0 {
		return nil
	}
	b.results, err = p.work(ctx, b.rows)
	if _, placed := errors.AsType[rowError](err); err == nil || placed || ctx.Err() != nil {
		return err
	}
	first, last := b.rows[0], b.rows[len(b.rows)-1]
	if len(b.rows) == 1 {
		return in.errorAt(first, err)
	}
	return in.explain(fmt.Errorf("%ss %d to %d: %w", in.unit(), first.Line, last.Line, err))
}
