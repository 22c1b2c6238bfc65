package cli

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/evaluate"
)

// evaluateGroups measures the column of groups against that of known identities.
func (a *app) evaluateGroups(cmd *cobra.Command, f *pairFlags, truth string) error {
	ctx := cmd.Context()
	if flags := []string{"algorithm", "clean"}; slices.ContainsFunc(flags, cmd.Flags().Changed) {
		return usagef("--truth measures groups that are in the file already, so it takes no -a or --clean")
	}
	group := "group"
	if len(f.columns) > 1 {
		return usagef("--truth takes one --column, that of the groups, not %d", len(f.columns))
	} else if len(f.columns) == 1 {
		group = f.columns[0]
	}
	if err := f.out.check(); err != nil {
		return err
	}
	in, err := a.openInput(ctx, f.in, []string{truth, group}, 2)
	if errors.Is(err, table.ErrColumn) {
		return fmt.Errorf("%w\n--truth names the identities; the groups are those that dedupe or group wrote, or the column of --column", err)
	} else if err != nil {
		return err
	}
	defer in.close()
	var count evaluate.Grouping
	unknown := 0
	for {
		row, err := in.read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if identity := row.Cells[in.chosen[0]]; identity == "" {
			unknown++
		} else {
			count.Add(identity, row.Cells[in.chosen[1]])
		}
	}
	if unknown > 0 {
		a.warnf("rows with no identity in %q are not counted: %d", truth, unknown)
	}
	figures := []float64{count.Precision(), count.Recall(), count.F1(), float64(count.Right), float64(count.Joined - count.Right), float64(count.True - count.Right)}
	for i, x := range figures {
		figures[i] = math.Round(x*1e4) / 1e4
	}
	columns := columnsFor([]string{"precision", "recall", "f1", "right", "wrong", "missed"}, table.Number)
	return a.writeRows(ctx, f.out, columns, [][]string{formatNumbers(figures)})
}
