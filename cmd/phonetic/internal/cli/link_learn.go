package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/review"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/record"
)

// learnFlags are those of link that need --learn.
type learnFlags struct {
	recordFlags
	on, oneToOne bool
}

func (f *learnFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.on, "learn", false, "compare whole records, and learn from the files what each column is worth")
	cmd.Flags().BoolVar(&f.oneToOne, "one-to-one", false, "link no row of either file more than once")
	f.recordFlags.register(cmd)
	for _, name := range learningFlags {
		flag := cmd.Flags().Lookup(name)
		flag.Usage = "with --learn, " + flag.Usage
	}
}

var learningFlags = []string{"one-to-one", "kind", "ignore", "model", "save-model", "decisions", "report"}

// checkMode refuses the flags of the other way to link.
func (f *learnFlags) checkMode(cmd *cobra.Command) error {
	flags, why := learningFlags, "needs --learn"
	if f.on {
		flags, why = []string{"algorithm", "max-distance", "clean", "full-scan"}, "does not go with --learn; to choose an algorithm, pass --column NAME=SPEC"
	}
	if at := slices.IndexFunc(flags, cmd.Flags().Changed); at >= 0 {
		return usagef("--%s %s", flags[at], why)
	}
	return nil
}

func (f *linkFlags) runLearning(a *app, cmd *cobra.Command, leftPath, rightPath string) (err error) {
	ctx, learn := cmd.Context(), &f.learn
	opts := record.LinkOptions{Limit: 1, OneToOne: learn.oneToOne}
	if cmd.Flags().Changed("limit") {
		opts.Limit = f.limit
	}
	switch {
	case opts.OneToOne && opts.Limit != 1:
		return usagef("--limit %d: with --one-to-one a row has one link at most; leave out one of the two flags", opts.Limit)
	case f.rightColumns != nil && len(f.rightColumns) != len(f.columns):
		return usagef("give one --right-column for each --column: %d, not %d", len(f.columns), len(f.rightColumns))
	}
	if err := a.checkRanking(opts.Limit, 0); err != nil {
		return err
	}
	if err := f.output.check(); err != nil {
		return err
	}
	if opts.Options, err = learn.start(ctx, a, cmd, f.minScore, f.jobs, leftPath, rightPath, f.output.path); err != nil {
		return err
	}
	left, err := a.readRecords(ctx, f.input.at(leftPath), f.columns, record.MaxRows)
	if err != nil {
		return err
	}
	right, err := a.readRecords(ctx, f.rightInput(cmd, rightPath), f.rightColumns, record.MaxRows-len(left.Rows))
	if err != nil {
		return err
	}
	if err := learn.choose(ctx, a, &opts.Options, f.columns, left, right); err != nil {
		return err
	}
	opts.Only = opts.Only && f.rightColumns == nil // To pair two columns is not to give up the others.
	for i, typed := range f.rightColumns {
		if opts.Columns[i].Right, err = right.nameOf(typed); err != nil {
			return err
		}
	}
	learn.ignoreEarlierResults(&opts.Options, left, right)
	missing := &foundPlaceholders{placeholders: f.missing.placeholders()}
	opts.Missing = missing.test
	scope := decisions.TwoTables
	if opts.OneToOne {
		scope = decisions.OneToOne
	}
	if opts.Decisions, err = learn.decisions.pairs(a, scope, left, right); err != nil {
		return err
	}
	linking, err := withStages(a, func(report func(string, int, int)) (*record.Linking, error) {
		opts.Progress = report
		return record.Link(ctx, left.Table, right.Table, opts)
	})
	if err != nil {
		return learn.explain(err)
	}
	learn.sayAssumed(a, linking.Model, missing, left, right)
	linked := slices.CompactFunc(slices.Clone(linking.Links), func(x, y record.Pair) bool { return x.A == y.A })
	a.warnf("rows with a link: %d of %d", len(linked), len(left.Rows))
	if err := learn.save(ctx, a, linking.Model); err != nil {
		return err
	}
	if err := learn.report.write(ctx, a, func() (review.Report, error) { return f.reportOnLinks(linking, left, right), nil }); err != nil {
		return err
	}
	columns := slices.Concat(left.columns("left_"), right.columns("right_"), []table.Column{table.Number("score")})
	return a.writeTable(ctx, f.output, columns, func(out *output) error { return writeLearned(out, linking.Links, left.copies(), right.copies()) })
}

// writeLearned writes each left row once for each of its links, or once if it has none.
func writeLearned(out *output, links []record.Pair, left, right record.Table) (err error) {
	var line []string
	nothing := make([]string, len(right.Columns)+1)
	for row, cells := range left.Rows {
		if line = append(line[:0], cells...); len(links) == 0 || links[0].A != row {
			err = out.write(append(line, nothing...)...)
		}
		for ; err == nil && len(links) > 0 && links[0].A == row; links = links[1:] {
			line = append(append(line[:len(cells)], right.Rows[links[0].B]...), table.FormatNumber(links[0].Score))
			err = out.write(line...)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
