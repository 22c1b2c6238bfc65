// Package record finds the rows of a table that are about one person or organisation, with no labelled examples.
//
// [Dedupe] groups the rows of one table, and [Link] pairs those of two. Both tell what each column holds, and learn
// from the rows themselves what agreement on it is worth: the model of Fellegi and Sunter ("A Theory for Record
// Linkage", 1969), fitted by expectation-maximisation. Beside "the same" and "strangers" the model knows other ways
// for two rows to agree, such as a household, twins and namesakes, and keeps those apart.
//
// A score is a chance, from 0 to 100. Results are the same on every run, for any number of jobs.
package record

import (
	"errors"
	"fmt"

	"github.com/phonetic/phonetic/internal/bounds"
	"github.com/phonetic/phonetic/registry"
)

// MaxRows is the most rows of a table, or of two together. All are held in memory.
const MaxRows = 5_000_000

// DefaultMinScore joins rows that are more likely one than not.
const DefaultMinScore = 50

var (
	// ErrBadOption means that the options make no sense, or name a column that is not there.
	ErrBadOption = errors.New("bad option")
	// ErrBadTable means that a table has rows of the wrong length, or no column to compare.
	ErrBadTable = errors.New("cannot compare the rows")
	// ErrTooBig means that there are more than [MaxRows] rows.
	ErrTooBig = errors.New("too many rows")
	// ErrBadModel means that a stored model is damaged, of a later version, or made for other columns.
	ErrBadModel = errors.New("cannot use the model")
	// ErrConflict means that the decisions contradict each other. The error is a [*ConflictError].
	ErrConflict = errors.New("the decisions contradict each other")
)

// A Table is rows of text under a header. Each row has a cell for each column. A result keeps the rows, which must
// not change while it is in use.
type Table struct {
	Columns []string
	Rows    [][]string
}

// A Column overrides what would be assumed of one column.
type Column struct {
	Name  string // empty to say what Right holds, and leave its partner to be found
	Right string // for [Link]: its name in the right table, where that is not found by itself
	Kind  Kind   // what it holds; empty to have that told from its header and values
	Spec  string // the registry entry that compares its cells; empty for the comparison that suits Kind
}

// A Decision is a person's verdict on two rows, counted from 0. For [Link], A is in the left table and B in the right.
type Decision struct {
	A, B int
	Same bool
}

// A Pair is two rows, counted as in a [Decision], and the chance from 0 to 100 that they are one.
type Pair struct {
	A, B  int
	Score float64
}

// Options adjust [Dedupe] and [Link]. The zero value suits most tables.
type Options struct {
	Columns []Column // columns to compare even if they would be left out, and how
	Only    bool     // compare no other columns
	Ignore  []string // columns to leave out

	// Model, if set, is applied in place of learning one. It names its own columns, so the above must be empty.
	Model *Model
	// Registry loads each Spec; nil is the default registry.
	Registry *registry.Registry
	// Missing tells the cells that count as empty; nil is normalize.IsPlaceholder. It is called concurrently.
	Missing func(cell string) bool

	// MinScore is the least chance at which rows are joined; 0 is [DefaultMinScore].
	MinScore float64
	// Decisions are obeyed, whatever the scores.
	Decisions []Decision

	Jobs int // goroutines; 0 is one for each core
	// Progress, if set, is told of the work at hand, such as "comparing", on the caller's goroutine.
	Progress func(stage string, done, total int)
}

func (o Options) check(tables ...Table) error {
	if err := bounds.Check(ErrBadOption, 0, o.MinScore); err != nil {
		return err
	}
	if o.Jobs < 0 {
		return fmt.Errorf("%w: Jobs is %d; give a count, or 0 for all cores", ErrBadOption, o.Jobs)
	}
	if o.Model != nil && (len(o.Columns) > 0 || len(o.Ignore) > 0 || o.Only) {
		return fmt.Errorf("%w: a model names its own columns; choose columns when it is learned", ErrBadOption)
	}
	rows := 0
	for _, t := range tables {
		rows += len(t.Rows)
	}
	if rows > MaxRows {
		return fmt.Errorf("%w: %d, and the limit is %d; split them by a column that duplicates share, such as the country", ErrTooBig, rows, MaxRows)
	}
	for _, t := range tables {
		for i, row := range t.Rows {
			if len(row) != len(t.Columns) {
				return fmt.Errorf("%w: the row at index %d has %d cells, and the header %d", ErrBadTable, i, len(row), len(t.Columns))
			}
		}
	}
	for i, d := range o.Decisions {
		if d.A < 0 || d.A >= len(tables[0].Rows) || d.B < 0 || d.B >= len(tables[len(tables)-1].Rows) {
			return fmt.Errorf("%w: the decision at index %d is on rows %d and %d, which are not both there", ErrBadOption, i, d.A, d.B)
		}
	}
	return nil
}

// minOdds is MinScore as odds.
func (o Options) minOdds() float64 {
	score := o.MinScore
	if score == 0 {
		score = DefaultMinScore
	}
	score = min(score, 100-scoreStep/2) // what rounds to 100
	return score / (100 - score)
}

// A ConflictError names a decision that cannot be obeyed together with the others.
type ConflictError struct {
	Index int // in Options.Decisions
}

func (e *ConflictError) Error() string {
	return fmt.Sprintf("%v: the one at index %d cannot hold with the others", ErrConflict, e.Index)
}

func (e *ConflictError) Unwrap() error { return ErrConflict }
