package person

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/algorithms/names"
	"github.com/phonetic/phonetic/internal/givenname"
)

type likeness = wholename.Likeness

var (
	nickname      = likeness{Cost: 8, Reason: "a nickname or abbreviation"}
	initialFits   = likeness{Cost: 24, Reason: "an initial that fits"}
	twoGivenNames = likeness{Cost: wholename.Contradiction, Reason: "two known given names"}
	twoSexes      = likeness{Cost: wholename.Contradiction, Reason: "a man's and a woman's"}
)

// judge compares two words with their particles.
func (r *rules) judge(a, b *word) likeness {
	if a.Is(initial) || b.Is(initial) {
		return compareInitial(a, b)
	}
	l := r.judgeBare(a, b)
	switch {
	case a.Particle == b.Particle:
		return l
	case a.Particle == "" || b.Particle == "" || a.Script != b.Script:
		l = l.Plus(3)
	case wholename.Measure(a.Particle, b.Particle).Near() || a.Is(lineage) || b.Is(lineage):
		l = l.Plus(2)
	default:
		l = l.Plus(12)
	}
	if a.Text == b.Text {
		l.Reason = "equal but for a particle"
	}
	if l.Cost > 3 { // Vandermeer; الحسن
		x, y := wholename.Join([]word{*a}), wholename.Join([]word{*b})
		if x.Text == y.Text {
			return likeness{Cost: 2, Reason: "joined or split"}
		} else if a.Particle == "" || b.Particle == "" {
			l = l.Better(r.judgeBare(&x, &y).Plus(2))
		}
	}
	return l
}

// compareInitial judges two words of which at least one is an initial.
func compareInitial(a, b *word) likeness {
	if !a.Is(initial) {
		a, b = b, a
	}
	switch letter := firstLetter(a); {
	case a.Text == b.Text:
		return wholename.Equal
	case b.Script == wholename.Digits || b.Is(initial) && a.Script == b.Script:
		return wholename.Different
	case a.Script == b.Script && strings.HasPrefix(b.Raw, a.Raw), b.Particle != "" && b.Particle[0] == letter,
		a.Script != b.Script && firstLetter(b) == letter:
		return initialFits
	case b.Is(given) && formalLetters(b)&letterBit(letter) != 0:
		return likeness{Cost: 40, Reason: "the initial of a nickname, or of its full form"}
	}
	return wholename.Different
}

// firstLetter returns the letter that a word starts with in Latin script.
func firstLetter(w *word) byte {
	text := w.Text
	if w.Script.Native() {
		if text = loadTables().latinNames[w.Text]; text == "" {
			text = wholename.Romanise(w.Text) + "?"
		}
	}
	return text[0]
}

func letterBit(letter byte) uint32 { return 1 << (letter % 32) }

// formalLetters returns the first letters of the names that a nickname stands for.
func formalLetters(w *word) (letters uint32) {
	if entry := givenname.Lookup(w.Text); entry != nil && entry.Short {
		for _, relative := range entry.Relatives {
			if relative.Relation == givenname.Nickname {
				letters |= letterBit(relative.Word[0])
			}
		}
	}
	return letters
}

// judgeBare compares two words without their particles.
func (r *rules) judgeBare(a, b *word) likeness {
	if a.Text == b.Text {
		return wholename.Equal
	}
	t, isGiven := loadTables(), a.Is(given) || b.Is(given)
	if isGiven && slices.Contains(r.nicknames[a.Text], b.Text) {
		return nickname
	}
	if (a.Is(surname) || b.Is(surname)) && slices.Contains(t.families[a.Text].spellings, b.Text) {
		return t.compareFamilies(a, b)
	}
	l, sure := t.compareKnown(a, b, isGiven)
	if a.Is(syllabic) && b.Is(syllabic) && !l.Fits() {
		if bySyllables, tells := t.compareSyllables(a, b); tells {
			return bySyllables
		}
	}
	switch {
	case sure:
		return l
	case strings.HasPrefix(a.Text, servant) && strings.HasPrefix(b.Text, servant) && min(len(a.Text), len(b.Text)) > len(servant):
		x, y := *a, *b
		x.Respell(a.Text[len(servant):])
		y.Respell(b.Text[len(servant):])
		return r.judgeBare(&x, &y)
	case a.Is(given) && b.Is(given) && strings.TrimPrefix(a.Text, servant) == strings.TrimPrefix(b.Text, servant):
		return likeness{Cost: 25, Reason: "one lacks Abdul"}
	case a.Is(given) && b.Is(given):
		return compareGiven(a, b)
	}
	return compareSurnames(a, b)
}

