package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/textfile"
)

// listColumn is the name of the only column of a table that has no header.
const listColumn = "text"

// ReadOptions say what is known of a file. Whatever is left out is guessed.
type ReadOptions struct {
	Name      string // the file's name, for its extension
	Format    Format
	Encoding  string
	Separator rune
	NoHeader  bool
	Sheet     string

	// Columns are the names that the caller will ask for, and MinColumns how
	// many it needs. They are evidence of the separator and of the header's place.
	Columns    []string
	MinColumns int
	// File holds the same bytes as the source, if they can be read in any order.
	// A workbook is then read in place, and columns that start late are found.
	File *io.SectionReader
	// Note is told of each guess that could be wrong.
	Note func(message string)
}

// Row is one record. Its cells are trimmed, in Unicode form NFC, as many as
// the table has columns, and the caller's to keep.
type Row struct {
	Line  int // where it starts in the file, from 1; in a workbook, the row's number; in a database, its place
	Cells []string
	// Stored has the values as a database holds them. It is nil in the rows of a file.
	Stored []string
}

// Copy returns the cells to write in the columns that are copied to the output.
func (r Row) Copy() []string {
	if r.Stored != nil {
		return r.Stored
	}
	return r.Cells
}

// record is a row as the file has it, of any width. A blank line has no cells.
type record = Row

// source yields a file's records, then io.EOF.
type source func() (record, error)

// Reader reads a table row by row.
type Reader struct {
	opts       ReadOptions
	next       source
	close      func()
	linesSeen  func() int
	seenAll    bool
	columns    []string
	types      []Type // nil unless the rows are from a database
	headerLine int    // 0 if the names are not from a header row
	named      int    // the header's cells, where a value just past them is the sign of a shifted row
	margin     int    // unused columns to the left of the table
	empty      bool   // the names are the caller's own, as the input has nothing in it
	keepEmpty  bool   // the format marks its rows, so an empty one is meant
	doubtful   bool   // the header may be a row of data

	// In a table of one column, blank lines are empty cells, unless they end
	// the file. They wait here, with the record after them, until that is known.
	blanks, firstBlank int
	held               record

	skipped, firstSkipped int
}

// Open works out how src is laid out and reads its header.
func Open(ctx context.Context, src io.Reader, opts ReadOptions) (*Reader, error) {
	if opts.Note == nil {
		opts.Note = func(string) {}
	}
	r := &Reader{opts: opts, close: func() {}}
	unpacked, err := textfile.Unpack(src)
	if err != nil {
		return nil, err
	}
	magic, _ := unpacked.Peek(len(zipMagic))          // an error comes back with the next read
	if string(magic) == SQLiteMagic[:len(zipMagic)] { // Waiting for more bytes would hold up typed input.
		if start, _ := unpacked.Peek(len(SQLiteMagic)); string(start) == SQLiteMagic {
			return nil, errors.New("it is an SQLite database, which cannot be piped in or gzipped; name the file itself")
		}
	}
	if opts.Format == XLSX || string(magic) == zipMagic {
		err = r.openWorkbook(ctx, unpacked)
	} else {
		err = r.openText(ctx, unpacked)
	}
	if err != nil {
		r.close()
		return nil, err
	}
	r.nameColumnsIfEmpty()
	return r, nil
}

// nameColumnsIfEmpty gives an input with nothing in it the columns that the caller wants, so that it is an empty table.
func (r *Reader) nameColumnsIfEmpty() {
	if r.headerLine > 0 || !slices.Equal(r.columns, []string{listColumn}) || len(r.opts.Columns) == 0 && r.opts.MinColumns < 2 {
		return
	}
	first, err := r.next()
	if err == nil {
		r.next = r.replay([]record{first}, nil, r.next)
		return
	}
	if r.next = r.replay(nil, err, r.next); errors.Is(err, io.EOF) {
		r.columns, r.empty = slices.Compact(slices.Clone(r.opts.Columns)), true
		for len(r.columns) < r.opts.MinColumns && len(r.opts.Columns) == 0 {
			r.columns = append(r.columns, fmt.Sprint("column", len(r.columns)+1))
		}
	}
}

// Columns returns the names of the columns.
func (r *Reader) Columns() []string { return slices.Clip(r.columns) }

// Empty reports that the input has nothing in it, so that the columns are only those that were asked for.
func (r *Reader) Empty() bool { return r.empty }

// LinesSeen is the number of lines in the bytes taken from the source so far.
// With the share of the source that those are, it tells how far a row is into the file.
func (r *Reader) LinesSeen() int { return r.linesSeen() }

// SeenAll reports that LinesSeen counts all lines, however little has been taken from the source.
func (r *Reader) SeenAll() bool { return r.seenAll }

