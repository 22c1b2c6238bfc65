package record

import (
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/record/internal/cell"
)

// guessNames settles which columns say whom a row is about. All else hangs on that: with a name taken for mere text,
// the rows that agree most are those of one home, and the model learns to join them.
func guessNames(t Table, columns []*guessed) {
	markRelatives(columns)
	own := slices.DeleteFunc(slices.Clone(columns), func(g *guessed) bool { return g.relative })
	for _, g := range columns {
		if g.hint == hintName && g.relative {
			g.hint = hint(whoseName(g, slices.DeleteFunc(slices.Clone(columns), func(c *guessed) bool { return c.kind().isPersonal() })))
		} else if g.hint == hintName {
			g.hint = hint(whoseName(g, own))
		}
	}
	own = slices.DeleteFunc(own, func(g *guessed) bool { return g.sparse })
	doubtSurnames(own, has(columns, KindName, KindCompany))
	kin := sync.OnceValue(func() kin { return kinOf(t, columns) })
	switch given, surname := has(own, KindGiven), has(own, KindSurname); {
	case has(own, KindName):
		chooseName(own, kin())
	case given && surname:
	case given || surname:
		completeName(own)
	case has(own, KindCompany):
		chooseCompanyOrContact(columns)
	case !has(columns, KindGiven, KindSurname, KindName):
		findName(columns, kin())
	}
	for _, g := range columns {
		if g.kind() == KindName {
			g.layout = layoutOf(g, kin())
		}
	}
}

// markRelatives goes by the headers. Beside a given name and a surname that have one, a name with none is someone else's.
func markRelatives(columns []*guessed) {
	for _, g := range columns {
		personal := g.kind().isPersonal() || g.hint == hintName
		g.relative = personal && g.sparse || (personal || g.kind().is(KindCompany, KindText)) && g.header.says(relativeWords)
	}
	headed := slices.DeleteFunc(slices.Clone(columns), func(g *guessed) bool { return !g.byHeader || g.relative })
	for _, g := range columns {
		g.relative = g.relative || !g.byHeader && g.kind().isPersonal() && has(headed, KindGiven) && has(headed, KindSurname)
	}
}

// chooseName takes a whole name for a relative's if kin share it, and differ in a later one: a payer's, and a member's.
func chooseName(columns []*guessed, k kin) {
	differs := func(g *guessed) (pairs int) {
		for _, pair := range k {
			x, y := cell.NameWords(pair[0][g.index]), cell.NameWords(pair[1][g.index])
			// Kin share a word of their names, and the clerks who entered them do not.
			shared := slices.ContainsFunc(x, func(word string) bool { return slices.Contains(y, word) })
			pairs += oneIf(len(x) > 0 && !slices.Equal(x, y) && (shared || g.kind() == KindGiven && g.byHeader && len(y) > 0))
		}
		return pairs
	}
	for i, g := range columns {
		g.relative = g.kind() == KindName && !g.isSaid() && slices.ContainsFunc(columns[i+1:], func(later *guessed) bool {
			return later.kind().is(KindName, KindGiven) && !later.sample.few() && outcome(leastVotes, poll{differs(later), differs(g)})
		})
	}
}

// chooseCompanyOrContact decides whom the rows are about, if they name a company and someone at it. To take colleagues
// for one is worse than to miss a company, so it is the person unless all speaks for the company.
func chooseCompanyOrContact(columns []*guessed) {
	at := slices.IndexFunc(columns, func(g *guessed) bool { return g.kind() == KindCompany && !g.relative })
	for _, g := range columns {
		if g.isOpen() && g.header.says(contactWords) && g.sample.shapedAsNames() {
			g.hint = hint(KindName)
		}
	}
	ofPeople := has(columns[:at], KindName, KindSurname) || has(columns, KindEmail, KindSex, KindBirthDate) || columns[at].sample.crowded() ||
		columns[at].sample.repeats()
	for _, g := range columns {
		switch {
		case !g.kind().isPersonal() || g.sparse:
		case g.isSaid() || ofPeople && g.header.says(contactWords):
			g.relative = false
		default:
			g.hint = hint(KindText) // The duplicates of a company may well name another.
		}
	}
}

