package record

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/record/internal/cell"
)

// sampleSize is how many values of a column its kind is told from.
const sampleSize = 1000

// A sample is some of the values of a column, from all over the table.
type sample []string

func sampleOf(t Table, column int, placeholder func(string) bool) (s sample) {
	// A column that is nearly empty is read again, more closely.
	for _, stride := range []int{len(t.Rows)/sampleSize + 1, 1} {
		s = s[:0]
		for i := 0; i < len(t.Rows) && len(s) < sampleSize; i += stride {
			if text := strings.TrimSpace(t.Rows[i][column]); text != "" && !placeholder(text) {
				s = append(s, text)
			}
		}
		if len(s) >= sampleSize/10 {
			break
		}
	}
	return s
}

func (s sample) share(test func(string) bool) float64 {
	n := 0
	for _, text := range s {
		if test(text) {
			n++
		}
	}
	return float64(n) / float64(max(1, len(s)))
}

func (s sample) distinct() int { return len(slices.Compact(slices.Sorted(slices.Values(s)))) }

// few reports whether the same few values come again and again.
func (s sample) few() bool { n := s.distinct(); return n <= 30 && n*5 <= len(s) }

func between(low, high int) func(string) bool {
	return func(text string) bool {
		n, err := strconv.Atoi(strings.TrimSuffix(text, ".0"))
		return err == nil && n >= low && n <= high
	}
}

func isYear(text string) bool { return between(1000, 2100)(text) }

func isMonth(text string) bool {
	return between(1, 12)(text) || cell.JoinDate("", text, "").Month > 0 && !hasDigit(text)
}

func isDay(text string) bool { return between(1, 31)(text) }

func isDate(text string) bool {
	d, ok := cell.ParseDate(text, cell.DayFirst)
	return ok && d.Plausible()
}

func isWholeDate(text string) bool {
	d, ok := cell.ParseDate(text, cell.DayFirst)
	return ok && d.Plausible() && d.Whole() && !cell.IsSerial(text) // which only a header can tell from a postcode
}

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

func isWords(text string) bool { return !hasDigit(text) && !strings.Contains(text, "@") }

func isEmail(text string) bool { return strings.LastIndexByte(text, '@') > 0 }

func isPhone(text string) bool {
	digits := len(cell.Digits(text))
	return digits >= 7 && digits <= 15 && strings.Trim(text, "0123456789 ()+-./") == "" && (digits < len(text) || text[0] == '0')
}

var postcodePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(\d{4,5}|\d{5}-\d{3,4}|\d{2,3}[- ]\d{2,3}|\d{4} ?[a-z]{2}|[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2}|[a-z]\d[a-z] ?\d[a-z]\d)$`)
})

func isAddress(text string) bool {
	address := cell.Address(text)
	words := strings.Fields(address)
	return len(words) >= 2 && !cell.IsNumber(cell.Squeeze(address)) && (cell.HasStreetType(address) ||
		len(words) <= 6 && (cell.IsHouseNumber(words[0]) || cell.IsHouseNumber(words[len(words)-1])))
}

func isGivenName(text string) bool {
	first, _, _ := strings.Cut(cell.ParsePart(text), " ")
	return givenname.FameOf(first) >= max(givenname.Rare, givenname.FameAsSurname(first))
}

func isSurname(text string) bool {
	word := cell.Fold(text)
	return givenname.FameAsSurname(word) > givenname.FameOf(word)
}

func isWholeName(text string) bool {
	n := cell.ParseName(text)
	words := strings.Count(n.Given, " ") + strings.Count(n.Surname, " ") + 2
	return isWords(text) && n.Given != "" && words <= 5 && (isGivenName(n.Given) || isGivenName(n.Surname) && isSurname(n.Given) || len(n.Given) == 1)
}

func hasSpace(text string) bool { return strings.ContainsFunc(text, unicode.IsSpace) }

// fits reports whether the values could be what the header says.
func (s sample) fits(h hint) bool {
	switch h {
	case hintYear:
		return s.share(isYear) >= .7 || s.share(between(0, 99)) >= .9
	case hintMonth:
		return s.share(isMonth) >= .7
	case hintDay:
		return s.share(isDay) >= .7
	case hintName:
		return s.share(isWords) >= .5
	}
	switch kind := Kind(h); {
	case kind.isDate():
		return s.share(isDate) >= .5
	case kind.isPersonal(), kind == KindTown, kind == KindCompany:
		return s.share(isWords) >= .5
	case kind == KindSex:
		return s.share(func(text string) bool { return cell.Sex(text) != "" || cell.IsTitle(text) }) >= .7
	case kind == KindGeneration:
		return s.share(func(text string) bool { return cell.ParseName("x, "+text).Generation != "" }) >= .5
	case kind == KindEmail:
		return s.share(isEmail) >= .3
	case kind == KindAddress:
		return s.share(isEmail) < .3 && s.share(func(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }) >= .5
	case kind == KindPhone:
		return s.share(func(text string) bool { return len(cell.Digits(text)) >= 5 }) >= .5
	case kind == KindIdentifier:
		return !s.few() && s.share(isWholeDate) < .8
	}
	return s.share(hasDigit) >= .5
}

// guess tells a kind from the values alone.
func (s sample) guess() Kind {
	switch {
	case s.share(isEmail) >= .6:
		return KindEmail
	case s.share(isWholeDate) >= .7:
		return KindDate
	case s.share(isPhone) >= .7:
		return KindPhone
	case s.fits(hint(KindSex)):
		return KindSex
	case s.few():
		return KindCategory
	case s.share(isYear) < .9 && s.share(postcodePattern().MatchString) >= .8:
		return KindPostcode
	case s.share(isAddress) >= .6:
		return KindAddress
	case s.share(cell.HasLegalForm) >= .25:
		return KindCompany
	case s.share(isWholeName) >= .5:
		return KindName
	case s.share(isGivenName) >= .5 && s.share(hasSpace) < .5:
		return KindGiven
	case s.share(isSurname) >= .35:
		return KindSurname
	case s.share(func(text string) bool {
		return len(cell.Digits(text)) >= 3 && len(text) >= 5 && !hasSpace(text) && !isAmount(text)
	}) >= .7:
		return KindIdentifier
	case s.share(isAmount) >= .9 || s.share(between(0, 9999)) >= .9:
		return KindCategory
	}
	return KindText
}

// isAmount reports whether text is a number with a fraction.
func isAmount(text string) bool {
	_, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return err == nil && strings.ContainsAny(text, ".,")
}

// spansLives reports whether the years lie as far apart as those of births do.
func spansLives(years []int) bool {
	slices.Sort(years)
	return len(years) > 0 && years[len(years)*9/10]-years[len(years)/10] >= 20
}

func (s sample) years() (years []int) {
	for _, text := range s {
		if d, ok := cell.ParseDate(text, cell.DayFirst); ok && d.Plausible() && !d.Filler() {
			years = append(years, d.Year)
		}
	}
	return years
}

// isSparse reports whether few rows have a value in a column.
func isSparse(t Table, column int, placeholder func(string) bool) bool {
	var rows, filled int
	for i := 0; i < len(t.Rows); i += len(t.Rows)/sampleSize + 1 {
		text := strings.TrimSpace(t.Rows[i][column])
		rows, filled = rows+1, filled+oneIf(text != "" && !placeholder(text))
	}
	return 3*filled < rows
}

// A guessed column is one of a table, with what is known of it.
type guessed struct {
	name     string
	header   header
	sample   sample
	hint     hint // a Kind once all columns have been guessed, unless the column is part of a date
	byHeader bool
	sparse   bool    // few rows have a value, as with a middle name
	given    *Column // what the caller said of it
}

func (g *guessed) kind() Kind { return Kind(g.hint) }

// isDatePart reports whether the column holds the year, month or day of a date.
func (g *guessed) isDatePart() bool {
	return g.hint == hintYear || g.hint == hintMonth || g.hint == hintDay
}

// guessKinds fills in the hints of the columns of one table.
func guessKinds(columns []*guessed) {
	for _, g := range columns {
		hints := g.header.hints()
		if at := slices.IndexFunc(hints, g.sample.fits); g.given != nil && g.given.Kind != "" {
			g.hint, g.byHeader = hint(g.given.Kind), true
		} else if at >= 0 {
			g.hint, g.byHeader = hints[at], true
		} else {
			g.hint = hint(g.sample.guess())
		}
	}
	guessDateParts(columns)
	for _, g := range columns {
		if g.hint == hintName {
			g.hint = hint(whoseName(g, columns))
		}
	}
	guessSurname(columns)
	for _, g := range columns {
		if g.kind() == KindDate && (g.given == nil || g.given.Kind == "") && isBirth(g, columns) {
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
	named := slices.ContainsFunc(columns, func(c *guessed) bool {
		return c.hint == hintYear && c.header.says(birthWords) || c.kind() == KindDate && c.header.says(birthWords)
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

// whoseName decides on a column that is called just "name".
func whoseName(g *guessed, columns []*guessed) Kind {
	s, bare := g.sample, len(g.header.words) == 1
	switch given, surname := has(columns, KindGiven), has(columns, KindSurname); {
	case s.share(cell.HasLegalForm) >= .25:
		return KindCompany
	case s.share(isWholeName) >= .5 && (given == surname || s.share(isGivenName) >= .5 && !surname):
		return KindName
	case given && !surname && bare:
		return KindSurname
	case surname && !given && bare:
		return KindGiven
	case given && surname:
		return KindText
	}
	// Names from where our lists do not reach are still people's, if they have a sex or a birth.
	ofPeople := has(columns, KindSex, KindBirthDate) || slices.ContainsFunc(columns, func(c *guessed) bool { return c.header.says(birthWords) })
	switch oneWord := s.share(func(text string) bool { return cell.ParseName(text).Given == "" }) >= .7; {
	case oneWord && s.share(isGivenName) >= .5:
		return KindGiven
	case oneWord && (ofPeople || s.share(isSurname) >= .35):
		return KindSurname
	case ofPeople || s.share(isWholeName) >= .35:
		return KindName
	}
	return KindCompany
}

// guessSurname takes the column of words beside the given names for the surname, if no other is. Elsewhere such words
// are more likely towns, many of which are surnames too.
func guessSurname(columns []*guessed) {
	columns = slices.DeleteFunc(slices.Clone(columns), func(g *guessed) bool { return g.sparse })
	at := slices.IndexFunc(columns, func(g *guessed) bool { return g.kind() == KindGiven })
	for i, g := range columns {
		if g.kind() == KindSurname && !g.byHeader && (at < 0 || abs(i-at) > 1) {
			if g.hint = hint(KindText); !has(columns, KindName, KindCompany) && !has(columns[:i], KindSurname) &&
				!slices.ContainsFunc(columns, func(c *guessed) bool { return c.kind() == KindSurname && c.byHeader }) {
				g.hint = hint(KindSurname)
			}
		}
	}
	if at < 0 || has(columns, KindSurname, KindName) {
		return
	}
	for _, i := range []int{at + 1, at - 1} {
		if i >= 0 && i < len(columns) {
			if g := columns[i]; !g.byHeader && g.kind().is(KindText, KindGiven) && g.sample.share(isWords) >= .8 {
				g.hint = hint(KindSurname)
				return
			}
		}
	}
}
