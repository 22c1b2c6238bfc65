package table

import (
	"bufio"
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

const (
	// alignedBlock is how many bytes of rows are measured before any is
	// written. Past it, columns only ever widen.
	alignedBlock = 4 << 20
	// maxAlignedWidth keeps one long value from padding every other row.
	maxAlignedWidth = 120
	gutter          = "  "
)

// alignedEncoder writes columns for people: text flush left, numbers on their decimal point.
type alignedEncoder struct {
	out       *bufio.Writer
	columns   []Column
	header    []string // nil once written
	rows      [][]string
	size      int
	width     int // of the terminal; 0 is no limit
	widths    []int
	fractions []int // the longest decimal point and decimals of each column
}

func newAlignedEncoder(out *bufio.Writer, columns []Column, opts WriteOptions) *alignedEncoder {
	e := &alignedEncoder{out: out, columns: columns, width: opts.Width, widths: make([]int, len(columns)), fractions: make([]int, len(columns))}
	if !opts.NoHeader {
		e.header = harmlessCells(names(columns))
	}
	return e
}

func (e *alignedEncoder) row(cells []string, _ []Kind) error {
	e.rows = append(e.rows, harmlessCells(cells))
	if e.size += (Row{Cells: cells}).Size(); e.size >= alignedBlock {
		return e.finish()
	}
	return nil
}

func (e *alignedEncoder) finish() error {
	for i, column := range e.columns {
		if column.number {
			e.alignPoints(i)
		}
	}
	rows, headers := e.rows, 0
	if e.header != nil {
		rows, headers = append([][]string{e.header}, rows...), 1
	}
	e.header, e.rows, e.size = nil, nil, 0
	for _, cells := range rows {
		for i, cell := range cells {
			if width := uniseg.StringWidth(cell); width <= maxAlignedWidth || e.width > 0 {
				e.widths[i] = max(e.widths[i], min(width, maxAlignedWidth))
			}
		}
	}
	write := func(cells []string) error { return e.writeLine(cells, e.widths) }
	if e.width > 0 {
		if widths, fits := fitWidths(e.widths, e.columns, e.width); fits {
			write = func(cells []string) error { return e.writeFolded(cells, widths) }
		} else if len(rows) > headers {
			write, rows = e.writeRecord, rows[headers:]
		}
	}
	for _, cells := range rows {
		if err := write(cells); err != nil {
			return err
		}
	}
	return nil
}

func (e *alignedEncoder) writeLine(cells []string, widths []int) error {
	line := e.out.AvailableBuffer()
	for i, cell := range cells {
		padding := strings.Repeat(" ", max(0, widths[i]-uniseg.StringWidth(cell)))
		if e.columns[i].number {
			cell, padding = padding, cell
		}
		line = append(append(append(line, cell...), padding...), gutter...)
	}
	_, err := e.out.Write(append(bytes.TrimRight(line, " "), '\n'))
	return err
}

func (e *alignedEncoder) alignPoints(column int) {
	fraction := func(cell string) int { return len(strings.TrimLeft(cell, "-0123456789")) }
	for _, cells := range e.rows {
		e.fractions[column] = max(e.fractions[column], fraction(cells[column]))
	}
	for _, cells := range e.rows {
		cells[column] += strings.Repeat(" ", e.fractions[column]-fraction(cells[column]))
	}
}

func harmlessCells(cells []string) []string {
	safe := make([]string, len(cells))
	for i, cell := range cells {
		safe[i] = Harmless(cell)
	}
	return safe
}

// Harmless spells out, as Go escapes, the characters that would make a
// terminal act, break the line or reorder it.
func Harmless(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, actsOnTerminal) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if actsOnTerminal(r) {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

func actsOnTerminal(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
