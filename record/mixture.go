package record

import "math"

// A class is a relation, before or after a move.
type class struct {
	relation Relation
	moved    bool
	odds     float64   // against strangers, before anything is compared
	shared   []float64 // by field
}

// A mixture weighs the evidence on a pair of rows. The evidence of a field is its ratio: how much more often its
// level is seen where two rows stand for one value than among strangers.
type mixture struct {
	fields  []*fieldModel
	classes []class // those of RelationSame first
}

const mostClasses = 2 * relations

// newMixture applies a model to so many rows, which make so many pairs.
func newMixture(m *Model, rows, pairs float64) *mixture {
	mix, related := &mixture{fields: m.fields}, 0.0
	for _, rate := range m.rates {
		related += rate * rows
	}
	strangers := max(pairs-related, pairs/2, 1)
	moves := m.hasRole(roleHome, roleTown, rolePhone)
	for r, rate := range m.rates {
		relation := Relation(r)
		shares := []float64{1}
		if moves && relation <= RelationParentChild {
			shares = []float64{1 - m.moved, m.moved}
		}
		for moved, share := range shares {
			c := class{relation: relation, moved: moved == 1, odds: rate * rows * share / strangers}
			for _, f := range m.fields {
				shared := f.sharedIn(relation)
				if c.moved {
					shared *= f.shared[afterMove]
				}
				c.shared = append(c.shared, shared)
			}
			if c.odds > 0 {
				mix.classes = append(mix.classes, c)
			}
		}
	}
	return mix
}

// discount takes from each ratio what a finer field has said already, so that a postcode and its town are one piece
// of evidence.
func (mix *mixture) discount(ratios []float64) {
	var alone [mostFields]float64
	copy(alone[:], ratios)
	for i, ratio := range ratios {
		if ratio < 1 && mix.fields[i].role == roleTrait {
			continue // Mr. and Mrs. are two, whatever their names
		}
		most := 0.0
		for _, by := range mix.fields[i].implied {
			if alone[by.field] > 2 {
				most = max(most, known(by.chance, alone[by.field], ratio))
			}
		}
		if most > 0 {
			ratios[i] /= most
		}
	}
}

// known returns the part of a ratio that follows, with some chance, from another.
func known(chance, other, ratio float64) float64 { return chance*(min(other, ratio)-1) + 1 }

// factor is what a field with this ratio multiplies the odds of c by.
func (c *class) factor(field int, ratio float64) float64 { return c.shared[field]*(ratio-1) + 1 }

// A verdict is the odds of each class against strangers.
type verdict struct {
	classes     [mostClasses]float64
	same, other float64 // the sums over RelationSame and over the rest
}

func (mix *mixture) weigh(ratios []float64) (v verdict) {
	for n := range mix.classes {
		c := &mix.classes[n]
		odds := c.odds
		for i, ratio := range ratios {
			odds *= c.factor(i, ratio)
		}
		if v.classes[n] = odds; c.relation == RelationSame {
			v.same += odds
		} else {
			v.other += odds
		}
	}
	return v
}

// odds are those of being the same, against every other reason.
func (v verdict) odds() float64 { return v.same / (1 + v.other) }

// looksAlike reports whether a pair is most likely of twins, or of a parent and child of one name. Such rows agree in
// all but one thing, which may as well be a mistake.
func (mix *mixture) looksAlike(v *verdict) bool {
	var kin, rest float64
	for n := range mix.classes {
		switch mix.classes[n].relation {
		case RelationSame:
		case RelationTwins, RelationParentChild:
			kin += v.classes[n]
		default:
			rest += v.classes[n]
		}
	}
	return kin > max(v.same, 1+rest)
}

// scoreStep is what scores are rounded to.
const scoreStep = .01

func scoreOf(odds float64) float64 { return math.Round(100/scoreStep*odds/(1+odds)) / (1 / scoreStep) }
