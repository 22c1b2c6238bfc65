package cli

import (
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/match"
)

const defaultFindLimit = 10

type findFlags struct {
	searchFlags
	input   inputFlags
	columns []string
	any     bool
}

func newFindCommand(a *app) *cobra.Command {
	var f findFlags
	cmd := &cobra.Command{
		Use:   "find QUERY --in FILE",
		Short: "Find the rows that are most like a name",
		Long: `Find the rows that are most like a name, the best first. Ties keep the order of the file.

Besides the algorithms of "phonetic list", -a takes four plain methods, which ignore case:
exact, start, in (anywhere in the text) and regex.`,
		Example: `  phonetic find Meyer --in names.txt
  phonetic find Meyer --in customers.csv --column surname -a koeln --min 50
  phonetic find Meyer --in names.txt --max-distance 1
  phonetic find '^m[ae][iy]' --in names.txt -a regex`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usagef("find takes one QUERY, not %d; put quotes around a name of several words, and the file after --in", len(args))
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(a, cmd, args[0]) },
	}
	f.input.register(cmd)
	cmd.Flags().StringArrayVar(&f.columns, "column", nil, "search the column of this `NAME`")
	cmd.Flags().BoolVar(&f.any, "any", false, "print only yes or no: whether anything matches")
	f.register(a, cmd,
		"show at most `N` matches; 0 is all (default 10, but all with --min, --max-distance or a plain method)",
		"only matches with at least this `SCORE` (default 50 for names and encoders, 0 for metrics)")
	return cmd
}

func (f *findFlags) run(a *app, cmd *cobra.Command, query string) error {
	ctx, given := cmd.Context(), cmd.Flags().Changed
	s, err := f.load(a, cmd)
	if err != nil {
		return err
	}
	method, plain := s.scorer.(match.Method)
	if plain {
		if _, err := method.Score(query, ""); err != nil {
			return usagef("the query: %w", err)
		}
	}
	bounded := given("min") || given("max-distance") || plain
	if !bounded && !given("limit") {
		s.want.Limit = defaultFindLimit
	}
	if !bounded && readsRawText(s.scorer) {
		s.want.MinScore = naturalMinScore
	} else if !bounded && f.any {
		return usagef("--any with a metric needs --min or --max-distance, or everything would match")
	}

	file, err := a.readList(ctx, f.input, f.columns, 1)
	if err != nil {
		return err
	}
	matcher, err := withProgress(a, "preparing", func(report func(int, int)) (*match.Matcher, error) {
		s.opts.Progress = report
		return match.New(ctx, s.scorer, file.list(), s.opts)
	})
	if err != nil {
		return file.locate(err)
	}
	if f.any {
		found, err := matcher.Any(ctx, query, s.want)
		if err != nil {
			return file.locate(err)
		}
		return a.writeValue(ctx, f.output, table.Text("any"), map[bool]string{true: "yes", false: "no"}[found])
	}
	matches, err := matcher.Find(ctx, query, s.want)
	if err != nil {
		return file.locate(err)
	}

	columns := slices.Concat([]table.Column{table.Count("row")}, file.columns(""), []table.Column{table.Number("score")})
	err = a.writeTable(ctx, f.output, columns, func(out *output) error {
		for _, m := range matches {
			cells := slices.Concat([]string{strconv.Itoa(m.Index + 1)}, file.rows[m.Index].Copy(), []string{table.FormatNumber(m.Score)})
			if err := out.write(cells...); err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil && !bounded && !given("limit") && len(matches) == defaultFindLimit && isTerminal(a.stderr) {
		a.warnf("these are the best %d; --limit shows more", defaultFindLimit)
	}
	return err
}
