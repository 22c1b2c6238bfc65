package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// maxPreamble is the most records that may stand above a header.
const maxPreamble = 30

const emptyNote = "the input is empty"

// readHeader finds the header among the first records of next, and leaves the
// reader at the row below it. In a grid, cells have fixed places, so a value
// beyond the header's end is an unnamed column and not the sign of a shifted row.
func (r *Reader) readHeader(next source, grid bool) error {
	records, err := sample(next)
	at := r.findHeader(records)
	for ; at == len(records) && err == nil; at = r.findHeader(records) {
		records, err = sample(next)
	}
	if at == len(records) {
		if !errors.Is(err, io.EOF) {
			return err
		}
		r.opts.Note(emptyNote)
		r.columns, r.next = []string{listColumn}, replay(nil, err, next)
		return nil
	}

	first, end := MaxColumns, 0
	for _, rec := range records[at:] {
		if i := slices.IndexFunc(rec.Cells, func(cell string) bool { return cell != "" }); i >= 0 {
			first, end = min(first, i), max(end, span(rec.Cells))
		}
	}
	if grid {
		r.margin = first
	}
	var names []string
	if r.opts.NoHeader {
		at = 0
		if end-r.margin == 1 {
			r.columns, r.next = []string{listColumn}, replay(records, err, next)
			return nil
		}
	} else {
		names, r.headerLine = records[at].Cells, records[at].Line
		r.notePreamble(records[:at])
		if at++; !grid {
			end = min(end, len(names))
		}
	}
	for i := r.margin; i < end; i++ {
		if i < len(names) && names[i] != "" {
			r.columns = append(r.columns, names[i])
		} else {
			r.columns = append(r.columns, "column"+strconv.Itoa(i+1-r.margin))
		}
	}
	r.next = replay(records[at:], err, next)
	return nil
}

func (r *Reader) notePreamble(above []record) {
	for _, rec := range above {
		if i := slices.IndexFunc(rec.Cells, func(cell string) bool { return cell != "" }); i >= 0 {
			r.opts.Note(fmt.Sprintf("took line %d as the header and skipped what is above it (%s); --column names a cell of the header, --no-header keeps every line",
				r.headerLine, quote(rec.Cells[i])))
			return
		}
	}
}

// findHeader returns the index of the header, or len(records) if all are empty.
func (r *Reader) findHeader(records []record) int {
	first := slices.IndexFunc(records, func(rec record) bool { return filled(rec.Cells) > 0 })
	if first < 0 {
		return len(records)
	}
	if r.opts.NoHeader {
		return first
	}
	guess := first + guessHeader(records[first:])
	if hasColumns(records[guess].Cells, r.opts.Columns) {
		return guess
	}
	// A row that names the columns asked for is the header, unless what is above it looks like the same table.
	widest := 0
	for i := first; i < min(len(records), first+maxPreamble); i++ {
		n := filled(records[i].Cells)
		if hasColumns(records[i].Cells, r.opts.Columns) && (n > widest || filled(records[i-1].Cells) == 0 || widest == 1 && labels(records[i].Cells) > 0) {
			return i
		}
		widest = max(widest, n)
	}
	return guess
}

// guessHeader has no names to look for. The first of records is not empty.
func guessHeader(records []record) int {
	preamble := records[:min(len(records), maxPreamble)]
	top := records[0].Cells
	if labels(top) > 0 && filled(top) > 1 {
		return 0
	}
	// Usual names for columns mark the header, where they are not just a row like those above.
	widest := filled(top)
	for i := 1; i < len(preamble); i++ {
		n, usual := filled(preamble[i].Cells), labels(preamble[i].Cells)
		afterGap := filled(preamble[i-1].Cells) == 0
		if usual > 0 && n > widest || usual*2 > n && n == widest && afterGap && labels(top) == 0 {
			return i
		}
		widest = max(widest, n)
	}
	if labels(top) > 0 {
		return 0
	}
	// That leaves shape: lone cells, or a narrower block and a gap, above a table of several columns.
	narrow, wide := 0, 0
	for _, rec := range records {
		if len(rec.Cells) > 1 {
			wide++
		} else if filled(rec.Cells) == 1 {
			narrow++
		}
	}
	widest = filled(top)
	for i := 1; i < len(preamble) && wide > narrow; i++ {
		cells := preamble[i].Cells
		belowGap := filled(preamble[i-1].Cells) == 0 && (widest == 1 || len(top) < len(cells) || top[len(top)-1] == "")
		belowTitle := widest == 1 && top[0] != "" && !slices.ContainsFunc(cells, isNumber)
		if filled(cells) > widest && (belowGap || belowTitle) {
			return i + guessHeader(preamble[i:])
		}
		widest = max(widest, filled(cells))
	}
	return 0
}

