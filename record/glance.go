package record

import (
	"math/bits"
	"slices"

	"github.com/phonetic/phonetic/internal/translit"
)

// Most candidates share one value by chance and nothing else. A glance at their slots drops them before any text is
// read: it gives each field the best level that the marks allow.

// glancer returns that level for two different values of f.
func (f *field) glancer() func(x, y slot) level {
	mixedScripts := f.kind.isPersonal() && slices.ContainsFunc(f.texts, func(text string) bool { return !translit.IsASCII(text) })
	switch {
	case f.entry != nil:
		return func(_, _ slot) level { return slip }
	case f.kind.is(KindSex, KindGeneration, KindCategory):
		return func(_, _ slot) level { return different }
	case f.kind.isDate():
		return func(x, y slot) level {
			if x.mark == 0 || y.mark == 0 {
				return slip
			}
			return f.compareDates(x, y)
		}
	case f.kind == KindGiven || mixedScripts: // A nickname need not look like its name.
		return func(x, y slot) level {
			if mayBeWithin(x.mark, y.mark, 1) {
				return slip
			}
			return variant
		}
	case f.kind == KindSurname || f.words != nil:
		return func(x, y slot) level {
			switch {
			case mayBeWithin(x.mark, y.mark, 1):
				return slip
			case unalike(x, y):
				return different
			}
			return variant
		}
	}
	alike := similar
	if f.kind == KindHouseNumber {
		alike = different
	}
	return func(x, y slot) level {
		switch {
		case mayBeWithin(x.mark, y.mark, 1):
			return slip
		case unalikeCodes(x, y):
			return different
		case bits.OnesCount64(x.mark&^y.mark) <= 1 || bits.OnesCount64(y.mark&^x.mark) <= 1:
			return slip // one may be part of the other
		}
		return alike
	}
}

// fetch reads a little of each row. With nothing else to wait for, the processor brings in many rows at a time.
func (c *comparer) fetch(rows []int32) {
	const perCacheLine = 4
	for _, row := range rows {
		slots := c.row(row)
		for i := 0; i < len(slots); i += perCacheLine {
			c.fetched += slots[i].id
		}
	}
}

// worthComparing is false for two rows that are strangers even at the best levels that their marks allow.
func (c *comparer) worthComparing(a, b int32) bool {
	var room [mostFields]level
	xs, ys, found := c.row(a), c.row(b), room[:len(c.fields)]
	for i, f := range c.fields {
		switch x, y := xs[i], ys[i]; {
		case x.id == 0 || y.id == 0:
		case x.id == y.id:
			found[i] = exact
		default:
			found[i] = f.glance(x, y)
		}
	}
	for _, s := range c.swaps {
		near := func(x, y slot) bool {
			return x.id != 0 && y.id != 0 && mayBeWithin(x.mark, y.mark, 1) && !unalike(x, y)
		}
		if i, j := s.first, s.second; found[i] != exact && found[j] != exact && (near(xs[i], ys[j]) || near(xs[j], ys[i])) {
			return true
		}
	}
	return c.mayBeRelated(a, b, found)
}

// Below these odds against strangers a pair can teach nothing, and no model would join it.
const hopelessOdds, unrelatedOdds = 1e-3, .25

func (c *comparer) mayBeRelated(a, b int32, found []level) bool {
	c.fillRatios(a, b, found, c.ratios)
	v := c.mix.weigh(c.ratios)
	return v.same >= hopelessOdds || v.other >= unrelatedOdds
}
