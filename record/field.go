package record

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/record/internal/cell"
)

// A field is one thing that rows are compared on, with its values in the tables at hand.
type field struct {
	*fieldModel
	texts  []string // the distinct values; the first is "", for none
	ids    []int32  // by row, its value
	marks  []uint64 // by value, what tells at a glance that two differ; for a date, the date
	words  *words   // for a kind that has words
	entry  *entry   // for a field with a spec
	glance func(x, y slot) level
	usual  *usual // for a part of a table, what a sample shows of the whole

	standsForName bool // it is an e-mail address in a table with no names

	each float64 // the chance that a stranger has a value, for each group of rows that has it
	lone float64 // the chance that another has a value that only one is known to have
}

// read returns the text that all spellings of a value have, or "" if the value says nothing.
func (k Kind) read(text string, order cell.Order) string {
	switch k {
	case KindGiven, KindSurname:
		if name := cell.ParsePart(text); !cell.IsNobody(name) && (k == KindSurname || !cell.IsTitle(name)) {
			return name
		}
		return ""
	case KindGeneration:
		return cell.Generation(text)
	case KindSex:
		return cell.Sex(text)
	case KindBirthDate, KindDate:
		if d, ok := cell.ParseDate(text, order); ok {
			return dateText(d)
		}
		if text = cell.Squeeze(cell.Fold(text)); strings.Trim(text, "0") != "" && hasDigit(text) {
			return brokenDate + text
		}
		return ""
	case KindCompany:
		if name := cell.Company(text); !cell.IsNobody(name) {
			return name
		}
		return ""
	case KindEmail:
		return cell.Email(text)
	case KindPhone:
		return cell.Phone(text)
	case KindAddress:
		return cell.Address(text)
	case KindIdentifier, KindPostcode, KindHouseNumber:
		return cell.Code(text)
	case KindCategory:
		return strings.ToLower(text) // "A+" is not "A-"
	}
	return cell.Fold(text)
}

// brokenDate stands before a date that cannot be read. It may still be a slip away from another.
const brokenDate = "?"

func dateText(d cell.Date) string {
	if d.Filler() {
		return ""
	}
	return d.String()
}

// reader returns the function that gives the value of f in a row of t.
func (f *field) reader(t Table, from source, placeholder func(string) bool) func(row []string) string {
	columns := make([]int, len(from.Columns))
	for i, name := range from.Columns {
		columns[i] = columnIndex(t, name)
	}
	at := func(row []string, i int) string {
		if text := strings.TrimSpace(row[columns[i]]); !placeholder(text) {
			return text
		}
		return ""
	}
	if from.Holds != "" {
		parse := cell.ParseName
		if f.kind.isPersonal() && sampleOf(t, columns[0], placeholder).mixed() {
			parse = cell.ParseNameOrCompany
		}
		return func(row []string) (part string) {
			for i := 0; i < len(columns) && part == ""; i++ {
				if f.kind.isPersonal() || strings.ContainsAny(row[columns[i]], " ,.") {
					part = partOfName(f.kind, parse(at(row, i), from.Layout))
				}
			}
			if cell.IsNobody(part) || placeholder(part) && len(part) > len("none") { // "John Unknown", but not "Li Na"
				return ""
			}
			return part
		}
	}
	if len(columns) == 3 {
		return func(row []string) string { return dateText(cell.JoinDate(at(row, 0), at(row, 1), at(row, 2))) }
	}
	if f.kind == KindSex && f.entry == nil {
		sex := cell.SexIn(sampleOf(t, columns[0], placeholder))
		return func(row []string) string { return sex(at(row, 0)) }
	}
	var order cell.Order
	if f.kind.isDate() {
		order = cell.OrderOf(sampleOf(t, columns[0], placeholder))
	}
	return func(row []string) string {
		text := at(row, 0)
		value := f.kind.read(text, order)
		if f.entry != nil && (value != "" || !f.kind.hasStandIns()) {
			return f.entry.clean(text)
		}
		return value
	}
}

func partOfName(kind Kind, n cell.Name) string {
	switch kind {
	case KindGiven:
		return n.Given
	case KindSurname:
		return n.Surname
	case KindSex:
		return n.Sex
	}
	return n.Generation
}

// checkEvery is how many rows or pairs are worked on between two looks at the context.
const checkEvery = 1 << 14

