package table

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/phonetic/phonetic/internal/textfile"
)

// extent is the cells of a record, from first to before end, that the table's columns stand for.
type extent struct {
	first, end int
	named      int // how many cells the header has; 0 where a value is in its place however far out it is
	remarkLine int // the first with a value that is set apart from the header's cells
}

func (e *extent) add(first, end int) { e.first, e.end = min(e.first, first), max(e.end, end) }

// addRecord makes room for the values of rec, unless they have shifted: a
// separator inside a value pushes the next one just past the header's end,
// whereas a remark is typed some cells away.
func (e *extent) addRecord(rec record) {
	end := span(rec.Cells)
	if e.named > 0 && end > e.named {
		if rec.Cells[e.named] != "" {
			return
		}
		if e.remarkLine == 0 {
			e.remarkLine = rec.Line
		}
	}
	if end > 0 {
		e.add(slices.IndexFunc(rec.Cells, func(cell string) bool { return cell != "" }), end)
	}
}

func (r *Reader) noteRemark(used extent) {
	if used.remarkLine > 0 {
		r.opts.Note(fmt.Sprintf("line %d has a value to the right of the header's last column, so the table has columns up to column%d; check that the row has not shifted",
			used.remarkLine, used.end))
	}
}

// surveyText widens used for the rows that split has not read yet: all of a file's, or those in the next megabyte of a stream.
func (r *Reader) surveyText(ctx context.Context, split *splitter, used *extent) error {
	if split.separator == wholeLine {
		return nil
	}
	from, rest := split.lines.number, split.lines.head(sampleBytes, sampleBytes)
	if r.opts.File != nil && split.lines.err == nil {
		wider, err := r.mayBeWider(ctx, split.separator, used.end)
		if !wider || err != nil {
			return err
		}
		if rest, err = r.linesAgain(ctx); err != nil {
			return err
		}
		for rest.number < from {
			if _, err := rest.next(); err != nil {
				return diskError(err)
			}
		}
	}
	for again := (&splitter{lines: rest, separator: split.separator, width: split.width}); ; {
		rec, err := again.read()
		if err != nil {
			return diskError(err)
		}
		used.addRecord(rec)
	}
}

// mayBeWider reports whether a row seems to have a value beyond so many cells.
// It takes a fraction of the time of splitting them, which most files are thus spared.
func (r *Reader) mayBeWider(ctx context.Context, separator string, width int) (bool, error) {
	all, err := r.linesAgain(ctx)
	if err != nil {
		return false, err
	}
	for row := (cellCounter{separator: []byte(separator), width: width}); ; {
		line, err := all.text.ReadLine()
		if err != nil {
			return false, diskError(err)
		}
		// With tabs, a quote that stays open may be text, which only the splitter can tell.
		if row.overflows(line) || row.quoted && separator == "\t" {
			return true, nil
		}
	}
}

// A cellCounter follows the cells of a row through its lines.
type cellCounter struct {
	separator []byte
	width     int
	passed    int  // separators in the row so far
	quoted    bool // a quote is open
}

// overflows takes the next line, and reports whether it has a value beyond the width. It leaps from quote to quote.
func (c *cellCounter) overflows(line []byte) bool {
	if !c.quoted {
		c.passed = 0
	}
	// Only a quote that starts a cell opens one. A doubled quote closes and opens again.
	for mayOpen := true; ; {
		stretch, end := line, bytes.IndexByte(line, '"')
		if end >= 0 {
			stretch, line = line[:end], line[end+1:]
		}
		if !c.quoted && len(stretch) > 0 {
			c.passed += bytes.Count(stretch, c.separator)
		}
		if c.passed >= c.width && c.holdsExtra(stretch) {
			return true
		}
		if end < 0 {
			return false
		}
		if c.quoted {
			c.quoted, mayOpen = false, true
			continue
		}
		stretch = bytes.TrimRight(stretch, " ")
		c.quoted = mayOpen && len(stretch) == 0 || bytes.HasSuffix(stretch, c.separator)
		if mayOpen = false; !c.quoted && c.passed >= c.width {
			return true
		}
	}
}

// holdsExtra reports whether a stretch that ends beyond the width has a value there.
func (c *cellCounter) holdsExtra(stretch []byte) bool {
	if c.quoted {
		return len(stretch) > 0
	}
	for range c.passed - c.width + 1 {
		var ended bool
		if stretch, ended = bytes.CutSuffix(bytes.TrimRight(stretch, " "), c.separator); !ended {
			return len(stretch) > 0
		}
	}
	return false
}

// linesAgain reads the file from its start, beside the reading that is under way.
func (r *Reader) linesAgain(ctx context.Context) (*lines, error) {
	file := io.NewSectionReader(r.opts.File, 0, r.opts.File.Size())
	text, err := textfile.NewReader(rereader{ctx, file}, textfile.Options{Encoding: r.opts.Encoding})
	return &lines{text: text}, err
}

// diskError drops the faults of the text itself, which are reported when the rows before them have been read.
func diskError(err error) error {
	if failure, ok := errors.AsType[rereadError](err); ok {
		return failure.error
	}
	return nil
}

// rereader reads a file once more.
type rereader struct {
	ctx  context.Context // Read has no other way to get it
	file io.Reader
}

type rereadError struct{ error }

func (e rereadError) Unwrap() error { return e.error }

func (r rereader) Read(p []byte) (n int, err error) {
	if err = r.ctx.Err(); err == nil {
		n, err = r.file.Read(p)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = rereadError{err}
	}
	return n, err
}
