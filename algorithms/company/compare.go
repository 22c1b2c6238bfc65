package company

import (
	"slices"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
)

type likeness = wholename.Likeness

// A weight is what a kind of word is called, and what it costs that only one name has it.
type weight struct {
	part    string
	missing int
}

const (
	noTellingWord = 38
	noAlias       = 4
	tradeMoved    = 10 // Hotel Adler and Adler Hotel
	otherOrder    = 22
	nearWord      = 22
	acronym       = 30
)

func weightOf(w *word) weight {
	switch {
	case w.Is(number):
		return weight{"number", 45}
	case w.Is(telling) && w.IsLetter():
		return weight{"letter", 22}
	case w.Is(telling):
		return weight{"word", noTellingWord}
	case w.Is(trade):
		return weight{"trade", 22}
	case w.Is(broad):
		return weight{"common word", 14}
	}
	return weight{"common word", 7}
}

// Compare charges the differences of two names.
func (r *rules) Compare(x, y *name, account *wholename.Account) {
	best := account.Fresh()
	compareNames(x, y, &best)
	if x.alias != nil || y.alias != nil {
		compareAliases(x, y, &best)
	}
	if *account = best; len(x.ignored)+len(y.ignored) > 0 {
		account.Charge("words", x.ignored, y.ignored, likeness{Reason: "ignored"})
	}
}

// compareAliases tries each name's alias against the other's own name, and keeps the best account. Two aliases alone
// say little, as many companies trade under the name of one chain.
func compareAliases(x, y *name, best *wholename.Account) {
	if a, b := x.alias.allWords(), y.alias.allWords(); !wholename.SameLetters(a, b) {
		best.Charge("other name", a, b, likeness{Cost: noAlias, Reason: "left aside"})
	}
	for _, pair := range [...][2]*name{{x.alias, y}, {x, y.alias}} {
		if pair[0] != nil && pair[1] != nil {
			account := best.Fresh()
			compareNames(pair[0], pair[1], &account)
			account.Charge("other name", x.alias.allWords(), y.alias.allWords(), likeness{Cost: 2 * noAlias, Reason: "used"})
			if account.Cost < best.Cost {
				*best = account
			}
		}
	}
}

// allWords returns the words of n, which may be nil.
func (n *name) allWords() []word {
	if n == nil {
		return nil
	}
	return n.words
}

func compareNames(x, y *name, account *wholename.Account) {
	byWords := account.Fresh()
	compareWords(x, y, &byWords)
	switch {
	case byWords.Cost > 2 && wholename.SameLetters(x.written, y.written) && sameNumbers(x.words, y.words):
		account.Link("whole name", x.written, y.written, likeness{Cost: 2, Reason: "joined or split"})
	case byWords.Cost > acronym && (isAcronymOf(x, y) || isAcronymOf(y, x)):
		account.Link("whole name", x.words, y.words, likeness{Cost: acronym, Reason: "its initials, which other names share"})
	default:
		*account = byWords
	}
	compareForms(x, y, account)
}

// sameNumbers keeps Fund 1 2 from being Fund 12.
func sameNumbers(a, b []word) bool {
	others := func(w word) bool { return !w.Is(number) }
	return slices.EqualFunc(slices.DeleteFunc(slices.Clone(a), others), slices.DeleteFunc(slices.Clone(b), others),
		func(x, y word) bool { return x.Text == y.Text })
}

// initialsOf returns the first letters of a name of three words or more, and otherwise nothing.
func initialsOf(words []word) string {
	if len(words) < 3 || slices.ContainsFunc(words, func(w word) bool { return w.Script != wholename.Latin }) {
		return ""
	}
	letters := make([]byte, len(words))
	for i := range words {
		letters[i] = words[i].Text[0]
	}
	return string(letters)
}

func isAcronymOf(short, long *name) bool {
	return len(short.words) == 1 && short.words[0].Text == initialsOf(long.words)
}

