package record

import (
	"cmp"
	"context"
	"math"
)

const (
	mostRounds   = 40
	mostExamples = 200_000 // pairs that a round of learning looks at
	settled      = 1e-4    // a round that changes the pairs that are one by less than this share is the last

	assumedPairs   = 20 // that the assumptions on relations count as
	assumedMoved   = .15
	assumedSwapped = .02
)

// assumedShares are the pairs of each relation for each pair that is one.
var assumedShares = [relations]float64{
	RelationSame: 1, RelationHousehold: 1.5, RelationTwins: .12, RelationParentChild: .08, RelationNeighbours: .2, RelationNamesakes: .2,
}

// mostHouseholds bounds the pairs of households by those whose dates of birth show it. Twins, and a parent and a child
// of one name, are each at most as many. Without a bound all three would be taken for the duplicates that have a wrong
// name and lack a date.
func (t tally) mostHouseholds() float64 {
	if t.dated == 0 {
		return t.relations[RelationHousehold]
	}
	const allowance = 1.3 // for those who were born close together
	return allowance * t.evident * t.relations[RelationSame] / t.dated
}

// mostMoved bounds the share of the duplicates that moved. An organisation at two addresses is mostly two branches,
// unless there is more than its name to show otherwise.
func (m *Model) mostMoved() float64 {
	if m.hasRole(roleName) && !m.hasRole(rolePhone, roleEmail, roleIdentifier) {
		return .02
	}
	return .7
}

// mostNamesakes bounds the share of all pairs that are namesakes beyond chance, as given names and surnames go
// together. It is needed where nothing but the name could tell them from a person who moved.
func (m *Model) mostNamesakes() float64 {
	if m.hasRole(roleName, roleBirth, roleIdentifier) {
		return 1
	}
	share := 2.0
	for _, f := range m.fields {
		if f.role == roleGiven || f.role == roleSurname {
			share *= f.chance[exact]
		}
	}
	return share
}

// assumed returns m without what expectation-maximisation learns.
func (m *Model) assumed() *Model {
	const perRow = .25
	start := m.clone()
	start.moved, start.swapped = min(assumedMoved, m.mostMoved()), assumedSwapped
	for r, share := range assumedShares {
		start.rates[r] = perRow * share * float64(oneIf(m.canTell(Relation(r))))
	}
	for _, f := range start.fields {
		for _, s := range f.scale.steps {
			f.same[s.level] = s.same
		}
		for occasion, s := range m.sharingsOf(f) {
			f.shared[occasion] = s.chance
		}
	}
	return start
}

// A tally is how many pairs are expected to be of each sort.
type tally struct {
	relations      [relations]float64
	moved, swapped float64
	dated          float64 // duplicates with two dates of birth
	evident        float64 // pairs of a household with two that differ
	fields         []fieldTally
}

type fieldTally struct {
	levels           [levels]float64 // of duplicates that stand for one value
	shared, compared [occasions]float64
}

func (t *tally) add(other tally, weight float64) {
	sum := func(to, from []float64) {
		for i, x := range from {
			to[i] += x * weight
		}
	}
	sum(t.relations[:], other.relations[:])
	t.moved, t.swapped = t.moved+other.moved*weight, t.swapped+other.swapped*weight
	t.dated, t.evident = t.dated+other.dated*weight, t.evident+other.evident*weight
	for i := range t.fields {
		sum(t.fields[i].levels[:], other.fields[i].levels[:])
		sum(t.fields[i].shared[:], other.fields[i].shared[:])
		sum(t.fields[i].compared[:], other.fields[i].compared[:])
	}
}

// occasion returns the one whose sharings a class is learned from, or -1.
func (c *class) occasion() int {
	switch {
	case c.relation == RelationSame && c.moved:
		return afterMove
	case c.relation == RelationHousehold && !c.moved:
		return inHousehold
	case c.relation == RelationNeighbours:
		return amongNeighbours
	case c.relation == RelationNamesakes:
		return amongNamesakes
	}
	return -1
}

// expect adds one pair to t.
func (m *matcher) expect(t *tally, found []level, ratios []float64) {
	v := m.mix.weigh(ratios)
	for n := range m.mix.classes {
		c := &m.mix.classes[n]
		chance := v.classes[n] / (1 + v.same + v.other)
		if t.relations[c.relation] += chance; chance < 1e-6 {
			continue
		}
		same, occasion, swapped := c.relation == RelationSame, c.occasion(), 0.0
		for i, l := range found {
			if l == missing {
				continue
			}
			shared := chance * c.shared[i] * ratios[i] / c.factor(i, ratios[i])
			if same {
				t.fields[i].levels[l.plain()] += shared
			}
			if born := m.fields[i].role == roleBirth; born && same {
				t.dated += chance
			} else if born && c.relation == RelationHousehold && l >= faint {
				t.evident += chance
			}
			if occasion >= 0 {
				t.fields[i].shared[occasion] += shared
				t.fields[i].compared[occasion] += chance
			}
			if l&crossed != 0 {
				swapped = chance
			}
		}
		if same {
			t.moved, t.swapped = t.moved+chance*float64(oneIf(c.moved)), t.swapped+swapped
		}
	}
}

