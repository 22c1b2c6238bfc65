package company

import (
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/algorithms/names"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/metric"
)

type likeness = wholename.Likeness

// A weight is what a kind of word is called, and what it costs that only one name has it.
type weight struct {
	part    string
	missing int
}

const (
	noTellingWord = 38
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
	byWords := account.Fresh()
	compareWords(x.words, y.words, &byWords)
	switch {
	case byWords.Cost > 2 && wholename.SameLetters(x.written, y.written) && sameNumbers(x.words, y.words):
		account.Link("whole name", x.written, y.written, likeness{Cost: 2, Reason: "joined or split"})
	case byWords.Cost > acronym && (isAcronymOf(x, y) || isAcronymOf(y, x)):
		account.Link("whole name", x.words, y.words, likeness{Cost: acronym, Reason: "its initials, which other names share"})
	default:
		*account = byWords
	}
	compareForms(x, y, account)
	if len(x.ignored)+len(y.ignored) > 0 {
		account.Charge("words", x.ignored, y.ignored, likeness{Reason: "ignored"})
	}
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

func compareWords(a, b []word, account *wholename.Account) {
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
		if numbersMoved(p.Links, a) {
			cost = wholename.Contradiction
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

// numbersMoved reports whether the numbers of two names are in another order, as in Series 1-2 and Series 2-1.
func numbersMoved(links []wholename.Link, a []word) bool {
	numbers := slices.DeleteFunc(slices.Clone(links), func(l wholename.Link) bool { return !a[l.A.From].Is(number) })
	return !slices.IsSortedFunc(numbers, func(k, l wholename.Link) int { return k.B.From - l.B.From })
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

// judge compares two words.
func judge(a, b *word) likeness {
	if len(a.Text) > len(b.Text) {
		a, b = b, a
	}
	t := loadTables()
	switch {
	case a.Text == b.Text && a.Raw == b.Raw:
		return wholename.Equal
	case a.Text == b.Text:
		return likeness{Cost: 2, Reason: "forms of one word"}
	case a.Is(number) || b.Is(number):
		return wholename.Different
	case a.Script.Native() || b.Script.Native():
		return wholename.Compare(a, b, names.KindSurname, wholename.FameOf)
	case a.IsLetter() && a.Text[0] == b.Text[0] && slices.Contains([]string{"north", "south", "east", "west"}, b.Text),
		startsOtherWord(a, b), startsOtherWord(b, a):
		return abbreviation
	case a.IsLetter() && a.Dotted && a.Text[0] == b.Text[0]:
		return likeness{Cost: 22, Reason: "an initial that fits"}
	case t.terms[a.Text].marks != 0 && t.terms[b.Text].marks != 0:
		return wholename.Different
	case len(a.Text) > 3 && (b.Text == a.Text+"s" || b.Text == a.Text+"es"):
		return likeness{Cost: 5, Reason: "singular and plural"}
	case abbreviates(a, b):
		return abbreviation
	case len(b.Text) < 4 || isInitials(a) || isInitials(b), opposed(a.Text, b.Text), opposed(b.Text, a.Text):
		return wholename.Different
	}
	l := wholename.Compare(a, b, names.KindSurname, fameOf)
	if x, y := asWritten(a), asWritten(b); x.Text != a.Text || y.Text != b.Text { // Moter is nearer to Motor than to Motors.
		l = l.Better(wholename.Compare(&x, &y, names.KindSurname, fameOf))
	}
	// Short words are dense: many a change makes another word, as of March it makes Match.
	if l.Cost > wholename.SameSound.Cost && l.Cost < nearWord && a.Script == b.Script && len(b.Text) < 8 &&
		(len(b.Text) < 6 && len(a.Text) == len(b.Text) && metric.Levenshtein(a.Text, b.Text) == 1 || metric.OSA(a.Text, b.Text) > 1) {
		l.Cost = nearWord
	}
	return l
}

// asWritten undoes the change of a Latin word to its usual form.
func asWritten(w *word) word {
	written := *w
	if w.Script == wholename.Latin && w.Raw != w.Text && len(w.Raw) > 3 && translit.IsASCII(w.Raw) && !strings.Contains(w.Raw, " ") {
		written.Text = w.Raw
	}
	return written
}

// fameOf counts the words of the table as well known, beside people's names.
func fameOf(text string) givenname.Fame {
	if loadTables().terms[text].marks != 0 {
		return givenname.WellKnown
	}
	return wholename.FameOf(text)
}

var abbreviation = likeness{Cost: 9, Reason: "an abbreviation"}

// startsOtherWord reports whether short is in the table as the abbreviation of one word, and starts another.
func startsOtherWord(short, long *word) bool {
	return len(short.Raw) > 2 && len(short.Raw) < len(short.Text)-1 && strings.HasPrefix(long.Raw, short.Raw)
}

// isInitials reports whether w is likely to be spelled out letter by letter, so that each letter counts.
func isInitials(w *word) bool {
	return len(w.Text) <= 5 && w.Script == wholename.Latin && !strings.ContainsAny(w.Text[1:], "aeiouy")
}

// opposed reports whether two words name different points of the compass, which are spelled much alike.
func opposed(a, b string) bool {
	has := strings.Contains
	return has(a, "north") && has(b, "south") || has(a, "east") && has(b, "west")
}

// abbreviates reports whether short is the start of long, or some of its letters, in a way that shows it to be an abbreviation.
func abbreviates(short, long *word) bool {
	if len(short.Text) < 3 || len(long.Text) < len(short.Text)+2 || short.Text[0] != long.Text[0] {
		return false
	}
	if strings.HasPrefix(long.Text, short.Text) {
		return short.Dotted || !long.Is(telling) && len(short.Text) > 3
	}
	if strings.ContainsAny(short.Text[1:len(short.Text)-1], "aeiou") && !short.Dotted || len(short.Text) < 4 && long.Is(telling) && !short.Dotted {
		return false
	}
	rest := long.Text
	for _, letter := range short.Text {
		var found bool
		if _, rest, found = strings.Cut(rest, string(letter)); !found {
			return false
		}
	}
	return true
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
