package record

import (
	"slices"

	"github.com/phonetic/phonetic/record/internal/cell"
)

// A column that tells people apart must agree between duplicates. One that only looks the part, as an order's number or
// the date of joining does, would make each pair of them a parent and a child. Rows with one name and one home show which
// it is.

// plainCopies returns pairs of rows with equal names, and one equal way to reach them. A big table is thinned.
func plainCopies(fields []*field, rows int) (pairs [][2]int32) {
	const enough = 50_000 // rows
	names := slices.DeleteFunc(slices.Clone(fields), func(f *field) bool { return !f.identifies() || f.role == roleBirth })
	for _, home := range fields {
		if len(names) == 0 || !home.kind.is(KindAddress, KindPostcode, KindPhone, KindEmail) {
			continue
		}
		every, last := uint64(rows/enough+1), map[uint64]int32{}
		for row, id := range home.ids {
			hash, whole := stir(0, id), id != 0
			for _, f := range names {
				hash, whole = stir(hash, f.ids[row]), whole && f.ids[row] != 0
			}
			if whole && hash>>32%every == 0 {
				if other, ok := last[hash]; ok {
					pairs = append(pairs, [2]int32{other, int32(row)})
				}
				last[hash] = int32(row)
			}
		}
	}
	return pairs
}

// stir adds a value to a hash.
func stir(hash uint64, id int32) uint64 { return (hash ^ hash>>29 + uint64(id)) * 0x9E3779B97F4A7C15 }

// isDoubtful reports whether only its values, or a vague header, make f a birth or an identifier.
func (f *field) isDoubtful() bool {
	return !f.chosen && !f.official && f.kind.is(KindIdentifier, KindBirthDate)
}

// differsBetween reports whether the copies mostly differ in f. Births a generation apart are no sign of that.
func (f *field) differsBetween(copies [][2]int32) bool {
	const leastCopies = 10
	var differ poll
	for _, pair := range copies {
		x, y := f.ids[pair[0]], f.ids[pair[1]]
		if x != 0 && y != 0 {
			differ.vote(x != y && (f.kind != KindBirthDate || abs(yearOf(f.texts[x])-yearOf(f.texts[y])) < generation), x == y)
		}
	}
	return outcome(leastCopies, differ)
}

func yearOf(text string) int {
	d, _ := cell.ParseDate(text, cell.DayFirst) // one that cannot be read is far from any other
	return d.Year
}
