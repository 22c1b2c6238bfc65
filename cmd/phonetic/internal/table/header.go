package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/phonetic/phonetic/normalize"
)

// maxPreamble is the most records that may stand above a header.
const maxPreamble = 30

const emptyNote = "the input is empty"

// readHeader finds the header among the first records of next, and leaves the
// reader at the row below it. In a grid, cells have fixed places, so a value
// beyond the header's end is an unnamed column and not the sign of a shifted row.
// survey adds the columns that only later rows use.
func (r *Reader) readHeader(next source, grid bool, survey func(*extent) error) error {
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
		r.columns, r.next = []string{listColumn}, r.replay(nil, err, next)
		return survey(&extent{})
	}

	var names []string
	rows := records
	if !r.opts.NoHeader {
		names, r.headerLine, rows = records[at].Cells, records[at].Line, records[at+1:]
		r.notePreamble(records[:at])
		r.doubtful = labels(names) == 0 && (!hasColumns(names, r.opts.Columns) && !headsData(names, rows) || looksLikeData(names, rows))
	}
	if !grid {
		r.named = len(names)
	}
	used := extent{first: MaxColumns, named: r.named}
	for _, rec := range records[at:] {
		used.addRecord(rec)
	}
	if err := survey(&used); err != nil {
		return err
	}
	r.noteRemark(used)
	if grid {
		r.margin = used.first
	}
	for i := r.margin; i < used.end; i++ {
		if i < len(names) && names[i] != "" {
			r.columns = append(r.columns, names[i])
		} else {
			r.columns = append(r.columns, "column"+strconv.Itoa(i+1-r.margin))
		}
	}
	if r.opts.NoHeader && len(r.columns) == 1 {
		r.columns[0] = listColumn
	}
	r.next = r.replay(rows, err, next)
	return nil
}

// isDatum reports whether a cell is a number, a date or an e-mail address.
func isDatum(cell string) bool {
	return strings.ContainsAny(cell, "0123456789") && strings.Trim(cell, "0123456789+-./:() ") == "" || strings.Index(cell, "@") > 0
}

// headsData reports whether a word of the header stands above a column of nothing but such cells.
func headsData(header []string, rows []record) bool {
	const enough = 3
	for i, name := range header {
		if name == "" || strings.ContainsAny(name, "0123456789@") || normalize.IsPlaceholder(name) {
			continue
		}
		data, others := 0, 0
		for _, rec := range rows {
			if i < len(rec.Cells) && isDatum(rec.Cells[i]) {
				data++
			} else if i < len(rec.Cells) && rec.Cells[i] != "" {
				others++
			}
		}
		if data >= enough && others == 0 {
			return true
		}
	}
	return false
}

// looksLikeData reports whether a cell of the header comes again in its
// column, or is a number, a date or an e-mail address as the cell below it is.
func looksLikeData(header []string, rows []record) bool {
	for n, rec := range rows {
		for i, cell := range rec.Cells[:min(len(header), len(rec.Cells))] {
			if cell != "" && cell == header[i] || n == 0 && isDatum(cell) && isDatum(header[i]) && len(cell) == len(header[i]) {
				return true
			}
		}
	}
	return false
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
