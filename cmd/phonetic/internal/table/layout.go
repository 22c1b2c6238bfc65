package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/textfile"
)

// openText chooses among the formats that are text.
func (r *Reader) openText(ctx context.Context, src io.Reader) error {
	text, err := textfile.NewReader(src, textfile.Options{Encoding: r.opts.Encoding, Note: r.opts.Note})
	if err != nil {
		return err
	}
	if r.opts.Sheet != "" {
		r.opts.Note("not a workbook, so --sheet has no effect")
	}
	r.linesSeen = text.LinesSeen
	all := &lines{text: text}
	first, err := firstText(all)
	if err != nil {
		return err
	}
	format, named := r.opts.Format, FormatOf(r.opts.Name)
	guessing := format == "" && r.opts.Separator == 0
	switch {
	case format == List, first == "":
		r.openList(all)
		return nil
	case format == JSONL, guessing && (named == JSONL || named != List && looksLikeJSON(first, r.opts.Name)):
		return r.openJSONL(ctx, all)
	case format == "" && strings.HasPrefix(first, "```"):
		return fmt.Errorf("line 1: %w: the text starts with a Markdown code fence; remove the lines of backticks", ErrMalformed)
	case format == "" && named != List && (strings.HasPrefix(first, "<?xml") || strings.HasPrefix(strings.ToLower(first), "<!doctype")):
		return fmt.Errorf("line 1: %w: this is XML or HTML, not a table; save it as CSV or xlsx", ErrMalformed)
	}

	separator := takeSeparatorLine(all)
	switch {
	case r.opts.Separator != 0:
		separator = string(r.opts.Separator)
	case format == TSV:
		separator = "\t"
	case separator == "":
		best, rival := r.bestLayouts(all, cmp.Or(format, named))
		if format == "" && (named == "" || named == List) && !r.isTable(best, named) {
			r.openList(all)
			return nil
		}
		separator = best.separator
		r.noteDoubt(best, rival)
	}
	return r.openDelimited(ctx, all, separator)
}

func (r *Reader) openList(all *lines) {
	r.columns, r.next = []string{listColumn}, all.readListLine
	if first, _ := firstText(all); first == "" {
		r.opts.Note(emptyNote)
	}
}

func (r *Reader) openDelimited(ctx context.Context, all *lines, separator string) error {
	// The header is found on a copy, so that all rows are split knowing its width.
	trial := r.try(all, separator)
	split := &splitter{lines: all, separator: separator, width: trial.width, note: r.opts.Note}
	return r.readHeader(split.read, false, func(used *extent) error { return r.surveyText(ctx, split, used) })
}

// firstText returns the first line that is not blank, or "" if there is none.
func firstText(all *lines) (string, error) {
	for i := range sampleRecords {
		line, err := all.peek(i)
		if errors.Is(err, io.EOF) {
			return "", nil
		}
		if line = trim(line); line != "" || err != nil {
			return line, err
		}
	}
	return " ", nil
}

// takeSeparatorLine consumes Excel's "sep=;" line, if there is one, and returns its separator.
func takeSeparatorLine(all *lines) string {
	line, _ := all.peek(0) // an error comes back with the next read
	line = strings.Trim(line, `" `)
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") {
		return ""
	}
	_, size := utf8.DecodeRuneInString(line[4:])
	separator := line[4 : 4+size]
	if strings.Trim(line[4:], separator) != "" {
		return ""
	}
	all.skip(1)
	return separator
}

// layout is how the start of a file looks when split by one separator.
type layout struct {
	separator string
	header    []string
	width     int
	broken    bool // even the header cannot be read
	wanted    bool // the header has the columns asked for
	above     int  // records with text above the header
	rows      int  // records with text, from the header on
	split     int  // of those, the ones that the separator occurs in
	exact     int  // and the ones as wide as the header
	over      int  // and the ones wider
	torn      int  // and the ones where the separator cuts a quoted value in two
}

func (r *Reader) try(all *lines, separator string) layout {
	records, err := sample((&splitter{lines: all.head(sampleRecords/5, sampleBytes), separator: separator}).read)
	l := layout{separator: separator}
	at := r.findHeader(records)
	if at == len(records) {
		l.broken = err != nil && !errors.Is(err, io.EOF)
		return l
	}
	l.header, l.width = records[at].Cells, len(records[at].Cells)
	l.wanted = !r.opts.NoHeader && hasColumns(l.header, r.opts.Columns)
	for i, rec := range records {
		switch {
		case filled(rec.Cells) == 0:
			continue
		case i < at:
			l.above++
			continue
		case span(rec.Cells) > l.width && (l.width == 1 || rec.Cells[l.width] != ""):
			l.over++
		case len(rec.Cells) >= l.width:
			l.exact++
		}
		l.rows++
		if len(rec.Cells) > 1 {
			l.split++
		}
		if isTorn(rec.Cells) {
			l.torn++
		}
	}
	return l
}

