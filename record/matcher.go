package record

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/phonetic/phonetic/internal/ordered"
	"github.com/phonetic/phonetic/normalize"
	"github.com/phonetic/phonetic/registry"
)

// A matcher holds the rows of one table, or of two one after the other, ready to be compared.
type matcher struct {
	opts    Options
	model   *Model
	fields  []*field
	rows    int
	linking bool   // there are two tables
	right   int32  // the first row of the right one
	slots   []slot // by row, then field
	rough   forest // the rows that are plainly one, by which values are counted
	mix     *mixture

	swaps           []swap
	names, contacts []int // fields

	comparers sync.Pool
}

func (m *matcher) row(i int32) []slot { return m.slots[int(i)*len(m.fields):][:len(m.fields)] }

// pairs returns how many pairs of rows there are.
func (m *matcher) pairs() float64 {
	if m.linking {
		return float64(m.right) * float64(m.rows-int(m.right))
	}
	return float64(m.rows) * float64(m.rows-1) / 2
}

func (m *matcher) use(model *Model) {
	m.model, m.mix = model, newMixture(model, float64(m.rows), m.pairs())
	for i, f := range m.fields {
		f.fieldModel = model.fields[i]
	}
}

// match prepares the tables, learns a model unless there is one, and returns the pairs that may be one.
func match(ctx context.Context, opts Options, tables ...Table) (*matcher, []edge, error) {
	if err := opts.check(tables...); err != nil {
		return nil, nil, err
	}
	if opts.Missing == nil {
		opts.Missing = normalize.IsPlaceholder
	}
	if opts.Registry == nil {
		opts.Registry = registry.Default()
	}
	m := &matcher{opts: opts, linking: len(tables) == 2}
	m.comparers.New = func() any { return m.newComparer() }
	for side, t := range tables {
		m.right, m.rows = int32(side*m.rows), m.rows+len(t.Rows)
	}
	if err := m.load(ctx, tables); err != nil {
		return nil, nil, err
	}
	if m.pairs() == 0 || len(m.fields) == 0 {
		return m, nil, nil
	}
	if opts.Model == nil {
		if err := m.estimateChances(ctx); err != nil {
			return nil, nil, err
		}
	}
	chosen, err := m.chooseBlocks(ctx)
	if err != nil {
		return nil, nil, err
	}
	edges, err := m.edgesWithin(ctx, chosen, m.use)
	return m, edges, err
}

// edgesWithin compares the pairs of the blocks, learns unless there is a model, and returns the pairs that may be one.
// It calls use with each model, after the values have been counted for it.
//
// Pairs are first picked and roughly grouped by what is assumed, and not by what is learned. A saved model thus gives
// the very result that the run which learned it gave.
func (m *matcher) edgesWithin(ctx context.Context, chosen blocks, use func(*Model)) ([]edge, error) {
	model := m.model
	use(model.assumed())
	compared, err := m.compareWithin(ctx, chosen)
	if err == nil {
		err = m.groupRoughly(ctx, compared)
	}
	if err == nil && m.opts.Model == nil {
		model, err = m.learn(ctx, compared)
	}
	if err != nil {
		return nil, err
	}
	use(model)
	return m.score(ctx, compared)
}

// load settles the fields, and reads their values.
func (m *matcher) load(ctx context.Context, tables []Table) (err error) {
	if m.model = m.opts.Model; m.model != nil {
		m.model, err = m.model.fitTo(tables)
	} else {
		m.model, err = planFields(tables, m.opts)
	}
	if err != nil {
		return err
	}
	if err := m.addFields(); err != nil {
		return err
	}
	if err := m.eachField(ctx, "reading", func(i int) error { return m.fields[i].load(ctx, tables, m.rows, m.opts.Missing) }); err != nil {
		return err
	}
	if m.opts.Model == nil {
		if err := m.dropUseless(); err != nil {
			return err
		}
	}
	return m.prepare(ctx)
}

// addFields gives m those of its model, without values.
func (m *matcher) addFields() (err error) {
	for _, fm := range m.model.fields {
		f := &field{fieldModel: fm}
		if fm.spec != "" {
			f.entry = new(entry)
			if f.entry.scorer, err = m.opts.Registry.LoadScorer(fm.spec); err != nil {
				return fmt.Errorf("column %q: %w", f.name(), err)
			}
		}
		m.fields = append(m.fields, f)
	}
	return nil
}

