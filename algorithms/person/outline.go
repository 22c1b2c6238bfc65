package person

import (
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/givenname"
)

const (
	anyLetter      = 1<<32 - 1 // the Firsts of a title and a surname
	surnameInitial = 1 << 31   // in Initials, the surname is one; in Firsts, it is not
)

// Outline files a name under its words, and looks it up under their nicknames and other spellings too.
func (r *rules) Outline(n *name, isQuery bool, o *wholename.Outline) {
	if n.people != nil {
		r.outlineCouple(n.people, isQuery, o)
		return
	}
	t := loadTables()
	for place := range n.words {
		w := &n.words[place]
		// A surname may stand for an initial only where the order of the names is in doubt.
		if w.Is(given|initial) || !t.isGivenName(&n.words[0]) && !n.words[0].Is(certain|initial) {
			o.Firsts |= letterBit(firstLetter(w)) | formalLetters(w)
		}
		if w.Is(surname) && w.Is(initial) {
			o.Initials |= surnameInitial
		} else if w.Is(surname) {
			o.Firsts |= surnameInitial
		}
		if w.Is(initial) {
			o.Initials |= letterBit(firstLetter(w))
			continue
		}
		o.Words++
		r.addTerms(w, place, isQuery, o)
	}
	for place := range n.other {
		if w := &n.other[place]; !slices.Contains(n.words, *w) {
			o.Firsts |= letterBit(firstLetter(w))
			r.addTerms(w, place+len(n.words), isQuery, o)
		}
	}
	if n.isFormal() {
		o.Firsts = anyLetter
	}
	if isQuery && len(n.words) == 1 && n.words[0].Script == wholename.Kana {
		addHalves(n.words[0], o)
	}
	o.AddJoints(n.words)
	if len(n.words) > 2 { // Chema stands for José María.
		if pair := wholename.Join(n.words[:2]); t.isGivenName(&pair) || r.nicknames[pair.Text] != nil {
			r.addTerms(&pair, 0, isQuery, o)
		}
	}
	if o.Words == 0 {
		o.Keys = append(o.Keys, wholename.Join(n.words).Text)
	}
	if n.words[0].Is(syllabic) {
		// The given name is the key, as its syllables may be joined, and each romanised in several ways.
		syllables := slices.DeleteFunc(slices.Clone(n.words), func(w word) bool { return w.Is(surname) })
		if len(syllables) > 0 {
			text := wholename.Romanise(wholename.Join(syllables).Text)
			for _, folded := range [...]string{t.syllables.korean.Replace(text), t.syllables.wadeGiles.Replace(text)} {
				o.Terms = append(o.Terms, sameTerm("="+folded, 7))
			}
		}
	}
}

func sameTerm(text string, place int) wholename.Term {
	return wholename.Term{Word: word{Text: text, Raw: text, Script: wholename.Digits}, Place: place}
}

func (r *rules) addTerms(w *word, place int, isQuery bool, o *wholename.Outline) {
	t := loadTables()
	add := func(w word, reach wholename.Reach) {
		o.Terms = append(o.Terms, wholename.Term{Word: w, Reach: reach, Place: place})
	}
	if w.Is(given) {
		add(*w, wholename.NearOrCut)
	} else {
		add(*w, wholename.Near)
	}
	if w.Particle != "" {
		add(wholename.Join([]word{*w}), wholename.Near)
	}
	if bare := withoutArticle(w); bare.Text != w.Text {
		add(bare, wholename.Near)
	}
	if russian := asRussian(w.Text); russian != w.Text {
		add(word{Text: russian, Raw: russian}, wholename.Sound)
	}
	same := func(text string) {
		if text != w.Text && text != "" {
			add(word{Text: text, Raw: text}, wholename.Same)
		}
	}
	same(masculine(w.Text))
	if rest, found := strings.CutPrefix(w.Text, servant); found && rest != "" {
		add(word{Text: rest, Raw: rest}, wholename.Near)
	}
	known, entry := t.known(w)
	if entry != nil {
		same(known)
	}
	var meant []string
	if w.Is(given) {
		meant = misspelt(w.Text)
	}
	if isQuery {
		for _, full := range meant {
			meant = append(meant, t.relatives(full)...)
		}
		meant = slices.Concat(meant, r.nicknames[w.Text], t.families[w.Text].spellings, t.relatives(known))
	}
	for _, text := range meant {
		same(text)
	}
}

// relatives returns the known given names that may stand for text, or for one that sounds like it.
func (t *tables) relatives(text string) (words []string) {
	for _, alike := range t.soundAlikes(text) {
		for _, relative := range givenname.Lookup(alike).Relatives {
			words = append(words, t.soundAlikes(relative.Word)...)
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// addHalves looks a long word in kana up as each two words that it may be.
func addHalves(w word, o *wholename.Outline) {
	const least, most = 2 * len("ア"), 16 * len("ア")
	for cut := least; cut <= len(w.Text)-least && len(w.Text) <= most; cut++ {
		if utf8.RuneStart(w.Text[cut]) {
			for place, half := range [...]string{w.Text[:cut], w.Text[cut:]} {
				o.Terms = append(o.Terms, wholename.Term{Word: word{Text: half, Raw: half, Script: w.Script}, Reach: wholename.Sound, Place: place})
			}
		}
	}
}

// MostByOneWord allows for initials, and for names of a single word.
func (r *rules) MostByOneWord(x, y wholename.Shape) float64 {
	aloneX, aloneY := x.Words == 1 && x.Initials == 0, y.Words == 1 && y.Initials == 0
	forX, forY := x.Initials&y.Firsts != 0, y.Initials&x.Firsts != 0
	switch {
	case aloneX && aloneY:
		return 100
	case x.Firsts == anyLetter || y.Firsts == anyLetter:
		return 100 - noFirstName - formalAddress
	case aloneX || aloneY:
		return 100 - noFirstName - oneWordOnly
	case forX && forY:
		return 100
	case forX && x.Words == 1 && bits.OnesCount32(x.Initials) > 1, forY && y.Words == 1 && bits.OnesCount32(y.Initials) > 1:
		return 100 - twoInitialsFit
	case forX || forY:
		return float64(100 - initialFits.Cost)
	}
	return 100 - wholename.Contradiction
}
