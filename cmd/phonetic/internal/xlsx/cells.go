package xlsx

import (
	"bytes"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/phonetic/phonetic/internal/textfile"
)

// Merge is a block of cells, several rows high, that shows the value of its first.
type Merge struct {
	Column      int // its first, from 0
	Top, Bottom int // rows, from 1
}

// Cells goes through the cells of a sheet that have a value, row by row.
type Cells struct {
	Row    int // of the current cell, from 1
	Column int // from 0

	// These two are complete once Next has reported false.
	Merges       []Merge
	Uncalculated string // the first cell, such as "B2", whose formula has no stored result

	book   *Book
	s      *scanner
	within level

	kind   cellKind
	style  int
	value  []byte
	shared int // the number of its text, if its kind is sharedCell
}

// level is the element whose children come next.
type level int

const (
	inSheet level = iota
	inData
	inRow
	pastEnd
)

type cellKind int

const (
	numberCell cellKind = iota
	sharedCell
	inlineCell
	resultCell // the text that a formula gave
	booleanCell
	errorCell
	dateCell
)

// Cells starts before the first cell of a sheet. Several may be in use at a time.
func (b *Book) Cells(ctx context.Context, sheet Sheet) (*Cells, error) {
	if b.parts[sheet.part] == nil {
		return nil, damagedf("the sheet %q is missing", sheet.Name)
	}
	s, err := b.openPart(ctx, sheet.part)
	if err != nil {
		return nil, err
	}
	return &Cells{book: b, s: s}, nil
}

// Next moves to the next cell. It reports false at the end of the sheet or at an error.
func (c *Cells) Next() bool {
	for s := c.s; s.err == nil && c.within != pastEnd; {
		switch found := s.child(); {
		case !found && c.within == inSheet:
			c.within = pastEnd
			s.fail(s.finish())
		case !found:
			c.within--
		case c.within == inRow && s.is("c"):
			if c.readCell(); len(c.value) > 0 {
				return s.err == nil
			}
		case c.within == inData && s.is("row"):
			c.startRow()
		case c.within == inSheet && s.is("sheetData"):
			c.within = inData
		case c.within == inSheet && s.is("mergeCells"):
			c.readMerges()
		case s.is("c") || s.is("row"):
			s.fail(damagedf("after row %d, a cell or a row is out of its place", c.Row))
		default:
			s.skip()
		}
	}
	return false
}

// Err returns what made Next report false, unless that was the end of the sheet.
func (c *Cells) Err() error { return c.s.err }

func (c *Cells) startRow() {
	number := c.Row + 1
	for _, a := range c.s.attributes {
		if string(a.name) != "r" {
			continue
		}
		var ok bool
		if number, ok = wholeNumber(a.value); !ok || number <= c.Row {
			c.s.fail(damagedf("row %.20q follows row %d", a.value, c.Row))
		}
	}
	if number > MaxRows {
		c.s.fail(fmt.Errorf("%w: a sheet holds %d rows, and this has a row %d; export the data as CSV", textfile.ErrLimit, MaxRows, number))
	}
	c.Row, c.Column, c.within = number, -1, inRow
}

func (c *Cells) readCell() {
	s := c.s
	c.readCellTag()
	formula, stored := false, false
	for c.value = c.value[:0]; s.child(); {
		switch {
		case s.is("v") && len(c.value) == 0:
			c.value, stored = s.appendText(c.value), true
		case s.is("is"):
			c.value, c.kind, stored = appendRichText(c.value[:0], s), inlineCell, true
		default:
			formula = formula || s.is("f")
			s.skip()
		}
	}
	switch emptyText := stored && (c.kind == resultCell || c.kind == inlineCell); {
	case len(c.value) == 0 && formula && !emptyText && c.Uncalculated == "":
		c.Uncalculated = c.place()
	case len(c.value) > 0 && c.kind == sharedCell:
		var ok bool
		if c.shared, ok = wholeNumber(bytes.TrimSpace(c.value)); !ok || c.shared >= c.book.strings.count {
			s.fail(damagedf("the text of cell %s is missing", c.place()))
		}
	}
}

func (c *Cells) readCellTag() {
	c.Column, c.kind, c.style = c.Column+1, numberCell, 0
	for _, a := range c.s.attributes {
		switch string(a.name) {
		case "r":
			if column, _, ok := parsePlace(a.value); ok {
				c.Column = column
			} else if len(a.value) > 0 {
				c.s.fail(damagedf("row %d has a cell at %.20q", c.Row, a.value))
			}
		case "s":
			c.style, _ = wholeNumber(a.value) // without a style, the value is given as it is
		case "t":
			c.kind = kindOf(a.value)
		}
	}
	if c.Column >= MaxColumns {
		c.s.fail(fmt.Errorf("line %d: %w: a sheet holds %d columns; export the data as CSV", c.Row, textfile.ErrLimit, MaxColumns))
	}
}

func kindOf(name []byte) cellKind {
	switch string(name) {
	case "s":
		return sharedCell
	case "inlineStr":
		return inlineCell
	case "str":
		return resultCell
	case "b":
		return booleanCell
	case "e":
		return errorCell
	case "d":
		return dateCell
	}
	return numberCell
}

// Text returns the current cell as a spreadsheet shows it.
func (c *Cells) Text() (string, error) {
	styles := &c.book.styles
	switch c.kind {
	case sharedCell:
		text, err := c.book.strings.get(c.shared)
		return styles.text(c.style, text), err
	case inlineCell:
		return styles.text(c.style, unescape(c.value)), nil
	case resultCell:
		return unescape(c.value), nil
	case errorCell:
		return errorValue(c.value), nil
	case dateCell:
		return styles.date(c.style, string(c.value)), nil
	case booleanCell:
		switch string(c.value) {
		case "0":
			return "FALSE", nil
		case "1":
			return "TRUE", nil
		}
	case numberCell:
	}
	return styles.number(c.style, string(c.value)), nil
}

func (c *Cells) readMerges() {
	for s := c.s; s.child(); s.skip() {
		from, to, _ := strings.Cut(s.attribute("ref"), ":")
		left, top, okFrom := parsePlace([]byte(from))
		right, bottom, okTo := parsePlace([]byte(to))
		if okFrom && okTo && top != bottom {
			c.Merges = append(c.Merges, Merge{min(left, right), min(top, bottom), max(top, bottom)})
		}
	}
}

func (c *Cells) place() string { return string(appendPlace(nil, c.Column, c.Row)) }

// parsePlace reads a place such as B2 or $B$2. Its column is from 0.
func parsePlace(place []byte) (column, row int, ok bool) {
	i := 0
	for ; i < len(place) && i <= len("$XFD$"); i++ {
		if letter := place[i] | 0x20; letter >= 'a' && letter <= 'z' {
			column = column*26 + int(letter-'a') + 1
		} else if place[i] != '$' {
			break
		}
	}
	row, ok = wholeNumber(place[i:])
	return column - 1, row, ok && column > 0
}

func appendPlace(dst []byte, column, row int) []byte {
	return strconv.AppendInt(appendColumn(dst, column), int64(row), 10)
}

func appendColumn(dst []byte, column int) []byte {
	if column >= 26 {
		dst = appendColumn(dst, column/26-1)
	}
	return append(dst, 'A'+byte(column%26))
}

// wholeNumber reads up to nine digits.
func wholeNumber(digits []byte) (n int, ok bool) {
	if len(digits) == 0 || len(digits) > 9 {
		return 0, false
	}
	for _, digit := range digits {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		n = n*10 + int(digit-'0')
	}
	return n, true
}