// prepare makes the rows ready to be compared, once the fields have their values.
func (m *matcher) prepare(ctx context.Context) error {
	m.swaps = swapsOf(m.fields)
	for i, f := range m.fields {
		if f.identifies() && f.role != roleBirth {
			m.names = append(m.names, i)
		} else if f.role == roleEmail || f.role == rolePhone {
			m.contacts = append(m.contacts, i)
		}
	}
	for _, i := range m.contacts {
		m.fields[i].standsForName = m.fields[i].role == roleEmail && len(m.names) == 0
	}
	m.slots, m.rough = make([]slot, m.rows*len(m.fields)), m.equalRows()
	m.use(m.model)
	members := gather(m.rough, m.rows)
	return m.eachField(ctx, "preparing", func(i int) error {
		f := m.fields[i]
		if err := f.prepare(ctx); err != nil {
			return f.entryError(err)
		}
		m.countValues(i, members)
		return nil
	})
}

// equalRows joins the rows that have the very same values. A rare chance may join two others, which only lowers a count.
func (m *matcher) equalRows() forest {
	sets, first := newForest(m.rows), make(map[uint64]int32, m.rows)
	for row := range sets {
		var hash uint64
		for _, f := range m.fields {
			hash = stir(hash, f.ids[row])
		}
		if root, ok := first[hash]; ok {
			sets[row] = root
		} else {
			first[hash] = int32(row)
		}
	}
	return sets
}

// dropUseless leaves out the fields and the values that can tell nothing.
func (m *matcher) dropUseless() error {
	all := slices.Clone(m.fields)
	assignRoles(m.model.fields)
	copies := sync.OnceValue(func() [][2]int32 { return plainCopies(all, m.rows) })
	m.model.fields = nil
	m.fields = slices.DeleteFunc(m.fields, func(f *field) bool {
		reason := f.uselessBecause()
		if reason == "" && f.isDoubtful() && f.differsBetween(copies()) {
			if f.kind == KindIdentifier {
				reason = "it differs between duplicates"
			} else {
				f.kind = KindDate
			}
		}
		if reason == "" {
			f.dropStandIns(witnessFor(f, all))
			m.model.fields = append(m.model.fields, f.fieldModel)
		} else if f.from[0].Holds == "" {
			m.model.omit(f.fieldModel, reason)
		}
		return reason != ""
	})
	if m.pairs() > 0 && !m.model.has(func(f *fieldModel) bool { return f.chosen || !f.kind.is(KindSex, KindGeneration) }) {
		return fmt.Errorf("%w: no column is left to compare (%s); name the ones to use", ErrBadTable, m.model.describeOmitted())
	}
	assignRoles(m.model.fields)
	for _, f := range m.model.fields {
		f.setScale()
	}
	m.model = m.model.assumed()
	return nil
}

func (m *matcher) eachField(ctx context.Context, stage string, work func(i int) error) error {
	_, err := inParts(ctx, m, stage, len(m.fields), 1, func(i, _ int) (struct{}, error) { return struct{}{}, work(i) })
	return err
}

// inParts cuts n items into parts of a size, and returns the result of work on each, in order.
func inParts[T any](ctx context.Context, m *matcher, stage string, n, size int, work func(from, to int) (T, error)) ([]T, error) {
	starts := func(yield func(int) bool) {
		for from := 0; from < n; from += size {
			if !yield(from) {
				return
			}
		}
	}
	var results []T
	m.report(stage, 0, n)
	for result, err := range ordered.Map(ctx, m.opts.Jobs, starts, func(_ context.Context, from int) (T, error) { return work(from, min(from+size, n)) }) {
		if err != nil {
			return nil, err
		}
		results = append(results, result)
		m.report(stage, min(len(results)*size, n), n)
	}
	return results, ctx.Err()
}

func (m *matcher) report(stage string, done, total int) {
	if m.opts.Progress != nil && stage != "" {
		m.opts.Progress(stage, done, total)
	}
}

// comparer lends one, which the caller gives back with its release method.
func (m *matcher) comparer() *comparer { return m.comparers.Get().(*comparer) }

func (c *comparer) release() { c.comparers.Put(c) }
