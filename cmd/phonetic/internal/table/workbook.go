package table

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/xlsx"
)

const (
	zipMagic = "PK\x03\x04"
	// maxSheetRow bounds the bytes in a row, whose cells may all refer to one long text.
	maxSheetRow = 64 << 20
)

func (r *Reader) openWorkbook(ctx context.Context, src io.Reader) error {
	book, err := r.openBook(ctx, src)
	if err != nil {
		return err
	}
	r.close = book.Close
	sheet, err := r.chooseSheet(ctx, book)
	if err != nil {
		return err
	}
	cells, err := book.Cells(ctx, sheet)
	if err != nil {
		return err
	}
	rows := &sheetRows{cells: cells}
	var merges []xlsx.Merge
	survey := func(used *extent) (err error) {
		merges, err = r.surveySheet(ctx, book, sheet, used)
		return err
	}
	if err := r.readHeader(rows.read, true, survey); err != nil {
		return err
	}
	r.next = repeatMerged(r.next, merges, r.headerLine)
	return nil
}

// openBook reads a file in place, unless it is gzipped.
func (r *Reader) openBook(ctx context.Context, src io.Reader) (*xlsx.Book, error) {
	if file := r.opts.File; file != nil && isZip(file) {
		return xlsx.Open(ctx, file, file.Size())
	}
	return xlsx.OpenStream(ctx, src)
}

func isZip(file io.ReaderAt) bool {
	var magic [len(zipMagic)]byte
	_, err := file.ReadAt(magic[:], 0)
	return err == nil && string(magic[:]) == zipMagic
}

// surveySheet reads a sheet to its end before any row is handed out: that is
// where its merged cells are listed, and where damage shows.
func (r *Reader) surveySheet(ctx context.Context, book *xlsx.Book, sheet xlsx.Sheet, used *extent) ([]xlsx.Merge, error) {
	cells, err := book.Cells(ctx, sheet)
	if err != nil {
		return nil, err
	}
	last := 0
	for cells.Next() {
		if last = cells.Row; last < r.headerLine || used.first <= cells.Column && cells.Column < used.end {
			continue
		}
		text, err := cells.Text()
		if err != nil {
			return nil, err
		}
		if trim(text) != "" {
			used.add(cells.Column, cells.Column+1)
		}
	}
	if cells.Err() == nil && cells.Uncalculated != "" {
		r.opts.Note(fmt.Sprintf("formulas with no stored result are read as empty, from cell %q on; open the workbook in a spreadsheet and save it", cells.Uncalculated))
	}
	r.linesSeen, r.seenAll = func() int { return last }, true
	return cells.Merges, cells.Err()
}

// sheetRows gathers cells into records, one for each row up to the last that has a value.
type sheetRows struct {
	cells   *xlsx.Cells
	waiting bool // the current cell is in no record yet
	line    int
	width   int // of the record before
}

func (s *sheetRows) read() (record, error) {
	if s.waiting = s.waiting || s.cells.Next(); !s.waiting {
		return record{}, cmp.Or(s.cells.Err(), io.EOF)
	}
	s.line++
	rec := record{Line: s.line}
	for size := 0; s.waiting && s.cells.Row == s.line; s.waiting = s.cells.Next() {
		text, err := s.cells.Text()
		if err != nil {
			return rec, fmt.Errorf("line %d: %w", s.line, err)
		}
		if size += len(text); size > maxSheetRow {
			return rec, fmt.Errorf("line %d: %w: a row may have %d MiB at most; check that this is the right file", s.line, ErrLimit, maxSheetRow>>20)
		}
		if text = clean(text); text == "" {
			continue
		}
		if rec.Cells == nil {
			rec.Cells = make([]string, 0, s.width)
		}
		if rec.Cells = padded(rec.Cells, s.cells.Column+1); rec.Cells[s.cells.Column] != "" {
			return rec, fmt.Errorf("line %d: %w: cell %d has two values; save the workbook again", s.line, ErrMalformed, s.cells.Column+1)
		}
		rec.Cells[s.cells.Column] = text
	}
	s.width = len(rec.Cells)
	return rec, s.cells.Err()
}

// padded returns cells with at least the given length.
func padded(cells []string, length int) []string {
	return append(cells, make([]string, max(0, length-len(cells)))...)
}

// repeatMerged gives each row the value of a cell that is merged down over it.
// Titles and headers are not repeated, and a row with nothing of its own stays
// empty: it is the lower half of a tall row, and no second record.
func repeatMerged(next source, merges []xlsx.Merge, headerLine int) source {
	merges = slices.DeleteFunc(merges, func(m xlsx.Merge) bool { return m.Top <= headerLine })
	if len(merges) == 0 {
		return next
	}
	slices.SortFunc(merges, func(a, b xlsx.Merge) int { return a.Top - b.Top })
	type shown struct {
		xlsx.Merge
		value string
	}
	var open []shown
	return func() (record, error) {
		rec, err := next()
		if err != nil {
			return rec, err
		}
		open = slices.DeleteFunc(open, func(m shown) bool { return m.Bottom < rec.Line })
		for i := 0; i < len(open) && len(rec.Cells) > 0; i++ {
			column := open[i].Column
			rec.Cells = padded(rec.Cells, column+1)
			rec.Cells[column] = cmp.Or(rec.Cells[column], open[i].value)
		}
		for ; len(merges) > 0 && merges[0].Top <= rec.Line; merges = merges[1:] {
			if m := merges[0]; m.Top == rec.Line && m.Column < len(rec.Cells) && rec.Cells[m.Column] != "" && len(open) < MaxColumns {
				open = append(open, shown{m, rec.Cells[m.Column]})
			}
		}
		return rec, nil
	}
}
