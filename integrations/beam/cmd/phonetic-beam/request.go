package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	phoneticbeam "github.com/phonetic/phonetic/integrations/beam"
	"github.com/phonetic/phonetic/record"
)

func init() {
	register.Function1x2(encodedLines)
	register.Function2x2(groupedLines)
	beam.RegisterDoFn(&linkedLinesFn{})
}

// A request is the command line.
type request struct {
	command, in, right, out, model, column string
	specs                                  []string
	minScore                               float64
	rounds, limit                          int
	unguarded                              bool
}

func (r *request) declare(flags *flag.FlagSet) {
	flags.StringVar(&r.in, "in", "", "the CSV files to read, each with the same header; for link, the left table")
	flags.StringVar(&r.right, "right", "", "link: the CSV files of the right table")
	flags.StringVar(&r.out, "out", "", "the folder to write CSV files to")
	flags.StringVar(&r.model, "model", "", "dedupe, link: the file that phonetic wrote with --save-model")
	flags.StringVar(&r.column, "column", "", "encode: the column to encode")
	flags.Func("a", "encode: an encoder's spec; may be repeated", func(spec string) error {
		r.specs = append(r.specs, spec)
		return nil
	})
	flags.Float64Var(&r.minScore, "min", 0, "dedupe, link: the least score (default 50)")
	flags.IntVar(&r.rounds, "rounds", 0, "dedupe: the longest chain of pairs that is judged as a whole (default 8)")
	flags.IntVar(&r.limit, "limit", 0, "link: the most links of a left row (default all)")
	flags.BoolVar(&r.unguarded, "no-formula-guard", false, "put no ' before values such as =1+1")
}

func (r request) check() error {
	takes, ok := map[string]struct{ needed, optional []string }{
		"encode": {needed: []string{"--in", "--out", "--column", "-a"}},
		"dedupe": {[]string{"--in", "--out", "--model"}, []string{"--min", "--rounds"}},
		"link":   {[]string{"--in", "--right", "--out", "--model"}, []string{"--min", "--limit"}},
	}[r.command]
	if !ok {
		return fmt.Errorf("%w: start with encode, dedupe or link", errUsage)
	}
	given := map[string]bool{
		"--in": r.in != "", "--right": r.right != "", "--out": r.out != "", "--model": r.model != "", "--column": r.column != "",
		"-a": r.specs != nil, "--min": r.minScore != 0, "--rounds": r.rounds != 0, "--limit": r.limit != 0,
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if needed := slices.Contains(takes.needed, name); needed && !given[name] {
			return fmt.Errorf("%w: %s needs %s", errUsage, r.command, name)
		} else if given[name] && !needed && !slices.Contains(takes.optional, name) {
			return fmt.Errorf("%w: %s does not take %s", errUsage, r.command, name)
		}
	}
	return nil
}

// run runs the pipeline, and writes its counters to messages.
func (r request) run(ctx context.Context, runner string, messages io.Writer) error {
	p, s := beam.NewPipelineWithRoot()
	if err := r.build(ctx, s); err != nil {
		return err
	}
	result, err := beam.Run(ctx, runner, p)
	if err != nil || result == nil {
		return err
	}
	sums := map[string]int64{}
	for _, c := range result.Metrics().AllMetrics().Counters() {
		if c.Namespace() == phoneticbeam.Namespace {
			sums[c.Name()] += c.Result()
		}
	}
	for _, name := range slices.Sorted(maps.Keys(sums)) {
		fmt.Fprintf(messages, "%s: %d\n", name, sums[name])
	}
	return nil
}

func (r request) build(ctx context.Context, s beam.Scope) error {
	if err := r.check(); err != nil {
		return err
	}
	t, err := readCSV(ctx, s, r.in)
	if err != nil {
		return err
	}
	if r.command == "encode" {
		if t, err = phoneticbeam.Encode(s, t, r.column, r.specs...); err != nil {
			return err
		}
		return r.writeCSV(ctx, s, t.Columns, beam.ParDo(s, encodedLines, t.Rows))
	}
	model, err := readModel(ctx, r.model)
	if err != nil {
		return fmt.Errorf("reading %s: %w", r.model, err)
	}
	if r.command == "dedupe" {
		grouped, err := phoneticbeam.Dedupe(s, t, phoneticbeam.DedupeOptions{Model: model, MinScore: r.minScore, Rounds: r.rounds})
		if err != nil {
			return err
		}
		return r.writeCSV(ctx, s, append(slices.Clip(t.Columns), "group", "score", "cut"), beam.ParDo(s, groupedLines, grouped))
	}
	right, err := readCSV(ctx, s, r.right)
	if err != nil {
		return err
	}
	linked, err := phoneticbeam.Link(s, t, right, phoneticbeam.LinkOptions{Model: model, MinScore: r.minScore, Limit: r.limit})
	if err != nil {
		return err
	}
	header := slices.Concat(prefixed("left_", t.Columns), prefixed("right_", right.Columns), []string{"score"})
	return r.writeCSV(ctx, s, header, beam.ParDo(s, &linkedLinesFn{len(right.Columns)}, linked))
}

func readModel(ctx context.Context, path string) (*record.Model, error) {
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return nil, err
	}
	defer fs.Close()
	data, err := filesystem.Read(ctx, fs, path)
	if err != nil {
		return nil, err
	}
	model := new(record.Model)
	return model, model.UnmarshalJSON(data)
}

func prefixed(prefix string, names []string) (all []string) {
	for _, name := range names {
		all = append(all, prefix+name)
	}
	return all
}

func scoreText(score float64) string { return strconv.FormatFloat(score, 'f', -1, 64) }

func encodedLines(row phoneticbeam.Row) (int64, lines) { return linesOf(row.ID, row.Cells) }

var cutCounter = beam.NewCounter(phoneticbeam.Namespace, "cut rows")

func groupedLines(ctx context.Context, g phoneticbeam.Grouped) (int64, lines) {
	var score, cut string
	if g.Score > 0 {
		score = scoreText(g.Score)
	}
	if g.Cut {
		cut = "yes"
		cutCounter.Inc(ctx, 1)
	}
	return linesOf(g.Row.ID, append(slices.Clip(g.Row.Cells), strconv.FormatInt(g.Group, 10), score, cut))
}

type linkedLinesFn struct{ RightColumns int }

func (f *linkedLinesFn) ProcessElement(l phoneticbeam.Linked) (int64, lines) {
	var rows [][]string
	for _, m := range l.Matches {
		rows = append(rows, slices.Concat(l.Left.Cells, m.Right.Cells, []string{scoreText(m.Score)}))
	}
	if rows == nil {
		rows = append(rows, slices.Concat(l.Left.Cells, make([]string, f.RightColumns+1)))
	}
	return linesOf(l.Left.ID, rows...)
}
