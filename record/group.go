package record

import (
	"context"
	"slices"
)

// A grouper joins rows into groups.
type grouper struct {
	*matcher
	sets    forest
	members map[int32][]int32 // by root, for a group of several
	barred  map[int32][]int32 // by root, the rows that a decision keeps out
	decided map[int32]bool    // the rows that a decision joined
}

// newGrouper returns the groups that the decisions alone make.
func newGrouper(m *matcher) (*grouper, error) {
	g := &grouper{m, newForest(m.rows), map[int32][]int32{}, map[int32][]int32{}, map[int32]bool{}}
	for _, d := range m.opts.Decisions {
		if a, b := int32(d.A), int32(d.B); d.Same && a != b {
			g.decided[a], g.decided[b] = true, true
			g.join(g.sets.root(a), g.sets.root(b))
		}
	}
	for i, d := range m.opts.Decisions {
		if x, y := g.sets.root(int32(d.A)), g.sets.root(int32(d.B)); !d.Same && x == y {
			return nil, &ConflictError{i}
		} else if !d.Same {
			g.barred[x], g.barred[y] = append(g.barred[x], y), append(g.barred[y], x)
		}
	}
	return g, nil
}

func (g *grouper) membersOf(root int32) []int32 {
	if rows, ok := g.members[root]; ok {
		return rows
	}
	return []int32{root}
}

func (g *grouper) join(x, y int32) {
	if x == y {
		return
	}
	xs, ys := g.membersOf(x), g.membersOf(y)
	if len(xs) < len(ys) {
		x, y, xs, ys = y, x, ys, xs
	}
	g.sets[y], g.members[x] = x, append(xs, ys...)
	if barred := g.barred[y]; barred != nil {
		g.barred[x] = append(g.barred[x], barred...)
	}
	delete(g.members, y)
	delete(g.barred, y)
}

func (g *grouper) bars(x, y int32) bool {
	return slices.ContainsFunc(g.barred[x], func(row int32) bool { return g.sets.root(row) == y })
}

// joinAll follows the edges, the likeliest first.
func (g *grouper) joinAll(ctx context.Context, edges []edge) error {
	c := g.comparer()
	defer c.release()
	least := g.opts.minOdds()
	refused := map[[2]int32]int{} // by two roots, how many rows they had then
	var xs, ys []int32
	for n, e := range edges {
		if n%checkEvery == 0 {
			if g.report("grouping", n, len(edges)); ctx.Err() != nil {
				return ctx.Err()
			}
		}
		x, y := g.sets.root(e.a), g.sets.root(e.b)
		if x == y || e.odds < min(faintOdds, least) || g.bars(x, y) {
			continue
		}
		odds := e.odds
		if rowsX, rowsY := g.membersOf(x), g.membersOf(y); len(rowsX)+len(rowsY) > 2 {
			both, size := [2]int32{min(x, y), max(x, y)}, len(rowsX)+len(rowsY)
			if refused[both] == size {
				continue
			}
			xs, ys = appendPooled(xs[:0], rowsX, e.a, -1), appendPooled(ys[:0], rowsY, e.b, -1)
			var err error
			if odds, err = c.pooledOdds(ctx, xs, ys); err != nil {
				return err
			}
			if odds < least {
				refused[both] = size
			}
		}
		if odds >= least {
			g.join(x, y)
		}
	}
	return nil
}

// A pull is the likeliest edge from a row into a group.
type pull struct{ root, row int32 }

// mostPulls on a row are weighed against each other.
const mostPulls = 4

