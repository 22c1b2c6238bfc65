package person

import (
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/givenname"
)

type likeness = wholename.Likeness

var (
	nickname      = likeness{Cost: 8, Reason: "a nickname or abbreviation"}
	initialFits   = likeness{Cost: 24, Reason: "an initial that fits"}
	twoGivenNames = likeness{Cost: wholename.Contradiction, Reason: "two known given names"}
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
