package beam

import (
	"cmp"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/phonetic/phonetic/record"
)

func init() {
	register.Function3x0(emitLinked)
	register.Emitter1[Linked]()
}

// LinkOptions adjust [Link]. Only Model is needed.
type LinkOptions struct {
	Model *record.Model
	// MinScore is the least chance at which rows are linked; 0 is [record.DefaultMinScore].
	MinScore float64
	Limit    int // the most links of a left row; 0 is all
}

// Linked is a left row with its links, the likeliest first.
type Linked struct {
	Left    Row
	Matches []Match
}

// A Match is a right row, and the chance from 0 to 100 that it is one with the left.
type Match struct {
	Right Row
	Score float64
}

// Link pairs each row of left with the rows of right that are about the same person or organisation, as [record.Link]
// does with a model. It returns a collection with one [Linked] for each left row, also if that has no link.
func Link(s beam.Scope, left, right Table, opts LinkOptions) (beam.PCollection, error) {
	return link(s, left, right, opts, usualSizes)
}

func link(s beam.Scope, left, right Table, opts LinkOptions, bounds sizes) (beam.PCollection, error) {
	s = s.Scope("phonetic.Link")
	j, err := newJob(s, opts.Model, settings{MinScore: opts.MinScore, Limit: opts.Limit, Sizes: bounds}, left, right)
	if err != nil {
		return beam.PCollection{}, err
	}
	entries, visitors, _ := j.candidates()
	links := j.step("link", entries, visitors)
	fetched := j.step("fetch", j.cells, links.out[0])
	return beam.ParDo(s, emitLinked, j.shuffle(s, fetched.out[0])), nil
}

// link takes entries and visitors, and sends each link to its right row.
func (w *worker) link(t *turn) error {
	if err := w.start(t.ctx); err != nil {
		return err
	}
	p, nodes := w.hosted(t)
	if len(p.Candidates) == 0 {
		return nil
	}
	links, err := w.matcher.Links(t.ctx, p)
	for _, l := range links {
		t.out[0].send(nodes[l.B], kindLink, body(nil).number(nodes[l.A]).score(l.Score))
	}
	return err
}

// fetch takes rows and links. It sends the left rows on, and to each the right rows that it is linked with.
func (w *worker) fetch(t *turn) error {
	for self, all := range byKey(t.in) {
		if sideOf(self) == 0 {
			t.out[0].send(self, kindCells, all[0].body)
		}
		for _, m := range all[1:] {
			left := m.body.readNumber()
			t.out[0].send(left, kindMatch, append(body(nil).number(self).score(m.body.readScore()), all[0].body...))
		}
	}
	return nil
}

func emitLinked(_ int64, batches func(*[]byte) bool, emit func(Linked)) {
	for self, all := range byKey(receive(batches)) {
		l := Linked{Left: Row{idOf(self), all[0].body.readTexts()}}
		for _, m := range all[1:] {
			id, score := idOf(m.body.readNumber()), m.body.readScore()
			l.Matches = append(l.Matches, Match{Row{id, m.body.readTexts()}, score})
		}
		slices.SortFunc(l.Matches, func(x, y Match) int {
			return cmp.Or(cmp.Compare(y.Score, x.Score), cmp.Compare(x.Right.ID, y.Right.ID))
		})
		emit(l)
	}
}
