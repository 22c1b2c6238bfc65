package record

import (
	"cmp"
	"context"
	"slices"
)

// A batch is pairs of rows with their levels.
type batch struct {
	pairs  [][2]int32
	levels []level // by pair, then field
}

func (b batch) levelsOf(n int) []level {
	width := len(b.levels) / len(b.pairs)
	return b.levels[n*width:][:width]
}

// An edge is a pair of rows that may be one.
type edge struct {
	a, b      int32
	lookalike bool // see [mixture.looksAlike]
	odds      float64
}

// nearOdds are the least of a near miss, and of a rival.
const nearOdds = .05

// isNearMiss reports whether e is worth a look where it is not followed.
func (e edge) isNearMiss() bool { return e.odds >= nearOdds || e.lookalike }

// compareWithin returns the pairs of the blocks that are not plainly of strangers.
func (m *matcher) compareWithin(ctx context.Context, chosen blocks) ([]batch, error) {
	partners := newPartners(chosen, m.rows)
	return inParts(ctx, m, "comparing", cmp.Or(int(m.right), m.rows), 256, func(from, to int) (kept batch, _ error) {
		c := m.comparer()
		defer c.release()
		var others []int32
		for a := int32(from); int(a) < to; a++ {
			others = partners.appendOf(others[:0], a, max(a+1, m.right))
			c.fetch(others)
			others = slices.DeleteFunc(others, func(b int32) bool { return !c.worthComparing(a, b) })
			all, err := c.compare(ctx, a, others)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return kept, err
			}
			for n, b := range others {
				if found := all[n*len(m.fields):][:len(m.fields)]; c.mayBeRelated(a, b, found) {
					kept.pairs, kept.levels = append(kept.pairs, [2]int32{a, b}), append(kept.levels, found...)
				}
			}
		}
		return batch{slices.Clone(kept.pairs), slices.Clone(kept.levels)}, nil
	})
}

// edgesOf returns the pairs whose verdicts are wanted.
func (m *matcher) edgesOf(ctx context.Context, stage string, compared []batch, wanted func(*verdict) bool) ([]edge, error) {
	parts, err := inParts(ctx, m, stage, len(compared), 8, func(from, to int) (edges []edge, _ error) {
		ratios, v := make([]float64, len(m.fields)), new(verdict)
		for _, b := range compared[from:to] {
			for n, pair := range b.pairs {
				m.fillRatios(pair[0], pair[1], b.levelsOf(n), ratios)
				if *v = m.mix.weigh(ratios); wanted(v) {
					edges = append(edges, edge{pair[0], pair[1], m.mix.looksAlike(v), v.odds()})
				}
			}
		}
		return edges, nil
	})
	return slices.Concat(parts...), err
}

// groupRoughly joins the rows that are plainly one, and counts the values again.
func (m *matcher) groupRoughly(ctx context.Context, compared []batch) error {
	const plainOdds = 9
	edges, err := m.edgesOf(ctx, "counting", compared, func(v *verdict) bool { return v.odds() >= plainOdds })
	if err != nil {
		return err
	}
	for _, e := range edges {
		m.rough[m.rough.root(e.b)] = m.rough.root(e.a)
	}
	members := gather(m.rough.flatten(), m.rows)
	return m.eachField(ctx, "", func(i int) error { m.countValues(i, members); return nil })
}

// faintOdds are the least of an edge. The rest of two groups may yet make such a pair one.
const faintOdds = .005

// score returns the edges, the likeliest first.
func (m *matcher) score(ctx context.Context, compared []batch) ([]edge, error) {
	least := min(faintOdds, m.opts.minOdds())
	edges, err := m.edgesOf(ctx, "scoring", compared, func(v *verdict) bool { return v.odds() >= least || m.mix.looksAlike(v) })
	slices.SortFunc(edges, func(x, y edge) int {
		if x.odds != y.odds {
			return cmp.Compare(y.odds, x.odds)
		}
		return cmp.Or(cmp.Compare(x.a, y.a), cmp.Compare(x.b, y.b))
	})
	return edges, err
}
