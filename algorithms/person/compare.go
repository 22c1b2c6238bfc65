package person

import (
	"slices"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/nameword"
)

// What it costs that only one name has a part.
const (
	noTitle         = 1
	noAside         = 2
	noMiddleInitial = 3
	noMiddleName    = 6
	noFurtherName   = 3 // each middle name after the first that is missing
	noGeneration    = 8
	noFirstInitial  = 10
	noSecondSurname = 12
	noFirstName     = 22 // some go by their middle name
	noHalfOfName    = 22 // Jean and Jean-Pierre
	noSurname       = 32
	noSyllable      = 40
	oneWordOnly     = 18 // on top, where one name is a single word
	formalAddress   = 4  // instead, where that word is a surname with a title
)

// What an initial that fits costs, where that is not initialFits.
const (
	middleInitialFits  = 2
	twoInitialsFit     = 15 // the first, if a middle name agrees too
	surnameInitialFits = 35
	secondSurnameFits  = 10 // Gabriel García M.
)

// Compare charges the differences of two names.
func (r *rules) Compare(x, y *name, account *wholename.Account) {
	if x.people != nil || y.people != nil {
		r.compareCouples(x, y, account)
	} else {
		r.comparePeople(x, y, account)
	}
	if len(x.ignored)+len(y.ignored) > 0 {
		account.Charge("words", x.ignored, y.ignored, likeness{Reason: "ignored"})
	}
}

func (r *rules) comparePeople(x, y *name, account *wholename.Account) {
	best := account.Fresh()
	if x.other == nil && y.other == nil {
		r.compareWords(x.words, y.words, account, x.isFormal() || y.isFormal())
	} else {
		r.compareWords(x.words, y.words, &best, false)
		r.compareAsides(x, y, &best)
		*account = best
	}
	compareTitles(x, y, account)
	compareGenerations(x, y, account)
}

// isFormal reports whether n is a title and a surname, as in Dr. Marsh.
func (n *name) isFormal() bool { return len(n.words) == 1 && len(n.titles) > 0 }

// compareAsides tries each name with its nickname or former surname, and keeps the best account.
func (r *rules) compareAsides(x, y *name, best *wholename.Account) {
	if !wholename.SameLetters(x.asides, y.asides) {
		l := likeness{Cost: noAside, Reason: "left aside"}
		if len(x.asides) > 0 && len(y.asides) > 0 && !r.judge(&x.asides[0], &y.asides[0]).Fits() {
			l = likeness{Cost: 22, Reason: "different"}
		}
		best.Charge("other name", x.asides, y.asides, l)
	}
	for _, pair := range [...][2][]word{{x.other, y.words}, {x.words, y.other}} {
		if pair[0] != nil && pair[1] != nil {
			account := best.Fresh()
			r.compareWords(pair[0], pair[1], &account, false)
			if account.Charge("other name", x.asides, y.asides, likeness{Cost: 2 * noAside, Reason: "used"}); account.Cost < best.Cost {
				*best = account
			}
		}
	}
}

// A comparison is the work on the words of two names.
type comparison struct {
	a, b []word
	wholename.Pairing
	account *wholename.Account
	formal  bool // one name is a title and a surname
}

func (r *rules) compareWords(a, b []word, account *wholename.Account, formal bool) {
	c := comparison{a, b, wholename.Pair(a, b, r.judge), account, formal}
	isInitial := func(w word) bool { return w.Is(initial) }
	if len(c.Links) < min(len(a), len(b)) && !slices.ContainsFunc(a, isInitial) && !slices.ContainsFunc(b, isInitial) &&
		(len(a) != len(b) || a[0].Script.Unspaced()) && wholename.SameLetters(a, b) {
		account.Link("whole name", a, b, likeness{Cost: 2, Reason: "joined or split"})
		return
	}
	c.chargeOrder()
	fitting := len(c.Links)
	c.pairLeftovers(r)
	c.chargeLinks(fitting)
	c.chargeMissing(a, b, c.FreeA, false)
	c.chargeMissing(b, a, c.FreeB, true)
}

