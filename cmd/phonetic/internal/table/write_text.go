package table

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"
)

// delimitedEncoder writes CSV, with quotes, or TSV, with one line for each row.
type delimitedEncoder struct {
	out              *bufio.Writer
	opts             WriteOptions
	columns          []Column
	escaped, guarded bool // a note has been given
}

func newDelimitedEncoder(out *bufio.Writer, columns []Column, opts WriteOptions) (*delimitedEncoder, error) {
	e := &delimitedEncoder{out: out, opts: opts, columns: columns}
	if opts.NoHeader {
		return e, nil
	}
	return e, e.row(names(columns), make([]Kind, len(columns)))
}

func (e *delimitedEncoder) row(cells []string, kinds []Kind) error {
	line, csv, separator := e.out.AvailableBuffer(), e.opts.Format == CSV, byte('\t')
	if csv {
		separator = ','
	}
	for i, cell := range cells {
		if i > 0 {
			line = append(line, separator)
		}
		if e.opts.GuardFormulas && looksLikeFormula(cell) && (!kinds[i].isNumeric() || !isFinite(cell)) {
			cell = e.guard(cell)
		}
		var quoted bool
		if csv {
			// A lone empty cell would be a blank line, which most readers skip. Quotes also tell an empty text from NULL.
			quoted = needsQuotes(cell) || cell == "" && (len(cells) == 1 || kinds[i] == String && e.columns[i].from.Engine != 0)
		} else {
			// A spreadsheet would take a leading quote for quoting, and run what is inside.
			cell = e.escapeBreaks(cell)
			quoted = e.opts.GuardFormulas && strings.HasPrefix(cell, `"`)
		}
		if quoted {
			line = append(append(append(line, '"'), strings.ReplaceAll(cell, `"`, `""`)...), '"')
		} else {
			line = append(line, cell...)
		}
	}
	_, err := e.out.Write(append(line, '\n'))
	return err
}

func (*delimitedEncoder) finish() error { return nil }

// needsQuotes counts semicolons and tabs too: a spreadsheet may split there.
func needsQuotes(cell string) bool {
	for i := range len(cell) {
		switch cell[i] {
		case ',', ';', '"', '\t', '\n', '\r':
			return true
		}
	}
	return strings.HasPrefix(cell, " ") || strings.HasSuffix(cell, " ")
}

func (e *delimitedEncoder) guard(cell string) string {
	if !e.guarded {
		e.guarded = true
		e.opts.Note("put a ' before " + quote(cell) + " and its like, so that no spreadsheet runs them; --no-formula-guard turns that off")
	}
	return "'" + cell
}

func (e *delimitedEncoder) escapeBreaks(cell string) string {
	for i := range len(cell) {
		if c := cell[i]; c <= '\r' && (c == '\t' || c == '\n' || c == '\r') {
			if !e.escaped {
				e.escaped = true
				e.opts.Note(`tabs and line breaks inside values are written as \t and \n; --format csv, jsonl and xlsx keep them`)
			}
			return strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(cell, "\t", `\t`), "\n", `\n`), "\r", `\r`)
		}
	}
	return cell
}

// looksLikeFormula reports whether a spreadsheet might calculate cell. A
// negative number and a lone dash are harmless, and common in columns of data.
func looksLikeFormula(cell string) bool {
	switch first, _ := utf8.DecodeRuneInString(trim(cell)); first {
	case '=', '+', '@', '＝', '＋', '－', '＠':
		return true
	case '-':
		return cell != "-" && !isNumber(cell)
	}
	return false
}

// jsonEncoder writes an object for each row.
type jsonEncoder struct {
	out     *bufio.Writer
	columns []Column
	keys    [][]byte
}

func newJSONEncoder(out *bufio.Writer, columns []Column) *jsonEncoder {
	e := &jsonEncoder{out: out, columns: columns}
	for _, column := range columns {
		e.keys = append(e.keys, append(appendJSONString(nil, column.name), ':'))
	}
	return e
}

func (e *jsonEncoder) row(cells []string, kinds []Kind) error {
	line := append(e.out.AvailableBuffer(), '{')
	for i, cell := range cells {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(line, e.keys[i]...)
		switch number := e.columns[i].number; {
		case number && cell == "", kinds[i] == Null:
			line = append(line, "null"...)
		case number && isNumber(cell), kinds[i].isNumeric() && isFinite(cell), kinds[i] == Boolean:
			line = append(line, cell...)
		default:
			line = appendJSONString(line, cell)
		}
	}
	_, err := e.out.Write(append(line, '}', '\n'))
	return err
}

func (*jsonEncoder) finish() error { return nil }

// appendJSONString also escapes whatever some reader takes for a line end.
func appendJSONString(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, `\n`...)
		case r == '\t':
			dst = append(dst, `\t`...)
		case r < ' ' || r >= 0x7f && r < 0xa0 || r == '\u2028' || r == '\u2029':
			dst = fmt.Appendf(dst, `\u%04x`, r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
