package match

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/ordered"
	"github.com/phonetic/phonetic/internal/search"
)

// A Linker is a table, the right one, prepared for finding the rows that match those of another, the left. It is
// safe for concurrent use.
//
// The cells of two rows are scored column by column, and the rows' score is the mean:
//
//   - A column that is blank in the left row is left out.
//   - A column that is blank only in the right row scores 50, neither for nor against. So a row that says little
//     does not beat one that nearly agrees on everything.
//   - Two rows with no column filled in both never match.
//
// Their distance is the sum over the columns that both fill.
type Linker struct {
	columns []*list // none if there are no rows
	scorer  phonetic.Scorer
	opts    Options
	scratch sync.Pool // of *rowScratch
}

// NewLinker prepares the right table. Each row holds the cells to compare, and no others; all have the same number.
// It does not keep the slices. An error that one row caused is a [*phonetic.TextError].
func NewLinker(ctx context.Context, scorer phonetic.Scorer, right [][]string, opts Options) (*Linker, error) {
	l := &Linker{scorer: scorer, opts: opts}
	l.scratch.New = func() any { return new(rowScratch) }
	if len(right) == 0 {
		return l, opts.check()
	}
	width := len(right[0])
	if width == 0 {
		return nil, &phonetic.TextError{Err: fmt.Errorf("%w: the row has no cells", ErrBadOption)}
	}
	for c := range width {
		cells, err := column(right, c, width)
		if err != nil {
			return nil, err
		}
		stage := opts
		stage.Progress = func(done, total int) { opts.report(c*total+done, width*total) }
		texts, err := newList(ctx, scorer, cells, stage)
		if err != nil {
			return nil, err
		}
		l.columns = append(l.columns, texts)
	}
	return l, nil
}

// column returns the cth cell of each row.
func column(rows [][]string, c, width int) ([]string, error) {
	cells := make([]string, len(rows))
	for i, row := range rows {
		if len(row) != width {
			return nil, &phonetic.TextError{Index: i, Err: fmt.Errorf("%w: the row has %d cells, not %d", ErrBadOption, len(row), width)}
		}
		cells[i] = row[c]
	}
	return cells, nil
}

// Linked is what one left row found.
type Linked struct {
	Index   int     // the place of the left row, from 0
	Matches []Match // the right rows, the highest score first; empty if there is none
}

// Link yields what each row of left finds, in order, whether or not it finds anything. It works on all cores, and
// reads left on the caller's goroutine, only a little ahead of the results; left may reuse its slice.
//
// An error ends the sequence. It comes with the Index of the first row that has no result, and is a
// [*phonetic.TextError] if a right row had a part in it.
func (l *Linker) Link(ctx context.Context, left iter.Seq[[]string], opts FindOptions) iter.Seq2[Linked, error] {
	return func(yield func(Linked, error) bool) {
		if err := opts.check(l.scorer); err != nil {
			yield(Linked{}, err)
			return
		}
		var pace pacer
		done := 0
		work := func(ctx context.Context, rows [][]string) ([][]Match, error) { return l.linkBatch(ctx, rows, opts) }
		for batch, err := range ordered.Map(ctx, l.opts.Jobs, rowBatches(left, pace.size), work) {
			found := 0
			for _, matches := range batch {
				if !yield(Linked{done, matches}, nil) {
					return
				}
				done, found = done+1, found+len(matches)
			}
			if err != nil {
				yield(Linked{Index: done}, err)
				return
			}
			pace.finished(len(batch), found)
			l.opts.report(done, 0)
		}
	}
}

func rowBatches(rows iter.Seq[[]string], size func() int) iter.Seq[[][]string] {
	return func(yield func([][]string) bool) {
		var batch [][]string
		for row := range rows {
			if batch = append(batch, append([]string(nil), row...)); len(batch) >= size() {
				if !yield(batch) {
					return
				}
				batch = nil
			}
		}
		if len(batch) > 0 {
			yield(batch)
		}
	}
}

// linkBatch returns the matches of each row, or with an error those of the rows before the one at fault.
func (l *Linker) linkBatch(ctx context.Context, rows [][]string, opts FindOptions) ([][]Match, error) {
	if len(l.columns) == 0 {
		return make([][]Match, len(rows)), nil
	}
	queries, err := l.queries(ctx, rows)
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
		before, err := l.linkBatch(ctx, rows[:bad.Index], opts)
		if err == nil {
			err = bad.Err
		}
		return before, err
	} else if err != nil {
		return nil, err
	}
	scratch := l.scratch.Get().(*rowScratch)
	defer l.scratch.Put(scratch)
	results := make([][]Match, 0, len(rows))
	for i := range rows {
		var cells []cell
		for c, texts := range l.columns {
			if q := queries[c][i]; q.Text != "" {
				cells = append(cells, cell{texts, q})
			}
		}
		matches, err := l.columns[0].best(rowSearcher(ctx, cells, opts.Limit > 0, scratch), opts)
		if err != nil {
			return results, err
		}
		results = append(results, matches)
	}
	return results, nil
}

// queries prepares the cells of rows, by column and then by row.
func (l *Linker) queries(ctx context.Context, rows [][]string) ([][]search.Query, error) {
	queries := make([][]search.Query, len(l.columns))
	for c, texts := range l.columns {
		cells, err := column(rows, c, len(l.columns))
		if err == nil {
			queries[c], err = texts.queries(ctx, cells)
		}
		if err != nil {
			return nil, err
		}
	}
	return queries, nil
}
