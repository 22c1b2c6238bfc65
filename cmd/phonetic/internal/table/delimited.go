package table

import (
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/internal/textfile"
)

// lines hands out the lines of a text and can look ahead.
type lines struct {
	text   *textfile.Reader
	ahead  []line
	err    error  // what follows ahead
	number int    // of the line handed out last
	end    string // and what ended it
}

// line is a line's text and what ends it: "\n", "\r\n", "\r" or nothing.
type line struct{ text, end string }

// peek returns the line that comes i after the next.
func (l *lines) peek(i int) (string, error) {
	for len(l.ahead) <= i && l.err == nil {
		var text []byte
		if text, l.err = l.text.ReadLine(); l.err == nil {
			l.ahead = append(l.ahead, line{string(text), l.text.LineEnd()})
		}
	}
	if i < len(l.ahead) {
		return l.ahead[i].text, nil
	}
	return "", l.err
}

func (l *lines) skip(n int) {
	l.end = l.ahead[n-1].end
	clear(l.ahead[:n])
	if l.number += n; n == len(l.ahead) {
		l.ahead = l.ahead[:0]
	} else {
		l.ahead = l.ahead[n:]
	}
}

func (l *lines) next() (string, error) {
	if len(l.ahead) == 0 && l.err == nil {
		var text []byte
		if text, l.err = l.text.ReadLine(); l.err == nil {
			l.number, l.end = l.number+1, l.text.LineEnd()
		}
		return string(text), l.err
	}
	line, err := l.peek(0)
	if err == nil {
		l.skip(1)
	}
	return line, err
}

// head returns the next lines, up to a number or a size, as a text of their own to try guesses on.
func (l *lines) head(most, bytes int) *lines {
	n := 0
	for size := 0; n < most && size < bytes; n++ {
		text, err := l.peek(n)
		if err != nil {
			break
		}
		size += len(text) + 1
	}
	return &lines{ahead: slices.Clone(l.ahead[:n]), err: io.EOF, number: l.number}
}

// readListLine reads a record of a plain list, where nothing is special.
func (l *lines) readListLine() (record, error) {
	line, err := l.next()
	if line = clean(line); err != nil || line == "" {
		return record{Line: l.number}, err
	}
	return record{Line: l.number, Cells: []string{line}}, nil
}

// wholeLine is the separator of a table with one column; no line holds it.
const wholeLine = "\n"

// splitter reads CSV and its kin. Package encoding/csv will not do: it drops
// blank lines, has no limits, and on a stray quote either stops or swallows
// the rows that follow.
type splitter struct {
	lines     *lines
	separator string
	width     int // of the header, once known
	note      func(string)
	room      []string // for the cells of the next few records
}

func (s *splitter) read() (record, error) {
	line, err := s.lines.next()
	rec := record{Line: s.lines.number}
	if err != nil || trim(line) == "" {
		return rec, err
	}
	hasQuote, composed := strings.IndexByte(line, '"') >= 0, isSurelyComposed(line)
	rec.Cells = s.roomFor(line)
	for more := true; more; {
		if len(rec.Cells) == MaxColumns {
			return rec, tooManyColumns(rec.Line)
		}
		cell, rest, found := s.cut(line)
		if cell = trim(cell); hasQuote && strings.HasPrefix(cell, `"`) {
			value, after, ok, err := s.quoted(line, rec)
			if err != nil {
				return rec, err
			}
			if ok {
				cell, composed = trim(value), composed && s.lines.number == rec.Line
				_, rest, found = s.cut(after)
			}
		}
		if !composed {
			cell = clean(cell)
		}
		rec.Cells = append(rec.Cells, cell)
		line, more = rest, found
	}
	return rec, nil
}

// roomFor returns an empty slice for the cells of a line. Short lines share an allocation; long ones do not,
// as a row that is kept holds on to the others.
func (s *splitter) roomFor(line string) []string {
	const shortLine, sharedCells = 256, 128
	if len(line) > shortLine || s.width == 0 {
		return make([]string, 0, min(strings.Count(line, s.separator)+1, MaxColumns))
	}
	cells := min(s.width, len(line)+1)
	if len(s.room) < cells {
		s.room = make([]string, max(cells, sharedCells))
	}
	room := s.room[:0:cells]
	s.room = s.room[cells:]
	return room
}

