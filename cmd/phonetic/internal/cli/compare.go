package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic"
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
	cmd.Flags().BoolVar(&c.explain, "explain", false, "say why -a names scores two arguments as it does")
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
			results := make([][]string, len(rows))
			for i, row := range rows {
				values, err := measurePair(ctx, measures, row.Cells[in.chosen[0]], row.Cells[in.chosen[1]])
				if err != nil {
					return nil, in.errorAt(row, err)
				}
				results[i] = formatNumbers(values)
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

// A measure gives the score or the distance of a pair.
type measure func(a, b string) (float64, error)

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
		if err != nil {
			return nil, err
		}
		raw := scorer.Score
		if distance {
			if err := checkHasDistance(scorer, spec, "--distance"); err != nil {
				return nil, err
			}
			raw = scorer.(phonetic.Distancer).Distance
		}
		if !wantsCleaning(cmd, scorer) {
			return raw, nil
		}
		return func(a, b string) (float64, error) { return raw(clean(a), clean(b)) }, nil
	})
}

func measurePair(ctx context.Context, measures []named[measure], a, b string) ([]float64, error) {
	values := make([]float64, len(measures))
	for i, m := range measures {
		err := ctx.Err()
		if err == nil {
			values[i], err = m.loaded(a, b)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", m.spec, err)
		}
	}
	return values, nil
}