// compareKnown judges two words by the tables of given names, and reports whether both are in them.
func (t *tables) compareKnown(a, b *word, isGiven bool) (l likeness, sure bool) {
	x, entryX := t.known(a)
	if entryX == nil {
		return wholename.Different, false
	}
	y, entryY := t.known(b)
	if entryY == nil {
		return wholename.Different, false
	}
	acrossScripts := a.Script != b.Script
	relation := entryX.RelationTo(y)
	if relation == givenname.Unrelated && x != a.Text {
		relation = relationBySound(entryY, x)
	}
	if relation == givenname.Unrelated && y != b.Text {
		relation = relationBySound(entryX, y)
	}
	switch {
	case x == y && acrossScripts:
		return likeness{Cost: 2, Reason: "the same in another script"}, true
	case x == y, relation == givenname.Spelling:
		return likeness{Cost: 4, Reason: "spellings of one name"}, true
	case relation == givenname.Translation && acrossScripts:
		return likeness{Cost: 12, Reason: "one name in two languages"}, true
	case max(a.Script, b.Script) == wholename.Kana && acrossScripts && t.latinNames[a.Text]+t.latinNames[b.Text] == "" && (!isJapanese(x) || !isJapanese(y)):
		return wholename.Different, false // ララ spells Lara, not Rara.
	case !isGiven:
		// As surnames, Martin and Marin are like any others. But Jordan Maria may be written family name first.
		return twoSexes, entryX.Sex.Contradicts(entryY.Sex) && x == a.Text && y == b.Text || a.Script.Native() || b.Script.Native()
	case relation == givenname.Nickname:
		return nickname, true
	case entryX.Sex.Contradicts(entryY.Sex):
		return twoSexes, !isSlipFor(a, x, b) && !isSlipFor(b, y, a)
	case !a.Script.Native() && !b.Script.Native() && wholename.Measure(a.Text, b.Text).SameKey:
		if x == a.Text && y == b.Text && !entryX.Short && !entryY.Short && !acrossScripts { // Joan and Joanne
			return likeness{Cost: 22, Reason: "two known given names that sound alike"}, true
		}
		return wholename.SameSound, true
	case relation == givenname.Nicknames && (strings.HasPrefix(x, y) || strings.HasPrefix(y, x) || a.Dotted || b.Dotted): // Wm. is William.
		return nickname, true
	case relation == givenname.Nicknames:
		return likeness{Cost: 24, Reason: "two nicknames of one name"}, true
	case relation == givenname.Translation:
		return likeness{Cost: 36, Reason: "one name in two languages"}, true
	}
	return twoGivenNames, !isSlipFor(a, x, b) && !isSlipFor(b, y, a)
}

// isJapanese reports whether a Latin word is made of the open syllables of Japanese.
func isJapanese(text string) bool { return japanese().MatchString(text) }

var japanese = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^((ch|sh|ts|[bdfghjkmnprstwz])?y?[aeiou]n?)+$`)
})

// relationBySound finds a nickname of a name in a word that only sounds like it, as Cathy does like Kathy.
func relationBySound(entry *givenname.Name, word string) givenname.Relation {
	var room, otherRoom [32]byte
	key := wholename.AppendKey(room[:0], word)
	for _, r := range entry.Relatives {
		if r.Relation == givenname.Nickname && string(wholename.AppendKey(otherRoom[:0], r.Word)) == string(key) {
			return r.Relation
		}
	}
	return givenname.Unrelated
}

// isSlipFor reports whether w, which only sounds like the known name, is spelled more like the other word.
func isSlipFor(w *word, known string, other *word) bool {
	return w.Script == wholename.Latin && other.Script == wholename.Latin && w.Text != known &&
		givenname.FameOf(w.Text) == givenname.Unknown && wholename.Measure(w.Text, other.Text).Edits == 1
}

// compareGiven judges two given names that are not both in the tables.
func compareGiven(a, b *word) likeness {
	if a.Script.Native() || b.Script.Native() {
		if hasFeminineLetter(a, b) || hasFeminineLetter(b, a) {
			return twoSexes
		}
		return compareWithArticle(a, b, names.KindGiven)
	}
	short, long := a.Text, b.Text
	if len(short) > len(long) || len(short) == len(long) && short < long {
		short, long = long, short
	}
	if isFeminineOf(long, short) {
		if min(givenname.FameOf(short), givenname.FameOf(long)) == givenname.Unknown && givenname.Lookup(short) == nil {
			return likeness{Cost: 34, Reason: "perhaps a man's and a woman's"}
		}
		return twoSexes
	}
	l := wholename.Compare(a, b, names.KindGiven, givenname.FameOf)
	if len(short) >= wholename.MinShortForm && strings.HasPrefix(long, short) && givenname.FameOf(short) < givenname.Known {
		return l.Better(likeness{Cost: 28, Reason: "perhaps cut short"})
	}
	return l
}

// isFeminineOf reports whether a word is made from another as women's names are from men's.
func isFeminineOf(woman, man string) bool {
	if hasEnding(woman, "ovna", "evna") && hasEnding(man, "ovich", "evich") || hasEnding(man, "ovna", "evna") && hasEnding(woman, "ovich", "evich") {
		return true
	}
	stem, found := strings.CutSuffix(woman, "a")
	if entry := givenname.Lookup(man); !found || len(stem) < 3 || entry != nil && entry.Sex == givenname.Female {
		return false
	}
	return man == stem+"o" || man == stem && !strings.ContainsAny(stem[len(stem)-1:], "aeiouy")
}

// compareSurnames judges two words of which at least one is a surname.
func compareSurnames(a, b *word) likeness {
	if a.Script.Native() || b.Script.Native() {
		return compareWithArticle(a, b, names.KindSurname)
	}
	x, y := *a, *b
	if (sexByEnding(a.Text) == givenname.Female) != (sexByEnding(b.Text) == givenname.Female) {
		x.Respell(masculine(a.Text))
		y.Respell(masculine(b.Text))
		if x.Text == y.Text {
			return likeness{Cost: 8, Reason: "the two forms of one surname"}
		}
	}
	return wholename.Compare(a, b, names.KindSurname, wholename.FameOf)
}

// surnameEndings are those of Slavic surnames, a woman's before a man's.
var surnameEndings = [][2]string{{"ova", "ov"}, {"eva", "ev"}, {"skaya", "sky"}, {"skaia", "skii"}, {"ska", "ski"}, {"cka", "cki"}}

func sexByEnding(text string) givenname.Sex {
	for _, e := range surnameEndings {
		if hasEnding(text, e[0]) {
			return givenname.Female
		} else if hasEnding(text, e[1]) {
			return givenname.Male
		}
	}
	return 0
}

func masculine(text string) string {
	for _, e := range surnameEndings {
		if hasEnding(text, e[0]) {
			return strings.TrimSuffix(text, e[0]) + e[1]
		}
	}
	return text
}
