package record

import (
	"context"
	"math"
)

// mostPooled rows of a group speak for it.
const mostPooled = 8

// appendPooled appends the rows that speak for a group: first, unless it is negative, and others from all over it.
func appendPooled(rows, group []int32, first, without int32) []int32 {
	if first >= 0 {
		rows = append(rows, first)
	}
	for n := range min(len(group), mostPooled) {
		if row := group[n*len(group)/min(len(group), mostPooled)]; row != first && row != without {
			rows = append(rows, row)
		}
	}
	return rows
}

// A pooled field gathers its ratios over the pairs between two groups.
type pooled struct {
	sum, logs, pairs float64
	vague            float64
}

// pooledOdds returns the odds that two groups of rows are one. Each field is judged on all rows that have it, so a
// row that lacks the date of birth does not hide that two groups differ in it.
func (c *comparer) pooledOdds(ctx context.Context, xs, ys []int32) (float64, error) {
	var room [mostFields]pooled
	pools := room[:len(c.fields)]
	for _, a := range xs {
		all, err := c.compare(ctx, a, ys)
		if err != nil {
			return 0, err
		}
		for n, b := range ys {
			found := all[n*len(pools):][:len(pools)]
			c.fillUndiscounted(a, b, found, c.ratios)
			for i, ratio := range c.ratios {
				switch p := &pools[i]; found[i].plain() {
				case missing:
				case vague:
					p.vague = max(p.vague, ratio)
				default:
					p.sum, p.pairs = p.sum+ratio, p.pairs+1
					if c.fields[i].tellsApart() {
						p.logs += math.Log(ratio)
					}
				}
			}
		}
	}
	for i, p := range pools {
		switch {
		case p.pairs == 0 && p.vague > 0: // An initial counts only where there is no more to go by.
			c.ratios[i] = p.vague
		case p.pairs == 0:
			c.ratios[i] = 1
		case c.fields[i].tellsApart():
			c.ratios[i] = math.Exp(p.logs / p.pairs)
		default: // One has several addresses in a lifetime, and to share any of them is evidence.
			c.ratios[i] = p.sum / p.pairs
		}
	}
	c.mix.discount(c.ratios)
	return c.mix.weigh(c.ratios).odds(), nil
}

// tellsApart reports whether f is what the members of a household differ in, so that one agreeing row must not
// outweigh the others.
func (f *fieldModel) tellsApart() bool {
	return f.role == roleGiven || f.role == roleBirth || f.role == roleTrait
}
