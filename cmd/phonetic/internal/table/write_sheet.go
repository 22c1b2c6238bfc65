package table

import (
	"io"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/xlsx"
)

// sheetEncoder writes a workbook of one sheet.
type sheetEncoder struct {
	out     *xlsx.Writer
	columns []Column
	cells   []xlsx.Cell
}

func newSheetEncoder(dst io.Writer, columns []Column) (*sheetEncoder, error) {
	out, err := xlsx.NewWriter(dst, len(columns))
	if err != nil {
		return nil, err
	}
	e := &sheetEncoder{out: out, columns: columns}
	for _, column := range columns {
		e.cells = append(e.cells, xlsx.Cell{Text: column.name, Kind: xlsx.Heading})
	}
	return e, out.Write(e.cells)
}

func (e *sheetEncoder) row(cells []string, kinds []Kind) error {
	for i, cell := range cells {
		kind := xlsx.Text
		switch {
		case e.columns[i].number && isNumber(cell), kinds[i].isNumeric() && fitsSheet(cell, kinds[i]):
			kind = xlsx.Number
		case kinds[i] == Boolean:
			kind = xlsx.Boolean
		case e.columns[i].copied && xlsx.IsError(cell):
			kind = xlsx.Error
		}
		e.cells[i] = xlsx.Cell{Text: cell, Kind: kind}
	}
	return e.out.Write(e.cells)
}

// fitsSheet reports whether a spreadsheet keeps a number whole. It has floats, and shows 15 digits.
func fitsSheet(number string, kind Kind) bool {
	const mostDigits = 15
	digits := strings.Replace(strings.TrimPrefix(number, "-"), ".", "", 1)
	return isFinite(number) && (kind == Real || len(digits) <= mostDigits)
}

func (e *sheetEncoder) finish() error { return e.out.Close() }
