package record

import (
	"cmp"
	"context"
	"slices"

	"github.com/phonetic/phonetic/internal/bounds"
)

// LinkOptions adjust [Link]. The zero value gives every link.
type LinkOptions struct {
	Options
	Limit    int  // the most links of a left row; 0 is all
	OneToOne bool // no row of either table has more than one link
}

// A Linking is the result of [Link].
type Linking struct {
	// Links are in the order of the left rows, and for each the likeliest first.
	Links []Pair
	// NearMisses are the likeliest pair of each left row that has no link, chosen and ordered as in a [Grouping].
	NearMisses []Pair
	Model      *Model

	matcher *matcher
	left    int
}

// Link pairs each row of left with the rows of right that are about the same person or organisation. The columns of
// the two tables are paired by name, and then by what they hold. Those in [Options] are the left table's.
//
// A left row that fits two right rows equally well, which are not duplicates of each other, gets no link.
func Link(ctx context.Context, left, right Table, opts LinkOptions) (*Linking, error) {
	if err := bounds.Check(ErrBadOption, opts.Limit, opts.MinScore); err != nil {
		return nil, err
	}
	m, edges, err := match(ctx, opts.Options, left, right)
	if err != nil {
		return nil, err
	}
	return m.link(ctx, edges, opts)
}

func (m *matcher) link(ctx context.Context, edges []edge, opts LinkOptions) (*Linking, error) {
	edges, err := m.obey(edges, opts.OneToOne)
	if err != nil {
		return nil, err
	}
	owners := map[int32]int32{} // by right row, the left row that has it for itself
	if opts.OneToOne {
		opts.Limit = 1
		linked := map[int32]bool{}
		for _, e := range edges {
			if _, taken := owners[e.b]; !taken && !linked[e.a] && e.odds >= opts.minOdds() {
				owners[e.b], linked[e.a] = e.a, true
			}
		}
	}
	lefts := make([]int32, len(edges))
	for n, e := range edges {
		lefts[n] = e.a
	}
	byLeft := gather(lefts, int(m.right))
	parts, err := inParts(ctx, m, "linking", int(m.right), 1024, func(from, to int) (part Linking, _ error) {
		c := m.comparer()
		defer c.release()
		var own []edge
		for a := int32(from); int(a) < to; a++ {
			own = own[:0]
			for _, n := range byLeft.at(a) {
				if owner, taken := owners[edges[n].b]; !taken || owner == a {
					own = append(own, edges[n])
				}
			}
			links, err := c.linksOf(ctx, own, opts)
			if err != nil {
				return part, err
			}
			if len(links) > 0 && opts.OneToOne && links[0].B != int(own[0].b-m.right) {
				links = nil // it may be the next best of another row too
			}
			if part.Links = append(part.Links, links...); len(links) == 0 && len(byLeft.at(a)) > 0 {
				if e := edges[byLeft.at(a)[0]]; e.isNearMiss() {
					part.NearMisses = append(part.NearMisses, Pair{int(a), int(e.b - m.right), scoreOf(e.odds)})
				}
			}
		}
		return part, nil
	})
	if err != nil {
		return nil, err
	}
	result := &Linking{Model: m.model, matcher: m, left: int(m.right)}
	for _, part := range parts {
		result.Links, result.NearMisses = append(result.Links, part.Links...), append(result.NearMisses, part.NearMisses...)
	}
	slices.SortStableFunc(result.NearMisses, func(x, y Pair) int { return cmp.Compare(y.Score, x.Score) })
	return result, nil
}

// obey puts the pairs that were decided to be one in front of edges, and leaves out the others that were decided on.
func (m *matcher) obey(edges []edge, oneToOne bool) ([]edge, error) {
	var certain []edge
	verdicts, used := map[[2]int32]bool{}, map[int32]bool{}
	for i, d := range m.opts.Decisions {
		a, b := int32(d.A), int32(d.B)+m.right
		same, known := verdicts[[2]int32{a, b}]
		switch {
		case known && same != d.Same, !known && d.Same && oneToOne && (used[a] || used[b]):
			return nil, &ConflictError{i}
		case !known && d.Same:
			certain, used[a], used[b] = append(certain, edge{a: a, b: b, odds: certainOdds}), true, true
		}
		verdicts[[2]int32{a, b}] = d.Same
	}
	return append(certain, slices.DeleteFunc(edges, func(e edge) bool {
		_, decided := verdicts[[2]int32{e.a, e.b}]
		return decided
	})...), nil
}

// linksOf returns the links among the edges of one left row, which come the likeliest first.
func (c *comparer) linksOf(ctx context.Context, edges []edge, opts LinkOptions) (links []Pair, _ error) {
	decided := 0
	for _, e := range edges {
		odds := e.odds
		if odds < opts.minOdds() {
			break
		}
		if odds == certainOdds {
			decided++
		} else {
			// Another right row is a rival, unless it is a duplicate of this one.
			rivals := 1.0
			for _, other := range edges[:min(len(edges), mostPulls)] {
				if other.b == e.b || other.odds < nearOdds {
					continue
				}
				between, err := c.pooledOdds(ctx, []int32{e.b}, []int32{other.b})
				if err != nil {
					return nil, err
				}
				if between < 1 {
					rivals += other.odds
				}
			}
			odds /= rivals
		}
		if odds >= opts.minOdds() {
			links = append(links, Pair{int(e.a), int(e.b - c.right), scoreOf(odds)})
		}
	}
	slices.SortStableFunc(links, func(x, y Pair) int { return cmp.Compare(y.Score, x.Score) })
	if opts.Limit > 0 {
		links = links[:min(len(links), max(decided, opts.Limit))]
	}
	return links, nil
}

// Explain says how the score of a left and a right row comes about. It is safe for concurrent use.
func (l *Linking) Explain(ctx context.Context, left, right int) (Explanation, error) {
	return l.matcher.explain(ctx, left, right, l.left, l.left)
}
