package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/evaluate"
	"github.com/phonetic/phonetic/normalize"
)

// truthFlags are those of evaluate that measure the result of another command.
type truthFlags struct {
	name, right string
	selection   selectionFlags // in right
}

func (f *truthFlags) register(cmd *cobra.Command) {
	cmd.Flags().Var(&onceFlag{value: &f.name}, "truth", "measure the output of dedupe, group or link against the identities in the column of this `NAME`")
	cmd.Flags().Var(&onceFlag{value: &f.right}, "right", "with --truth, the `FILE` that was RIGHT in link, to tell which rows were missed")
	f.selection.register(cmd, "right-", "RIGHT")
}

// A tally is a result held against the truth.
type tally struct {
	precision, recall, f1 float64
	right, wrong, missed  int64
	unknown               int // rows that are not counted
}

func (f *truthFlags) run(a *app, cmd *cobra.Command, pair *pairFlags) error {
	ctx := cmd.Context()
	switch {
	case slices.ContainsFunc([]string{"algorithm", "clean"}, cmd.Flags().Changed):
		return usagef("--truth measures a result that is in the file already, so it takes no -a or --clean")
	case len(pair.columns) > 1:
		return usagef("--truth takes one --column, that of the groups or of the identities in RIGHT, not %d", len(pair.columns))
	case f.right == "" && f.selection.given():
		return usagef("--right-table and --right-query need --right")
	}
	if err := pair.out.check(); err != nil {
		return err
	}
	in, err := a.openInput(ctx, pair.in, nil, 2)
	if err != nil {
		return err
	}
	defer in.close()
	measure := f.measureGroups
	if table.Called(in.header(), f.name) == nil && table.Called(in.header(), "left_"+f.name) != nil {
		measure = f.measureLinks
	}
	t, err := measure(ctx, in, cmp.Or(pair.columns...))
	if errors.Is(err, table.ErrColumn) {
		return fmt.Errorf("%w\n--truth names the identities; --column names the groups, or after link the identities in RIGHT", err)
	} else if err != nil {
		return err
	}
	if t.unknown > 0 {
		a.warnf("rows with no identity in %q are not counted: %d", f.name, t.unknown)
	}
	figures := append(roundShares(t.precision, t.recall, t.f1), float64(t.right), float64(t.wrong), float64(t.missed))
	columns := append(columnsFor([]string{"precision", "recall", "f1"}, table.Number), columnsFor([]string{"right", "wrong", "missed"}, table.Count)...)
	return a.writeRows(ctx, pair.out, columns, [][]string{formatNumbers(figures)})
}

func isIdentity(cell string) bool { return cell != "" && !normalize.IsPlaceholder(cell) }

func (f *truthFlags) measureGroups(_ context.Context, in *input, column string) (t tally, err error) {
	if f.right != "" {
		return t, usagef("--right is for the output of link, which would have a column %q and no %q", "left_"+f.name, f.name)
	}
	if err := in.choose([]string{f.name, cmp.Or(column, "group")}, 2); err != nil {
		return t, err
	}
	var count evaluate.Grouping
	unknown := 0
	err = in.eachRow(func(row table.Row) error {
		if identity := row.Cells[in.chosen[0]]; isIdentity(identity) {
			count.Add(identity, row.Cells[in.chosen[1]])
		} else {
			unknown++
		}
		return nil
	})
	return tally{count.Precision(), count.Recall(), count.F1(), count.Right, count.Joined - count.Right, count.True - count.Right, unknown}, err
}

func (f *truthFlags) measureLinks(ctx context.Context, in *input, column string) (t tally, err error) {
	column = cmp.Or(column, f.name)
	if err := in.choose([]string{"left_" + f.name, "right_" + column, "score"}, 3); err != nil {
		return t, err
	}
	inRight, err := f.identitiesInRight(ctx, in.app, column)
	if err != nil {
		return t, err
	}
	lefts := slices.IndexFunc(in.header(), func(name string) bool { return !strings.HasPrefix(name, "left_") })
	var count evaluate.Linking
	var first []string // line of the left row at hand
	unknown := 0
	err = in.eachRow(func(row table.Row) error {
		cells := row.Cells
		left, right, linked := cells[in.chosen[0]], cells[in.chosen[1]], cells[in.chosen[2]] != ""
		if !isIdentity(left) || linked && !isIdentity(right) {
			unknown++
			return nil
		}
		// The links of a left row follow each other. A copy of that row starts with the same line again.
		if first == nil || !slices.Equal(first[:lefts], cells[:lefts]) || slices.Equal(first, cells) {
			first = cells
			count.AddRow(inRight(left))
		}
		if linked {
			count.AddLink(left == right)
		}
		return nil
	})
	return tally{count.Precision(), count.Recall(), count.F1(), count.Right, count.Links - count.Right, count.Findable - count.Found, unknown}, err
}

// identitiesInRight is needed as the output of link lacks the right rows that nothing was linked to.
func (f *truthFlags) identitiesInRight(ctx context.Context, a *app, column string) (has func(string) bool, _ error) {
	if f.right == "" {
		a.warnf("every left row with no correct link counts as missed; if RIGHT lacks some of them, name it with --right")
		return func(string) bool { return true }, nil
	}
	in, err := a.openInput(ctx, inputFlags{path: f.right, selection: f.selection, prefix: "right-"}, []string{column}, 1)
	if err != nil {
		return nil, err
	}
	defer in.close()
	known := map[string]bool{}
	err = in.eachRow(func(row table.Row) error {
		known[strings.Clone(row.Cells[in.chosen[0]])] = true
		return nil
	})
	return func(identity string) bool { return known[identity] }, err
}
