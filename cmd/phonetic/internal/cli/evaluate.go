package cli

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/evaluate"
)

func newEvaluateCommand(a *app) *cobra.Command {
	var f pairFlags
	var truth truthFlags
	cmd := &cobra.Command{
		Use:   "evaluate --in PAIRS [-a SPEC]... | --in RESULT --truth NAME",
		Short: "Rank the algorithms on pairs that you have labelled, or measure a result against the truth",
		Long: `Rank the algorithms on pairs that you have labelled.

The file has two columns of names and one that says whether they are the same:
yes or no, 1 or 0, true or false. Each algorithm gets a row, the best first:

  precision  the share of its matches that are right, from 0 to 1
  recall     the share of the true pairs that it matches
  f1         the harmonic mean of the two
  auc        the area under the ROC curve, by which the rows are sorted
  cut        the lowest score of a match, chosen for the best f1; pass it as --min

With --truth it measures the output of dedupe or group against a column of known identities. It counts pairs of rows:
those joined rightly, those joined wrongly, and those missed.

In the output of link, NAME stands for the columns left_NAME and right_NAME; --column gives the name in RIGHT if it
differs. A left row is missed if RIGHT has its identity and it got no correct link, so name that file with --right.`,
		Example: `  phonetic evaluate --in pairs.csv
  phonetic evaluate --in checked.xlsx --column old --column new --column same -a names -a soundex
  phonetic dedupe --in people.csv --ignore id | phonetic evaluate --truth id
  phonetic link new.csv known.csv --learn --ignore id | phonetic evaluate --truth id --right known.csv`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("truth") {
				return truth.run(a, cmd, &f)
			}
			if truth.right != "" || truth.selection.given() {
				return usagef("--right, --right-table and --right-query need --truth")
			}
			return a.evaluate(cmd, &f)
		},
	}
	f.register(a, cmd, defaultListCleaning, "the `NAME` of a column; give the two of names, then that of labels (default the first three)")
	truth.register(cmd)
	return cmd
}

func (a *app) evaluate(cmd *cobra.Command, f *pairFlags) error {
	ctx := cmd.Context()
	measures, err := f.loadMeasures(a, cmd, false)
	if err != nil {
		return err
	}
	file, err := a.readList(ctx, f.in, f.columns, 3)
	if err != nil {
		return err
	}
	same := make([]bool, len(file.rows))
	for i, label := range file.texts(file.rows, 2) {
		if same[i], err = parseLabel(label); err != nil {
			return file.errorAt(file.rows[i], fmt.Errorf("column %q: %w", file.header()[file.chosen[2]], err))
		}
	}
	curves, err := withProgress(a, "evaluating", func(report func(int, int)) ([]named[evaluate.Curve], error) {
		curves := make([]named[evaluate.Curve], len(measures))
		for n, m := range measures {
			report(n, len(measures))
			scores, err := measureRows(ctx, file.input, file.rows, []named[measure]{m})
			if err != nil {
				return nil, err
			}
			curves[n].spec = m.spec
			if curves[n].loaded, err = evaluate.NewCurve(scores[0], same); err != nil {
				return nil, file.explain(err)
			}
		}
		return curves, nil
	})
	if err != nil {
		return err
	}
	slices.SortStableFunc(curves, func(x, y named[evaluate.Curve]) int { return cmp.Compare(y.loaded.Area, x.loaded.Area) })

	var rows [][]string
	for _, c := range curves {
		best := c.loaded.Best()
		figures := roundShares(best.Precision, best.Recall, best.F1(), c.loaded.Area)
		// The cut is rounded down, so that as --min it keeps the pair that set it.
		cut := math.Round(best.Cut*1e6) / 1e6
		if cut > best.Cut {
			cut -= 1e-6
		}
		rows = append(rows, append([]string{c.spec}, formatNumbers(append(figures, cut))...))
	}
	columns := append([]table.Column{table.Text("algorithm")}, columnsFor([]string{"precision", "recall", "f1", "auc", "cut"}, table.Number)...)
	return a.writeRows(ctx, f.out, columns, rows)
}

func roundShares(shares ...float64) []float64 {
	for i, x := range shares {
		shares[i] = math.Round(x*1e4) / 1e4
	}
	return shares
}

func parseLabel(label string) (same bool, err error) {
	switch strings.ToLower(strings.TrimSpace(label)) {
	case "1", "1.0", "yes", "y", "true", "t", "same", "match":
		return true, nil
	case "0", "0.0", "no", "n", "false", "f", "different":
		return false, nil
	}
	return false, fmt.Errorf("the label %q is not yes or no, 1 or 0, true or false; mend it, or name three columns with --column", label)
}