func partOf(w *word, place int) string {
	switch {
	case w.Is(surname):
		return "surname"
	case place == 0 || w.Is(syllabic):
		return "given name"
	}
	return "middle name"
}

// placeOf returns which given name the word at i is, from 0.
func placeOf(words []word, i int) (place int) {
	for _, w := range words[:i] {
		if w.Is(given) {
			place++
		}
	}
	return place
}

// pairLeftovers pairs words that fit nothing, as they contradict each other. A surname of one name does not
// contradict a middle name of the other, if their first names and a surname agree.
func (c *comparison) pairLeftovers(r *rules) {
	for _, sameRole := range [...]bool{true, false} {
		for i := range c.a {
			for j := range c.b {
				x, y := &c.a[i], &c.b[j]
				if !c.FreeA(i) || !c.FreeB(j) || sameRole && x.Is(surname) != y.Is(surname) {
					continue
				}
				if !sameRole && len(c.Links) > 1 && (x.Is(initial) || y.Is(initial)) {
					continue
				}
				l := wholename.Contradict(x, y)
				if c.account.Explains() {
					l.Reason = r.judge(x, y).Reason
				}
				if !sameRole && len(c.Links) > 1 && i > 0 && j > 0 {
					l = likeness{Cost: 38, Reason: "each is only in one name"}
				}
				c.Add(wholename.Link{A: wholename.Span{From: i, To: i + 1}, B: wholename.Span{From: j, To: j + 1}, Likeness: l})
			}
		}
	}
}

// chargeLinks charges the paired words, of which the first few fit. What an initial costs depends on its place.
func (c *comparison) chargeLinks(fitting int) {
	givenLinks := 0
	for _, l := range c.Links[:fitting] {
		if c.a[l.A.From].Is(given) && c.b[l.B.From].Is(given) {
			givenLinks++
		}
	}
	slices.SortFunc(c.Links, func(k, l wholename.Link) int { return k.A.From - l.A.From })
	for _, l := range c.Links {
		x, y := &c.a[l.A.From], &c.b[l.B.From]
		place := max(placeOf(c.a, l.A.From), placeOf(c.b, l.B.From))
		isMiddle := min(placeOf(c.a, l.A.From), placeOf(c.b, l.B.From)) > 0
		switch {
		case l.Likeness == initialFits && x.Is(surname) && y.Is(surname) && l.A.From > 1 && l.B.From > 1 && loadTables().isPlainSurname(&c.a[l.A.From-1]):
			l.Cost = secondSurnameFits
		case l.Likeness == initialFits && (x.Is(surname) && y.Is(surname) || len(c.Links) == 1):
			l.Cost = surnameInitialFits
		case l.Likeness == initialFits && (standsForSurname(c.a, l.A.From, y, c.FreeA) || standsForSurname(c.b, l.B.From, x, c.FreeB)):
			l.Likeness = likeness{Cost: wholename.Contradiction, Reason: "an initial against a surname"}
		case l.Likeness == initialFits && isMiddle:
			l.Cost = middleInitialFits
		case l.Likeness == initialFits && place == 0 && givenLinks > 1:
			l.Cost = twoInitialsFit
		case l.Likeness == oneSyllableOff && givenLinks < 2 && min(len(x.Text), len(y.Text)) < 6:
			l.Cost = wholename.Contradiction
		}
		c.account.Link(partOf(x, placeOf(c.a, l.A.From)), l.A.Of(c.a), l.B.Of(c.b), l.Likeness)
	}
}

// standsForSurname reports whether the word at i is an initial that took the other name's surname, though it is a
// middle initial, or that leaves its own surname alone.
func standsForSurname(words []word, i int, partner *word, free func(int) bool) bool {
	at := slices.IndexFunc(words, func(w word) bool { return w.Is(surname) })
	return words[i].Is(initial) && partner.Is(surname) && at >= 0 && at != i && (free(at) || placeOf(words, i) > 0)
}