func compareWords(nameA, nameB *name, account *wholename.Account) {
	a, b := nameA.words, nameB.words
	p := wholename.Pair(a, b, judge)
	inOrder, tells := true, false
	for n, l := range p.Links {
		x, y := &a[l.A.From], &b[l.B.From]
		inOrder = inOrder && (n == 0 || l.B.From > p.Links[n-1].B.From)
		tells = tells || x.Is(telling|number) && y.Is(telling|number) && !x.IsLetter() && !y.IsLetter()
		account.Link(weightOf(x).part, l.A.Of(a), l.B.Of(b), l.Likeness)
	}
	if !inOrder {
		cost := otherOrder
		if moved(number, p.Links, a) {
			cost = wholename.Contradiction
		} else if tells && !moved(telling|number, p.Links, a) && len(a)+len(b) == len(nameA.written)+len(nameB.written) {
			cost = tradeMoved // With an "of" it is more likely another name: University of Westmark, Westmark University.
		}
		account.Charge("order", nil, nil, likeness{Cost: cost, Reason: "the words are in another order"})
	}
	restA, restB := leftovers(a, p.FreeA), leftovers(b, p.FreeB)
	if len(p.Links) > 0 && !tells && (len(restA)*len(restB) > 0 || slices.ContainsFunc(slices.Concat(restA, restB), func(w word) bool { return !w.Is(common) })) {
		account.Charge("whole name", nil, nil, likeness{Cost: 30, Reason: "only common words agree"})
	}
	for ; len(restA) > 0 && len(restB) > 0; restA, restB = restA[1:], restB[1:] {
		x, y := &restA[0], &restB[0]
		l := likeness{Cost: weightOf(x).missing + weightOf(y).missing + 8, Reason: "each is only in one name"}
		if len(p.Links) == 0 || !x.Is(common) && !y.Is(common) {
			l = wholename.Contradict(x, y)
		}
		account.Link(weightOf(x).part, restA[:1], restB[:1], l)
	}
	for i := range restA {
		account.Charge(weightOf(&restA[i]).part, restA[i:i+1], nil, missing(&restA[i], b))
	}
	for j := range restB {
		account.Charge(weightOf(&restB[j]).part, nil, restB[j:j+1], missing(&restB[j], a))
	}
}

// missing returns the cost of a word that the other name lacks. A name that gives its trade gives all of it, so
// Orrin Trust Bank is more likely a sister of Orrin Bank than that bank.
func missing(w *word, others []word) likeness {
	if w.Is(trade) && slices.ContainsFunc(others, func(o word) bool { return o.Is(trade) }) {
		return likeness{Cost: noTellingWord, Reason: "a further trade"}
	}
	return likeness{Cost: weightOf(w).missing, Reason: "only in one name"}
}

// moved reports whether the words with some marks are in another order, as the numbers of Series 1-2 and Series 2-1 are.
func moved(marks wholename.Marks, links []wholename.Link, a []word) bool {
	marked := slices.DeleteFunc(slices.Clone(links), func(l wholename.Link) bool { return !a[l.A.From].Is(marks) })
	return !slices.IsSortedFunc(marked, func(k, l wholename.Link) int { return k.B.From - l.B.From })
}

// leftovers returns the words that have no partner, those that say most first.
func leftovers(words []word, free func(int) bool) (rest []word) {
	for i := range words {
		if free(i) {
			rest = append(rest, words[i])
		}
	}
	slices.SortStableFunc(rest, func(x, y word) int { return int(y.Marks) - int(x.Marks) })
	return rest
}

func compareForms(x, y *name, account *wholename.Account) {
	l := likeness{Cost: 36, Reason: "two kinds of company"}
	switch {
	case len(x.legal)+len(y.legal) == 0:
		return
	case wholename.SameLetters(x.legal, y.legal):
		l = wholename.Equal
	case len(x.legal) == 0 || len(y.legal) == 0:
		l = likeness{Cost: 3, Reason: "only in one name"}
	case x.partner != 0 && y.partner != 0 && x.partner&y.partner == 0:
		l = likeness{Cost: 15, Reason: "partnerships whose partners have two forms"}
	case x.form.Lines&y.form.Lines != 0:
		l = likeness{Cost: 1, Reason: "one form"}
	case x.form.Lines == 0 || y.form.Lines == 0:
		l = likeness{Cost: 3, Reason: "may be one form"}
	case x.form.Kinds&y.form.Kinds != 0:
		l = likeness{Cost: 15, Reason: "two forms of one kind"}
	}
	account.Charge("legal form", x.legal, y.legal, l)
}