// cut is strings.Cut at the separator, by the shortest way for one of a single byte.
func (s *splitter) cut(text string) (before, after string, found bool) {
	if len(s.separator) != 1 {
		return strings.Cut(text, s.separator)
	}
	// A cell is short, so that eight bytes at a time beat the call of strings.IndexByte.
	i, separators := 0, uint64(s.separator[0])*eachByte
	for ; i+8 <= len(text); i += 8 {
		word := wordOf(text[i:]) ^ separators
		if zeros := (word - eachByte) &^ word & (0x80 * eachByte); zeros != 0 {
			i += bits.TrailingZeros64(zeros) / 8
			return text[:i], text[i+1:], true
		}
	}
	for ; i < len(text); i++ {
		if text[i] == s.separator[0] {
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

// quoted reads the value that opens with the first quote in line, and returns
// what follows it. It is not ok where the quote is a part of the value, as in
// `"Bud" Smith`.
func (s *splitter) quoted(line string, rec record) (value, after string, ok bool, err error) {
	// Tab-separated files come both with quoting and without, so there a quote that makes no sense is text.
	lenient := s.separator == "\t"
	_, body, _ := strings.Cut(line, `"`)
	var earlier []string
	end := closingQuote(body)
	if end < 0 && s.nextLineIsARow(line, rec) {
		if lenient {
			return "", "", false, nil
		}
		defer s.noteJoinedRows(s.lines.number, &ok)
	}
	for size := rec.Size(); end < 0; end = closingQuote(body) {
		size += len(body) + 1
		earlier = append(earlier, body)
		body, err = s.lines.peek(len(earlier) - 1)
		switch {
		case err != nil && !errors.Is(err, io.EOF):
			return "", "", false, err
		case err == nil && size <= MaxLine:
			continue
		case lenient:
			return "", "", false, nil
		}
		return "", "", false, fmt.Errorf("line %d: %w: the quote that opens %s is not closed within the file or %d MiB; close it, or pass --in-format list to keep lines whole",
			s.lines.number, ErrMalformed, quote(earlier[0]), MaxLine>>20)
	}
	value, after = body[:end], body[end+1:]
	if trailing, _, _ := s.cut(after); trim(trailing) != "" {
		if lenient || earlier == nil && !strings.Contains(value, s.separator) {
			return "", "", false, nil
		}
		return "", "", false, fmt.Errorf(`line %d: %w: a quoted value is followed by %s on line %d; close each quote, and write a quote inside a value as ""`,
			s.lines.number, ErrMalformed, quote(trailing), s.lines.number+len(earlier))
	}
	if earlier != nil {
		var whole strings.Builder
		for _, text := range earlier {
			whole.WriteString(text + s.lines.end)
			s.lines.skip(1)
		}
		value = whole.String() + value
	}
	if strings.IndexByte(value, '"') >= 0 {
		value = strings.ReplaceAll(value, `""`, `"`)
	}
	return value, after, true, nil
}

// nextLineIsARow reports whether, with quotes taken as text, rest completes
// rec and the next line is a whole row too. That is the look of a stray quote.
func (s *splitter) nextLineIsARow(rest string, rec record) bool {
	next, err := s.lines.peek(0)
	return err == nil && s.width > 1 &&
		len(rec.Cells)+strings.Count(rest, s.separator)+1 == s.width && strings.Count(next, s.separator)+1 == s.width
}

func (s *splitter) noteJoinedRows(from int, joined *bool) {
	if *joined && s.note != nil {
		s.note(fmt.Sprintf("lines %d to %d look like rows, but quotes make them one; if a quote is stray, remove it", from, s.lines.number))
		s.note = nil
	}
}

// closingQuote returns the index of the first quote that is not doubled, or -1.
func closingQuote(text string) int {
	for i := 0; ; i += 2 {
		n := strings.IndexByte(text[i:], '"')
		if n < 0 {
			return -1
		}
		if i += n; i+1 == len(text) || text[i+1] != '"' {
			return i
		}
	}
}
