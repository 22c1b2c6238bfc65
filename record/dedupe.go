package record

import (
	"context"
	"slices"
)

// A Grouping is the result of [Dedupe].
type Grouping struct {
	// Groups hold each row once, a row alone too. They are in the order of their first rows.
	Groups []Group
	// NearMisses are the likeliest pair between each two groups that are somewhat alike, the likeliest first. Those that
	// are taken for twins or a parent and child are among them, however low they score.
	NearMisses []Pair
	Model      *Model

	matcher *matcher
}

// A Group is the rows that are one.
type Group struct {
	Rows []int // ascending
	// Scores has for each of Rows the chance, 0 to 100, that it belongs with the rest. It is nil for a row alone.
	Scores []float64
	// Typical is the row that has the most of the group's usual values.
	Typical int
}

// Dedupe groups the rows of t that are about one person or organisation.
//
// Groups grow from the likeliest pair down, and two are joined only if they fit as wholes. A row that fits two groups
// equally well stays alone.
func Dedupe(ctx context.Context, t Table, opts Options) (*Grouping, error) {
	m, edges, err := match(ctx, opts, t)
	if err != nil {
		return nil, err
	}
	return m.group(ctx, edges)
}

func (m *matcher) group(ctx context.Context, edges []edge) (*Grouping, error) {
	g, err := newGrouper(m)
	if err == nil {
		err = g.joinAll(ctx, edges)
	}
	if err != nil {
		return nil, err
	}
	groups, err := g.settle(ctx, edges)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(groups, func(x, y Group) int { return x.Rows[0] - y.Rows[0] })
	return &Grouping{Groups: groups, NearMisses: nearMisses(edges, groups, m.rows), Model: m.model, matcher: m}, nil
}

func nearMisses(edges []edge, groups []Group, rows int) (misses []Pair) {
	numbers := make([]int32, rows)
	for n, group := range groups {
		for _, row := range group.Rows {
			numbers[row] = int32(n)
		}
	}
	seen := map[[2]int32]bool{}
	for _, e := range edges {
		x, y := numbers[e.a], numbers[e.b]
		if both := [2]int32{min(x, y), max(x, y)}; x != y && e.isNearMiss() && !seen[both] {
			seen[both] = true
			misses = append(misses, Pair{int(e.a), int(e.b), scoreOf(e.odds)})
		}
	}
	return misses
}

// Explain says how the score of two rows comes about. It is safe for concurrent use.
func (g *Grouping) Explain(ctx context.Context, a, b int) (Explanation, error) {
	return g.matcher.explain(ctx, a, b, g.matcher.rows, 0)
}
