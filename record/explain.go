package record

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// An Explanation says how the score of a pair of rows comes about. Its weights are in bits, and add up:
//
//	Start + the Weight of each of Shares + Doubt = log2(odds), and Score = 100 × odds / (1 + odds)
//
// The score of a row in a group may differ, as it is held against all the others, and so may that of a link that has
// rivals. Decisions play no part here.
type Explanation struct {
	Score  float64
	Start  float64 // before anything is compared; the bigger the table, the lower
	Shares []Share // one for each of the model's Fields
	Moved  bool    // if they are one, they probably moved, so a different address costs little

	// Rival is the likeliest other reason why they agree, and Doubt what all such reasons cost: 0 or less.
	Rival Relation
	Doubt float64
}

// A Share is what one field added to the odds of a pair, or cost.
type Share struct {
	Field   string
	Level   string // how well the cells agree; empty if one says nothing
	Swapped bool   // they agree with those of another field
	Weight  float64
}

// explain takes a among the first left rows, and b from the row offset on.
func (m *matcher) explain(ctx context.Context, a, b, left, offset int) (e Explanation, err error) {
	if a < 0 || a >= left || b < 0 || b+offset >= m.rows {
		return e, fmt.Errorf("%w: rows %d and %d are not both there", ErrBadOption, a, b)
	}
	c := m.comparer()
	defer c.release()
	x, y := int32(min(a, b+offset)), int32(max(a, b+offset))
	found, err := c.compare(ctx, x, []int32{y})
	if err != nil {
		return e, err
	}
	m.fillRatios(x, y, found, c.ratios)
	v := m.mix.weigh(c.ratios)

	best, byRelation := 0, [relations + 1]float64{RelationStrangers: 1}
	for n, class := range m.mix.classes {
		if class.relation != RelationSame {
			byRelation[class.relation] += v.classes[n]
		} else if v.classes[n] > v.classes[best] {
			best = n
		}
	}
	e = Explanation{
		Score: scoreOf(v.odds()), Start: math.Log2(v.same), Moved: m.mix.classes[best].moved,
		Rival: Relation(slices.Index(byRelation[:], slices.Max(byRelation[:]))), Doubt: -math.Log2(1 + v.other),
	}
	for i, f := range m.fields {
		share := Share{Field: f.name(), Swapped: found[i]&crossed != 0, Weight: math.Log2(m.mix.classes[best].factor(i, c.ratios[i]))}
		if at := slices.IndexFunc(f.scale.steps, func(s step) bool { return s.level == found[i].plain() }); at >= 0 {
			share.Level = f.scale.steps[at].name
		}
		e.Shares, e.Start = append(e.Shares, share), e.Start-share.Weight
	}
	return e, nil
}
