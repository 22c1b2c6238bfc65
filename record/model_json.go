package record

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/phonetic/phonetic/record/internal/cell"
)

const modelFormat, modelVersion = "phonetic model", 1

// storedModel is version 1 of the format. docs/records.md describes it.
type storedModel struct {
	Format      string             `json:"format"`
	Version     int                `json:"version"`
	PairsPerRow map[string]float64 `json:"pairs_per_row"`
	Moved       float64            `json:"moved"`
	Swapped     float64            `json:"swapped"`
	Fields      []storedField      `json:"fields"`
}

type storedField struct {
	Kind Kind   `json:"kind"`
	Role role   `json:"role"`
	Spec string `json:"spec,omitempty"`
	source
	Right     *source             `json:"right,omitempty"`
	StandIns  []string            `json:"stand_ins,omitempty"`
	Levels    []storedLevel       `json:"levels"`
	Shared    storedSharings      `json:"shared"`
	ImpliedBy []storedImplication `json:"implied_by,omitempty"`
}

type storedLevel struct {
	Name      string  `json:"level"`
	Same      float64 `json:"same"`
	Strangers float64 `json:"strangers"`
	Bits      float64 `json:"bits"` // for the reader; it is not read back
}

type storedSharings struct {
	Household  float64 `json:"household"`
	Neighbours float64 `json:"neighbours"`
	Namesakes  float64 `json:"namesakes"`
	AfterMove  float64 `json:"after_move"`
}

type storedImplication struct {
	Field  int     `json:"field"` // from 0
	Chance float64 `json:"chance"`
}

// MarshalJSON writes the model with the version of its format.
func (m *Model) MarshalJSON() ([]byte, error) {
	stored := storedModel{modelFormat, modelVersion, map[string]float64{}, m.moved, m.swapped, []storedField{}}
	for r, rate := range m.rates {
		stored.PairsPerRow[Relation(r).String()] = rate
	}
	for _, f := range m.fields {
		sf := storedField{
			Kind: f.kind, Role: f.role, Spec: f.spec, source: f.from[0], StandIns: f.standIns,
			Shared: storedSharings{f.shared[inHousehold], f.shared[amongNeighbours], f.shared[amongNamesakes], f.shared[afterMove]},
		}
		if len(f.from) > 1 {
			sf.Right = &f.from[1]
		}
		for _, s := range f.scale.steps {
			sf.Levels = append(sf.Levels, storedLevel{s.name, f.same[s.level], f.chance[s.level], math.Round(10*f.weight(s.level)) / 10})
		}
		for _, by := range f.implied {
			sf.ImpliedBy = append(sf.ImpliedBy, storedImplication{by.field, by.chance})
		}
		stored.Fields = append(stored.Fields, sf)
	}
	return json.Marshal(stored)
}

// UnmarshalJSON reads a model that this or an earlier release wrote. Its errors wrap [ErrBadModel].
func (m *Model) UnmarshalJSON(data []byte) error {
	var head struct {
		Format  string
		Version int
	}
	switch err := json.Unmarshal(data, &head); {
	case err != nil || head.Format != modelFormat || head.Version < 1:
		return fmt.Errorf("%w: it is not a model of phonetic", ErrBadModel)
	case head.Version > modelVersion:
		return fmt.Errorf("%w: it is of version %d, and this release reads up to %d; upgrade, or learn it again", ErrBadModel, head.Version, modelVersion)
	}
	var stored storedModel
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&stored)
	var read *Model
	if err == nil {
		read, err = stored.model()
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrBadModel, err)
	}
	*m = *read
	return nil
}

// areChances reports whether all are from least to 1.
func areChances(least float64, xs ...float64) bool {
	return slices.Min(xs) >= least && slices.Max(xs) <= 1
}

// leastChance is less than any that is learned.
const leastChance = 1e-30

func (stored storedModel) model() (*Model, error) {
	m := &Model{moved: stored.Moved, swapped: stored.Swapped}
	for r := range m.rates {
		rate, ok := stored.PairsPerRow[Relation(r).String()]
		if m.rates[r] = rate; !ok || rate < 0 || rate > MaxRows || rate < leastChance && Relation(r) == RelationSame {
			return nil, fmt.Errorf("pairs_per_row needs a fitting number for %q", Relation(r))
		}
	}
	if !areChances(leastChance, m.moved, 1-m.moved, m.swapped) {
		return nil, errors.New("moved and swapped must be between 0 and 1")
	}
	if len(stored.Fields) > mostFields {
		return nil, fmt.Errorf("it has more than %d fields", mostFields)
	}
	for i, sf := range stored.Fields {
		f, err := sf.field(len(stored.Fields))
		if err != nil {
			return nil, fmt.Errorf("field %d: %w", i, err)
		}
		m.fields = append(m.fields, f)
	}
	return m, nil
}

func (sf storedField) field(fields int) (*fieldModel, error) {
	f := &fieldModel{kind: sf.Kind, role: sf.Role, spec: sf.Spec, from: []source{sf.source}, standIns: sf.StandIns}
	if sf.Right != nil {
		f.from = append(f.from, *sf.Right)
	}
	if err := f.kind.check(); err != nil {
		return nil, err
	}
	if _, ok := sharings[f.role]; !ok || (f.role == roleGiven || f.role == roleSurname) && !f.kind.isPersonal() {
		return nil, fmt.Errorf("the role %q is none that a %s can have", f.role, f.kind)
	}
	for _, from := range f.from {
		n := len(from.Columns)
		if from.Holds == "" && n != 1 && (n != 3 || !f.kind.isDate()) || from.Holds != "" && (from.Holds != KindName || n == 0) {
			return nil, fmt.Errorf("a %s cannot come from the columns %q", f.kind, from.Columns)
		}
		if from.Layout != cell.GivenFirst && from.Layout != cell.TwoSurnames && from.Layout != cell.SurnameFirst {
			return nil, fmt.Errorf("the layout %q is neither %q nor %q", from.Layout, cell.SurnameFirst, cell.TwoSurnames)
		}
	}
	f.setScale()
	for _, s := range f.scale.steps {
		at := slices.IndexFunc(sf.Levels, func(l storedLevel) bool { return l.Name == s.name })
		if at < 0 || !areChances(leastChance, sf.Levels[at].Same, sf.Levels[at].Strangers) {
			return nil, fmt.Errorf("the level %q needs two chances between 0 and 1", s.name)
		}
		f.same[s.level], f.chance[s.level] = sf.Levels[at].Same, sf.Levels[at].Strangers
	}
	f.shared = [...]float64{inHousehold: sf.Shared.Household, sf.Shared.Neighbours, sf.Shared.Namesakes, sf.Shared.AfterMove}
	if !areChances(0, f.shared[:]...) {
		return nil, errors.New("the chances in shared must be from 0 to 1")
	}
	for _, by := range sf.ImpliedBy {
		if by.Field < 0 || by.Field >= fields || !areChances(0, by.Chance) {
			return nil, errors.New("implied_by needs the number of a field, and a chance from 0 to 1")
		}
		f.implied = append(f.implied, implication{by.Field, by.Chance})
	}
	return f, nil
}
