package match

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/ordered"
	"github.com/phonetic/phonetic/internal/search"
)

// A Shape is the part of a matrix that is wanted. The triangles leave out the diagonal, and are for a list against
// itself.
type Shape int

// The shapes.
const (
	ShapeFull  Shape = iota // row i has every column
	ShapeLower              // row i has the columns before i
	ShapeUpper              // row i has the columns after i
)

// String returns the shape's name on the command line, such as "lower".
func (s Shape) String() string {
	if s < ShapeFull || s > ShapeUpper {
		return fmt.Sprintf("Shape(%d)", int(s))
	}
	return [...]string{"full", "lower", "upper"}[s]
}

func (s Shape) check(rows, columns int) error {
	switch {
	case s < ShapeFull || s > ShapeUpper:
		return fmt.Errorf("%w: unknown shape %d; use ShapeFull, ShapeLower or ShapeUpper", ErrBadOption, s)
	case s != ShapeFull && rows != columns:
		return fmt.Errorf("%w: a triangle needs as many rows as columns, not %d and %d", ErrBadOption, rows, columns)
	}
	return nil
}

func (s Shape) columns(row, all int) span {
	switch s {
	case ShapeLower:
		return span{0, row}
	case ShapeUpper:
		return span{row + 1, all}
	}
	return span{0, all}
}

// DefaultMaxBytes is the size of the largest matrix that is kept in memory unasked.
const DefaultMaxBytes = 1 << 30

// MatrixOptions are the options of [Matrix] and [MatrixRows]. The zero value is the default.
type MatrixOptions struct {
	Shape    Shape
	MaxBytes int64                 // the most memory for the cells of [Matrix]; 0 is [DefaultMaxBytes]
	Jobs     int                   // as in [Options]
	Progress func(done, total int) // as in [Options]; it counts rows
}

// Matrix returns measure(rows[i], columns[j]) for each pair. For one list, pass it twice. measure is called from
// several goroutines at once.
//
// A matrix beyond MaxBytes gives [ErrTooBig] before any work is done; [MatrixRows] has no such limit.
func Matrix[T, D any](ctx context.Context, rows, columns []T, measure func(a, b T) D, opts MatrixOptions) ([][]D, error) {
	if opts.MaxBytes < 0 {
		return nil, fmt.Errorf("%w: MaxBytes is %d; give a size, or 0 for the default", ErrBadOption, opts.MaxBytes)
	}
	cells := float64(len(rows)) * float64(len(columns))
	if opts.Shape != ShapeFull {
		cells = (cells - float64(len(rows))) / 2
	}
	if err := checkSize(cells, reflect.TypeFor[D]().Size(), cmp.Or(opts.MaxBytes, DefaultMaxBytes)); err != nil {
		return nil, fmt.Errorf("%w; stream it with MatrixRows, or raise MaxBytes", err)
	}
	matrix := make([][]D, 0, len(rows))
	for row, err := range MatrixRows(ctx, rows, columns, measure, opts) {
		if err != nil {
			return nil, err
		}
		matrix = append(matrix, row)
	}
	return matrix, nil
}

func checkSize(cells float64, cellSize uintptr, maxBytes int64) error {
	if size := cells * float64(cellSize); size > float64(maxBytes) {
		return fmt.Errorf("%w: a matrix of %.0f cells takes %.0f bytes, and the limit is %d", ErrTooBig, cells, size, maxBytes)
	}
	return nil
}

// MatrixRows yields the rows of [Matrix] in order, and holds only a few at a time. They are the caller's to keep. An
// error ends the sequence.
func MatrixRows[T, D any](ctx context.Context, rows, columns []T, measure func(a, b T) D, opts MatrixOptions) iter.Seq2[[]D, error] {
	run := Options{Jobs: opts.Jobs, Progress: opts.Progress}
	return streamRows(ctx, len(rows), len(columns), opts.Shape, run, func(ctx context.Context, i int, s span) ([]D, error) {
		row := make([]D, s.to-s.from)
		for k, column := range columns[s.from:s.to] {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			row[k] = measure(rows[i], column)
		}
		return row, nil
	})
}

