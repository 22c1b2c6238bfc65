package record

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/phonetic/phonetic/record/internal/cell"
)

// mostFields keeps the product of all ratios within a float64.
const mostFields = 32

// A source says where a table has the values of a field.
type source struct {
	// Columns is one column, or the year, month and day of a date. A part of a name may be in any of several.
	Columns []string `json:"columns"`
	// Holds is set where the field is a part of what the columns hold.
	Holds Kind `json:"part_of,omitempty"`
	// Layout is that of the whole names which it is a part of.
	Layout cell.Layout `json:"layout,omitempty"`
}

// A reading is one field that a table offers.
type reading struct {
	source
	kind   Kind
	spec   string
	column *guessed // the first of Columns
}

// derived reports whether r is a by-product of reading a name, which most tables have no values for.
func (r reading) derived() bool { return r.Holds != "" && r.kind.is(KindSex, KindGeneration) }

// An Omission is a column that is not compared.
type Omission struct {
	Column  string
	InRight bool   // it is in the right table of a link
	Reason  string // for people to read
}

// A plan is what one table offers.
type plan struct {
	readings []reading
	omitted  []Omission
}

func (p *plan) omit(column, reason string) {
	p.omitted = append(p.omitted, Omission{Column: column, Reason: reason})
}

// columnIndex finds a column by its name, in another case if need be.
func columnIndex(t Table, name string) int {
	if i := slices.Index(t.Columns, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(t.Columns, func(c string) bool { return strings.EqualFold(c, name) })
}

func noSuchColumn(kind error, name string, t Table) error {
	return fmt.Errorf("%w: there is no column %q; the columns are %s", kind, name, strings.Join(t.Columns, ", "))
}

// planTable tells what the columns of t hold. given holds what the caller said, by the names in t.
func planTable(t Table, given []Column, only bool, opts Options) (p plan, err error) {
	columns := make([]*guessed, len(t.Columns))
	for i, name := range t.Columns {
		if slices.Index(t.Columns, name) < i {
			return p, fmt.Errorf("%w: two columns are called %q; rename one", ErrBadTable, name)
		}
		columns[i] = &guessed{name: name, index: i, header: readHeader(name), sample: sampleOf(t, i, opts.Missing), sparse: isSparse(t, i, opts.Missing)}
	}
	for _, c := range given {
		i := columnIndex(t, c.Name)
		if i < 0 {
			return p, noSuchColumn(ErrBadOption, c.Name, t)
		}
		if c.Kind != "" {
			if err := c.Kind.check(); err != nil {
				return p, fmt.Errorf("%w: column %q: %w", ErrBadOption, c.Name, err)
			}
		}
		if earlier := columns[i].given; earlier != nil {
			c.Kind, c.Spec, c.Right = cmp.Or(c.Kind, earlier.Kind), cmp.Or(c.Spec, earlier.Spec), cmp.Or(c.Right, earlier.Right)
		}
		columns[i].given = &c
	}
	for _, name := range opts.Ignore {
		if i := columnIndex(t, name); i >= 0 && columns[i] != nil {
			if columns[i].given != nil {
				return p, fmt.Errorf("%w: the column %q is both to be compared and to be ignored", ErrBadOption, name)
			}
			p.omit(columns[i].name, "ignored")
			columns[i] = nil
		}
	}
	columns = slices.DeleteFunc(columns, func(g *guessed) bool {
		switch {
		case g == nil:
		case g.given != nil:
			return false
		case only:
			p.omit(g.name, "not chosen")
		case len(g.sample) == 0:
			p.omit(g.name, "empty")
		default:
			return false
		}
		return true
	})
	guessKinds(t, columns)
	p.read(columns)
	return p, nil
}

// read turns columns into readings: a whole name gives several, and the parts of a date one.
func (p *plan) read(columns []*guessed) {
	var parts []string
	for i, g := range columns {
		r := reading{source: source{Columns: []string{g.name}}, kind: g.kind(), column: g}
		if g.given != nil {
			r.spec = g.given.Spec
		}
		switch {
		case g.isDatePart() && r.spec != "":
			r.kind = KindCategory
		case g.hint == hintYear:
			r.Columns, r.kind = dateColumns(columns, i), KindDate
			if isBirth(g, columns) {
				r.kind = KindBirthDate
			}
		case g.isDatePart():
			if slices.ContainsFunc(columns, func(y *guessed) bool {
				return y.hint == hintYear && slices.Contains(dateColumns(columns, slices.Index(columns, y)), g.name)
			}) {
				continue
			}
			r.kind = KindCategory
		case r.kind == KindName && r.spec == "":
			r.Holds, r.Layout, r.kind = KindName, g.layout, KindGiven
			p.readings = append(p.readings, r)
			r.kind = KindSurname
		}
		p.readings = append(p.readings, r)
		if g.kind().isPersonal() && !g.relative && (len(parts) == 0 || g.kind() != KindName) {
			parts = append(parts, g.name)
		}
	}
	for _, kind := range []Kind{KindGeneration, KindSex} {
		if len(parts) > 0 && !has(columns, kind) {
			first := columns[slices.IndexFunc(columns, func(g *guessed) bool { return g.name == parts[0] })]
			p.readings = append(p.readings, reading{source: source{Columns: parts, Holds: KindName}, kind: kind, column: first})
		}
	}
}

// dateColumns returns the year at index year with the month and day nearest to it, or alone if it lacks either.
func dateColumns(columns []*guessed, year int) []string {
	names := []string{columns[year].name}
	birth := columns[year].header.says(birthWords)
	for _, want := range []hint{hintMonth, hintDay} {
		best := -1
		for i, g := range columns {
			plain := g.given == nil || g.given.Spec == ""
			if g.hint == want && plain && (g.header.says(birthWords) == birth || abs(i-year) <= 2) && (best < 0 || abs(i-year) < abs(best-year)) {
				best = i
			}
		}
		if best < 0 {
			return names[:1]
		}
		names = append(names, columns[best].name)
	}
	return names
}

func abs(n int) int { return max(n, -n) }

// isRowNumber reports whether a column holds whole numbers, each once, with few gaps between them.
func isRowNumber(t Table, name string) bool {
	column, numbers := columnIndex(t, name), make([]int, 0, len(t.Rows))
	for _, row := range t.Rows {
		text := strings.TrimLeftFunc(strings.TrimSuffix(row[column], ".0"), func(r rune) bool { return r > 127 || !cell.IsDigit(byte(r)) })
		n, err := strconv.Atoi(text)
		if err != nil {
			return false
		}
		numbers = append(numbers, n)
	}
	slices.Sort(numbers)
	last := len(numbers) - 1
	return last > 0 && numbers[last]-numbers[0] < 3*len(numbers) && len(slices.Compact(numbers)) == last+1
}

// planFields returns the model of the tables before anything is learned.
func planFields(tables []Table, opts Options) (*Model, error) {
	for _, name := range opts.Ignore {
		if !slices.ContainsFunc(tables, func(t Table) bool { return columnIndex(t, name) >= 0 }) {
			return nil, noSuchColumn(ErrBadOption, name, tables[0])
		}
	}
	ofLeft := slices.DeleteFunc(slices.Clone(opts.Columns), func(c Column) bool { return len(tables) == 2 && c.Name == "" && c.Right != "" })
	left, err := planTable(tables[0], ofLeft, opts.Only, opts)
	if err != nil {
		return nil, err
	}
	m := &Model{omitted: left.omitted}
	var paired [][]reading
	if len(tables) == 1 {
		for _, r := range left.readings {
			paired = append(paired, []reading{r})
		}
	} else if paired, err = m.pairTables(left, tables, opts); err != nil {
		return nil, err
	}
	for _, sides := range paired {
		f := newFieldModel(sides)
		named := sides[0].column.byHeader && (f.kind.isPlace() || f.kind == KindPhone)
		numbered := !f.chosen && !named && !sides[0].derived() && !f.kind.isDate()
		for side, r := range sides {
			numbered = numbered && isRowNumber(tables[side], r.Columns[0])
		}
		if numbered {
			m.omit(f, "row numbers")
		} else {
			m.fields = append(m.fields, f)
		}
	}
	// The fields that tell most come first, and so are never the ones that are too many.
	rank := func(f *fieldModel) int { return slices.Index(Kinds(), f.kind) }
	for len(m.fields) > mostFields {
		worst := 0
		for i, f := range m.fields {
			if rank(f) >= rank(m.fields[worst]) {
				worst = i
			}
		}
		m.omit(m.fields[worst], fmt.Sprintf("more than %d columns", mostFields))
		m.fields = slices.Delete(m.fields, worst, worst+1)
	}
	return m, nil
}
