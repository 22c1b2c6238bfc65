package beam

import (
	"context"
	"fmt"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/phonetic/phonetic/internal/part"
	"github.com/phonetic/phonetic/record"
)

func init() {
	beam.RegisterType(reflect.TypeFor[tally]())
	// The generic functions of package register would save some reflection, but take long to compile.
	beam.RegisterDoFn(&countFn{})
	beam.RegisterDoFn(&placeFn{})
	beam.RegisterDoFn(&stepFn{})
	register.Function2x1(addTallies)
	register.Iter1[[]byte]()
	register.Iter1[tally]()
	register.Emitter1[tally]()
	register.Emitter1[[]byte]()
	register.Emitter2[int64, []byte]()
}

// sizes bound what a worker holds.
type sizes struct {
	Partition int // rows whose home it is
	Sample    int // rows of each table that every worker has
	Component int // rows that are grouped together
}

var usualSizes = sizes{Partition: 4096, Sample: 20_000, Component: 10_000}

// settings go to every worker.
type settings struct {
	Model    []byte
	MinScore float64
	Limit    int
	Rounds   int
	Columns  [][]string // by side
	Sizes    sizes
}

func (s settings) open(ctx context.Context, tables []part.Table) (part.Matcher, error) {
	for side := range tables {
		tables[side].Columns = s.Columns[side]
	}
	return part.Open(ctx, part.Options{Model: s.Model, MinScore: s.MinScore, Limit: s.Limit}, tables...)
}

// A tally is sums over the whole tables.
type tally struct {
	Rows                []int // by side
	Valued, Once, Twice []int // by field, as in a part.Total
	PairsAt             []int // by the load of their blocks
}

// addAt adds n to sums[i], which need not be there yet.
func addAt(sums *[]int, i, n int) {
	*sums = append(*sums, make([]int, max(0, i+1-len(*sums)))...)
	(*sums)[i] += n
}

func at(sums []int, i int) int {
	if i >= len(sums) {
		return 0
	}
	return sums[i]
}

func addTallies(a, b tally) tally {
	add := func(xs, ys []int) []int {
		sums := make([]int, max(len(xs), len(ys)))
		for i := range sums {
			sums[i] = at(xs, i) + at(ys, i)
		}
		return sums
	}
	return tally{add(a.Rows, b.Rows), add(a.Valued, b.Valued), add(a.Once, b.Once), add(a.Twice, b.Twice), add(a.PairsAt, b.PairsAt)}
}

func (t tally) partitions(s sizes) uint64 {
	return uint64((at(t.Rows, 0)+at(t.Rows, 1))/s.Partition + 1)
}

// A job adds the steps of one transform to a pipeline.
type job struct {
	settings
	scope  beam.Scope
	cells  beam.PCollection // each row, at its home
	sample beam.PCollection
	tally  beam.PCollection // of one element, or none if there are no rows
}

// newJob checks the settings, counts the rows, draws the sample, and sends each row to its home.
func newJob(s beam.Scope, model *record.Model, set settings, tables ...Table) (_ *job, err error) {
	if model == nil {
		return nil, fmt.Errorf("%w: a Model is needed; learn one on a sample", record.ErrBadOption)
	}
	if set.Model, err = model.MarshalJSON(); err != nil {
		return nil, err
	}
	for _, t := range tables {
		if err := t.check(); err != nil {
			return nil, err
		}
		set.Columns = append(set.Columns, t.Columns)
	}
	if _, err := set.open(context.Background(), make([]part.Table, len(tables))); err != nil {
		return nil, err
	}
	j := &job{settings: set, scope: s}
	counts, cells, samples := make([]beam.PCollection, len(tables)), make([]beam.PCollection, len(tables)), make([]beam.PCollection, len(tables))
	for side, t := range tables {
		counts[side] = beam.ParDo(s, &countFn{Side: side, Columns: len(t.Columns)}, t.Rows)
	}
	j.tally = beam.Combine(s, addTallies, beam.Flatten(s, counts...))
	for side, t := range tables {
		cells[side], samples[side] = beam.ParDo2(s, &placeFn{Side: side, Sizes: set.Sizes}, t.Rows, beam.SideInput{Input: j.tally})
	}
	j.cells, j.sample = beam.Flatten(s, cells...), beam.Flatten(s, samples...)
	return j, nil
}

