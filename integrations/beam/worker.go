package beam

import (
	"context"
	"maps"
	"slices"

	"github.com/phonetic/phonetic/internal/part"
)

// A worker is what a step knows of the whole tables.
type worker struct {
	settings
	tally      tally
	readSample func(*[]byte) bool

	matcher part.Matcher // after start
	tables  []part.Table
	heat    *heat // in the step that reads
}

func (w *worker) linking() bool { return len(w.Columns) == 2 }

// start makes the matcher, which not all steps need.
func (w *worker) start(ctx context.Context) (err error) {
	if w.matcher != nil {
		return nil
	}
	w.tables = make([]part.Table, len(w.Columns))
	for _, m := range receive(w.readSample) {
		t := &w.tables[sideOf(m.key)]
		t.Sample = append(t.Sample, m.body.readTexts())
	}
	for side := range w.tables {
		w.tables[side].Rows = at(w.tally.Rows, side)
	}
	w.matcher, err = w.open(ctx, w.tables)
	return err
}

// A gathering is the makings of a part.
type gathering struct {
	entries map[node]body
	pairs   [][2]node
}

// partOf returns the part, and the node of each of its rows. It leaves out the pairs of which a row is elsewhere.
func (w *worker) partOf(g gathering) (p part.Part, nodes []node) {
	nodes = slices.SortedFunc(maps.Keys(g.entries), leftFirst)
	places := make(map[node]int32, len(nodes))
	for i, n := range nodes {
		entry := g.entries[n]
		row := part.Row{Values: entry.readTexts()}
		row.Counts = make([]int, len(row.Values))
		for field := range row.Counts {
			row.Counts[field] = int(entry.readNumber())
		}
		if places[n], p.Rows = int32(i), append(p.Rows, row); w.linking() && sideOf(n) == 0 {
			p.Left++
		}
	}
	for _, pair := range g.pairs {
		a, hasA := places[pair[0]]
		if b, hasB := places[pair[1]]; hasA && hasB {
			p.Candidates = append(p.Candidates, [2]int32{a, b})
		}
	}
	for field := range p.Rows[0].Values {
		p.Totals = append(p.Totals, part.Total{Rows: at(w.tally.Valued, field), Once: at(w.tally.Once, field), Twice: at(w.tally.Twice, field)})
	}
	return p, nodes
}

// hosted returns the part that the rows of a partition make with their visitors.
func (w *worker) hosted(t *turn) (part.Part, []node) {
	g := gathering{entries: map[node]body{}}
	for _, m := range t.in {
		if m.kind == kindEntry {
			g.entries[m.key] = m.body
			continue
		}
		visitor := m.body.readNumber()
		g.entries[visitor] = m.body.readNested()
		for _, host := range m.body.readNumbers() {
			g.pairs = append(g.pairs, [2]node{visitor, host})
		}
	}
	pairsCounter.Inc(t.ctx, int64(len(g.pairs)))
	return w.partOf(g)
}
