package xlsx

import (
	"archive/zip"
	"bufio"
	"fmt"
	"io"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/textfile"
)

// Kind says how a cell is stored.
type Kind int

// The kinds of cell that are written.
const (
	Text    Kind = iota // it stays text even when it is edited: 0751 and =1+1 too
	Heading             // Text, in bold
	Number              // a decimal, with or without an exponent
	Error               // such as #N/A
	Boolean             // true or false
)

// Cell is a value to write. One with no text is left out.
type Cell struct {
	Text string
	Kind Kind
}

const (
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	linkKinds   = schemas + "officeDocument/2006/relationships"
	mediaTypes  = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	sheetNames  = `xmlns="` + schemas + `spreadsheetml/2006/main"`
	linksStart  = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
)

// fixedParts are all parts but the sheet. Style 1 is that of Text, and 2 that of Heading.
var fixedParts = []struct{ name, xml string }{
	{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + mediaTypes + `sheet.main+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + mediaTypes + `styles+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + mediaTypes + `worksheet+xml"/></Types>`},
	{"_rels/.rels", linksStart + `<Relationship Id="rId1" Type="` + linkKinds + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
	{"xl/workbook.xml", `<workbook ` + sheetNames + ` xmlns:r="` + linkKinds + `"><bookViews><workbookView/></bookViews>` +
		`<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	{"xl/_rels/workbook.xml.rels", linksStart +
		`<Relationship Id="rId1" Type="` + linkKinds + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + linkKinds + `/styles" Target="styles.xml"/></Relationships>`},
	{"xl/styles.xml", `<styleSheet ` + sheetNames + `><fonts count="2">` +
		`<font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="3">` +
		`<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`},
}

const sheetStart = declaration + `<worksheet ` + sheetNames + `><sheetViews><sheetView tabSelected="1" workbookViewId="0">` +
	`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>` +
	`<cols><col min="1" max="%d" width="18" customWidth="1"/></cols><sheetData>`

// Writer writes a workbook of one sheet, whose first row stays in view. It
// needs no temporary file. Until Close, what it has written is no workbook.
type Writer struct {
	archive *zip.Writer
	sheet   *bufio.Writer
	rows    int
}

// NewWriter starts a sheet of so many columns on dst.
func NewWriter(dst io.Writer, columns int) (*Writer, error) {
	if columns > MaxColumns {
		return nil, fmt.Errorf("%w: a sheet holds %d columns; write CSV instead", textfile.ErrLimit, MaxColumns)
	}
	w := &Writer{archive: zip.NewWriter(dst)}
	for _, part := range fixedParts {
		if _, err := w.startPart(part.name, declaration+part.xml); err != nil {
			return nil, err
		}
	}
	sheet, err := w.startPart("xl/worksheets/sheet1.xml", fmt.Sprintf(sheetStart, max(1, columns)))
	if err != nil {
		return nil, err
	}
	w.sheet = bufio.NewWriterSize(sheet, 64<<10)
	return w, nil
}

func (w *Writer) startPart(name, xml string) (io.Writer, error) {
	part, err := w.archive.Create(name)
	if err == nil {
		_, err = io.WriteString(part, xml)
	}
	return part, err
}

// Write adds a row.
func (w *Writer) Write(cells []Cell) error {
	if w.rows == MaxRows {
		return fmt.Errorf("%w: a sheet holds %d rows; write CSV instead", textfile.ErrLimit, MaxRows)
	}
	number := w.rows + 1
	row := append(w.sheet.AvailableBuffer(), `<row r="`...)
	row = append(strconv.AppendInt(row, int64(number), 10), `">`...)
	for column, cell := range cells {
		if len(cell.Text) > MaxCellChars && len(utf16.Encode([]rune(cell.Text))) > MaxCellChars {
			return fmt.Errorf("%w: a cell holds %d characters, and %.60q... in row %d has more; write CSV instead",
				textfile.ErrLimit, MaxCellChars, cell.Text, number)
		}
		if cell.Text != "" {
			row = appendCell(appendPlace(append(row, `<c r="`...), column, number), cell)
		}
	}
	w.rows = number
	_, err := w.sheet.Write(append(row, "</row>"...))
	return err
}

// Close ends the workbook. It does not close the destination.
func (w *Writer) Close() error {
	if _, err := w.sheet.WriteString("</sheetData></worksheet>"); err != nil {
		return err
	}
	if err := w.sheet.Flush(); err != nil {
		return err
	}
	return w.archive.Close()
}

// appendCell adds what follows a cell's place.
func appendCell(dst []byte, cell Cell) []byte {
	before, after := `" s="1" t="inlineStr"><is><t xml:space="preserve">`, "</t></is></c>"
	switch cell.Kind {
	case Text:
	case Heading:
		before = `" s="2" t="inlineStr"><is><t xml:space="preserve">`
	case Number:
		before, after = `"><v>`, "</v></c>"
	case Boolean:
		if cell.Text == "true" {
			return append(dst, `" t="b"><v>1</v></c>`...)
		}
		return append(dst, `" t="b"><v>0</v></c>`...)
	case Error:
		before, after = `" t="e"><v>`, "</v></c>"
	}
	return append(appendEscaped(append(dst, before...), cell.Text), after...)
}

func appendEscaped(dst []byte, text string) []byte {
	for i, r := range text {
		switch {
		case r == '&':
			dst = append(dst, "&amp;"...)
		case r == '<':
			dst = append(dst, "&lt;"...)
		case r == '>':
			dst = append(dst, "&gt;"...)
		case r == '\r':
			dst = append(dst, "&#13;"...)
		case forbiddenInXML(r), r == '_' && mayReadAsEscape(text[i:]):
			dst = fmt.Appendf(dst, "_x%04X_", r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}

func forbiddenInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
}

// mayReadAsEscape counts in that the closing underscore may be the one that opens a real escape.
func mayReadAsEscape(text string) bool {
	if len(text) < escapeLength {
		return false
	}
	_, ok := escapedUnit(text[:escapeLength-1] + "_")
	last, _ := utf8.DecodeRuneInString(text[escapeLength-1:])
	return ok && (last == '_' || forbiddenInXML(last))
}