// labels counts the cells that are usual names for columns. They are evidence
// for a header; their absence is none against.
func labels(cells []string) int {
	n := 0
	for _, cell := range cells {
		if isLabel(cell) {
			n++
		}
	}
	if len(cells) > 1 && strings.EqualFold(cells[0], "a") && strings.EqualFold(cells[1], "b") {
		n += 2
	}
	return n
}

// span is the number of cells up to the last that has text.
func span(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

func isLabel(cell string) bool {
	if len(cell) > 24 {
		return false
	}
	cell = strings.TrimRight(fold(cell), "0123456789_ ")
	switch cell {
	case "id", "text", "term", "terms", "label", "word", "words", "input", "query", "value", "left", "right",
		"names", "surnames", "namen", "nom", "prénom", "nombre", "apellido", "nome", "cognome", "naam", "nazwisko", "city", "email":
		return true
	}
	return strings.HasSuffix(cell, "name") || strings.HasPrefix(cell, "name_") || strings.HasSuffix(cell, "_id")
}

// fold makes names equal that differ in letter case or spacing.
func fold(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(clean(name)), " "))
}

// matches returns the indexes of the columns called name: exactly so, if any is.
func matches(columns []string, name string) []int {
	var exact, loose []int
	folded := fold(name)
	for i, column := range columns {
		if column == name {
			exact = append(exact, i)
		} else if fold(column) == folded {
			loose = append(loose, i)
		}
	}
	if exact != nil {
		return exact
	}
	return loose
}

// lookUp is matches, but takes a name that matches nothing for a position from 1.
func lookUp(names []string, name string) []int {
	found := matches(names, name)
	if n, err := strconv.Atoi(strings.TrimSpace(name)); found == nil && err == nil && n >= 1 && n <= len(names) {
		return []int{n - 1}
	}
	return found
}

// hasColumns reports whether cells holds all of the names. Positions are not names.
func hasColumns(cells, names []string) bool {
	found := false
	for _, name := range names {
		if _, err := strconv.Atoi(name); err == nil {
			continue
		}
		if found = matches(cells, name) != nil; !found {
			break
		}
	}
	return found
}

// Index returns the index of the column called name, in any letter case.
// Failing that, name may be a position from 1.
func (r *Reader) Index(name string) (int, error) {
	found := lookUp(r.columns, name)
	if len(found) > 1 {
		return 0, fmt.Errorf("%w: columns %d and %d are both called %s; name one by its number, as in --column %d",
			ErrColumn, found[0]+1, found[1]+1, quote(name), found[0]+1)
	}
	if len(found) == 1 {
		return found[0], nil
	}
	return 0, fmt.Errorf("%w: there is no column %s; %s", ErrColumn, quote(name), r.describeColumns())
}

// Only returns the index of the only column, for a caller that was given no name.
func (r *Reader) Only() (int, error) {
	if len(r.columns) > 1 {
		return 0, fmt.Errorf("%w: %s; name one with --column", ErrColumn, r.describeColumns())
	}
	r.noteDoubtfulHeader()
	return 0, nil
}

// First returns the indexes of the first n columns, for a caller that was given no names.
func (r *Reader) First(n int) ([]int, error) {
	if len(r.columns) < n {
		return nil, fmt.Errorf("%w: %d are needed, but %s; if it should have more, pass --separator", ErrColumn, n, r.describeColumns())
	}
	r.noteDoubtfulHeader()
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes, nil
}

// noteDoubtfulHeader speaks up where nothing has confirmed that the header is not a row of data.
func (r *Reader) noteDoubtfulHeader() {
	if r.headerLine > 0 && labels(r.columns) == 0 {
		r.opts.Note(fmt.Sprintf("took line %d (%s) as the header; if it is data, pass --no-header", r.headerLine, quoteAll(r.columns[:min(len(r.columns), 3)])))
	}
}

func (r *Reader) describeColumns() string {
	if len(r.columns) == 1 {
		return "the only column is " + quote(r.columns[0])
	}
	return "the columns are " + quoteAll(r.columns)
}
