package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/match"
)

type linkFlags struct {
	searchFlags
	input, right          inputFlags
	missing               missingFlag
	learn                 learnFlags
	columns, rightColumns []string
}

func newLinkCommand(a *app) *cobra.Command {
	var f linkFlags
	cmd := &cobra.Command{
		Use:   "link LEFT RIGHT",
		Short: "Find the best rows of one file for each row of another",
		Long: `Find the best rows of RIGHT for each row of LEFT. A row that finds nothing is kept, with empty cells on the right.

With several --column, the score is the mean of theirs. A cell that is empty in LEFT is left out, and one that is
empty only in RIGHT counts as 50. A placeholder such as unknown, n/a or - is an empty cell.

RIGHT is held in memory, and LEFT may be of any size. Either can be - for standard input.

With --learn it compares whole records as dedupe does, and holds both files in memory. It pairs their columns by name,
then by content, and the score is the chance that two rows are one. --column NAME=SPEC compares a column by an algorithm,
and --kind and --ignore take the columns of either file.`,
		Example: `  phonetic link new.txt known.txt
  phonetic link donations.csv members.csv --learn
  phonetic link orders.csv customers.csv --column name --column city --min 80
  phonetic link orders.csv customers.csv --column buyer --right-column name --out linked.xlsx`,
		Args: func(_ *cobra.Command, args []string) error {
			switch {
			case len(args) != 2:
				return usagef("link takes two files, LEFT and RIGHT, not %d", len(args))
			case args[0] == "-" && args[1] == "-":
				return usagef("only one of LEFT and RIGHT can be standard input")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.learn.checkMode(cmd); err != nil {
				return err
			}
			if f.learn.on {
				return f.runLearning(a, cmd, args[0], args[1])
			}
			return f.run(a, cmd, args[0], args[1])
		},
	}
	f.input.registerReading(cmd)
	f.registerRight(cmd)
	f.missing.add(cmd)
	f.learn.register(cmd)
	cmd.Flags().StringArrayVar(&f.columns, "column", nil, "compare the column of this `NAME`; repeat for several")
	cmd.Flags().StringArrayVar(&f.rightColumns, "right-column", nil, "the `NAME` in RIGHT of each --column, in the same order, if they differ")
	f.register(a, cmd,
		"keep at most `N` matches for each row; 0 is all (default 1, but all with --max-distance)",
		"only matches with at least this `SCORE` (default 50; 50 + 50/k for k columns; 80 for person and company; 0 with --max-distance)")
	return cmd
}

// linkMinScore is the default --min. With several columns it is higher, as the mean of 100 and 0 is 50. Under person
// and company, a score from 50 to 80 is a doubt and no match.
func linkMinScore(algorithm string, columns int) float64 {
	switch {
	case algorithm == "person" || algorithm == "company":
		return sameMinScore
	case columns < 2:
		return naturalMinScore
	}
	return naturalMinScore + naturalMinScore/float64(columns)
}

func (f *linkFlags) run(a *app, cmd *cobra.Command, leftPath, rightPath string) error {
	ctx, given := cmd.Context(), cmd.Flags().Changed
	s, err := f.load(a, cmd)
	if err != nil {
		return err
	}
	if !given("max-distance") && !given("limit") {
		s.want.Limit = 1
	}
	if !given("max-distance") && !given("min") {
		info, err := a.describe(ctx, f.spec)
		if err != nil {
			return err
		}
		s.want.MinScore = linkMinScore(info.Name, len(f.columns))
	}
	if f.rightColumns == nil {
		f.rightColumns = f.columns
	} else if want := max(len(f.columns), 1); len(f.rightColumns) != want {
		return usagef("give one --right-column for each --column: %d, not %d", want, len(f.rightColumns))
	}

	left, err := a.openInput(ctx, f.input.at(leftPath), f.columns, oneOrMoreColumns)
	if errors.Is(err, table.ErrColumn) && len(f.columns) == 0 {
		return fmt.Errorf("%w\nTo compare whole rows, pass --learn", err)
	} else if err != nil {
		return err
	}
	defer left.close()
	right, err := a.readList(ctx, f.rightInput(cmd, rightPath), f.rightColumns, oneOrMoreColumns)
	if err != nil {
		return err
	}
	missing := f.missing.placeholders()
	s.opts.Missing = missing.is
	cells := make([][]string, len(right.rows))
	for i, row := range right.rows {
		cells[i] = right.appendChosen(nil, row)
		missing.count(cells[i]...)
	}
	linker, err := withProgress(a, "preparing", func(report func(int, int)) (*match.Linker, error) {
		s.opts.Progress = report
		return match.NewLinker(ctx, s.scorer, cells, s.opts)
	})
	if err != nil {
		return right.locate(err)
	}
	countLeft := missing.count
	if s.scorer == match.MethodRegex {
		countLeft = func(...string) {} // LEFT holds patterns, and ".*" is no placeholder.
	}
	columns := slices.Concat(left.columns("left_"), right.columns("right_"), []table.Column{table.Number("score")})
	err = a.writeTable(ctx, f.output, columns, func(out *output) error {
		return a.writeLinks(ctx, out, linker, s.want, left, right, countLeft)
	})
	if err == nil {
		missing.report(a)
	}
	return err
}

// appendChosen appends the cells of row that the command works on.
func (in *input) appendChosen(cells []string, row table.Row) []string {
	for _, column := range in.chosen {
		cells = append(cells, row.Cells[column])
	}
	return cells
}

func (a *app) writeLinks(ctx context.Context, out *output, linker *match.Linker, want match.FindOptions, left *input, right listFile, seen func(cells ...string)) error {
	bar := a.startProgress("linking")
	defer bar.stop()

	var waiting []table.Row // read, but not yet linked
	var readErr error
	rows := func(yield func([]string) bool) {
		var cells []string
		for {
			var row table.Row
			if row, readErr = left.read(); readErr != nil {
				return
			}
			waiting, cells = append(waiting, row), left.appendChosen(cells[:0], row)
			if seen(cells...); !yield(cells) {
				return
			}
		}
	}
	var line []string
	nothing := make([]string, len(right.header())+1)
	for linked, err := range linker.Link(ctx, rows, want) {
		if err != nil {
			if len(waiting) == 0 {
				return err
			}
			return left.errorAt(waiting[0], right.locate(err))
		}
		row := waiting[0]
		waiting, line = waiting[1:], append(line[:0], row.Copy()...)
		if len(linked.Matches) == 0 {
			err = out.write(append(line, nothing...)...)
		}
		for k := 0; k < len(linked.Matches) && err == nil; k++ {
			m := linked.Matches[k]
			line = append(append(line[:len(row.Cells)], right.rows[m.Index].Copy()...), table.FormatNumber(m.Score))
			err = out.write(line...)
		}
		if err != nil {
			return err
		}
		bar.setShare(linked.Index+1, left.share(row))
	}
	if errors.Is(readErr, io.EOF) {
		return nil
	}
	return readErr
}
