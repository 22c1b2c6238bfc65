package table

import (
	"io"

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

func (e *sheetEncoder) row(cells []string) error {
	for i, cell := range cells {
		kind := xlsx.Text
		if e.columns[i].number && isNumber(cell) {
			kind = xlsx.Number
		} else if e.columns[i].copied && xlsx.IsError(cell) {
			kind = xlsx.Error
		}
		e.cells[i] = xlsx.Cell{Text: cell, Kind: kind}
	}
	return e.out.Write(e.cells)
}

func (e *sheetEncoder) finish() error { return e.out.Close() }
