package table

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Column describes a column of output. Make one with Text, Number or Copied.
type Column struct {
	name   string
	number bool
	whole  bool
	copied bool
	from   Type // if it is copied from a database
}

// Name returns the column's name.
func (c Column) Name() string { return c.name }

// Named returns the same column under another name.
func (c Column) Named(name string) Column {
	c.name = name
	return c
}

// Type returns what the column holds.
func (c Column) Type() Type {
	switch {
	case c.whole:
		return Type{Kind: Integer}
	case c.number:
		return Type{Kind: Real}
	}
	return c.from
}

// Text is a column whose values stay text in every format.
func Text(name string) Column { return Column{name: name} }

// Number is a column whose cells are empty or made by FormatNumber or
// strconv.Itoa. They are numbers in the formats that have such.
func Number(name string) Column { return Column{name: name, number: true} }

// Count is a Number column whose cells are whole numbers.
func Count(name string) Column { return Column{name: name, number: true, whole: true} }

// Copied returns text columns for those of an input, each name after prefix.
// Where one has the name of a Text or Number column, it is the one renamed.
func Copied(prefix string, names []string) []Column {
	columns := make([]Column, len(names))
	for i, name := range names {
		columns[i] = Column{name: prefix + name, copied: true}
	}
	return columns
}

// FormatNumber writes x with at most six decimals and no trailing zeros.
// What is not a finite number is an empty cell.
func FormatNumber(x float64) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return ""
	case math.Abs(x) <= 5e-7:
		return "0"
	case x == math.Trunc(x) && math.Abs(x) < 1e15:
		return strconv.FormatInt(int64(x), 10)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 6, 64), "0"), ".")
}

// WriteOptions adjust a Writer. The zero value writes TSV with a header.
type WriteOptions struct {
	Format Format
	// GuardFormulas keeps a spreadsheet from running text in CSV and TSV.
	GuardFormulas bool
	// NoHeader leaves out the names in CSV, TSV and aligned tables.
	NoHeader bool
	// Width is that of the terminal, into which an aligned table is folded. Zero is no limit.
	Width int
	// Note is told where a name or a value could not be written as it is.
	Note func(message string)
}

// encoder writes the rows of one format.
type encoder interface {
	// row gets the kind of each cell that is from a database. All others are of kind String.
	row(cells []string, kinds []Kind) error
	finish() error
}

// Writer writes a table row by row.
type Writer struct {
	out     *bufio.Writer
	encoder encoder
	columns []Column
	note    func(message string)
	noted   bool  // of text that is not UTF-8
	stored  []int // the columns that are from a database
	texts   []string
	kinds   []Kind
}

// NewWriter starts a table on dst. It is whole only after Close.
func NewWriter(dst io.Writer, columns []Column, opts WriteOptions) (*Writer, error) {
	if opts.Note == nil {
		opts.Note = func(string) {}
	}
	columns = DistinctNames(columns, nil, opts.Note)
	w := &Writer{out: bufio.NewWriterSize(dst, 64<<10), columns: columns, note: opts.Note, kinds: make([]Kind, len(columns))}
	for i, column := range columns {
		if column.from.Engine != 0 {
			w.stored = append(w.stored, i)
		}
	}
	var err error
	switch opts.Format {
	case XLSX:
		w.encoder, err = newSheetEncoder(w.out, columns)
	case JSONL:
		w.encoder = newJSONEncoder(w.out, columns)
	case Aligned:
		w.encoder = newAlignedEncoder(w.out, columns, opts)
	default:
		w.encoder, err = newDelimitedEncoder(w.out, columns, opts)
	}
	if err != nil {
		return nil, err
	}
	return w, nil
}

// Write adds a row, with a cell for each column. It does not keep the slice.
func (w *Writer) Write(cells []string) error {
	if len(cells) != len(w.columns) {
		return fmt.Errorf("a row of %s does not fit a table of %s", count(len(cells), "cell"), count(len(w.columns), "column"))
	}
	if w.stored == nil {
		return w.encoder.row(cells, w.kinds)
	}
	w.texts = append(w.texts[:0], cells...)
	for _, i := range w.stored {
		v := w.columns[i].from.Value(cells[i])
		if !utf8.ValidString(v.Text) {
			if v.Text = FormatBinary([]byte(v.Text)); !w.noted {
				w.noted = true
				w.note("text that is not UTF-8 is written in hexadecimal, first in the column " + quote(w.columns[i].name) + " as " + quote(v.Text))
			}
		}
		w.texts[i], w.kinds[i] = v.Text, v.Kind
	}
	return w.encoder.row(w.texts, w.kinds)
}

// Close writes what is held back. It does not close the destination.
func (w *Writer) Close() error {
	if err := w.encoder.finish(); err != nil {
		return err
	}
	return w.out.Flush()
}

// DistinctNames renames columns until no two share a name, since a JSON
// object or a later --column could then reach only one of them. Names
// are the same if key, which may be nil, makes them so.
func DistinctNames(columns []Column, key func(string) string, note func(string)) []Column {
	if key == nil {
		key = func(name string) string { return name }
	}
	columns = slices.Clone(columns)
	owner := make(map[string]int, len(columns))
	for i, column := range columns {
		if j, taken := owner[key(column.name)]; !taken || columns[j].copied && !column.copied {
			owner[key(column.name)] = i
		}
	}
	var renamed []string
	tried := map[string]int{}
	for i, column := range columns {
		if owner[key(column.name)] == i {
			continue
		}
		base := column.name
		if column.copied && !columns[owner[key(base)]].copied {
			base = "input_" + base
		}
		name := base
		for _, taken := owner[key(name)]; taken; _, taken = owner[key(name)] {
			tried[base]++
			name = base + "_" + strconv.Itoa(tried[base]+1)
		}
		owner[key(name)], columns[i].name = i, name
		renamed = append(renamed, name)
	}
	if renamed != nil {
		note("to keep the names of columns distinct, the output has " + quoteAll(renamed))
	}
	return columns
}

func names(columns []Column) []string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = column.name
	}
	return names
}

// isNumber reports whether text is a plain decimal, such as -1.5.
func isNumber(text string) bool {
	whole, fraction, hasPoint := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	return isDigits(whole) && (!hasPoint || isDigits(fraction))
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

func (k Kind) isNumeric() bool { return k == Integer || k == Real || k == Decimal }

// isFinite reports whether text, that of a numeric value, has digits, unlike NaN and Infinity.
func isFinite(text string) bool { return text != "" && isDigits(text[len(text)-1:]) }
