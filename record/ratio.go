package record

// Ratios stay within these, so that the product of mostFields of them is a float64.
const leastRatio, mostRatio = 1e-6, 1e9

// fewestGroups keeps a value of a small table from seeming common.
const fewestGroups = 20

// chanceOf returns the chance that a stranger has a value which so many other groups of rows have.
func (f *field) chanceOf(others int32) float64 {
	if f.standsForName {
		others -= mostAtOneEmail
	}
	return f.lone + float64(max(others, 0))*f.each
}

// With no names to show which rows are one, the counts cannot show that strangers never share an e-mail address. Up to
// this many others who have one are taken to be related.
const mostAtOneEmail = 6

// neverSpeaksFor reports whether a level is at best no evidence. A little likeness of given names must not join a couple.
func (f *fieldModel) neverSpeaksFor(l level) bool {
	return l >= different || l == faint && f.role == roleGiven
}

// ratio returns the evidence of one level. Agreement on a rare value counts more. apart says that the rows are not
// in one rough group, so that the counts hold each of them.
func (f *field) ratio(l level, x, y slot, apart bool) float64 {
	chance := f.chance[l]
	switch {
	case l == missing:
		return 1
	case l == exact:
		chance = f.chanceOf(max(x.count, y.count) - 1 - int32(oneIf(apart)))
	case f.neverSpeaksFor(l):
		return max(leastRatio, min(1, f.same[l]/chance))
	case l != vague:
		// Two values that are both in use are alike by chance, and a slip of a common value counts less than the value.
		rarer := f.chanceOf(min(x.count, y.count) - 1)
		if l == slip { // Around a rare value there are fewer others to be mistaken for.
			chance *= max(1.0/16, min(1, rarer/f.chance[exact]))
		}
		chance = max(chance, rarer, 2*f.chanceOf(max(x.count, y.count)-1)*f.same[l]/f.same[exact])
	}
	return max(leastRatio, min(mostRatio, f.same[l]/chance))
}

// fillRatios sets the ratios of rows a and b from their levels.
func (m *matcher) fillRatios(a, b int32, found []level, ratios []float64) {
	m.fillUndiscounted(a, b, found, ratios)
	m.mix.discount(ratios)
}

func (m *matcher) fillUndiscounted(a, b int32, found []level, ratios []float64) {
	xs, ys, apart := m.row(a), m.row(b), m.rough[a] != m.rough[b]
	for i, f := range m.fields {
		ratios[i] = f.ratio(found[i].plain(), xs[i], ys[i], apart)
	}
	for _, s := range m.swaps {
		if i, j := s.first, s.second; found[j]&crossed != 0 {
			x, y, p, q := xs[i], ys[j], xs[j], ys[i]
			if found[j]&crossedBack != 0 {
				x, y, p, q = p, q, x, y
			}
			ratios[i] = m.fields[i].ratio(found[i].plain(), p, q, apart)
			ratios[j] = m.fields[j].ratio(found[j].plain(), x, y, apart) * m.model.swapped
		}
	}
	m.discountContacts(found, ratios)
}

// The chances that strangers agree on a way to reach them because their names do.
const (
	namesakeEmail     = 1e-3 // john.smith@ twice
	namesakeLikeEmail = .05  // john.smith1@ and john.smith2@
	sisterSite        = .5   // sites whose names are partly the same give the head office's
)

// discountContacts takes from e-mail addresses and phone numbers what follows from the names.
func (m *matcher) discountContacts(found []level, ratios []float64) {
	names, sisters := 1.0, false
	for _, i := range m.names {
		names, sisters = names*max(1, ratios[i]), m.fields[i].role == roleName && found[i] > slip
	}
	for _, i := range m.contacts {
		chance := 0.0
		switch {
		case ratios[i] <= 1:
		case sisters:
			chance = sisterSite
		case m.fields[i].role != roleEmail:
		case found[i].plain() == exact:
			chance = namesakeEmail
		default:
			chance = namesakeLikeEmail
		}
		ratios[i] /= known(chance, names, ratios[i])
	}
}

// countValues counts for each value the rough groups that have it, so that the duplicates of a rare name do not make
// it seem common.
func (m *matcher) countValues(i int, members grouped) {
	f := m.fields[i]
	counts, last := make([]int32, len(f.texts)), make([]int32, len(f.texts))
	groups := 0.0
	for group := range int32(members.len()) {
		has := false
		for _, row := range members.at(group) {
			if id := f.ids[row]; id != 0 && last[id] != group+1 {
				counts[id], last[id], has = counts[id]+1, group+1, true
			}
		}
		groups += float64(oneIf(has))
	}
	var once, twice float64
	for _, n := range counts {
		once, twice = once+float64(oneIf(n == 1)), twice+float64(oneIf(n == 2))
	}
	f.setChances(groups, once, twice)
	for row, id := range f.ids {
		m.slots[row*len(m.fields)+i] = slot{f.marks[id], id, counts[id]}
	}
}

// setChances takes the number of groups that have a value, and of the values that one of them has, and two.
func (f *field) setChances(groups, once, twice float64) {
	// Good and Turing's estimate, which starts from what is usual for the kind.
	f.lone = min(1/(groups+1), (2*twice+1)/(once*groups+1/f.scale.steps[0].chance))
	if f.standsForName {
		f.lone = min(f.lone, f.scale.steps[0].chance, .01/(groups+1))
	}
	if f.each = 1 / (groups + fewestGroups); f.kind.isCoarse() {
		f.each = 1 / max(1, groups-1)
	}
}
