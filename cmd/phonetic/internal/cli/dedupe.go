package cli

import (
	"errors"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/review"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/record"
)

type dedupeFlags struct {
	recordFlags
	input    inputFlags
	output   outputFlags
	missing  missingFlag
	columns  []string
	minScore float64
	keep     string
	jobs     int
}

func newDedupeCommand(a *app) *cobra.Command {
	var f dedupeFlags
	cmd := &cobra.Command{
		Use:   "dedupe --in FILE",
		Short: "Find the rows of a table that are one person or company",
		Long: `Find the rows of a table that are one person or company. It tells what each column holds, and learns from the
table itself what agreement on each is worth. Spouses, twins and a son with his father's name stay apart.

Each row gets the number of its group, and a score: the chance, 0 to 100, that it belongs with the rest of that group.`,
		Example: `  phonetic dedupe --in customers.xlsx --out grouped.xlsx
  phonetic dedupe --in customers.csv --ignore notes --column surname=koeln --keep grouped
  phonetic dedupe --in customers.csv --report review.html
  phonetic dedupe --in customers.csv --decisions decisions.json --out grouped.csv
  phonetic dedupe --in march.csv --save-model customers.json
  phonetic dedupe --in april.csv --model customers.json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(a, cmd) },
	}
	f.input.register(cmd)
	f.output.register(cmd)
	f.missing.add(cmd)
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&f.columns, "column", nil, "`NAME[=SPEC]`: compare a column by the algorithm SPEC; a NAME alone leaves out all that are not named")
	flags.Float64Var(&f.minScore, "min", record.DefaultMinScore, "join rows only if the chance that they are one is at least this `SCORE`")
	addChoiceFlag(cmd, &f.keep, "keep", groupFilters[0].word, "the `ROWS` to show: %s; typical is one for each group", groupFilters)
	addJobsFlag(cmd, &f.jobs)
	cmd.SetFlagErrorFunc(func(_ *cobra.Command, err error) error {
		if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && (unknown.GetSpecifiedName() == "a" || unknown.GetSpecifiedName() == "algorithm") {
			return usagef("dedupe has no -a, as each column has its own comparison; to choose one, pass --column NAME=SPEC")
		}
		return err
	})
	return cmd
}

func (f *dedupeFlags) run(a *app, cmd *cobra.Command) error {
	ctx := cmd.Context()
	shown, err := choose("--keep", f.keep, groupFilters)
	if err != nil {
		return err
	}
	if err := f.output.check(); err != nil {
		return err
	}
	opts, err := f.start(ctx, a, cmd, f.minScore, f.jobs, f.input.path, f.output.path)
	if err != nil {
		return err
	}
	file, err := a.readRecords(ctx, f.input, slices.Concat(f.columns, f.kinds, f.ignore), record.MaxRows)
	if err != nil {
		return err
	}
	if err := f.choose(ctx, a, &opts, f.columns, file); err != nil {
		return err
	}
	f.ignoreEarlierResults(&opts, file)
	missing := &foundPlaceholders{placeholders: f.missing.placeholders()}
	opts.Missing = missing.test
	if opts.Decisions, err = f.decisions.pairs(a, decisions.OneTable, file); err != nil {
		return err
	}
	grouping, err := withStages(a, func(report func(string, int, int)) (*record.Grouping, error) {
		opts.Progress = report
		return record.Dedupe(ctx, file.Table, opts)
	})
	if err != nil {
		return f.explain(err)
	}
	f.sayAssumed(a, grouping.Model, missing, file)
	a.warnf("rows: %d, groups: %d", len(file.Rows), len(grouping.Groups))
	if err := f.save(ctx, a, grouping.Model); err != nil {
		return err
	}
	if err := f.report.write(ctx, a, func() (review.Report, error) { return f.reportOnGroups(grouping, file), nil }); err != nil {
		return err
	}

	numbers := make([]int32, len(file.Rows))
	for n, group := range grouping.Groups {
		for _, row := range group.Rows {
			numbers[row] = int32(n)
		}
	}
	columns := append(file.columns(""), table.Count("group"), table.Number("score"))
	return a.writeTable(ctx, f.output, columns, func(out *output) error {
		var line []string
		for row, n := range numbers {
			group, score := grouping.Groups[n], ""
			if !shown(match.Cluster{Members: group.Rows, Typical: group.Typical}, row) {
				continue
			}
			if at, _ := slices.BinarySearch(group.Rows, row); group.Scores != nil {
				score = table.FormatNumber(group.Scores[at])
			}
			line = append(append(line[:0], file.copies().Rows[row]...), strconv.Itoa(int(n)+1), score)
			if err := out.write(line...); err != nil {
				return err
			}
		}
		return nil
	})
}
