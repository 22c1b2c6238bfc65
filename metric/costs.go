package metric

import (
	"strings"
	"unicode"
)

// Costs are the prices of the edits that turn one string into another. Each must be from 0 to [MaxCost]. Start from
// [UnitCosts] or a ready table, as a field left at 0 makes that edit free.
type Costs struct {
	Insert, Delete, Substitute float64

	// The exceptions, for single characters and for pairs {from, to}. A pair holds in that direction only.
	InsertRune, DeleteRune map[rune]float64
	SubstitutePair         map[[2]rune]float64
}

// MaxCost is the highest cost of an edit, which keeps every sum finite.
const MaxCost = 1e100

// UnitCosts returns the costs of [Levenshtein]: 1 for every edit.
func UnitCosts() Costs { return Costs{Insert: 1, Delete: 1, Substitute: 1} }

// KeyboardCosts returns [UnitCosts], with 0.5 for a slip to a key that touches on a US QWERTY keyboard, and for a
// letter in the wrong case.
func KeyboardCosts() Costs {
	const slip = 0.5
	costs := UnitCosts()
	costs.SubstitutePair = map[[2]rune]float64{}
	// Each row sits half a key to the right of the one above, so a key touches the two above at its index and the next.
	for _, rows := range [][]string{
		{"1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./"},
		{"!@#$%^&*()_+", "QWERTYUIOP{}", `ASDFGHJKL:"`, "ZXCVBNM<>?"},
	} {
		for y, row := range rows {
			for x, key := range row {
				near := row[x+1:min(x+2, len(row))] + string(unicode.ToLower(key))
				if y > 0 {
					near += rows[y-1][x:min(x+2, len(rows[y-1]))]
				}
				costs.confuse(key, near, slip)
			}
		}
	}
	return costs
}

// OCRCosts returns [UnitCosts], with 0.25 for characters that look almost the same in print, such as O and 0, and 0.5
// for those that look alike, such as S and 5. The groups go by shape, not by measured error rates.
func OCRCosts() Costs {
	costs := UnitCosts()
	costs.SubstitutePair = map[[2]rune]float64{}
	for _, table := range []struct {
		cost   float64
		groups string
	}{
		{0.5, "0ODQ 1Il|i! 2Zz 5Ss 6G 6b 8B 3B 9gq 7T 4A CG EF PR UV uv vy ce eo ao co nh hb nu ft ij ., :; -_"},
		{0.25, "0Oo 1Il| Cc Ss Vv Ww Xx Zz"},
	} {
		for group := range strings.FieldsSeq(table.groups) {
			for _, r := range group {
				costs.confuse(r, group, table.cost)
			}
		}
	}
	return costs
}

// confuse sets the cost between r and each of others, both ways.
func (c Costs) confuse(r rune, others string, cost float64) {
	for _, other := range others {
		if other != r {
			c.SubstitutePair[[2]rune{r, other}], c.SubstitutePair[[2]rune{other, r}] = cost, cost
		}
	}
}
