package record

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/phonetic/phonetic/internal/bounds"
	"github.com/phonetic/phonetic/internal/part"
	"github.com/phonetic/phonetic/normalize"
	"github.com/phonetic/phonetic/registry"
)

func init() { part.Open = openWhole }

// A whole is the tables of a cluster, of which a worker sees a sample and some parts. Each part gets a matcher of its
// own, whose counts are then widened to the whole.
type whole struct {
	sample      *matcher
	limit       int
	rows, pairs float64
	readers     [][]func(cells []string) string // by table, then field
	usual       []*usual                        // by field
}

// usual is what a sample shows of a field, and all parts must agree on.
type usual struct {
	keys   int
	values int              // distinct ones
	words  map[string]int32 // the values that have each
	unseen int32            // 1 if there are other rows, which are taken to have each word once more
}

// weigh gives words the weights that they have in the sample. A nil u leaves them those of the rows at hand.
func (u *usual) weigh(w *words) {
	for i := 1; u != nil && i < len(w.all); i++ {
		w.all[i].values = max(1, u.words[w.all[i].text]) + u.unseen
		w.all[i].weighAmong(u.values)
	}
}

func openWhole(ctx context.Context, opts part.Options, tables ...part.Table) (part.Matcher, error) {
	m := &matcher{linking: len(tables) == 2, opts: Options{
		Model: new(Model), Registry: registry.Default(), Missing: normalize.IsPlaceholder, MinScore: opts.MinScore, Jobs: 1,
	}}
	w := &whole{sample: m, limit: opts.Limit}
	var samples []Table
	for _, t := range tables {
		samples = append(samples, Table{t.Columns, t.Sample})
		m.rows, w.rows = m.rows+len(t.Sample), w.rows+float64(t.Rows)
	}
	if w.pairs = w.rows * (w.rows - 1) / 2; m.linking {
		w.pairs = float64(tables[0].Rows) * float64(tables[1].Rows)
	}
	err := cmp.Or(bounds.Check(ErrBadOption, opts.Limit, opts.MinScore), m.opts.check(samples...), m.opts.Model.UnmarshalJSON(opts.Model))
	if err == nil {
		err = m.load(ctx, samples)
	}
	if err != nil {
		return nil, err
	}
	w.readers = make([][]func([]string) string, len(tables))
	for _, f := range m.fields {
		for side, t := range samples {
			w.readers[side] = append(w.readers[side], f.reader(t, f.from[min(side, len(f.from)-1)], m.opts.Missing))
		}
		u := &usual{keys: len(f.keys()), values: len(f.texts), words: map[string]int32{}, unseen: int32(oneIf(float64(m.rows) < w.rows))}
		if w.usual = append(w.usual, u); f.words != nil {
			for _, word := range f.words.all {
				u.words[word.text] = word.values
			}
		}
	}
	return w, nil
}

func (w *whole) Values(side int, cells []string) []string {
	values := make([]string, len(w.usual))
	for i, read := range w.readers[side] {
		if value := read(cells); !slices.Contains(w.sample.fields[i].standIns, value) {
			values[i] = value
		}
	}
	return values
}

// matcherOf prepares so many rows, of which the first left are of the left table.
func (w *whole) matcherOf(ctx context.Context, rows, left int, values func(row int) []string) (*matcher, error) {
	m := &matcher{opts: w.sample.opts, model: w.sample.model, linking: w.sample.linking, rows: rows, right: int32(left)}
	m.comparers.New = func() any { return m.newComparer() }
	for i, sampled := range w.sample.fields {
		f := &field{fieldModel: sampled.fieldModel, usual: w.usual[i], texts: []string{""}, ids: make([]int32, rows)}
		if sampled.entry != nil {
			f.entry = &entry{scorer: sampled.entry.scorer}
		}
		known := map[string]int32{"": 0}
		for row := range rows {
			f.ids[row] = f.idOf(values(row)[i], known)
		}
		m.fields = append(m.fields, f)
	}
	return m, m.prepare(ctx)
}

