package review

import (
	"cmp"
	"slices"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/record"
)

// A slot is one column on the page: cells of the upper row, above those of the lower that they were compared with.
type slot struct {
	A      []int `json:"a"` // among the shown columns of each side
	B      []int `json:"b"`
	Fields []int `json:"fields"` // none if it was not compared
}

// shown returns the places and the names of the columns that are not hidden.
func (t Table) shown() (places []int, names []string) {
	for i, name := range t.Columns {
		if !slices.Contains(t.Hidden, name) {
			places, names = append(places, i), append(names, name)
		}
	}
	return places, names
}

// layOut gives each column of either side one slot, in the order of the left. Fields that share a column share a slot.
func layOut(left, right []string, fields []record.Field) []slot {
	var slots []slot
	add := func(s slot) {
		slots = slices.DeleteFunc(slots, func(old slot) bool {
			shares := overlap(s.A, old.A) || overlap(s.B, old.B)
			if shares {
				s = slot{union(old.A, s.A), union(old.B, s.B), union(old.Fields, s.Fields)}
			}
			return shares
		})
		slots = append(slots, s)
	}
	for i, f := range fields {
		if f.Right == nil {
			f.Right = f.Columns
		}
		add(slot{placesOf(left, f.Columns...), placesOf(right, f.Right...), []int{i}})
	}
	freeOnRight := func(places []int) []int {
		return slices.DeleteFunc(places, func(i int) bool {
			return slices.ContainsFunc(slots, func(s slot) bool { return slices.Contains(s.B, i) })
		})
	}
	for i, name := range left {
		if !slices.ContainsFunc(slots, func(s slot) bool { return slices.Contains(s.A, i) }) {
			add(slot{[]int{i}, freeOnRight(placesOf(right, name)), []int{}})
		}
	}
	for _, i := range freeOnRight(placesOf(right, right...)) {
		add(slot{[]int{}, []int{i}, []int{}})
	}
	place := func(s slot) int { return slices.Min(append([]int{len(left)}, s.A...)) }
	slices.SortStableFunc(slots, func(x, y slot) int { return cmp.Compare(place(x), place(y)) })
	return slots
}

func placesOf(columns []string, names ...string) []int {
	places := []int{}
	for _, name := range names {
		if at := table.Called(columns, name); at != nil {
			places = append(places, at[0])
		}
	}
	return places
}

func overlap(x, y []int) bool {
	return slices.ContainsFunc(x, func(i int) bool { return slices.Contains(y, i) })
}

// union keeps the order, so that given names stay in front of a surname.
func union(x, y []int) []int {
	for _, i := range y {
		if !slices.Contains(x, i) {
			x = append(x, i)
		}
	}
	return x
}
