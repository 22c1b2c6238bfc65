package record

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/phonetic/phonetic/record/internal/cell"
)

// pairTables returns the readings of the left and the right table that hold the same thing, and notes the rest in m.
func (m *Model) pairTables(left plan, tables []Table, opts Options) ([][]reading, error) {
	var given []Column
	for _, c := range opts.Columns {
		if name := cmp.Or(c.Right, c.Name); c.Right != "" || columnIndex(tables[1], name) >= 0 {
			given = append(given, Column{Name: name, Kind: c.Kind, Spec: c.Spec})
		}
	}
	right, err := planTable(tables[1], given, false, opts)
	if err != nil {
		return nil, fmt.Errorf("in the right table: %w", err)
	}

	type offer struct {
		l, r int
		fit  float64
	}
	var offers []offer
	for l, a := range left.readings {
		for r, b := range right.readings {
			if fit := fitOf(a, b, tables[1]); fit > 0 {
				offers = append(offers, offer{l, r, fit})
			}
		}
	}
	slices.SortStableFunc(offers, func(x, y offer) int { return cmp.Compare(y.fit, x.fit) })
	partner, taken := map[int]int{}, map[int]bool{}
	for _, o := range offers {
		if _, done := partner[o.l]; !done && !taken[o.r] {
			partner[o.l], taken[o.r] = o.r, true
		}
	}

	var paired [][]reading
	used := [2]map[string]bool{{}, {}}
	for l, a := range left.readings {
		if r, ok := partner[l]; ok {
			sides := []reading{a, right.readings[r]}
			paired = append(paired, sides)
			for side, s := range sides {
				for _, name := range s.Columns {
					used[side][name] = used[side][name] || !s.derived()
				}
			}
		}
	}
	for _, o := range right.omitted {
		o.InRight = true
		m.omitted = append(m.omitted, o)
	}
	reason := "nothing like it in the other table"
	if opts.Only {
		reason = "not chosen"
	}
	for side, p := range []plan{left, right} {
		for _, r := range p.readings {
			for _, name := range r.Columns {
				if used[side][name] {
					continue
				}
				if side == 0 && r.column.given != nil && !r.derived() {
					return nil, fmt.Errorf("%w: no column of the right table is like %q; name the one that is", ErrBadOption, name)
				}
				used[side][name] = true
				m.omitted = append(m.omitted, Omission{name, side == 1, reason})
			}
		}
	}
	return paired, nil
}

// fitOf rates two readings as one field: by what the caller said, then by name, and then by content. 0 is not at all.
func fitOf(a, b reading, right Table) float64 {
	isPart := func(r reading) bool { return r.Holds != "" }
	dates := a.kind.isDate() && b.kind.isDate()
	if a.kind != b.kind && !dates && (isPart(a) || isPart(b) || len(a.Columns)+len(b.Columns) > 2) {
		return 0
	}
	if a.derived() || b.derived() {
		return 1
	}
	if given := a.column.given; given != nil && given.Right != "" {
		if slices.Contains(b.Columns, right.Columns[columnIndex(right, given.Right)]) {
			return 20
		}
		return 0
	}
	shared := overlap(a.column.sample, b.column.sample)
	switch {
	case a.column.name == b.column.name && (a.kind == b.kind || !a.kind.isPersonal() || !b.kind.isPersonal()):
		return 11
	case a.column.header.joined == b.column.header.joined && a.column.header.joined != "" && a.kind == b.kind:
		return 10 + shared
	case a.column.relative != b.column.relative && a.kind.isPersonal():
		return shared / 2 * float64(oneIf(a.kind == b.kind))
	case a.kind == b.kind && !a.kind.is(KindText, KindCategory, KindIdentifier, KindDate, KindTown):
		return 2 + shared
	case dates, a.kind == KindIdentifier && b.kind == KindIdentifier:
		return shared
	case shared >= .2 && !a.kind.isDate() && !b.kind.isDate():
		return shared + float64(oneIf(a.kind == b.kind))
	}
	return 0
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// overlap returns the share of the values of one sample that the other has too, whichever is more.
func overlap(a, b sample) float64 {
	within := func(x, y sample) float64 {
		seen := map[string]bool{}
		for _, text := range y {
			seen[cell.Fold(text)] = true
		}
		return x.share(func(text string) bool { return seen[cell.Fold(text)] })
	}
	return max(within(a, b), within(b, a))
}