// mostIfProven is the limit on each level of disagreement on a given name, where an identifier tells twins apart.
const mostIfProven = .1

// provenBy reports whether most duplicates have one identifier that the members of a household do not share.
func (m *Model) provenBy(t tally) bool {
	for i, f := range m.fields {
		// Duplicates with a wrong given name pass for a household at first, so a passport's share there is not 0.
		mostShared := .1 + .3*float64(oneIf(f.official))
		if f.role == roleIdentifier && 2*t.fields[i].levels[exact] > t.relations[RelationSame] && f.shared[inHousehold] < mostShared {
			return true
		}
	}
	return false
}

// maximise returns the model that best explains a tally, with the assumptions counted in as a few more pairs.
func (m *Model) maximise(t tally, rows, allPairs float64) *Model {
	next := m.clone()
	same := t.relations[RelationSame]
	next.moved = min(m.mostMoved(), (t.moved+assumedMoved*assumedPairs)/(same+assumedPairs))
	next.swapped = (t.swapped + assumedSwapped*assumedPairs) / (same + assumedPairs)
	for r, share := range assumedShares {
		assumed := share * min(same+1, assumedPairs)
		pairs := t.relations[r] + assumed
		switch Relation(r) {
		case RelationSame:
			pairs = same + 1
		case RelationHousehold:
			pairs = min(pairs, assumed+t.mostHouseholds())
		case RelationTwins, RelationParentChild:
			pairs = min(pairs, max(2*assumed, t.mostHouseholds()))
		case RelationNamesakes:
			pairs = min(pairs, assumed+m.mostNamesakes()*allPairs)
		}
		next.rates[r] = pairs / rows * float64(oneIf(m.canTell(Relation(r))))
	}
	proven := m.provenBy(t)
	for i, f := range next.fields {
		counts := t.fields[i]
		total := f.scale.trust
		for _, n := range counts.levels {
			total += n
		}
		for _, s := range f.scale.steps {
			most := cmp.Or(s.most, 1)
			if proven && f.role == roleGiven && s.most > 0 {
				most = mostIfProven
			}
			if s.level == distinct && f.kind == KindBirthDate {
				// A date that is simply wrong is a generation off as often as a stranger's is.
				most = max(most, counts.levels[different]/total*min(2, f.chance[distinct]/f.chance[different]))
			}
			f.same[s.level] = min(most, (counts.levels[s.level]+s.same*f.scale.trust)/total)
		}
		for occasion, s := range m.sharingsOf(f) {
			if s.trust > 0 {
				f.shared[occasion] = (counts.shared[occasion] + s.chance*s.trust) / (counts.compared[occasion] + s.trust)
			}
		}
	}
	return next
}

// learn improves the model in use by expectation-maximisation. All pairs that are not in compared count as strangers.
func (m *matcher) learn(ctx context.Context, compared []batch) (*Model, error) {
	pairs := 0
	for _, b := range compared {
		pairs += len(b.pairs)
	}
	stride := pairs/mostExamples + 1
	before := 0.0
	for round := range mostRounds {
		m.report("learning", round, mostRounds)
		parts, err := inParts(ctx, m, "", len(compared), 8*stride, func(from, to int) (tally, error) {
			t, ratios := tally{fields: make([]fieldTally, len(m.fields))}, make([]float64, len(m.fields))
			n := 0
			for _, b := range compared[from:to] {
				for ; n < len(b.pairs); n += stride {
					m.fillRatios(b.pairs[n][0], b.pairs[n][1], b.levelsOf(n), ratios)
					m.expect(&t, b.levelsOf(n), ratios)
				}
				n -= len(b.pairs)
			}
			return t, nil
		})
		if err != nil {
			return nil, err
		}
		total := tally{fields: make([]fieldTally, len(m.fields))}
		for _, part := range parts {
			total.add(part, float64(stride))
		}
		m.use(m.model.maximise(total, float64(m.rows), m.pairs()))
		same := total.relations[RelationSame]
		if round >= 5 && math.Abs(same-before) <= settled*same {
			break
		}
		before = same
	}
	return m.model, nil
}
