package table

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// sheetEncoder writes a workbook of one sheet.
type sheetEncoder struct {
	out       io.Writer
	columns   []Column
	book      *excelize.File
	stream    *excelize.StreamWriter
	textStyle int
	rows      int
	values    []any
}

func newSheetEncoder(out io.Writer, columns []Column) (*sheetEncoder, error) {
	if len(columns) > MaxColumns {
		return nil, fmt.Errorf("%w: a sheet holds %d columns; write CSV instead", ErrLimit, MaxColumns)
	}
	e := &sheetEncoder{out: out, columns: columns, book: excelize.NewFile(), values: make([]any, len(columns))}
	if err := e.start(); err != nil {
		e.discard()
		return nil, err
	}
	return e, nil
}

func (e *sheetEncoder) start() (err error) {
	// The format "Text" keeps 0751 and =1+1 as they are even when the cell is edited.
	const textFormat = 49
	if e.textStyle, err = e.book.NewStyle(&excelize.Style{NumFmt: textFormat}); err != nil {
		return err
	}
	bold, err := e.book.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	if e.stream, err = e.book.NewStreamWriter(e.book.GetSheetName(0)); err != nil {
		return err
	}
	if err := e.stream.SetColWidth(1, max(1, len(e.columns)), 18); err != nil {
		return err
	}
	if err := e.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	return e.write(names(e.columns), bold)
}

func (e *sheetEncoder) row(cells []string) error { return e.write(cells, e.textStyle) }

func (e *sheetEncoder) write(cells []string, style int) error {
	if e.rows++; e.rows > excelize.TotalRows {
		return fmt.Errorf("%w: a sheet holds %d rows; write CSV instead", ErrLimit, excelize.TotalRows)
	}
	for i, cell := range cells {
		switch {
		case cell == "":
			e.values[i] = nil
		case e.rows > 1 && e.columns[i].number && isNumber(cell):
			e.values[i], _ = strconv.ParseFloat(cell, 64) // cannot fail: it is a plain decimal
		default:
			// The length is checked here because excelize would cut the value without a word.
			text := escapeForSheet(cell)
			if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
				return fmt.Errorf("%w: a cell holds %d characters, and %s in row %d has more; write CSV instead",
					ErrLimit, excelize.TotalCellChars, quote(cell), e.rows)
			}
			e.values[i] = excelize.Cell{StyleID: style, Value: text}
		}
	}
	return e.stream.SetRow("A"+strconv.Itoa(e.rows), e.values)
}

// escapeForSheet spells out the control characters that XML cannot hold, which excelize would turn into U+FFFD.
func escapeForSheet(cell string) string {
	if strings.ContainsFunc(cell, func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' }) {
		return Harmless(cell)
	}
	return cell
}

func (e *sheetEncoder) finish() error {
	if err := e.stream.Flush(); err != nil {
		return err
	}
	return e.book.Write(e.out)
}

func (e *sheetEncoder) discard() {
	if e.book != nil {
		_ = e.book.Close() // only removes temporary files
		e.book = nil
	}
}
