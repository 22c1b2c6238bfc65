package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

var errNoDistance = errors.New("has no distance")

type compareCommand struct {
	*app
	pairFlags
	distance bool
	explain  bool
}

func newCompareCommand(a *app) *cobra.Command {
	c := &compareCommand{app: a}
	cmd := &cobra.Command{
		Use:   "compare [-a SPEC]... A B | --in FILE",
		Short: "Score how alike two names are, from 0 to 100",
		Long: `Score how alike two names are, from 0 to 100.

An encoder gives 100 for equal names, 99 if they are equal after transliteration,
50 to 98 if they share a code, and otherwise 0. A metric uses the whole scale.

With two arguments and one -a, the score stands alone. With --in, or pairs piped
in, each row keeps its columns and gets one more for each -a.`,
		Example: `  phonetic compare Meyer Maier
  phonetic compare -a koeln Müller Mueller
  phonetic compare -a levenshtein --distance kitten sitting
  phonetic compare --explain "Müller, Hans-Peter" "Hans Peter Mueller"
  phonetic compare -a names -a jarowinkler --in pairs.csv --column old --column new`,
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args) },
	}
	c.register(a, cmd, "none", "the `NAME` of a column to compare; give two (default the first two)")
	cmd.Flags().BoolVar(&c.distance, "distance", false, "print a metric's raw distance in place of the score")
	cmd.Flags().BoolVar(&c.explain, "explain", false, "say why -a names, person or company scores two arguments as it does")
	return cmd
}

func (c *compareCommand) run(cmd *cobra.Command, args []string) error {
	ctx := cmd.Context()
	if err := c.argumentsOrInput(args, &c.in, c.columns, "two names"); err != nil {
		return err
	}
	if len(args) != 0 && len(args) != 2 {
		return usagef("compare takes two names, not %d; put quotes around a name of several words", len(args))
	}
	if c.explain {
		return c.writeExplanation(ctx, args)
	}
	measures, err := c.loadMeasures(c.app, cmd, c.distance)
	if err != nil {
		return err
	}
	if len(args) == 0 {
		return c.compareInput(ctx, measures)
	}
	values, err := measurePair(ctx, measures, args[0], args[1])
	if err != nil {
		return err
	}
	heading := "score"
	if c.distance {
		heading = "distance"
	}
	return c.writeSideBySide(ctx, c.out, sideBySide{
		inputs: []string{"a", "b"}, specs: specsOf(measures), all: len(c.specs) == 0, column: table.Number,
		rows:    [][]string{append(args, formatNumbers(values)...)},
		heading: func([]string) string { return heading },
	})
}

func (c *compareCommand) compareInput(ctx context.Context, measures []named[measure]) error {
	in, err := c.openInput(ctx, c.in, c.columns, 2)
	if err != nil {
		return err
	}
	defer in.close()
	return c.addColumns(ctx, in, c.out, "comparing", columnsFor(specsOf(measures), table.Number),
		func(ctx context.Context, rows []table.Row) ([][]string, error) {
			values, err := measureRows(ctx, in, rows, measures)
			if err != nil {
				return nil, err
			}
			results := make([][]string, len(rows))
			for i := range rows {
				results[i] = make([]string, len(measures))
				for n := range measures {
					results[i][n] = table.FormatNumber(values[n][i])
				}
			}
			return results, nil
		})
}

func formatNumbers(values []float64) []string {
	cells := make([]string, len(values))
	for i, value := range values {
		cells[i] = table.FormatNumber(value)
	}
	return cells
}

// pairFlags are what compare and evaluate share.
type pairFlags struct {
	specs   []string
	columns []string
	clean   cleanFlag
	in      inputFlags
	out     outputFlags
}

func (f *pairFlags) register(a *app, cmd *cobra.Command, defaultCleaning, columnHelp string) {
	a.addAlgorithmsFlag(cmd, &f.specs)
	cmd.Flags().StringArrayVar(&f.columns, "column", nil, columnHelp)
	f.clean.add(cmd, defaultCleaning)
	f.in.register(cmd)
	f.out.register(cmd)
}

func (f *pairFlags) loadMeasures(a *app, cmd *cobra.Command, distance bool) ([]named[measure], error) {
	clean, err := f.clean.cleaner()
	if err != nil {
		return nil, err
	}
	if err := f.out.check(); err != nil {
		return nil, err
	}
	return loadSeveral(cmd.Context(), a, f.specs, func(ctx context.Context, spec string) (measure, error) {
		scorer, err := a.loadScorer(ctx, spec)
		if err == nil && distance {
			err = checkHasDistance(scorer, spec, "--distance")
		}
		if err != nil {
			return measure{}, err
		}
		m := newMeasure(scorer, distance)
		if wantsCleaning(cmd, scorer) {
			m.clean = clean
		}
		return m, nil
	})
}