// Close frees what reading a workbook takes. It does not close the source.
func (r *Reader) Close() error {
	r.close()
	return nil
}

// Read returns the next row, or io.EOF.
func (r *Reader) Read() (Row, error) {
	if r.types != nil {
		return r.next()
	}
	for r.held.Cells == nil {
		rec, err := r.next()
		if err != nil {
			if errors.Is(err, io.EOF) && r.skipped > 0 {
				r.opts.Note(fmt.Sprintf("skipped %s, the first on line %d", count(r.skipped, "empty row"), r.firstSkipped))
				r.skipped = 0
			}
			return Row{}, err
		}
		if len(rec.Cells) > 0 && (r.keepEmpty || rec.Cells[0] != "" || len(r.columns) == 1 && len(rec.Cells) == 1 || filled(rec.Cells) > 0) {
			r.held = rec
		} else if r.blanks++; r.blanks == 1 {
			r.firstBlank = rec.Line
		}
	}
	if r.blanks > 0 && len(r.columns) == 1 {
		r.blanks--
		r.firstBlank++
		return Row{Line: r.firstBlank - 1, Cells: []string{""}}, nil
	}
	if r.skipped == 0 {
		r.firstSkipped = r.firstBlank
	}
	r.skipped += r.blanks
	rec := r.held
	r.blanks, r.held = 0, record{}
	return r.fit(rec)
}

// fit pads a short record and refuses one with a value that no column would hold.
func (r *Reader) fit(rec record) (Row, error) {
	width := len(r.columns)
	if r.named > 0 && len(rec.Cells) > r.named && rec.Cells[r.named] != "" {
		return Row{}, r.outside(rec, r.named)
	}
	if r.margin == 0 && len(rec.Cells) == width {
		return rec, nil
	}
	for i, cell := range rec.Cells {
		if cell != "" && (i < r.margin || i >= r.margin+width) {
			return Row{}, r.outside(rec, i)
		}
	}
	cells := make([]string, width)
	copy(cells, rec.Cells[min(r.margin, len(rec.Cells)):])
	return Row{Line: rec.Line, Cells: cells}, nil
}

func (r *Reader) outside(rec record, i int) error {
	width, advice := cmp.Or(r.named, len(r.columns)), "quote a value that holds the separator, name every column in the header, or pass --separator"
	if shifted := r.named > 0 && i == r.named; !shifted && r.opts.File == nil {
		width, advice = len(r.columns), "the first rows fix the columns of a stream, so save the input to a file and name that"
	}
	return fmt.Errorf("line %d: %w: cell %d, %s, lies outside the table's %s; %s",
		rec.Line, ErrMalformed, i+1, quote(rec.Cells[i]), count(width, "column"), advice)
}

// Guesses rest on this many records or bytes from the start of a file.
const (
	sampleRecords = 1000
	sampleBytes   = 1 << 20
)

// Size estimates the memory that the row takes.
func (r Row) Size() int {
	size := 32
	for _, cell := range r.Cells {
		size += 16 + len(cell)
	}
	for i, cell := range r.Stored {
		if len(cell) > len(r.Cells[i]) {
			size += len(cell)
		}
	}
	return size
}

// sample reads the first records. Its error is what stopped it, if anything did.
func sample(next source) (records []record, err error) {
	for size := 0; len(records) < sampleRecords && (size < sampleBytes || len(records) < 3); {
		rec, err := next()
		if err != nil {
			return records, err
		}
		records = append(records, rec)
		size += rec.Size()
	}
	return records, nil
}

// replay puts back what sample took from next. The result is for r.next, and steps aside once it has nothing to add.
func (r *Reader) replay(records []record, err error, next source) source {
	return func() (record, error) {
		switch {
		case len(records) > 0:
			rec := records[0]
			records[0], records = record{}, records[1:]
			return rec, nil
		case err != nil:
			return record{}, err
		}
		r.next = next
		return next()
	}
}

func filled(cells []string) int {
	n := 0
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// quote makes a value short and harmless enough for a message.
func quote(value string) string {
	const most = 60
	if utf8.RuneCountInString(value) > most {
		return fmt.Sprintf("%.*q...", most, value)
	}
	return fmt.Sprintf("%q", value)
}

func quoteAll(values []string) string {
	const most = 50
	quoted := make([]string, min(len(values), most))
	for i := range quoted {
		quoted[i] = quote(values[i])
	}
	if len(values) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(values)-most))
	}
	return strings.Join(quoted, ", ")
}

func tooManyColumns(line int) error {
	return fmt.Errorf("line %d: %w: a table may have %d columns at most; check the separator and the line ends", line, ErrLimit, MaxColumns)
}
