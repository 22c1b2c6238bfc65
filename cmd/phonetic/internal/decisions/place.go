package decisions

import (
	"errors"
	"fmt"
	"slices"

	"github.com/phonetic/phonetic/record"
)

// A Placed is a decision with the rows that it is about: all that have its cells, in rising order.
type Placed struct {
	Decision
	RowsA, RowsB []int
}

// Lost reports whether a row of the decision is gone or has changed.
func (p Placed) Lost() bool { return len(p.RowsA) == 0 || len(p.RowsB) == 0 }

// Place finds the rows of each decision in one table, or in a left and a right one.
//
// Within one table, equal rows that are marked different from each other all stay apart. Where another row is marked
// the same as they, that holds for the first of them only.
func Place(all []Decision, tables ...record.Table) []Placed {
	as, bs := make([]Cells, len(all)), make([]Cells, len(all))
	for i, d := range all {
		as[i], bs[i] = d.A, d.B
	}
	rowsA, rowsB := Find(tables[0], as), Find(tables[len(tables)-1], bs)
	placed := make([]Placed, len(all))
	for i, d := range all {
		placed[i] = Placed{d, rowsA[i], rowsB[i]}
	}
	if len(tables) == 1 {
		partEquals(placed)
	}
	return placed
}

func partEquals(placed []Placed) {
	firstOf := map[int]int{}
	for i, p := range placed {
		if *p.Same || p.Lost() || !slices.Equal(p.RowsA, p.RowsB) {
			continue
		}
		if len(p.RowsA) == 1 {
			placed[i].RowsB = nil // Its twin is gone.
		}
		for _, row := range p.RowsA[1:] {
			firstOf[row] = p.RowsA[0]
		}
	}
	withoutLater := func(rows []int) []int {
		return slices.DeleteFunc(slices.Clone(rows), func(row int) bool {
			first, later := firstOf[row]
			return later && has(rows, first)
		})
	}
	for i, p := range placed {
		if len(firstOf) > 0 && *p.Same && !slices.Equal(p.RowsA, p.RowsB) {
			placed[i].RowsA, placed[i].RowsB = withoutLater(p.RowsA), withoutLater(p.RowsB)
		}
	}
}

// Covers reports whether the decision is about row a as its A and row b as its B.
func (p Placed) Covers(a, b int) bool { return has(p.RowsA, a) && has(p.RowsB, b) }

func has(rows []int, row int) bool {
	_, found := slices.BinarySearch(rows, row)
	return found
}

// A Scope is what the two rows of a decision come from.
type Scope int

// The scopes.
const (
	OneTable  Scope = iota
	TwoTables       // A is in the left and B in the right
	OneToOne        // likewise, and no row has more than one link
)

// ErrTooBroad means that a decision fits so many rows that its pairs cannot be held.
var ErrTooBroad = errors.New("fits too many rows")

const mostPairs = 10_000_000

// Pairs spells the decisions out for package record, and returns for each pair the index of its decision.
func Pairs(placed []Placed, scope Scope) (pairs []record.Decision, origins []int, _ error) {
	partners := partners{map[int]int{}, map[int]int{}}
	for i, p := range placed {
		add := func(a, b int) {
			if scope != OneTable || a != b {
				pairs, origins = append(pairs, record.Decision{A: a, B: b, Same: *p.Same}), append(origins, i)
			}
		}
		switch {
		case p.Lost():
		case *p.Same && scope == OneToOne:
			partners.pairOff(p, add)
		case *p.Same && scope == OneTable:
			for _, b := range p.RowsB {
				add(p.RowsA[0], b)
			}
			for _, a := range p.RowsA[1:] {
				add(a, p.RowsB[0])
			}
		case len(p.RowsA) > (mostPairs-len(pairs))/len(p.RowsB):
			return nil, nil, fmt.Errorf("decision %d %w: %d against %d; take it out, or remove the rows that are exact copies first",
				i+1, ErrTooBroad, len(p.RowsA), len(p.RowsB))
		default:
			for _, a := range p.RowsA {
				for _, b := range p.RowsB {
					add(a, b)
				}
			}
		}
	}
	return pairs, origins, nil
}

// partners are the rows that earlier decisions linked one to one.
type partners struct{ ofLeft, ofRight map[int]int }

// pairOff links as many of the equal rows of p as are still free. If it cannot hold at all, it adds a pair that is
// in conflict, for package record to report.
func (ps partners) pairOff(p Placed, add func(a, b int)) {
	free := func(rows []int, taken map[int]int) []int {
		return slices.DeleteFunc(slices.Clone(rows), func(row int) bool { _, is := taken[row]; return is })
	}
	left, right := free(p.RowsA, ps.ofLeft), free(p.RowsB, ps.ofRight)
	for n := range min(len(left), len(right)) {
		ps.ofLeft[left[n]], ps.ofRight[right[n]] = right[n], left[n]
		add(left[n], right[n])
	}
	if !slices.ContainsFunc(p.RowsA, func(a int) bool { b, linked := ps.ofLeft[a]; return linked && has(p.RowsB, b) }) {
		add(p.RowsA[0], p.RowsB[0])
	}
}
