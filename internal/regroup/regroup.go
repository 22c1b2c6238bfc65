// Package regroup makes the groups of a list of texts obey a person's verdicts on pairs of them.
package regroup

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// A Decision says that the rows A are the same as the rows B, or different. It is void if either has none.
type Decision struct {
	A, B []int
	Same bool
}

func (d Decision) void() bool { return len(d.A) == 0 || len(d.B) == 0 }

// A ConflictError names a decision that cannot be obeyed together with the others.
type ConflictError struct{ Index int }

func (e *ConflictError) Error() string {
	return fmt.Sprintf("the decision at index %d cannot hold with the others", e.Index)
}

// A Cluster is one group, as in package match.
type Cluster struct {
	Members []int
	Typical int
}

// A List is texts, and the terms on which they were grouped.
type List struct {
	Texts           []string
	MinScore, Apart float64
	Score           func(a, b int) (float64, error)
	Typical         func(rows []int) (int, error)
}

// Obey makes the clusters of a list obey the decisions, and leaves those alone that no decision is about. If the
// decisions contradict each other, the error is a [*ConflictError].
//
// Rows that are marked the same bring their clusters with them, but for the rows that are marked different from one
// of the other cluster, or plainly differ from it. Where a cluster is split, each row goes with the part that it is
// most like.
func Obey(list List, clusters []Cluster, decisions []Decision) ([]Cluster, error) {
	r := regrouping{List: list, unitOf: map[int]*unit{}}
	marks := marksOf(decisions)
	var result []Cluster
	var touched [][]*unit
	for n, c := range clusters {
		if slices.ContainsFunc(c.Members, func(row int) bool { return marks[row] != nil }) {
			touched = append(touched, r.split(n, c, marks, decisions))
		} else {
			result = append(result, c)
		}
	}
	if err := r.joinTheSame(decisions); err != nil {
		return nil, err
	}
	for _, units := range touched {
		if err := r.gather(units); err != nil {
			return nil, err
		}
	}
	for _, u := range slices.Concat(touched...) {
		if u.set.units[0] != u {
			continue
		}
		var c Cluster
		for _, member := range u.set.units {
			c.Members = append(c.Members, member.rows...)
		}
		slices.Sort(c.Members)
		var err error
		if c.Typical, err = list.Typical(c.Members); err != nil {
			return nil, err
		}
		result = append(result, c)
	}
	slices.SortFunc(result, func(x, y Cluster) int { return cmp.Compare(x.Members[0], y.Members[0]) })
	return result, nil
}

// A mark is one side of a decision: twice its index, and one more for B. So m^1 is the other side of m.
type mark int

func (m mark) decision() int { return int(m / 2) }

// marksOf returns the rising marks of each row that has any.
func marksOf(decisions []Decision) map[int][]mark {
	marks := map[int][]mark{}
	for i, d := range decisions {
		if d.void() {
			continue
		}
		for side, rows := range [][]int{d.A, d.B} {
			for _, row := range rows {
				marks[row] = append(marks[row], mark(2*i+side))
			}
		}
	}
	return marks
}

// A unit is rows that nothing tells apart: they have one text, one cluster and the same marks.
type unit struct {
	rows    []int
	cluster int
	decided bool
	set     *set
}

// A set is the units that are together so far.
type set struct {
	units []*unit
	apart map[mark]bool // its sides of the decisions that say "different"
}

// barredBy returns the first decision that keeps two sets apart, or -1.
func (s *set) barredBy(other *set) int {
	first := -1
	for m := range s.apart {
		if other.apart[m^1] && (first < 0 || m.decision() < first) {
			first = m.decision()
		}
	}
	return first
}

func (s *set) join(other *set) {
	if len(s.units) < len(other.units) {
		s, other = other, s
	}
	for _, u := range other.units {
		u.set = s
	}
	s.units = append(s.units, other.units...)
	maps.Copy(s.apart, other.apart)
}

type regrouping struct {
	List
	unitOf map[int]*unit // by row
}

// split returns the units of the nth cluster: that of its typical row, those that were decided on, and the rest.
func (r regrouping) split(n int, c Cluster, marks map[int][]mark, decisions []Decision) []*unit {
	var decided, rest []*unit
	byKey := map[string]*unit{}
	for _, row := range c.Members {
		var key []byte
		apart, alone := map[mark]bool{}, false
		for _, m := range marks[row] {
			key = append(strconv.AppendInt(key, int64(m), 10), ',')
			if !decisions[m.decision()].Same {
				apart[m], alone = true, alone || apart[m^1]
			}
		}
		key = append(append(key, ':'), r.Texts[row]...)
		u := byKey[string(key)]
		if u == nil || alone {
			u = &unit{cluster: n, decided: marks[row] != nil}
			u.set, byKey[string(key)] = &set{[]*unit{u}, apart}, u
			if u.decided {
				decided = append(decided, u)
			} else {
				rest = append(rest, u)
			}
		}
		u.rows, r.unitOf[row] = append(u.rows, row), u
	}
	typical := r.unitOf[c.Typical]
	return append([]*unit{typical}, slices.DeleteFunc(append(decided, rest...), func(u *unit) bool { return u == typical })...)
}

func (r regrouping) joinTheSame(decisions []Decision) error {
	for _, d := range decisions {
		if !d.Same || d.void() {
			continue
		}
		for _, row := range slices.Concat(d.A, d.B) {
			x, y := r.unitOf[d.A[0]].set, r.unitOf[row].set
			if x == y {
				continue
			}
			if i := y.barredBy(x); i >= 0 {
				return &ConflictError{Index: i}
			}
			x.join(y)
		}
	}
	return nil
}

// gather puts the units of one cluster together again, as far as they may be.
func (r regrouping) gather(units []*unit) error {
	heads := []*unit{units[0]} // of the parts
	for _, u := range units[1:] {
		if slices.ContainsFunc(heads, func(head *unit) bool { return head.set == u.set }) {
			continue
		}
		best, err := r.nearest(u, heads)
		if err != nil {
			return err
		}
		if best == nil {
			heads = append(heads, u)
		} else {
			best.set.join(u.set)
		}
	}
	return nil
}

// nearest returns the head that u is most like of those that it may join, or nil. The first asks for no least score,
// as u was in its cluster.
func (r regrouping) nearest(u *unit, heads []*unit) (best *unit, _ error) {
	bestScore := -1.0
	for n, head := range heads {
		if u.set.barredBy(head.set) >= 0 {
			continue
		}
		score, err := r.Score(head.rows[0], u.rows[0])
		if err != nil {
			return nil, err
		}
		if score <= bestScore || n > 0 && score < r.MinScore {
			continue
		}
		if differ, err := r.plainlyDiffer(u.set, head.set); err != nil {
			return nil, err
		} else if !differ {
			best, bestScore = head, score
		}
	}
	return best, nil
}

// plainlyDiffer tries the units that come from different clusters; the others were tried when theirs was formed.
func (r regrouping) plainlyDiffer(x, y *set) (bool, error) {
	if r.Apart == 0 {
		return false, nil
	}
	for _, u := range x.units {
		for _, v := range y.units {
			if u.cluster == v.cluster {
				continue
			}
			if score, err := r.Score(u.rows[0], v.rows[0]); err != nil || score < r.Apart {
				return true, err
			}
		}
	}
	return false, nil
}
