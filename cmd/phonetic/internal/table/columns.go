package table

import (
	"fmt"
	"strconv"
	"strings"
)

// fold makes names equal that differ in letter case or spacing.
func fold(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(clean(name)), " "))
}

// Called returns the indexes of the columns called name: exactly so if any is, and else in any letter case or spacing.
func Called(columns []string, name string) []int {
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

// lookUp is Called, but takes a name that matches nothing for a position from 1.
func lookUp(names []string, name string) []int {
	found := Called(names, name)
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
		if found = Called(cells, name) != nil; !found {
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
	return 0, fmt.Errorf("%w: there is no column %s; %s%s", ErrColumn, quote(name), r.describeColumns(), r.doubt())
}

// Only returns the index of the only column, for a caller that was given no name.
func (r *Reader) Only() (int, error) {
	if len(r.columns) > 1 {
		return 0, fmt.Errorf("%w: %s; name one with --column%s", ErrColumn, r.describeColumns(), r.doubt())
	}
	return 0, nil
}

// First returns the indexes of the first n columns, for a caller that was given no names.
func (r *Reader) First(n int) ([]int, error) {
	if len(r.columns) < n && r.types != nil {
		return nil, fmt.Errorf("%w: %d are needed, but %s", ErrColumn, n, r.describeColumns())
	} else if len(r.columns) < n {
		return nil, fmt.Errorf("%w: %d are needed, but %s; if it should have more, pass --separator", ErrColumn, n, r.describeColumns())
	}
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes, nil
}

// doubt is what an error about the columns adds where their names may be data.
func (r *Reader) doubt() string {
	if !r.doubtful {
		return ""
	}
	return fmt.Sprintf("; if line %d is data, pass --no-header", r.headerLine)
}

// NoteDoubtfulHeader speaks up where nothing confirms that the header is not a row of data.
func (r *Reader) NoteDoubtfulHeader() {
	if r.doubtful {
		r.opts.Note(fmt.Sprintf("took line %d (%s) as the header; if it is data, pass --no-header", r.headerLine, quoteAll(r.columns[:min(len(r.columns), 3)])))
	}
}

func (r *Reader) describeColumns() string {
	if len(r.columns) == 1 {
		return "the only column is " + quote(r.columns[0])
	}
	return "the columns are " + quoteAll(r.columns)
}
