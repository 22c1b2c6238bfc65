package beam

import (
	"cmp"
	"fmt"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/phonetic/phonetic/record"
)

func init() {
	register.Function3x0(emitGrouped)
	register.Emitter1[Grouped]()
}

// DedupeOptions adjust [Dedupe]. Only Model is needed.
type DedupeOptions struct {
	Model *record.Model
	// MinScore is the least chance at which rows are joined; 0 is [record.DefaultMinScore].
	MinScore float64
	// Rounds is how many likely pairs long a chain of rows may be and still be judged as a whole; 0 is 8, and the
	// most is 100. Each round is a shuffle of the pairs.
	Rounds int
}

const defaultRounds, mostRounds = 8, 100

// Grouped is a row with its group.
type Grouped struct {
	Row   Row
	Group int64   // the lowest ID in the group
	Score float64 // the chance, up to 100, that the row belongs with the rest; 0 for a row alone
	// Cut says that a bound kept the row from being judged together with some that are like it: they were further
	// apart than the rounds reach, or more than 10,000. One person may then be in several groups.
	Cut bool
}

// Dedupe groups the rows of t that are about one person or organisation, as [record.Dedupe] does with a model. It
// returns a collection with one [Grouped] for each row.
func Dedupe(s beam.Scope, t Table, opts DedupeOptions) (beam.PCollection, error) {
	return dedupe(s, t, opts, usualSizes)
}

func dedupe(s beam.Scope, t Table, opts DedupeOptions, bounds sizes) (beam.PCollection, error) {
	if opts.Rounds < 0 || opts.Rounds > mostRounds {
		return beam.PCollection{}, fmt.Errorf("%w: Rounds is %d; give 1 to %d, or 0 for %d", record.ErrBadOption, opts.Rounds, mostRounds, defaultRounds)
	}
	s = s.Scope("phonetic.Dedupe")
	j, err := newJob(s, opts.Model, settings{MinScore: opts.MinScore, Rounds: cmp.Or(opts.Rounds, defaultRounds), Sizes: bounds}, t)
	if err != nil {
		return beam.PCollection{}, err
	}
	entries, visitors, copiesCut := j.candidates()
	spread := j.step("score", entries, visitors)
	for round := range j.Rounds + 1 {
		spread = j.round("spread", round, spread.out[0])
	}
	closed := j.step("close", spread.out[0])
	bound := j.step("bound", closed.out[1])
	collect := j.step("collect", entries, closed.out[0], bound.out[0])
	group := j.step("group", collect.out[0])
	return beam.ParDo(s, emitGrouped, j.shuffle(s, j.cells, group.out[0], copiesCut, closed.out[2], bound.out[1])), nil
}

// score takes entries and visitors, and sends each edge to both its rows.
func (w *worker) score(t *turn) error {
	if err := w.start(t.ctx); err != nil {
		return err
	}
	p, nodes := w.hosted(t)
	edges, err := w.matcher.Edges(t.ctx, p)
	for _, e := range edges {
		a, b := nodes[e.A], nodes[e.B]
		t.out[0].send(a, kindEdge, body(nil).neighbour(b, e.Strength))
		t.out[0].send(b, kindEdge, body(nil).neighbour(a, e.Strength))
	}
	return err
}

// group takes the members of components, and sends each row that is not alone its group.
func (w *worker) group(t *turn) error {
	if err := w.start(t.ctx); err != nil {
		return err
	}
	g := gathering{entries: map[node]body{}}
	for _, m := range t.in {
		self := m.body.readNumber()
		g.entries[self] = m.body.readNested()
		for other := range m.body.neighbours {
			if self < other {
				g.pairs = append(g.pairs, [2]node{self, other})
			}
		}
	}
	p, nodes := w.partOf(g)
	members, err := w.matcher.Groups(t.ctx, p)
	for i, m := range members {
		if int(m.First) != i || m.Score > 0 {
			t.out[0].send(nodes[i], kindGroup, body(nil).number(nodes[m.First]).score(m.Score))
		}
	}
	return err
}

// emitGrouped goes by the rows themselves, so none can be lost on the way.
func emitGrouped(_ int64, batches func(*[]byte) bool, emit func(Grouped)) {
	for self, all := range byKey(receive(batches)) {
		g := Grouped{Row: Row{idOf(self), all[0].body.readTexts()}, Group: idOf(self)}
		for _, m := range all[1:] {
			if m.kind == kindCut {
				g.Cut = true
			} else {
				g.Group, g.Score = idOf(m.body.readNumber()), m.body.readScore()
			}
		}
		emit(g)
	}
}