// whoseName decides on a column that is called just "name".
func whoseName(g *guessed, columns []*guessed) Kind {
	s, bare := g.sample, len(g.header.words) == 1
	switch given, surname := has(columns, KindGiven), has(columns, KindSurname); {
	case s.ofCompanies(), s.share(isWords) < .5 && !given:
		return KindCompany
	case s.share(isWords) < .5:
		return KindText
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
	switch oneWord := s.share(func(text string) bool { return cell.ParseName(text, cell.GivenFirst).Given == "" }) >= .7; {
	case oneWord && s.share(isGivenName) >= .5:
		return KindGiven
	case oneWord && (ofPeople || s.share(isSurname) >= .35):
		return KindSurname
	case ofPeople || s.share(isWholeName) >= .35 || s.mixed() || s.shapedAsNames() && hasContact(columns):
		return KindName
	}
	return KindCompany
}

// shapedAsNames reports whether nearly all values could be people's whole names. Those of sites and things vary more.
func (s sample) shapedAsNames() bool {
	return s.share(hasNameShape) >= .9 && s.share(cell.HasTradeWord) < .1 && !s.few()
}

// hasContact reports whether the rows are about something that has a home.
func hasContact(columns []*guessed) bool {
	return has(columns, KindAddress, KindPhone, KindEmail, KindPostcode)
}

// doubtSurnames keeps a column that only its values make a surname if it is beside the given names, or the only name.
// Elsewhere such words are more likely towns, many of which are surnames too.
func doubtSurnames(columns []*guessed, named bool) {
	at := slices.IndexFunc(columns, func(g *guessed) bool { return g.kind() == KindGiven })
	for i, g := range columns {
		if g.kind() == KindSurname && !g.byHeader && (at < 0 || abs(i-at) > 1) {
			if g.hint = hint(KindText); !named && !has(columns[:i], KindSurname) &&
				!slices.ContainsFunc(columns, func(c *guessed) bool { return c.kind() == KindSurname && c.byHeader }) {
				g.hint = hint(KindSurname)
			}
		}
	}
}

// completeName finds the other half of a name: in its own column, whose header may name both, or in the one beside it.
func completeName(columns []*guessed) {
	at := slices.IndexFunc(columns, func(g *guessed) bool { return g.kind().is(KindGiven, KindSurname) })
	half, other := columns[at], KindSurname
	if half.kind() == KindSurname {
		other = KindGiven
	}
	said, whole := half.isSaid(), half.sample.share(hasNameShape) >= .8
	if !said && whole && (len(half.header.words) > 1 || half.sample.share(isWholeName) >= .5) {
		half.hint = hint(KindName)
		return
	}
	for _, i := range []int{at + 1, at - 1} {
		if i < 0 || i == len(columns) || columns[i].byHeader || columns[i].sample.share(isWords) < .8 {
			continue
		}
		initials := other == KindGiven && columns[i].kind() == KindCategory && columns[i].sample.distinct() >= 10 &&
			columns[i].sample.share(isInitials) >= .7
		// Anything may follow a list of surnames.
		if g := columns[i]; initials || g.kind() == half.kind() || g.kind() == KindText && (other == KindSurname || i < at || aboutPeople(columns)) {
			g.hint = hint(other)
			return
		}
	}
	if !said && whole {
		half.hint = hint(KindName)
	}
}

// aboutPeople reports whether there is a home, a sex or what could be a birth.
func aboutPeople(columns []*guessed) bool {
	return hasContact(columns) || has(columns, KindSex, KindBirthDate) ||
		slices.ContainsFunc(columns, func(g *guessed) bool {
			return (g.kind() == KindDate || g.hint == hintYear) && spansLives(g.sample.years())
		})
}

// findName takes the first words of a table for a name, where neither headers nor known names show one.
func findName(columns []*guessed, k kin) {
	at := slices.IndexFunc(columns, (*guessed).isOpen)
	if at < 0 || !aboutPeople(columns) {
		return
	}
	first := columns[at]
	short := func(g *guessed) bool {
		return g.isOpen() && g.sample.share(func(text string) bool { return len(strings.Fields(text)) <= 2 }) >= .9
	}
	switch {
	case first.sample.shapedAsNames() && !first.sample.repeats():
		first.hint, first.relative = hint(KindName), false
	case at+1 < len(columns) && short(first) && short(columns[at+1]):
		given, surname := first, columns[at+1]
		both := func(row []string) []string {
			return strings.Fields(cell.Squeeze(cell.Fold(row[given.index])) + " " + cell.Squeeze(cell.Fold(row[surname.index])))
		}
		leans := func(g *guessed, lean int) int {
			return int(g.sample.share(func(text string) bool { return cell.Lean(cell.Fold(text)) == lean }) * float64(len(g.sample)))
		}
		known := poll{leans(given, -1) + leans(surname, 1), leans(given, 1) + leans(surname, -1)}
		if outcome(leastVotes, k.surnameFirst(both), known, poll{given.sample.distinct(), surname.sample.distinct()}) {
			given, surname = surname, given
		}
		given.hint, surname.hint = hint(KindGiven), hint(KindSurname)
	case hasContact(columns) && !first.sample.repeats():
		first.hint = hint(KindCompany)
	}
}

// leastVotes decide on the order of names.
const leastVotes = 3

// layoutOf tells how a column writes whole names, by its kin or else by the names that are known.
func layoutOf(g *guessed, k kin) cell.Layout {
	wordsOf := func(text string) []string {
		if strings.Contains(text, ",") {
			return nil
		}
		return cell.NameWords(text)
	}
	var names [][]string
	var known poll
	ends := map[string]int{} // by word, how much more often it ends a name than it starts one
	for _, text := range g.sample {
		if words := wordsOf(text); len(words) >= 2 {
			if names = append(names, words); strings.Contains(text, "-") {
				names[len(names)-1] = words[:2] // A hyphen makes two words one.
			}
			ends[words[0]]--
			ends[words[len(words)-1]]++
			lean := cell.Lean(words[0])
			known.vote(
				slices.ContainsFunc(words[1:], func(w string) bool { return cell.Lean(w) > lean }),
				slices.ContainsFunc(words[1:], func(w string) bool { return cell.Lean(w) < lean }))
		}
	}
	if outcome(leastVotes, k.surnameFirst(func(row []string) []string { return wordsOf(row[g.index]) }), known) {
		return cell.SurnameFirst
	}
	var two poll
	for _, words := range names {
		if before := words[len(words)-2]; len(words) == 2 {
			two.no++
		} else if lean := ends[before] - cell.Lean(before); lean != 0 || len(before) == 1 {
			two.vote(lean > 0 && len(before) > 1, lean < 0 || len(before) == 1)
		}
	}
	if two.yes >= leastVotes && two.yes > two.no {
		return cell.TwoSurnames
	}
	return cell.GivenFirst
}
