package person

import (
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/nameword"
)

type word = wholename.Word

// The marks of a word.
const (
	given   wholename.Marks = 1 << iota // it is a first or middle name
	surname                             // it is the family name, or part of it
	certain                             // a comma says which of these it is
	initial
	sonOf // it is a father's name, which "son of" comes before
	daughterOf
	korean // this and the next two: the name is made of syllables, and may be of this language
	chinese
	vietnamese
	pinyin // all of the name is spelled as Pinyin could be

	lineage  = sonOf | daughterOf
	syllabic = korean | chinese | vietnamese
)

// A name is a person's name in its parts.
type name struct {
	words            []word // as written, but with the given names first if a comma put them last
	other            []word // the same with a nickname or former surname in place, if one is given
	asides           []word // that nickname or surname
	titles, suffixes []word
	generation       []word
	ignored          []word
	rank             string // the label of the generation
	titleSex         givenname.Sex
	people           []*name // of a couple, which has no parts of its own but ignored words
}

// Read finds the parts of a name, or of the names of a couple.
func (r *rules) Read(words []word) (*name, error) {
	words, ignored := r.ignored.Remove(words)
	people, err := r.readCouple(words)
	if err != nil || people != nil {
		return &name{people: people, ignored: ignored}, err
	}
	n, err := r.readPerson(words)
	n.ignored = ignored
	return n, err
}

func (r *rules) readPerson(words []word) (*name, error) {
	n := new(name)
	t := loadTables()
	words = t.cutBehind(n, mendDigits(words))
	words = t.takeStrays(n, t.takeSuffixes(n, t.takeTitles(n, words, 0), 0))
	if comma := slices.IndexFunc(words[1:], func(w word) bool { return w.Before == wholename.Comma }) + 1; comma > 0 {
		last, first := t.takeSuffixes(n, words[:comma], 1), t.takeTitles(n, words[comma:], 1)
		words = slices.Concat(first, last)
		for i := range words {
			if words[i].Marks = certain | surname; i < len(first) {
				words[i].Marks = certain | given
			}
		}
	}
	words, place := t.takeAsides(n, words)
	n.words = t.arrange(words, len(n.titles) > 0)
	for i := range n.words {
		entry := givenname.Lookup(n.words[i].Text)
		n.words[i].Nickname = entry != nil && entry.Short || r.nicknames[n.words[i].Text] != nil
	}
	if len(n.asides) > 0 {
		n.other = slices.Clone(n.words)
		aside := wholename.Join(t.attachParticles(slices.Clone(n.asides), true))
		if aside.Marks = given; place == len(words) && !t.isGivenName(&aside) {
			aside.Marks = surname
		}
		if i := slices.IndexFunc(n.other, func(w word) bool { return w.Is(aside.Marks) }); i >= 0 {
			n.other[i] = aside
		} else {
			n.other = slices.Insert(n.other, 0, aside)
		}
	}
	return n, wholename.CheckCount(n.words)
}

// mendDigits reads a digit within a word as the letter that it looks like, as in the Sm1th of a scanned page.
func mendDigits(words []word) []word {
	for i := 1; i < len(words)-1; i++ {
		before, w, after := &words[i-1], &words[i], &words[i+1]
		if w.Script == wholename.Digits && len(w.Text) == 1 && w.Before|after.Before == wholename.Nothing && !before.Dotted && before.Script|after.Script == wholename.Latin {
			before.Respell(before.Text + string("oizeasgtbg"[w.Text[0]-'0']) + after.Text)
			words, i = slices.Delete(words, i, i+2), i-1
		}
	}
	return words
}

// arrange makes the parts of a name from its words, and marks them.
func (t *tables) arrange(words []word, titled bool) []word {
	words = t.splitUnspaced(words)
	familyFirst, isSyllabic := t.markSyllabic(words)
	if !isSyllabic {
		words = t.attachParticles(joinFaith(joinServant(t.splitInitials(t.joinPatronymics(words)))), false)
		first, last := &words[0], &words[len(words)-1]
		if !first.Is(initial|certain) && !t.isGivenName(first) && len(words) > 1 {
			endsGiven := last.Particle == "" && t.isGivenName(last) && givenname.FameAsSurname(last.Text) < givenname.WellKnown
			familyFirst = last.Is(initial) || isPatronymic(last.Text) && len(words) == 3 ||
				endsGiven && (givenname.FameAsSurname(first.Text) > givenname.FameOf(first.Text) || sexByEnding(first.Text) != 0)
			if endsGiven && !familyFirst { // Abiy Ahmed, or Okonjo Bill: it may be either.
				last.Marks |= given
			}
		}
	}
	at := len(words) - 1
	if familyFirst {
		at = 0
	}
	for i := range words {
		switch w := &words[i]; {
		case w.Is(certain):
		case len(words) == 1 && !titled && t.isGivenName(w):
			w.Marks |= given
		case i == at, i == 1 && familyFirst && !isSyllabic && len(words) > 2 && t.isPlainSurname(w), // GARCIA LOPEZ MARIA
			!isSyllabic && len(words) > 2 && i == at-1 && words[at].Before == wholename.Hyphen:
			w.Marks |= surname
		default:
			w.Marks |= given
		}
	}
	return words
}

func (t *tables) isGivenName(w *word) bool {
	if w.Script.Native() {
		return t.latinNames[w.Text] != ""
	}
	return givenname.Lookup(w.Text) != nil
}

// isPlainSurname reports whether w is a well-known surname, and no given name.
func (t *tables) isPlainSurname(w *word) bool {
	return !t.isGivenName(w) && givenname.FameAsSurname(w.Text) == givenname.WellKnown
}

// joinPatronymics makes one word of a father's name and the oglu behind it.
func (t *tables) joinPatronymics(words []word) []word {
	for i := len(words) - 1; i > 0; i-- {
		pair := words[i-1 : i+1]
		if t.classes[pair[1].Text] == nameword.Patronymic && pair[0].Script == pair[1].Script {
			words = slices.Replace(words, i-1, i+1, wholename.Join(pair))
		}
	}
	return words
}

func isPatronymic(text string) bool {
	return hasEnding(text, "ovich", "evich", "ovna", "evna", "ichna", "oglu", "ogly", "qizi", "kyzy")
}

func hasEnding(text string, endings ...string) bool {
	return slices.ContainsFunc(endings, func(e string) bool { return len(text) > len(e)+1 && strings.HasSuffix(text, e) })
}

// splitInitials marks the initials, and parts those that are run together.
func (t *tables) splitInitials(words []word) []word {
	for i := 0; i < len(words); i++ {
		w := words[i]
		if w.IsLetter() {
			words[i].Marks |= initial
			continue
		}
		if len(words) == 1 || len(w.Text) > 3 || w.Script != wholename.Latin || t.classes[w.Text] != "" {
			continue
		}
		unspeakable := !strings.ContainsAny(w.Text, "aeiouy") && givenname.Lookup(w.Text) == nil && t.families[w.Text].languages == 0
		if unspeakable || w.Capitals && len(w.Text) == 2 && givenname.Lookup(w.Text) == nil && t.families[w.Text].languages == 0 {
			letters := slices.Repeat([]word{w}, len(w.Text))
			for j := range letters {
				letters[j].Respell(w.Text[j : j+1])
			}
			words = slices.Concat(words[:i], letters, words[i+1:])
			i--
		}
	}
	return words
}

// attachParticles makes each particle part of the next word. At the start of a name most are given names: Al, Ben, Van.
func (t *tables) attachParticles(words []word, evenAtStart bool) []word {
	kept, particles, marks, gap := words[:0], "", wholename.Marks(0), wholename.Nothing
	for i, w := range words {
		c := t.classes[w.Text]
		if i+1 < len(words) && c.BelongsToNext() && words[i+1].Script == w.Script && !words[i+1].Is(initial) &&
			(i > 0 || evenAtStart || words[1].Before == wholename.Hyphen || !w.Is(certain) && givenname.Lookup(w.Text) == nil && (len(words) > 2 || !slices.Contains([]string{"van", "dell", "fitz"}, w.Text))) {
			if particles == "" {
				gap = w.Before
			}
			switch particles += w.Text; c {
			case nameword.Son:
				marks = sonOf
			case nameword.Daughter:
				marks = daughterOf
			}
			continue
		}
		if w.Text == "y" && !w.Dotted && i > 1 && i+1 < len(words) {
			continue // Ortega y Gasset
		}
		if particles != "" {
			w.Particle, w.Marks, w.Before = particles, w.Marks|marks, gap
		}
		kept, particles, marks = append(kept, w), "", 0
	}
	return kept
}
