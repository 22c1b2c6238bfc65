package table

import (
	"encoding/hex"
	"slices"
	"strings"
	"unicode/utf8"
)

// Kind is the sort of a value in a database.
type Kind byte

// The kinds, each with the form of its text.
const (
	String  Kind = iota // any bytes; also dates, arrays and whatever else has no kind here
	Integer             // of 64 bits at most
	Real                // the shortest digits that give the same float; NaN, Infinity or -Infinity
	Decimal             // exact, of any length
	Boolean             // true or false
	Binary              // see FormatBinary
	Null                // no text
)

// Value is what a cell of a database holds.
type Value struct {
	Kind Kind
	Text string
}

const binaryPrefix = `\x`

// FormatBinary returns the text of a Binary value: \x and hexadecimal digits.
func FormatBinary(data []byte) string { return binaryPrefix + hex.EncodeToString(data) }

// AppendBytes appends the data of a Binary value.
func (v Value) AppendBytes(dst []byte) ([]byte, error) {
	return hex.AppendDecode(dst, []byte(strings.TrimPrefix(v.Text, binaryPrefix)))
}

// SQLiteMagic starts every SQLite file.
const SQLiteMagic = "SQLite format 3\x00"

// Engine is a database system.
type Engine byte

// The engines. The zero value is a file, or the command itself.
const (
	SQLite Engine = iota + 1
	PostgreSQL
)

// Type is that of a column.
type Type struct {
	Engine Engine
	Name   string // as the engine spells it; SQLite needs none
	Kind   Kind   // of most values: in SQLite, each has its own
}

// packed starts a stored cell that names its kind. No UTF-8 text has this byte.
const packed = "\xff"

// pack makes a string of v, so that it passes through a command like any cell. NULL is the empty cell, with which
// commands fill what is missing, and a value of the column's kind is just its text.
func (t Type) pack(v Value) string {
	if v.Kind == Null || v.Kind == t.Kind && v.Text != "" && v.Text[0] != packed[0] {
		return v.Text
	}
	return packed + string(rune(v.Kind)) + v.Text
}

// Value returns what a cell that is written in a column of this type stands for.
func (t Type) Value(cell string) Value {
	switch {
	case cell == "":
		return Value{Kind: Null}
	case t.Engine != 0 && cell[0] == packed[0]:
		return Value{Kind(cell[1]), cell[2:]}
	}
	return Value{t.Kind, cell}
}

// Rows is a table of a database that is being read.
type Rows interface {
	Columns() (names []string, types []Type)
	// Next fills values with the next row, or returns io.EOF.
	Next(values []Value) error
	Close()
}

// FromRows returns a reader of rows, and takes them over. It guesses nothing and skips nothing.
func FromRows(rows Rows) *Reader {
	r := &Reader{close: rows.Close, linesSeen: func() int { return 0 }}
	r.columns, r.types = rows.Columns()
	values, number := make([]Value, len(r.columns)), 0
	r.next = func() (Row, error) {
		if err := rows.Next(values); err != nil {
			return Row{}, err
		}
		number++
		row := Row{Line: number, Cells: make([]string, len(values))}
		for i, v := range values {
			if row.Cells[i] = v.Text; v.Kind == String {
				row.Cells[i] = clean(strings.ToValidUTF8(v.Text, string(utf8.RuneError)))
			}
			stored := r.types[i].pack(v)
			if row.Stored == nil && stored != row.Cells[i] {
				row.Stored = slices.Clone(row.Cells)
			}
			if row.Stored != nil {
				row.Stored[i] = stored
			}
		}
		if row.Stored == nil {
			row.Stored = row.Cells
		}
		return row, nil
	}
	return r
}

// Copied returns the columns for an output that takes its cells from Row.Copy, each name after prefix.
func (r *Reader) Copied(prefix string) []Column {
	columns := Copied(prefix, r.columns)
	for i, t := range r.types {
		columns[i].from = t
	}
	return columns
}