// isTorn reports whether a quote opens a value in one cell and closes it in a later one, as in `a,"b` and `c",d`.
func isTorn(cells []string) bool {
	const borders = "\t;,|"
	open := false
	for _, cell := range cells {
		if strings.Count(cell, `"`)%2 == 0 || cell == `"` {
			continue
		}
		first, last := strings.IndexByte(cell, '"'), strings.LastIndexByte(cell, '"')
		if open && (first == len(cell)-1 || strings.IndexByte(borders, cell[first+1]) >= 0) {
			return true
		}
		before := strings.TrimRight(cell[:last], " ")
		open = before == "" || strings.IndexByte(borders, before[len(before)-1]) >= 0
	}
	return false
}

// fitness counts the rows that speak for a layout, less those against it.
func (l layout) fitness() int {
	if l.width < 2 {
		return 0
	}
	return max(1, l.split-l.over-l.torn)
}

func (l layout) isRegular() bool {
	return l.width > 1 && l.rows > 1 && l.exact == l.rows && l.torn < l.rows
}

// bestLayouts tries each usual separator and returns the two that fit best.
func (r *Reader) bestLayouts(all *lines, format Format) (best, rival layout) {
	// On a tie the earlier wins: a comma is the likeliest to be a part of a value.
	var layouts []layout
	for _, separator := range []string{"\t", ";", ",", "|"} {
		layouts = append(layouts, r.try(all, separator))
	}
	if tabs := layouts[0]; format == TSV && (tabs.width > 1 || len(r.opts.Columns) == 0 && r.opts.MinColumns < 2) {
		return tabs, layout{}
	}
	slices.SortStableFunc(layouts, func(a, b layout) int {
		if a.wanted != b.wanted {
			if a.wanted {
				return -1
			}
			return 1
		}
		return cmp.Or(b.fitness()-a.fitness(), a.torn-b.torn, b.width-a.width)
	})
	best, rival = layouts[0], layouts[1]
	if best.width < 2 {
		// A header that only a separator trips over is better refused than taken for one name.
		if i := slices.IndexFunc(layouts, func(l layout) bool { return l.broken }); i >= 0 && best.width > 0 && !best.wanted {
			return layouts[i], layout{}
		}
		best.separator = wholeLine
		if i := slices.IndexFunc(layouts, func(l layout) bool { return l.over > 0 }); i >= 0 {
			return best, layouts[i]
		}
	}
	return best, rival
}

func (r *Reader) noteDoubt(best, rival layout) {
	switch {
	case best.separator == wholeLine && rival.over > 0:
		r.opts.Note(fmt.Sprintf("the first line has one column, so lines that hold %q are kept whole; --separator changes that", rival.separator))
	case rival.isRegular() && rival.wanted == best.wanted && rival.fitness() == best.fitness():
		r.opts.Note(fmt.Sprintf("assumed that columns are separated by %q, not %q; --separator changes that", best.separator, rival.separator))
	}
}

// isTable tells a table from a plain list, where neither a flag nor the file's name does.
func (r *Reader) isTable(best layout, named Format) bool {
	asksForColumn := slices.ContainsFunc(r.opts.Columns, func(name string) bool { return fold(name) != listColumn && name != "1" })
	labelled := labels(best.header) > 0
	switch {
	case best.width < 2:
		return asksForColumn && (best.wanted || labelled) || best.wanted && named != List && best.above == 0
	case best.wanted, asksForColumn, r.opts.MinColumns > 1:
		return true
	case len(r.opts.Columns) > 0:
		return best.separator == "\t" && best.isRegular() && r.opts.Columns[0] == "1"
	case best.separator == "\t" && best.isRegular() && span(best.header) > 1 && (best.above == 0 || labelled):
		return true
	case named != List && labelled && best.over == 0 && best.split*2 > best.rows:
		return true
	case best.isRegular() && best.above == 0 && (named != List || labelled):
		r.opts.Note(fmt.Sprintf("read as a plain list, though every line holds %q; for a table pass --in-format csv, for a list --in-format list", best.separator))
	}
	return false
}
