package record

import (
	"context"
	"math/rand/v2"
	"slices"
)

// A draw is one row and some others to compare it with.
type draw struct {
	row    int32
	others []int32
}

// compareDraws returns the levels of all pairs of the draws, one after the other.
func (m *matcher) compareDraws(ctx context.Context, draws []draw) ([]level, error) {
	parts, err := inParts(ctx, m, "", len(draws), 64, func(from, to int) (all []level, err error) {
		c := m.comparer()
		defer c.release()
		for _, d := range draws[from:to] {
			found, err := c.compare(ctx, d.row, d.others)
			if err != nil {
				return nil, err
			}
			all = append(all, found...)
		}
		return all, nil
	})
	return slices.Concat(parts...), err
}

// randomPairs draws pairs evenly, or all if there are few.
func (m *matcher) randomPairs() (draws []draw) {
	const rows, each = 2000, 50
	left, few := m.rows, m.pairs() <= rows*each
	if m.linking {
		left = int(m.right)
	}
	if few {
		for a := range int32(left) {
			d := draw{row: a}
			for b := max(a+1, m.right); int(b) < m.rows; b++ {
				d.others = append(d.others, b)
			}
			draws = append(draws, d)
		}
		return draws
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range rows {
		d := draw{row: int32(random.IntN(left))}
		for range each {
			if b := m.right + int32(random.IntN(m.rows-int(m.right))); b != d.row {
				d.others = append(d.others, b)
			}
		}
		draws = append(draws, d)
	}
	return draws
}

// likeNamedTwins is the share of twins whose names are alike. Where names are alike and both well known, twins are the
// ones to be told from duplicates, and not strangers.
const likeNamedTwins = .25

// sisterCompanies is likewise the share of those at one address that differ only as Fund II and Fund III do.
const sisterCompanies = .2

// estimateChances learns how often strangers reach each level, and which fields they agree on together.
func (m *matcher) estimateChances(ctx context.Context) error {
	m.report("sampling", 0, len(m.fields)+1)
	all, err := m.compareDraws(ctx, m.randomPairs())
	if err != nil {
		return err
	}
	counts := make([][levels]float64, len(m.fields))
	for found := range slices.Chunk(all, len(m.fields)) {
		if !m.mostlyAgree(found) {
			for i, l := range found {
				counts[i][l.plain()]++
			}
		}
	}
	for i, f := range m.fields {
		total := 0.0
		for _, n := range counts[i][exact:] {
			total += n
		}
		for _, s := range f.scale.steps {
			// Half a pair more, in as many pairs as it would take by assumption.
			f.chance[s.level] = (counts[i][s.level] + .5) / (total + .5/s.chance)
		}
		if f.kind == KindCompany && f.entry == nil {
			f.chance[distinct] = max(f.chance[distinct], sisterCompanies)
		}
		if f.kind == KindGiven && f.entry == nil {
			// Where names are mostly well known, two that differ are no likelier one person for one being rare.
			f.chance[different] = min(1, f.chance[different]+f.chance[distinct])
			f.chance[similar] = max(f.chance[similar], likeNamedTwins)
		}
	}
	for i := range m.fields {
		m.report("sampling", i+1, len(m.fields)+1)
		if err := m.findImplied(ctx, i); err != nil {
			return err
		}
	}
	return nil
}

// mostlyAgree reports whether a pair that was drawn by chance is too alike to be of strangers.
func (m *matcher) mostlyAgree(found []level) bool {
	var compared, agree int
	for i, l := range found {
		if l != missing && !m.fields[i].kind.isCoarse() {
			compared, agree = compared+1, agree+oneIf(l.plain().agrees())
		}
	}
	return agree >= 2 && 2*agree > compared
}

// An implication is the chance that strangers agree on a field because they agree on another.
type implication struct {
	field  int
	chance float64
}

// assumedImplied is what is taken for granted until the rows show otherwise.
func assumedImplied(by, f Kind) float64 {
	switch {
	case by == KindGiven && f == KindSex, by == KindName && f.isPersonal():
		return .9
	case by.is(KindAddress, KindPostcode, KindTown, KindPhone) && f.is(KindAddress, KindPostcode, KindTown):
		return .8
	}
	return 0
}

// mayImply orders the fields, so that of two which say the same only one is discounted: the coarser, but never one
// that relations are told by. That an address implies a surname is the relation of a household.
func (m *matcher) mayImply(i, j int) bool {
	by, f := m.fields[i], m.fields[j]
	switch {
	case f.kind == KindSurname && !by.kind.isPersonal(), f.identifies():
		return false
	case by.role == roleName && f.role == rolePhone:
		return false // That is what branches are for, and [matcher.discountContacts].
	case by.identifies():
		return true
	}
	return by.chance[exact] < f.chance[exact] || by.chance[exact] == f.chance[exact] && i < j
}

// findImplied finds the coarser fields that follow from field i, as a town does from a postcode. It looks at pairs
// which agree on i, and which all the other fields show to be of strangers.
func (m *matcher) findImplied(ctx context.Context, i int) error {
	const (
		strangers    = .1  // the greatest ratio of the other fields
		leastSupport = .25 // of the pairs must be strangers; fewer could be duplicates with many slips
		trust        = 5   // pairs
		leastImplied = .35 // less could be due to the duplicates among the pairs
		mostImplied  = .95
	)
	by := m.fields[i]
	all, err := m.compareDraws(ctx, m.pairsAgreeingOn(by))
	if err != nil {
		return err
	}
	for j, f := range m.fields {
		if !m.mayImply(i, j) {
			continue
		}
		var compared, kept, agree float64
		for found := range slices.Chunk(all, len(m.fields)) {
			if found[j] == missing {
				continue
			}
			rest := 1.0
			for k, l := range found {
				if g := m.fields[k]; k != i && k != j && l != missing && assumedImplied(by.kind, g.kind) == 0 {
					rest *= g.same[l.plain()] / g.chance[l.plain()]
				}
			}
			if compared++; rest <= strangers {
				kept, agree = kept+1, agree+float64(oneIf(found[j].plain() <= slip))
			}
		}
		chance := assumedImplied(by.kind, f.kind)
		if kept >= leastSupport*compared && kept >= trust {
			usual := min(.99, f.chance[exact]+f.chance[slip])
			chance = ((agree-usual*kept)/(1-usual) + chance*trust) / (kept + trust)
		}
		if chance >= leastImplied {
			f.implied = append(f.implied, implication{i, min(chance, mostImplied)})
		}
	}
	return nil
}

// pairsAgreeingOn draws pairs with equal values of f, no row more than once as the first.
func (m *matcher) pairsAgreeingOn(f *field) (draws []draw) {
	const most = 2000
	random := rand.New(rand.NewPCG(2, 2))
	rows := gather(f.ids, len(f.texts))
	for a := 0; a < m.rows; a += m.rows/(2*most) + 1 {
		if id := f.ids[a]; id != 0 {
			same := rows.at(id)
			at, _ := slices.BinarySearch(same, int32(a))
			if later := same[at+1:]; len(later) > 0 {
				draws = append(draws, draw{int32(a), []int32{later[random.IntN(len(later))]}})
			}
		}
	}
	return draws
}