type countFn struct {
	Side, Columns int

	rows int
}

func (f *countFn) StartBundle(func(tally)) { f.rows = 0 }

func (f *countFn) ProcessElement(row Row, _ func(tally)) error {
	if f.rows++; row.ID < 0 {
		return fmt.Errorf("%w: the ID %d is negative", record.ErrBadTable, row.ID)
	}
	return row.check(f.Columns)
}

func (f *countFn) FinishBundle(emit func(tally)) {
	var t tally
	addAt(&t.Rows, f.Side, f.rows)
	emit(t)
}

type placeFn struct {
	Side  int
	Sizes sizes

	tally tally
}

func (f *placeFn) ProcessElement(ctx context.Context, row Row, tallies func(*tally) bool, emit func(int64, []byte), sample func([]byte)) {
	if f.tally.Rows == nil {
		tallies(&f.tally)
	}
	n := nodeOf(row.ID, f.Side)
	batch := body(nil).message(message{n, kindCells, body(nil).texts(row.Cells)})
	messagesCounter.Inc(ctx, 1)
	bytesCounter.Inc(ctx, int64(len(batch)))
	emit(partitionOf(n, f.tally.partitions(f.Sizes)), batch)
	if mix(^n)%uint64(max(1, at(f.tally.Rows, f.Side))) < uint64(f.Sizes.Sample) {
		sample(batch)
	}
}

// A step turns the messages for one partition into others.
type step func(w *worker, t *turn) error

// steps are named, as a function cannot be sent to a worker.
var steps = map[string]step{
	"read": (*worker).read, "index": (*worker).index, "pair": (*worker).pair, "visit": (*worker).visit,
	"score": (*worker).score, "spread": (*worker).spread, "close": (*worker).close, "bound": (*worker).bound,
	"collect": (*worker).collect, "group": (*worker).group,
	"link": (*worker).link, "fetch": (*worker).fetch,
}

// A turn is one step on one partition.
type turn struct {
	ctx   context.Context
	round int
	in    []message
	out   [3]outbox
	tally tally
}

// outputs are those of a step: what it sent to each outbox, and its tallies.
type outputs struct {
	out     [3]beam.PCollection
	tallies beam.PCollection
}

func (j *job) shuffle(s beam.Scope, inputs ...beam.PCollection) beam.PCollection {
	return beam.GroupByKey(s, beam.Flatten(s, inputs...))
}

func (j *job) step(name string, inputs ...beam.PCollection) outputs {
	return j.round(name, 0, inputs...)
}

func (j *job) round(name string, round int, inputs ...beam.PCollection) (o outputs) {
	s := j.scope.Scope(name)
	o.out[0], o.out[1], o.out[2], o.tallies = beam.ParDo4(s, &stepFn{Settings: j.settings, Step: name, Round: round},
		j.shuffle(s, inputs...), beam.SideInput{Input: j.tally}, beam.SideInput{Input: j.sample})
	return o
}

type stepFn struct {
	Settings settings
	Step     string
	Round    int

	worker *worker
}

func (f *stepFn) ProcessElement(ctx context.Context, _ int64, batches func(*[]byte) bool, tallies func(*tally) bool, sample func(*[]byte) bool,
	first, second, third func(int64, []byte), count func(tally),
) error {
	if f.worker == nil {
		f.worker = &worker{settings: f.Settings}
		tallies(&f.worker.tally)
	}
	f.worker.readSample = sample
	t := &turn{ctx: ctx, round: f.Round, in: receive(batches)}
	for i, emit := range [...]func(int64, []byte){first, second, third} {
		t.out[i] = outbox{ctx: ctx, partitions: f.worker.tally.partitions(f.Settings.Sizes), emit: emit}
	}
	if err := steps[f.Step](f.worker, t); err != nil {
		return err
	}
	for i := range t.out {
		t.out[i].flush()
	}
	count(t.tally)
	return nil
}
