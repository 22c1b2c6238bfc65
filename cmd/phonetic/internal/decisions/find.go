package decisions

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/record"
)

// Find returns for each of wanted the rows of t that have all its cells: several if rows are equal, and none if the
// row is gone or has changed. A column of row numbers may have been filled in anew, so a row that is not found with
// its number is looked for without it, if most of its other cells are given.
func Find(t record.Table, wanted []Cells) [][]int {
	found := make([][]int, len(wanted))
	search(t, wanted, found, 1, func(int) bool { return true })
	if slices.ContainsFunc(found, func(rows []int) bool { return rows == nil }) {
		numbered := make([]bool, len(t.Columns))
		for column := range t.Columns {
			numbered[column] = isNumbered(t, column)
		}
		if others := len(slices.DeleteFunc(slices.Clone(numbered), func(is bool) bool { return is })); others < len(numbered) {
			search(t, wanted, found, others/2+1, func(column int) bool { return !numbered[column] })
		}
	}
	return found
}

// search fills in those of found that are nil, by the columns that count, of which it needs least. It reads t once for
// each set of columns.
func search(t record.Table, wanted []Cells, found [][]int, least int, counts func(column int) bool) {
	type query struct {
		columns []int
		byKey   map[string][]int // indexes of wanted
	}
	queries, places := map[string]*query{}, map[string][]int{}
	row := make([]string, len(t.Columns))
	for i, cells := range wanted {
		var columns []int
		names := slices.Sorted(maps.Keys(cells))
		known := true
		for _, name := range names {
			at, asked := places[name]
			if !asked {
				at = table.Called(t.Columns, name)
				places[name] = at
			}
			if known = known && len(at) == 1; known && counts(at[0]) {
				columns, row[at[0]] = append(columns, at[0]), translit.NFC(strings.TrimSpace(cells[name]))
			}
		}
		if found[i] != nil || !known || len(columns) < least {
			continue
		}
		set := string(appendKey(nil, t.Columns, columns))
		if queries[set] == nil {
			queries[set] = &query{columns, map[string][]int{}}
		}
		key := string(appendKey(nil, row, columns))
		queries[set].byKey[key] = append(queries[set].byKey[key], i)
	}
	var key []byte
	for _, q := range queries {
		for n, row := range t.Rows {
			key = appendKey(key[:0], row, q.columns)
			for _, i := range q.byKey[string(key)] {
				found[i] = append(found[i], n)
			}
		}
	}
}

func appendKey(key []byte, row []string, columns []int) []byte {
	for _, column := range columns {
		cell := strings.TrimSpace(row[column])
		key = append(append(strconv.AppendInt(key, int64(len(cell)), 10), ':'), cell...)
	}
	return key
}

// isNumbered reports whether a column counts the rows one by one, from 0, 1 or 2 as below a header.
func isNumbered(t record.Table, column int) bool {
	first := 0
	for i, row := range t.Rows {
		n, err := strconv.Atoi(row[column])
		if i == 0 {
			first = n
		}
		if err != nil || first < 0 || first > 2 || n != first+i {
			return false
		}
	}
	return true
}