// ScoreRowsOptions are the options of [ScoreRows]. The zero value is the default.
type ScoreRowsOptions struct {
	Options
	Shape    Shape
	Distance bool // distances in place of scores; the scorer must be a [phonetic.Distancer]
}

// ScoreRows is [MatrixRows] for texts and a scorer, by the fast paths of a [Matcher]. A blank scores 0, and its
// distance is +Inf.
//
// An error is a [*phonetic.TextError] if a text of columns had a part in it. Any other but one of the options is
// about the row that was due.
func ScoreRows(ctx context.Context, scorer phonetic.Scorer, rows, columns []string, opts ScoreRowsOptions) iter.Seq2[[]float64, error] {
	return func(yield func([]float64, error) bool) {
		prepare := opts.quiet()
		prepare.FullScan = true
		l, err := newList(ctx, scorer, columns, prepare)
		if err == nil && opts.Distance {
			err = checkDistancer(scorer)
		}
		if err != nil {
			yield(nil, err)
			return
		}
		same := slices.Equal(rows, columns) && scorer != MethodRegex
		streamRows(ctx, len(rows), len(columns), opts.Shape, opts.Options, func(ctx context.Context, i int, s span) ([]float64, error) {
			if same {
				return l.row(ctx, l.QueryAt(i), s, opts.Distance)
			}
			queries, err := l.queries(ctx, rows[i:i+1])
			if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
				return nil, bad.Err
			} else if err != nil {
				return nil, err
			}
			return l.row(ctx, queries[0], s, opts.Distance)
		})(yield)
	}
}

// row measures q against a span of the list. The engines that work pair by pair gain by leaving the other texts out.
func (l *list) row(ctx context.Context, q search.Query, s span, distance bool) ([]float64, error) {
	_, sifts := l.Engine.(search.Sifted)
	if sifts && !distance {
		row := make([]float64, s.to-s.from)
		r := search.NewRequest(search.AboveZero, func(i int, score float64) float64 {
			row[i-s.from] = score
			return search.AboveZero
		})
		r.Skip = func(i int) bool { return i < s.from || i >= s.to }
		return row, l.searcher(ctx, q)(r)
	}
	if _, scans := l.Engine.(search.Scan); scans || sifts {
		part := &list{Engine: search.Scan{Scorer: l.scorer, Texts: l.texts[s.from:s.to]}}
		for _, i := range l.blanks {
			if int(i) >= s.from && int(i) < s.to {
				part.blanks = append(part.blanks, i-int32(s.from))
			}
		}
		row := make([]float64, s.to-s.from)
		return row, search.Reindex(part.measure(ctx, q, distance, row), func(k int) int { return s.from + k })
	}
	row := make([]float64, len(l.texts))
	err := l.measure(ctx, q, distance, row)
	if s.to-s.from < len(row) {
		row = slices.Clone(row[s.from:s.to])
	}
	return row, err
}

// streamRows yields what row gives for each row and its columns.
func streamRows[D any](ctx context.Context, rows, columns int, shape Shape, opts Options, row func(context.Context, int, span) ([]D, error)) iter.Seq2[[]D, error] {
	const batchCells, batchRows = 1 << 15, 16
	size := max(1, min(batchRows, batchCells/max(columns, 1)))
	work := func(ctx context.Context, s span) (batch [][]D, _ error) {
		for i := s.from; i < s.to; i++ {
			cells, err := row(ctx, i, shape.columns(i, columns))
			if err != nil {
				return batch, err
			}
			batch = append(batch, cells)
		}
		return batch, nil
	}
	return func(yield func([]D, error) bool) {
		if err := cmp.Or(opts.check(), shape.check(rows, columns)); err != nil {
			yield(nil, err)
			return
		}
		done := 0
		for batch, err := range ordered.Map(ctx, opts.Jobs, spans(rows, func() int { return size }), work) {
			for _, cells := range batch {
				if !yield(cells, nil) {
					return
				}
				done++
				opts.report(done, rows)
			}
			if err != nil {
				yield(nil, err)
				return
			}
		}
	}
}
