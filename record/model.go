package record

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/record/internal/cell"
)

// A Model is what was learned from a table: what its columns hold, and what agreement on each is worth. It can be
// stored as JSON and applied to another table with those columns. It holds no cell of the table, other than the
// stand-ins of [Field]. It does not change, and is safe for concurrent use.
type Model struct {
	fields  []*fieldModel
	omitted []Omission
	rates   [relations]float64 // the pairs of each relation for each row
	moved   float64            // the share of duplicates with another address
	swapped float64            // and with two cells in each other's place
}

type fieldModel struct {
	kind     Kind
	spec     string
	from     []source // one, or those of the left and the right table
	role     role
	scale    scale
	standIns []string

	same, chance [levels]float64 // as in a step
	shared       [occasions]float64
	implied      []implication

	chosen, relative bool // as planned
	official         bool // its header names what each has only one of, such as a passport or a birth
}

func newFieldModel(sides []reading) *fieldModel {
	r := sides[0]
	f := &fieldModel{kind: r.kind, spec: r.spec, relative: r.column.relative, chosen: r.column.given != nil && !r.derived()}
	for _, side := range sides {
		f.official = f.official || side.column.header.says(headerWords[KindIdentifier]) || side.kind.isDate() && side.column.namesBirth()
		f.from = append(f.from, side.source)
		// The table whose header tells more decides.
		if !r.column.byHeader && side.column.byHeader || r.kind == KindDate && side.kind == KindBirthDate && !r.column.byHeader {
			f.kind = side.kind
		}
	}
	f.setScale()
	return f
}

func (f *fieldModel) setScale() {
	if f.scale = f.kind.scale(); f.spec != "" {
		f.scale = f.scale.inBands()
	}
	if f.role == roleOther && f.kind.isPersonal() && f.from[0].Holds != "" {
		f.scale = f.scale.loosened() // Another person's name may be a parent's, but as well a clerk's.
	}
	for _, s := range f.scale.steps {
		f.same[s.level], f.chance[s.level] = s.same, s.chance
	}
}

// name tells a field from the others, for people to read.
func (f *fieldModel) name() string {
	from := f.from[0]
	name := strings.Join(from.Columns, "+")
	switch {
	case from.Holds == "":
		return name
	case f.kind == KindSurname && from.Layout != cell.GivenFirst:
		return fmt.Sprintf("%s (%s)", name, from.Layout)
	}
	return fmt.Sprintf("%s (%s)", name, f.kind)
}

func (m *Model) clone() *Model {
	c := *m
	c.fields = slices.Clone(m.fields)
	for i, f := range c.fields {
		c.fields[i] = new(*f)
	}
	return &c
}

func (m *Model) omit(f *fieldModel, reason string) {
	for side, from := range f.from {
		for _, name := range from.Columns {
			if o := (Omission{name, side == 1, reason}); !slices.Contains(m.omitted, o) {
				m.omitted = append(m.omitted, o)
			}
		}
	}
}

func (m *Model) describeOmitted() string {
	var parts []string
	for _, o := range m.omitted {
		parts = append(parts, fmt.Sprintf("%s: %s", o.Column, o.Reason))
	}
	return cmp.Or(strings.Join(parts, "; "), "there are none")
}

// fitTo returns m for tables, which must have its columns.
func (m *Model) fitTo(tables []Table) (*Model, error) {
	fitted := m.clone()
	fitted.omitted = nil
	for side, t := range tables {
		used := make([]bool, len(t.Columns))
		for _, f := range m.fields {
			for _, name := range f.from[min(side, len(f.from)-1)].Columns {
				at := columnIndex(t, name)
				if at < 0 {
					return nil, noSuchColumn(ErrBadModel, name, t)
				}
				used[at] = true
			}
		}
		for at, name := range t.Columns {
			if !used[at] {
				fitted.omitted = append(fitted.omitted, Omission{name, side == 1, "not in the model"})
			}
		}
	}
	if len(m.fields) == 0 {
		return nil, fmt.Errorf("%w: it has no columns, as it was learned from no rows", ErrBadModel)
	}
	return fitted, nil
}

// A Field is one thing that rows are compared on. It is mostly a column, but a whole name gives one for each of its
// parts, and a date may come from three columns.
type Field struct {
	Name     string   // for people to read
	Columns  []string // that it comes from
	Right    []string // and those of the right table, if the model was learned by [Link]
	Kind     Kind
	Spec     string   // the registry entry that compares it, if any
	StandIns []string // values that count as empty, as far too many rows have them
	Levels   []Level  // the best first
}

// A Level is how well two cells agree, and what that is worth.
type Level struct {
	Name string // such as "a slip"
	// Weight is in bits: each doubles the odds that two rows are one, and a negative one halves them. It is that of a
	// typical value. A rare value counts more, and a common one less.
	Weight float64
}

// Fields returns what the model compares.
func (m *Model) Fields() []Field {
	fields := make([]Field, len(m.fields))
	for i, f := range m.fields {
		fields[i] = Field{Name: f.name(), Columns: slices.Clone(f.from[0].Columns), Kind: f.kind, Spec: f.spec, StandIns: slices.Clone(f.standIns)}
		if len(f.from) > 1 {
			fields[i].Right = slices.Clone(f.from[1].Columns)
		}
		for _, s := range f.scale.steps {
			fields[i].Levels = append(fields[i].Levels, Level{s.name, f.weight(s.level)})
		}
	}
	return fields
}

// weight is the worth of a level, within the bounds that [field.ratio] sets.
func (f *fieldModel) weight(l level) float64 {
	ratio := min(f.same[l]/f.chance[l], f.same[exact]/f.chance[exact])
	if f.neverSpeaksFor(l) {
		ratio = min(1, ratio)
	}
	return math.Log2(ratio)
}

// Omitted returns the columns that are not compared.
func (m *Model) Omitted() []Omission { return slices.Clone(m.omitted) }