// chargeOrder charges for words that fit but stand in another order. The family name may come first or last.
func (c *comparison) chargeOrder() {
	descents, last := 0, len(c.Links)-1
	for n, l := range c.Links {
		x, y := &c.a[l.A.From], &c.b[l.B.From]
		if x.Is(lineage) && !y.Is(lineage) && l.B.From == 0 && l.A.From > 0 && y.Is(given) && isPersonal(y) ||
			y.Is(lineage) && !x.Is(lineage) && l.A.From == 0 && l.B.From > 0 && x.Is(given) && isPersonal(x) {
			c.account.Charge("order", nil, nil, likeness{Cost: wholename.Contradiction, Reason: "one's own name is that of the other's father"})
			return
		}
		if n > 0 && l.B.From < c.Links[n-1].B.From {
			if descents++; x.Is(lineage) && c.a[c.Links[n-1].A.From].Is(lineage) {
				c.account.Charge("order", nil, nil, likeness{Cost: wholename.Contradiction, Reason: "the forefathers are in another order"})
				return
			}
		}
	}
	if descents == 0 {
		return
	}
	first, end := c.Links[0], c.Links[last]
	l := likeness{Cost: 3, Reason: "family name first"}
	switch rotated := descents == 1 && end.B.From < first.B.From; {
	case rotated && c.a[0].Is(certain) && c.b[0].Is(certain), rotated && last == 1 && isPersonal(&c.a[first.A.From]) && isPersonal(&c.a[end.A.From]) &&
		!c.a[0].Is(certain) && !c.b[0].Is(certain) && min(givenname.FameAsSurname(c.a[first.A.From].Text), givenname.FameAsSurname(c.a[end.A.From].Text)) == givenname.WellKnown:
		l = likeness{Cost: 22, Reason: "given name and surname exchanged"}
	case rotated:
	case c.a[0].Is(syllabic) && c.b[0].Is(syllabic) && !c.a[0].Is(vietnamese):
		l = likeness{Cost: wholename.Contradiction, Reason: "the syllables are in another order"}
	case first.B.From == 0 && end.B.To == len(c.b), c.a[0].Is(vietnamese):
		l = likeness{Cost: 10, Reason: "the middle names are in another order"}
	case c.initialsMoved():
		l = likeness{Cost: wholename.Contradiction, Reason: "the initials are in another order"}
	default:
		l = likeness{Cost: 28, Reason: "the names are in another order"}
	}
	c.account.Charge("order", nil, nil, l)
}

func isPersonal(w *word) bool { return loadTables().isGivenName(w) }

// initialsMoved reports whether one name's first initial stands for a later name of the other.
func (c *comparison) initialsMoved() bool {
	return slices.ContainsFunc(c.Links, func(l wholename.Link) bool {
		return (c.a[l.A.From].Is(initial) || c.b[l.B.From].Is(initial)) && (placeOf(c.a, l.A.From) == 0) != (placeOf(c.b, l.B.From) == 0)
	})
}

// chargeMissing charges the words of one name that have no partner among the others.
func (c *comparison) chargeMissing(words, others []word, free func(int) bool, isB bool) {
	alone, middleNames := len(c.Links) == 1, 0
	for i := range words {
		if !free(i) {
			continue
		}
		l := likeness{Cost: c.missingCost(words, i, others, free), Reason: "only in one name"}
		if l.Cost == noMiddleName {
			if middleNames++; middleNames > 1 {
				l.Cost = noFurtherName
			}
		}
		if alone && c.formal && words[i].Is(given) {
			l.Cost, alone = noFirstName+formalAddress, false
		} else if alone {
			l.Cost, alone = max(l.Cost, noFirstName)+oneWordOnly, false
		}
		a, b := words[i:i+1], []word(nil)
		if isB {
			a, b = b, a
		}
		c.account.Charge(partOf(&words[i], placeOf(words, i)), a, b, l)
	}
}