// load reads the values of f from the tables.
func (f *field) load(ctx context.Context, tables []Table, rows int, placeholder func(string) bool) error {
	distinct := 0
	if f.kind.hasStandIns() && !f.kind.isDate() {
		distinct = rows / 2 // most rows have a value of their own
	}
	f.texts, f.ids = make([]string, 1, 1+distinct), make([]int32, 0, rows)
	known := make(map[string]int32, distinct)
	known[""] = 0
	for _, text := range f.standIns {
		known[text] = 0
	}
	for side, t := range tables {
		read := f.reader(t, f.from[min(side, len(f.from)-1)], placeholder)
		for i, row := range t.Rows {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			f.ids = append(f.ids, f.idOf(read(row), known))
		}
	}
	return nil
}

// idOf returns the number of a value, and adds it to f and to known if it is new.
func (f *field) idOf(text string, known map[string]int32) int32 {
	id, ok := known[text]
	if !ok {
		id = int32(len(f.texts))
		known[text], f.texts = id, append(f.texts, text)
	}
	return id
}

// rowCounts returns how many rows have each value.
func (f *field) rowCounts() []int32 {
	counts := make([]int32, len(f.texts))
	for _, id := range f.ids {
		counts[id]++
	}
	return counts
}

// uselessBecause says why f can tell nothing, or returns "".
func (f *field) uselessBecause() string {
	counts := f.rowCounts()[1:]
	switch {
	case len(counts) == 0:
		return "empty"
	case f.chosen, f.official && f.kind == KindIdentifier:
	case len(counts) == 1 && !f.kind.isPersonal() && f.kind != KindCompany && (f.kind.isCoarse() || counts[0] >= 20):
		return "always the same"
	case slices.Max(counts) == 1 && len(counts) > 1 && (f.kind.is(KindIdentifier, KindCategory) || f.kind == KindText && sample(f.texts).share(hasDigit) > .5):
		return "a unique key"
	}
	return ""
}

// hasStandIns reports whether hardly any two people share a value of k, so that one which many share is no real one.
func (k Kind) hasStandIns() bool {
	return k.is(KindBirthDate, KindEmail, KindPhone, KindIdentifier, KindAddress)
}

// dropStandIns empties the values that are far too frequent, and notes them. A value that many rows have because
// they are all one stays: those rows agree in witness too, which may be nil.
func (f *field) dropStandIns(witness *field) {
	const (
		few      = 8  // rows that any value may have
		farMore  = 10 // times the rows of the usual frequent value
		topValue = 10 // the rank of that value
	)
	counts := f.rowCounts()
	counts[0] = 0
	if !f.kind.hasStandIns() || witness == nil || len(counts) <= topValue {
		return
	}
	sorted := slices.Sorted(slices.Values(counts))
	limit := max(few, farMore*sorted[len(sorted)-topValue])
	seen := map[int32]map[int32]bool{}
	for row, id := range f.ids {
		if counts[id] > limit {
			if seen[id] == nil {
				seen[id] = map[int32]bool{}
			}
			seen[id][witness.ids[row]] = true
		}
	}
	for id, others := range seen {
		if len(others) > few && len(others) > min(int(counts[id]), len(witness.texts))/5 {
			f.standIns, counts[id] = append(f.standIns, f.texts[id]), -1
		}
	}
	slices.Sort(f.standIns)
	for row, id := range f.ids {
		if counts[id] < 0 {
			f.ids[row] = 0
		}
	}
}

// witnessFor returns the name that best tells whether rows that share a value of f are one.
func witnessFor(f *field, fields []*field) *field {
	var best *field
	for _, g := range fields {
		if g != f && (g.kind.isPersonal() || g.kind == KindCompany) && (best == nil || cmp.Less(len(best.texts), len(g.texts))) {
			best = g
		}
	}
	return best
}

// newWords cuts the values into words. With an entry they serve only to find candidates.
func (f *field) newWords() *words {
	texts := f.texts
	if f.entry != nil {
		texts = make([]string, len(f.texts))
		for id, text := range f.texts {
			texts[id] = f.kind.read(text, cell.DayFirst)
		}
	}
	return newWords(texts, f.kind == KindAddress)
}

// prepare does the work on each value that comparisons would otherwise repeat.
func (f *field) prepare(ctx context.Context) error {
	f.marks = make([]uint64, len(f.texts))
	if f.kind.hasWords() {
		f.words = f.newWords()
		f.usual.weigh(f.words)
	}
	if f.glance = f.glancer(); f.entry != nil {
		return f.entry.prepare(ctx, f.texts)
	}
	for id, text := range f.texts {
		switch {
		case f.words != nil:
			f.marks[id] = f.words.mark(int32(id))
		case !f.kind.isDate():
			f.marks[id] = markOf(text)
		case id > 0 && !strings.HasPrefix(text, brokenDate):
			d, _ := cell.ParseDate(text, cell.DayFirst) // it was written by dateText
			f.marks[id] = packDate(d)
		}
	}
	return nil
}
