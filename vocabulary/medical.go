package vocabulary

import (
	"slices"
	"strings"
)

// meshParser reads MeSH descriptors, qualifiers and supplementary concepts.
type meshParser struct {
	found  *collection
	record entry
}

func (p *meshParser) line(number int, text string) error {
	if text == "*NEWRECORD" {
		err := p.end(false)
		p.record = entry{line: number}
		return err
	}
	if text == "" || p.record.line == 0 {
		return nil
	}
	field, value, ok := strings.Cut(text, "=")
	if !ok {
		return malformedf("%.40q is not of the form FIELD = value", text)
	}
	// What follows a bar is about the name: its source, its date, its semantic type.
	value, _, _ = strings.Cut(value, "|")
	switch strings.TrimSpace(field) {
	case "UI":
		p.record.id = strings.TrimSpace(value)
	case "MH", "NM", "SH":
		p.record.labels = append(p.record.labels, value)
	case "ENTRY", "PRINT ENTRY", "SY", "QX":
		p.record.synonyms = append(p.record.synonyms, value)
	}
	return nil
}

func (p *meshParser) end(unended bool) error {
	const shortestID = len("D000001")
	switch {
	case p.record.line == 0:
	case p.record.id == "" || unended && len(p.record.id) < shortestID:
		return malformedf("the record that starts on line %d has no whole UI; get the whole file", p.record.line)
	default:
		p.found.add(p.record)
	}
	return nil
}

// omimParser reads the number and the titles of each OMIM record.
type omimParser struct {
	found  *collection
	start  int
	field  string
	number string
	titles []string // the lines of the field TI
	ended  bool
}

func (p *omimParser) line(number int, text string) error {
	switch {
	case text == "*RECORD*" || text == "*THEEND*":
		err := p.endRecord()
		*p = omimParser{found: p.found, ended: text == "*THEEND*"}
		if !p.ended {
			p.start = number
		}
		return err
	case strings.HasPrefix(text, "*FIELD*"):
		p.field = strings.TrimSpace(strings.TrimPrefix(text, "*FIELD*"))
	case text == "":
	case p.field == "NO":
		p.number = text
	case p.field == "TI":
		p.titles = append(p.titles, text)
	}
	return nil
}

func (p *omimParser) end(bool) error {
	if !p.ended {
		return malformedf("it ends without the line *THEEND*; get the whole file, or add that line to an excerpt")
	}
	return nil
}

func (p *omimParser) endRecord() error {
	if p.start == 0 {
		return nil
	}
	if p.number == "" || p.titles == nil {
		return malformedf("the record that starts on line %d lacks the field NO or TI", p.start)
	}
	// A caret marks an entry that was moved or removed.
	record := entry{id: "OMIM:" + p.number, line: p.start, obsolete: p.titles[0][0] == '^'}
	titles := splitTitles(strings.Join(p.titles, "\n"))
	titles[0] = strings.TrimPrefix(strings.TrimLeft(titles[0], "*#+%^"), p.number)
	record.addTitles(titles)
	p.found.add(record)
	return nil
}

func (e *entry) addTitles(titles []string) {
	for _, title := range titles {
		title = strings.ReplaceAll(strings.ReplaceAll(title, ", INCLUDED", ""), ", FORMERLY", "")
		e.labels = append(e.labels, title)
		// A title is a name and its symbols, any of which may be what people write.
		e.synonyms = append(e.synonyms, strings.Split(title, ";")...)
	}
}

// splitTitles undoes the wrapping of lines. Titles are parted by ";;", but for
// the first that is marked INCLUDED, which merely starts a line: it shows by
// the line before being too short to have been wrapped.
func splitTitles(text string) []string {
	const shortestWrapped = 60
	var titles []string
	for part := range strings.SplitSeq(text, ";;") {
		lines := strings.Split(strings.TrimSpace(part), "\n")
		included := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "INCLUDED") })
		for i := range max(0, included) {
			if len(lines[i]) < shortestWrapped && !strings.HasSuffix(lines[i], ",") {
				titles, lines = append(titles, strings.Join(lines[:i+1], " ")), lines[i+1:]
				break
			}
		}
		titles = append(titles, strings.Join(lines, " "))
	}
	return titles
}