func (w *whole) Keys(ctx context.Context, values [][]string) ([]part.Keys, error) {
	m, err := w.matcherOf(ctx, len(values), 0, func(row int) []string { return values[row] })
	if err != nil {
		return nil, err
	}
	keys, err := m.allKeys(ctx)
	all := make([]part.Keys, len(values))
	for row := range int32(len(all)) {
		own := &all[row]
		for n, k := range keys {
			name := ""
			if k.ids[row] != 0 {
				name = strconv.Itoa(n) + ":" + k.name(row)
			}
			if !k.alone {
				own.Combined = append(own.Combined, name)
			} else if name != "" {
				own.Alone = append(own.Alone, name)
			}
		}
		for i, f := range m.fields {
			if f.hasWordPass() {
				for _, word := range slices.Compact(slices.Sorted(slices.Values(f.words.of(f.ids[row])))) {
					own.Alone = append(own.Alone, strconv.Itoa(len(keys)+i)+":"+f.words.all[word].text)
				}
			}
		}
		if w.pairs <= allPairs && w.rows <= mostLoad {
			*own = part.Keys{Alone: []string{"all"}}
		}
	}
	return all, err
}

func (w *whole) Cost(rows, left int) (pairs, load int) { return costOf(rows, left, w.sample.linking) }

func (w *whole) Loads() (light, most int) { return lightLoad, mostLoad }

func (w *whole) LoadLimit(pairsAt []int) int {
	var all [mostLoad + 1]int
	copy(all[:], pairsAt)
	return loadLimit(&all, int(w.rows))
}

// countsBeyond returns for each slot the rows outside the part that have its value. Equal rows count as one, as they
// do in m until it is grouped roughly.
func countsBeyond(m *matcher, p part.Part) []int32 {
	beyond := make([]int32, len(m.slots))
	for n, s := range m.slots {
		all := p.Rows[n/len(m.fields)].Counts[n%len(m.fields)]
		beyond[n] = int32(min(max(0, all-int(s.count)), math.MaxInt32-m.rows))
	}
	return beyond
}

// widen turns the counts of m into those of the whole.
func (w *whole) widen(m *matcher, totals []part.Total, beyond []int32) {
	m.mix = newMixture(m.model, w.rows, w.pairs)
	for i, f := range m.fields {
		f.setChances(float64(totals[i].Rows), float64(totals[i].Once), float64(totals[i].Twice))
	}
	for n, more := range beyond {
		m.slots[n].count += more
	}
}

// match is to a part what the function of that name is to tables.
func (w *whole) match(ctx context.Context, p part.Part) (*matcher, []edge, error) {
	m, err := w.matcherOf(ctx, len(p.Rows), p.Left, func(row int) []string { return p.Rows[row].Values })
	if err != nil {
		return nil, nil, err
	}
	var chosen blocks
	for _, pair := range p.Candidates {
		chosen.add(min(pair[0], pair[1]), max(pair[0], pair[1]))
	}
	beyond := countsBeyond(m, p)
	edges, err := m.edgesWithin(ctx, chosen, func(model *Model) {
		m.use(model)
		w.widen(m, p.Totals, beyond)
	})
	return m, edges, err
}

func (w *whole) Edges(ctx context.Context, p part.Part) ([]part.Edge, error) {
	m, edges, err := w.match(ctx, p)
	found := make([]part.Edge, len(edges))
	for n, e := range edges {
		if found[n] = (part.Edge{A: e.a, B: e.b}); e.odds >= m.opts.minOdds() {
			found[n].Strength = part.Likely
		} else if e.odds >= nearOdds {
			found[n].Strength = part.Rival
		}
	}
	return found, err
}

func (w *whole) Groups(ctx context.Context, p part.Part) ([]part.Member, error) {
	m, edges, err := w.match(ctx, p)
	if err != nil {
		return nil, err
	}
	grouping, err := m.group(ctx, edges)
	if err != nil {
		return nil, err
	}
	members := make([]part.Member, m.rows)
	for _, g := range grouping.Groups {
		for n, row := range g.Rows {
			if members[row].First = int32(g.Rows[0]); g.Scores != nil {
				members[row].Score = g.Scores[n]
			}
		}
	}
	return members, nil
}

func (w *whole) Links(ctx context.Context, p part.Part) ([]part.Link, error) {
	m, edges, err := w.match(ctx, p)
	if err != nil {
		return nil, err
	}
	linking, err := m.link(ctx, edges, LinkOptions{Options: m.opts, Limit: w.limit})
	if err != nil {
		return nil, err
	}
	links := make([]part.Link, len(linking.Links))
	for n, l := range linking.Links {
		links[n] = part.Link{A: int32(l.A), B: int32(l.B) + m.right, Score: l.Score}
	}
	return links, nil
}
