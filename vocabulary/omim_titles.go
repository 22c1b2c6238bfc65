package vocabulary

import "strings"

// isTitlesHeader recognises the line that names the columns of OMIM's mimTitles.txt.
func isTitlesHeader(line string) bool {
	const start = "prefix\tmim number\tpreferred title"
	line = strings.TrimLeft(line, "# ")
	return len(line) >= len(start) && strings.EqualFold(line[:len(start)], start)
}

// titlesParser reads mimTitles.txt. A row has a prefix, a number, and the preferred, alternative and included titles.
type titlesParser struct{ found *collection }

func (p *titlesParser) line(number int, text string) error {
	cells := strings.Split(text, "\t")
	if isMIMNumber(cells[0]) { // the prefix is empty
		cells = append([]string{""}, cells...)
	}
	// "#" is also the prefix of a phenotype, where it is not spelled out as "Number Sign".
	if len(cells) < 3 || !isMIMNumber(cells[1]) {
		if text == "" || text[0] == '#' || isTitlesHeader(text) {
			return nil
		}
		return malformedf("%.40q is not a prefix, a MIM number and a title between tabs", text)
	}
	record := entry{id: "OMIM:" + cells[1], line: number, obsolete: cells[0] == "^" || strings.EqualFold(cells[0], "Caret")}
	for _, cell := range cells[2:] {
		if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' { // a spreadsheet has saved it
			cell = strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`)
		}
		record.addTitles(strings.Split(cell, ";;"))
	}
	p.found.add(record)
	return nil
}

func (*titlesParser) end(bool) error { return nil }

func isMIMNumber(text string) bool { return len(text) == 6 && strings.Trim(text, "0123456789") == "" }