// settle scores each row against the rest of its group, and takes out those that do not belong after all.
func (g *grouper) settle(ctx context.Context, edges []edge) ([]Group, error) {
	g.sets.flatten()
	pulls := map[int32][]pull{}
	add := func(row, other int32) {
		root, known := g.sets[other], pulls[row]
		if g.members[g.sets[row]] != nil && len(known) < mostPulls && !slices.ContainsFunc(known, func(p pull) bool { return p.root == root }) {
			pulls[row] = append(known, pull{root, other})
		}
	}
	for _, e := range edges {
		if x, y := g.sets[e.a], g.sets[e.b]; x == y || e.odds >= nearOdds && !g.bars(x, y) {
			add(e.a, e.b)
			add(e.b, e.a)
		}
	}
	byRoot := gather(g.sets, g.rows)
	parts, err := inParts(ctx, g.matcher, "checking", g.rows, 1024, func(from, to int) (groups []Group, _ error) {
		c := g.comparer()
		defer c.release()
		for root := int32(from); int(root) < to; root++ {
			rows, scores := byRoot.at(root), []float64(nil)
			for len(rows) > 1 && scores == nil {
				var err error
				var out []int32
				if rows, out, scores, err = g.sift(ctx, c, rows, pulls); err != nil {
					return nil, err
				}
				for _, row := range out {
					groups = append(groups, g.groupOf([]int32{row}, nil))
				}
			}
			if len(rows) > 0 {
				groups = append(groups, g.groupOf(rows, scores))
			}
		}
		return groups, nil
	})
	return slices.Concat(parts...), err
}

// sift returns the rows of a group that stay and those that go. If all stay, it returns their scores too.
func (g *grouper) sift(ctx context.Context, c *comparer, rows []int32, pulls map[int32][]pull) (in, out []int32, scores []float64, err error) {
	all := make([]float64, len(rows))
	for n, row := range rows {
		if all[n], err = g.oddsOfBelonging(ctx, c, row, rows, pulls[row]); err != nil {
			return nil, nil, nil, err
		}
	}
	// Without the worst row the others may belong after all. A big group has no time to go one by one.
	least := g.opts.minOdds()
	if worst := slices.Min(all); worst < least && len(rows) <= 4*mostPooled {
		at := slices.Index(all, worst)
		return slices.Concat(rows[:at], rows[at+1:]), rows[at : at+1], nil, nil
	}
	for n, row := range rows {
		if all[n] < least {
			out = append(out, row)
		} else {
			in, scores = append(in, row), append(scores, scoreOf(all[n]))
		}
	}
	if len(out) > 0 {
		scores = nil
	}
	return in, out, scores, nil
}

// certainOdds are those of a decision.
const certainOdds = 1e12

// oddsOfBelonging weighs a row against the rest of rows, and against the other groups that pull at it.
func (g *grouper) oddsOfBelonging(ctx context.Context, c *comparer, row int32, rows []int32, pulls []pull) (float64, error) {
	if g.decided[row] {
		return certainOdds, ctx.Err()
	}
	var room [mostPooled + 1]int32
	nearest, others := int32(-1), 1.0
	for _, p := range pulls {
		if p.root == g.sets[row] {
			if _, stays := slices.BinarySearch(rows, p.row); stays {
				nearest = p.row
			}
			continue
		}
		odds, err := c.pooledOdds(ctx, []int32{row}, appendPooled(room[:0], g.membersOf(p.root), p.row, -1))
		if err != nil {
			return 0, err
		}
		others += odds
	}
	odds, err := c.pooledOdds(ctx, []int32{row}, appendPooled(room[:0], rows, nearest, row))
	if err == nil {
		err = ctx.Err()
	}
	return odds / others, err
}

func (g *grouper) groupOf(rows []int32, scores []float64) Group {
	group := Group{Rows: make([]int, len(rows)), Scores: scores, Typical: int(rows[0])}
	for n, row := range rows {
		group.Rows[n] = int(row)
	}
	if len(rows) == 1 {
		return group
	}
	votes := map[[2]int32]int{}
	for _, row := range rows {
		for i, s := range g.row(row) {
			votes[[2]int32{int32(i), s.id}] += oneIf(s.id != 0)
		}
	}
	most := 0
	for _, row := range rows {
		sum := 0
		for i, s := range g.row(row) {
			sum += votes[[2]int32{int32(i), s.id}]
		}
		if sum > most {
			most, group.Typical = sum, int(row)
		}
	}
	return group
}
