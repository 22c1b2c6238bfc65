package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/vocabulary"
)

// readTermTable reads a plain table of ids and labels. A repeated id adds synonyms.
func readTermTable(src *source, opts table.ReadOptions) ([]vocabulary.Term, error) {
	in, err := src.openTable(opts, nil, noColumns)
	if err != nil {
		return nil, err
	}
	defer in.close()
	rows, err := in.readAll()
	if err != nil {
		return nil, err
	}
	header := in.header()
	if len(header) < 2 && len(rows) > 0 {
		return nil, in.errorAt(rows[0], fmt.Errorf("%w: this is not OBO, OWL as RDF/XML, MeSH ASCII, OMIM text, or a table with a column of ids and one of labels", vocabulary.ErrFormat))
	}
	if text, ok := asOMIMTitles(header, rows); ok {
		terms, err := vocabulary.Read(src.ctx, strings.NewReader(text), vocabulary.ReadOptions{Note: src.note})
		return terms, src.explain(err)
	}
	id, label, synonyms, named := termColumns(header)
	// Ids mostly have digits, and the names of columns do not.
	const advice = "a header of id and label settles it"
	switch first := (table.Row{Line: 1, Cells: header}); {
	case len(header) < 2 || in.reader.Empty():
	case src.database != "": // its columns always have names
	case hasDigit(header[0]) && (!named || len(header) == 2):
		id, label, synonyms, rows = 0, 1, -1, slices.Insert(rows, 0, first)
	case named:
	case len(rows) > 0 && hasDigit(rows[0].Cells[id]):
		src.note(fmt.Sprintf("took %q and %q as the header; %s", header[id], header[label], advice))
	default:
		src.note(fmt.Sprintf("took %q and %q as a term; %s", header[id], header[label], advice))
		rows = slices.Insert(rows, 0, first)
	}
	rows, obsolete := withoutObsolete(header, rows, id)
	if obsolete > 0 {
		src.note(fmt.Sprintf("left out the terms that it marks as obsolete (%d)", obsolete))
	}
	var terms []vocabulary.Term
	places := map[string]int{}
	for _, row := range rows {
		if strings.HasPrefix(row.Cells[0], "#") && strings.Join(row.Cells[1:], "") == "" {
			continue // a comment
		}
		if row.Cells[id] == "" || row.Cells[label] == "" {
			return nil, in.errorAt(row, errors.New("a term needs an id and a label; fill in the empty cell, or remove the row"))
		}
		place, seen := places[row.Cells[id]]
		if seen {
			terms[place].Synonyms = append(terms[place].Synonyms, row.Cells[label])
		} else {
			place, places[row.Cells[id]] = len(terms), len(terms)
			terms = append(terms, vocabulary.Term{ID: row.Cells[id], Label: row.Cells[label]})
		}
		if synonyms >= 0 {
			for _, synonym := range splitSynonyms(row.Cells[synonyms]) {
				if synonym = strings.TrimSpace(synonym); synonym != "" {
					terms[place].Synonyms = append(terms[place].Synonyms, synonym)
				}
			}
		}
	}
	if len(terms) == 0 {
		return nil, src.explain(fmt.Errorf("line 1: %w: the table has no rows, or only obsolete ones", vocabulary.ErrNoTerms))
	}
	return terms, nil
}

// asOMIMTitles gives OMIM's mimTitles.txt back its own form, each row on its line, if a spreadsheet has saved it in another.
func asOMIMTitles(header []string, rows []table.Row) (text string, ok bool) {
	names := []string{"prefix", "mim number", "preferred title", "alternative title", "included title"}
	columns := make([]int, len(names))
	for i, name := range names {
		columns[i] = slices.IndexFunc(header, func(cell string) bool { return strings.HasPrefix(columnKey(cell), name) })
	}
	if slices.Contains(columns[:3], -1) {
		return "", false
	}
	lines := []string{strings.Join(names, "\t")}
	for _, row := range rows {
		cells := make([]string, len(columns))
		for i, column := range columns {
			if column >= 0 {
				cells[i] = strings.Join(strings.Fields(row.Cells[column]), " ")
			}
		}
		lines = append(append(lines, make([]string, max(0, row.Line-1-len(lines)))...), strings.Join(cells, "\t"))
	}
	return strings.Join(lines, "\n") + "\n", true
}

// withoutObsolete drops all rows of each term that one of them marks as obsolete, and counts those terms.
func withoutObsolete(header []string, rows []table.Row, id int) (current []table.Row, terms int) {
	obsolete := map[string]bool{}
	for i, name := range header {
		var marks []string
		switch columnKey(name) {
		case "obsolete", "is obsolete", "isobsolete", "deprecated", "is deprecated", "owl:deprecated":
			marks = []string{"true", "t", "yes", "y", "x", "1", "1.0", "obsolete", "deprecated"}
		case "status":
			marks = []string{"obsolete", "deprecated", "retired"}
		default:
			continue
		}
		for _, row := range rows {
			if slices.Contains(marks, strings.ToLower(row.Cells[i])) {
				obsolete[row.Cells[id]] = true
			}
		}
	}
	return slices.DeleteFunc(rows, func(row table.Row) bool { return obsolete[row.Cells[id]] }), len(obsolete)
}

// columnKey makes "# Term_ID" and "term id" one name.
func columnKey(name string) string {
	return strings.ToLower(strings.ReplaceAll(strings.TrimLeft(name, "# "), "_", " "))
}

// splitSynonyms takes a JSON array, or names between bars.
func splitSynonyms(cell string) (names []string) {
	if json.Unmarshal([]byte(cell), &names) != nil {
		return strings.Split(cell, "|")
	}
	return names
}

// termColumns finds the columns by their usual names, and otherwise takes the first two. There may be no synonyms: -1.
func termColumns(header []string) (id, label, synonyms int, named bool) {
	find := func(names ...string) int {
		for _, name := range names {
			if i := slices.IndexFunc(header, func(cell string) bool { return columnKey(cell) == name }); i >= 0 {
				named = true
				return i
			}
		}
		return -1
	}
	id = find("id", "accession", "class id", "term id", "curie", "identifier", "code", "iri")
	label = find("label", "preferred label", "name", "term", "title", "text")
	synonyms = find("synonyms", "synonym")
	firstBut := func(taken int) int {
		if taken == 0 {
			return 1
		}
		return 0
	}
	if id < 0 {
		id = firstBut(label)
	}
	if label < 0 {
		label = firstBut(id)
	}
	return id, label, synonyms, named
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }
