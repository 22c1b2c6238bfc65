package person

import (
	"slices"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/nameword"
)

// noPartner is what it costs that one text names a person more. It takes no score under worthALook.
const (
	noPartner  = noFirstName + formalAddress // so that the bound of MostByOneWord for Mrs. Smith holds
	worthALook = 50
)

// splitAtJoiners returns a copy of the words of each person that "and" or "&" joins, or nil if there is one person.
func (t *tables) splitAtJoiners(words []word) (parts [][]word) {
	from := 0
	for i := 1; i < len(words); i++ {
		next := i
		if t.classes[words[i].Text] == nameword.Joining {
			next++
		} else if !words[i].Ampersand {
			continue
		}
		if i <= from || next == len(words) || words[i].Aside {
			continue
		}
		if suffix, count := t.suffixes.AtEnd(words[next:]); count == len(words)-next && !suffix.AlsoName { // MD and PhD
			continue
		}
		parts, from = append(parts, slices.Clone(words[from:i])), next
	}
	if parts == nil {
		return nil
	}
	parts = append(parts, slices.Clone(words[from:]))
	if len(parts[0]) == 1 && parts[0][0].Text == "m" && (parts[1][0].Text == "mme" || parts[1][0].Text == "madame") {
		parts[0][0].Respell("monsieur")
	}
	if words[from-1].Text == "et" && from == len(words)-1 && words[from].Text == "al" { // He is not called Al.
		parts[len(parts)-1][0].Respell("others")
	}
	return parts
}

// readCouple returns the whole name of each person of a couple or a longer list, or nil if the words name one person.
func (r *rules) readCouple(words []word) (people []*name, err error) {
	t := loadTables()
	for _, part := range t.splitAtJoiners(words) {
		n := new(name)
		if len(t.takeTitles(n, part, 1)) > 0 {
			if n, err = r.readPerson(part); err != nil {
				return nil, err
			}
		}
		people = append(people, n)
	}
	if !slices.ContainsFunc(people, func(n *name) bool { return len(n.words) > 0 }) {
		return nil, nil
	}
	if a, b := people[0], people[1]; len(a.words) == 0 && a.titleSex|b.titleSex == 0 && !wholename.SameLetters(a.titles, b.titles) {
		return nil, nil // the Hon. and Rev. John Smith
	}
	if len(people) == 3 && len(people[0].words) == 0 && len(people[1].words) > 0 && len(people[2].titles) == 0 {
		people = people[1:] // Mr. and Mrs. John and Mary Smith: the titles add nothing.
		people[0].titles, people[0].titleSex = nil, 0
	}
	for i, n := range people {
		if len(n.words) > 0 && t.lacksSurname(n) {
			if donor := nearest(people, i, func(o *name) bool { return len(o.words) > 0 && !t.lacksSurname(o) }); donor != nil {
				n.takeSurname(t.surnameOf(donor))
			}
		}
	}
	for i, n := range people {
		if len(n.words) == 0 {
			t.nameTitle(n, nearest(people, i, func(o *name) bool { return len(o.words) > 0 }))
		}
	}
	for _, n := range people {
		if err := wholename.CheckCount(slices.Concat(n.words, n.asides)); err != nil {
			return nil, err
		}
	}
	return people, nil
}

// nearest returns the next of people after i that fits, or else the last before it, or nil.
func nearest(people []*name, i int, fits func(*name) bool) *name {
	if j := slices.IndexFunc(people[i+1:], fits); j >= 0 {
		return people[i+1+j]
	}
	for _, n := range slices.Backward(people[:i]) {
		if fits(n) {
			return n
		}
	}
	return nil
}

// lacksSurname reports whether one of a couple has only given names: John, John A. or Mary Ann.
func (t *tables) lacksSurname(n *name) bool {
	last := &n.words[len(n.words)-1]
	if last.Is(certain) || len(n.words) > 1 && !last.Is(surname) || last.Particle != "" {
		return false
	}
	if len(n.words) == 1 {
		return len(n.titles) == 0 || last.Is(initial) || t.isGivenName(last)
	}
	return last.Is(initial) || t.isGivenName(last) && givenname.FameAsSurname(last.Text) < givenname.WellKnown
}

// surnameOf returns the words of n that a partner would share, such as both surnames of María García López.
func (t *tables) surnameOf(n *name) (shared []word) {
	isSurname := func(w *word) bool {
		return !w.Is(initial|certain|syllabic) && t.isPlainSurname(w)
	}
	if first := n.words[0]; len(n.words) == 2 && isSurname(&first) && t.isGivenName(&n.words[1]) { // Smith John & Mary
		first.Marks = surname
		return []word{first}
	}
	for i, w := range n.words {
		if w.Is(surname) || i > 0 && isSurname(&w) {
			shared = append(shared, w)
		}
	}
	if shared == nil {
		return slices.Clone(n.words)
	}
	return shared
}

// takeSurname makes given names of the words of n, and puts a partner's surname behind them.
func (n *name) takeSurname(shared []word) {
	for _, words := range [...]*[]word{&n.words, &n.other} {
		for i := range *words {
			(*words)[i].Marks = (*words)[i].Marks&^surname | given
		}
		if *words != nil {
			*words = slices.Concat(*words, shared)
		}
	}
}

// nameTitle gives n, which is only a title, the surname of its partner. In Mr. and Mrs. John Smith it takes the given
// names away from her too.
func (t *tables) nameTitle(n, partner *name) {
	n.words = t.surnameOf(partner)
	sex := sexOf(partner.words)
	if sex == 0 {
		sex = givenname.Male
	}
	if len(partner.titles) > 0 && partner.titleSex != sex && !n.titleSex.Contradicts(sex) {
		n.words, partner.words = partner.words, n.words
		n.other, partner.other = partner.other, nil
		n.asides, partner.asides = partner.asides, nil
		n.generation, n.rank, partner.generation, partner.rank = partner.generation, partner.rank, nil, ""
	}
}

// everyone returns the people that n names.
func (n *name) everyone() []*name {
	if n.people == nil {
		return []*name{n}
	}
	return slices.Clone(n.people)
}

// compareCouples pairs the people of two texts, the most alike first. The pair that is least alike gives the score.
func (r *rules) compareCouples(x, y *name, account *wholename.Account) {
	type pair struct {
		a, b    *name
		account wholename.Account
	}
	restA, restB := x.everyone(), y.everyone()
	var all, paired []pair
	for _, a := range restA {
		for _, b := range restB {
			p := pair{a, b, account.Fresh()}
			r.comparePeople(a, b, &p.account)
			all = append(all, p)
		}
	}
	slices.SortStableFunc(all, func(p, q pair) int { return p.account.Cost - q.account.Cost })
	for _, p := range all {
		if i, j := slices.Index(restA, p.a), slices.Index(restB, p.b); i >= 0 && j >= 0 {
			paired, restA, restB = append(paired, p), slices.Delete(restA, i, i+1), slices.Delete(restB, j, j+1)
		}
	}
	*account = paired[len(paired)-1].account
	for _, p := range paired[:len(paired)-1] {
		account.Charge("partner", wordsOf(p.a), wordsOf(p.b), likeness{Reason: "at least as alike"})
	}
	if len(restA)+len(restB) > 0 {
		cost := min(noPartner, max(0, 100-worthALook-account.Cost))
		account.Charge("partner", wordsOf(restA...), wordsOf(restB...), likeness{Cost: cost, Reason: "only in one name"})
	}
}

func wordsOf(people ...*name) (words []word) {
	for _, n := range people {
		words = append(append(words, n.titles...), n.words...)
	}
	return words
}

// outlineCouple files a couple under the words of each of them.
func (r *rules) outlineCouple(people []*name, isQuery bool, o *wholename.Outline) {
	var shape wholename.Shape
	for _, n := range people {
		o.Shape = wholename.Shape{}
		r.Outline(n, isQuery, o)
		shape.Words, shape.Initials = max(shape.Words, o.Words), shape.Initials|o.Initials
		if !n.isFormal() { // Its anyLetter would hide what the initials of Mr. and Mrs. J. Smith can score.
			shape.Firsts |= o.Firsts
		}
	}
	if o.Shape = shape; shape.Firsts == 0 {
		o.Firsts = anyLetter
	}
}