func (c *comparison) missingCost(words []word, i int, others []word, free func(int) bool) int {
	w, isFirst := &words[i], words[i].Is(given) && placeOf(words, i) == 0
	hyphenated := i > 0 && w.Before == wholename.Hyphen && !free(i-1) || i+1 < len(words) && words[i+1].Before == wholename.Hyphen && !free(i+1)
	switch {
	case w.Script == wholename.Digits:
		return noFirstName
	case w.Is(initial) && isFirst && others[0].Is(initial): // J. R. Smith and R. Smith
		return noSurname
	case w.Is(initial) && isFirst:
		return noFirstInitial
	case w.Is(initial):
		return noMiddleInitial
	case loadTables().classes[w.Text] == nameword.Courtesy && !w.Is(syllabic):
		return noMiddleName
	case w.Is(vietnamese) && (w.Text == "van" || w.Text == "thi"):
		return noMiddleName
	case w.Is(syllabic) && others[0].Is(syllabic):
		return noSyllable
	case w.Is(surname):
		// Is the other's surname this name's first surname, or its middle name?
		at := max(0, slices.IndexFunc(others, func(o word) bool { return o.Is(surname) }))
		if o := &others[at]; !hyphenated && w.Particle == "" && (o.Is(initial) || isPersonal(o) && !isCommonSurname(o)) {
			return noSurname
		}
		return noSecondSurname
	case hyphenated:
		return noHalfOfName
	case isFirst && others[0].Is(initial): // John Robert Smith and R. Smith
		return noSurname
	case isFirst:
		return noFirstName
	}
	return noMiddleName
}

// isCommonSurname reports whether a given name is as likely a surname, as Thomas is.
func isCommonSurname(w *word) bool {
	return givenname.FameAsSurname(w.Text) == givenname.WellKnown && !isOnly(givenname.Female, w.Text)
}

// compareTitles charges for titles and degrees, and for all else that tells a man from a woman.
func compareTitles(x, y *name, account *wholename.Account) {
	if len(x.titles)+len(y.titles) == 0 {
		if account.Cost > 0 && account.Cost < wholename.Contradiction && sexesDiffer(x, y) {
			account.Charge("whole name", nil, nil, twoSexes)
		}
	} else {
		l := likeness{Cost: noTitle, Reason: "says little"}
		switch {
		case wholename.SameLetters(x.titles, y.titles):
			l = wholename.Equal
		case x.titleSex.Contradicts(y.titleSex), y.titleSex == 0 && titleContradicts(x, y), x.titleSex == 0 && titleContradicts(y, x):
			l = twoSexes
		case x.isFormal() && y.isFormal() && x.titles[0].Text[0] != y.titles[0].Text[0]:
			l = likeness{Cost: noFirstName, Reason: "different, and there is no given name"}
		case x.titleSex != y.titleSex && max(x.titleSex, y.titleSex) == eitherSex:
			l = likeness{Cost: noPartner, Reason: "a couple and one person"}
		}
		account.Charge("title", x.titles, y.titles, l)
	}
	if !wholename.SameLetters(x.suffixes, y.suffixes) {
		account.Charge("suffix", x.suffixes, y.suffixes, likeness{Cost: noTitle, Reason: "says little"})
	}
}

func compareGenerations(x, y *name, account *wholename.Account) {
	l := likeness{Cost: wholename.Contradiction + 5, Reason: "two generations"}
	switch {
	case x.rank == "" && y.rank == "":
		return
	case x.rank == y.rank:
		l = wholename.Equal
	case x.rank == "" || y.rank == "":
		l = likeness{Cost: noGeneration, Reason: "only in one name"}
	case min(x.rank, y.rank) == "2" && max(x.rank, y.rank) == "junior":
		l = likeness{Cost: noGeneration, Reason: "both the second of the name"}
	}
	account.Charge("generation", x.generation, y.generation, l)
}
