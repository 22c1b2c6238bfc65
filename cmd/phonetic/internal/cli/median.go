package cli

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/match"
)

// A medianBuilder builds a text that need not be in the list.
type medianBuilder func(context.Context, []string, match.MedianOptions) (string, error)

var medianMethods = []choice[medianBuilder]{{"set", nil}, {"greedy", match.GreedyMedian}, {"quick", match.QuickMedian}}

// maxBuiltMedian is the longest text, in bytes, for a median that is built: that takes quadratic time or more.
const maxBuiltMedian = phonetic.MaxTextBytes

type medianFlags struct {
	matchFlags
	input        inputFlags
	columns      []string
	method       string
	weightColumn string
	improve      bool
}

func newMedianCommand(a *app) *cobra.Command {
	var f medianFlags
	cmd := &cobra.Command{
		Use:   "median --in FILE",
		Short: "Print the most typical spelling of a list",
		Long: `Print the most typical spelling of a list. Empty cells are ignored.

Methods:
  set      the text of the list that is closest to all the others, by any algorithm
  greedy   a text built letter by letter to be close to all; it can mend a name that every row misspells
  quick    a text built by a vote on each letter; fastest, and roughest

Building and --improve go by Levenshtein distance, and clean the texts only if --clean is given.`,
		Example: `  phonetic median --in spellings.txt
  phonetic median --in counts.csv --column name --weight-column count --method greedy --improve`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(a, cmd) },
	}
	f.input.register(cmd)
	f.register(a, cmd, defaultDistanceAlgorithm)
	cmd.Flags().StringArrayVar(&f.columns, "column", nil, "take the column of this `NAME`")
	cmd.Flags().StringVar(&f.weightColumn, "weight-column", "", "the column of this `NAME` says how much each row counts")
	cmd.Flags().BoolVar(&f.improve, "improve", false, "edit the result for as long as that brings it closer to the list")
	addChoiceFlag(cmd, &f.method, "method", medianMethods[0].word, "the `WAY` to find it: %s", medianMethods)
	return cmd
}

func (f *medianFlags) run(a *app, cmd *cobra.Command) error {
	ctx := cmd.Context()
	build, err := choose("--method", f.method, medianMethods)
	if err != nil {
		return err
	}
	scorer, opts, err := f.load(a, cmd)
	if err != nil {
		return err
	}
	if info, _ := a.describe(ctx, f.spec); build != nil && info.Name != defaultDistanceAlgorithm {
		return usagef("--method %s goes by Levenshtein distance; leave out -a, or use --method set", f.method)
	}
	file, err := a.readList(ctx, f.input, f.columns, 1)
	if err != nil {
		return err
	}
	weights, err := f.weights(file)
	if err != nil {
		return err
	}
	median, err := withProgress(a, "finding the median", func(report func(int, int)) (median string, err error) {
		if opts.Progress = report; build == nil {
			set := match.NewSetMedian(scorer, opts)
			if err := set.Add(ctx, file.list(), weights); err != nil || !f.improve {
				return set.Median(), err
			}
			build = func(context.Context, []string, match.MedianOptions) (string, error) { return set.Median(), nil }
		}
		if !cmd.Flags().Changed("clean") {
			opts.Clean = nil // The result is made of the texts' characters, so it would come out in lower case.
		}
		return f.built(ctx, build, file.list(), opts.Clean, match.MedianOptions{Weights: weights, Progress: report})
	})
	if err != nil {
		return file.locate(err)
	}
	if column := table.Text("median"); median != "" {
		return a.writeValue(ctx, f.output, column, median)
	} else if f.output.given() {
		return a.writeRows(ctx, f.output, []table.Column{column}, nil)
	}
	return nil
}

// built runs build, and improves its result if asked.
func (f *medianFlags) built(ctx context.Context, build medianBuilder, texts []string, clean func(string) string, opts match.MedianOptions) (string, error) {
	for i, text := range texts {
		if len(text) > maxBuiltMedian {
			err := fmt.Errorf("%w: %d bytes, and a median is built from texts of at most %d; use --method set", phonetic.ErrTooLong, len(text), maxBuiltMedian)
			return "", &phonetic.TextError{Index: i, Err: err}
		}
		if clean != nil {
			texts[i] = clean(text)
		}
	}
	median, err := build(ctx, texts, opts)
	for last := ""; f.improve && err == nil && median != last; {
		last = median
		median, err = match.ImproveMedian(ctx, median, texts, opts)
	}
	return median, err
}

// weights is nil with no --weight-column.
func (f *medianFlags) weights(file listFile) ([]float64, error) {
	if f.weightColumn == "" {
		return nil, nil
	}
	column, err := file.index(f.weightColumn)
	if err != nil {
		return nil, err
	}
	weights := make([]float64, len(file.rows))
	for i, row := range file.rows {
		if row.Cells[file.chosen[0]] == "" {
			continue
		}
		if weights[i], err = strconv.ParseFloat(row.Cells[column], 64); err != nil {
			return nil, file.errorAt(row, fmt.Errorf("the weight %q is no number; write one such as 3 or 0.5", row.Cells[column]))
		}
	}
	return weights, nil
}
