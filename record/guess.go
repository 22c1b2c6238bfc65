package record

import (
	"slices"

	"github.com/phonetic/phonetic/record/internal/cell"
)

// A guessed column is one of a table, with what is known of it.
type guessed struct {
	name     string
	header   header
	sample   sample
	hint     hint // a Kind once all columns have been guessed, unless the column is part of a date
	byHeader bool
	sparse   bool    // few rows have a value, as with a middle name
	relative bool    // it is about someone else, or is a second name
	given    *Column // what the caller said of it
	index    int     // in its table
	layout   cell.Layout
}

// isOpen reports whether the column holds words of which nothing is known, and enough of them to be names.
func (g *guessed) isOpen() bool {
	return !g.byHeader && !g.sparse && g.kind() == KindText && g.sample.share(isWords) >= .8
}

// isSaid reports whether the caller gave the kind.
func (g *guessed) isSaid() bool { return g.given != nil && g.given.Kind != "" }

func (g *guessed) namesBirth() bool {
	return g.header.says(birthWords) || g.header.says(headerWords[KindBirthDate])
}

func (g *guessed) kind() Kind { return Kind(g.hint) }

// isDatePart reports whether the column holds the year, month or day of a date.
func (g *guessed) isDatePart() bool {
	return g.hint == hintYear || g.hint == hintMonth || g.hint == hintDay
}

// guessKinds fills in the hints of the columns of one table.
func guessKinds(t Table, columns []*guessed) {
	for _, g := range columns {
		hints := g.header.hints()
		if at := slices.IndexFunc(hints, g.sample.fits); g.isSaid() {
			g.hint, g.byHeader = hint(g.given.Kind), true
		} else if at >= 0 {
			g.hint, g.byHeader = hints[at], true
		} else {
			g.hint = hint(g.sample.guess())
		}
	}
	guessDateParts(columns)
	guessTown(columns)
	guessNames(t, columns)
	for _, g := range columns {
		if g.kind() == KindDate && !g.isSaid() && isBirth(g, columns) {
			g.hint = hint(KindBirthDate)
		}
	}
}

func has(columns []*guessed, kinds ...Kind) bool {
	return slices.ContainsFunc(columns, func(g *guessed) bool { return g.kind().is(kinds...) })
}

// isBirth tells a date of birth from others by its header, or else by its spread in a table of people.
func isBirth(g *guessed, columns []*guessed) bool {
	if g.header.says(birthWords) {
		return true
	}
	named := g.header.says(eventWords) || slices.ContainsFunc(columns, func(c *guessed) bool {
		return c.header.says(ageWords) || c.hint == hintYear && c.header.says(birthWords) || c.kind() == KindDate && c.header.says(birthWords)
	})
	return !named && !has(columns, KindBirthDate) && has(columns, KindGiven, KindSurname, KindName) && spansLives(g.sample.years())
}

// guessDateParts finds three columns side by side that hold a date, though their headers do not say so.
func guessDateParts(columns []*guessed) {
	for i := 0; i+3 <= len(columns); i++ {
		three := columns[i : i+3]
		if slices.ContainsFunc(three, func(g *guessed) bool { return g.byHeader && !g.isDatePart() }) {
			continue
		}
		for _, order := range [][3]int{{0, 1, 2}, {2, 1, 0}, {2, 0, 1}} {
			y, m, d := three[order[0]], three[order[1]], three[order[2]]
			if m.hint != hintDay && y.sample.share(isYear) >= .8 && m.sample.share(isMonth) >= .9 && d.sample.share(isDay) >= .9 {
				y.hint, m.hint, d.hint = hintYear, hintMonth, hintDay
				break
			}
		}
	}
}

// guessTown takes the words beside a postcode for its town, unless they lead the table as a name would.
func guessTown(columns []*guessed) {
	at := slices.IndexFunc(columns, func(g *guessed) bool { return g.kind() == KindPostcode })
	street := slices.IndexFunc(columns, func(g *guessed) bool { return g.kind() == KindAddress })
	if at < 0 || street < 0 || has(columns, KindTown) {
		return
	}
	for _, i := range []int{at + 1, at - 1} {
		if i > street && i < len(columns) && !columns[i].byHeader && columns[i].sample.share(isWords) >= .8 &&
			(columns[i].kind() == KindText || columns[i].kind().isPersonal() && columns[i].sample.repeats()) {
			columns[i].hint = hint(KindTown)
			return
		}
	}
}
