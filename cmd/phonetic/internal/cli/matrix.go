package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/match"
)

var matrixShapes = []choice[match.Shape]{{"full", match.ShapeFull}, {"lower", match.ShapeLower}, {"upper", match.ShapeUpper}}

// A listRatio sums a matrix up in one score.
type listRatio func(context.Context, phonetic.Scorer, []string, []string, match.Options) (float64, error)

var listRatios = []choice[listRatio]{{"sequence", match.SequenceRatio}, {"set", match.SetRatio}}

type matrixFlags struct {
	matchFlags
	withSelection        selectionFlags
	input                inputFlags
	columns, withColumns []string
	with, shape, ratio   string
	distance             bool
}

func newMatrixCommand(a *app) *cobra.Command {
	var f matrixFlags
	cmd := &cobra.Command{
		Use:   "matrix --in FILE",
		Short: "Score every pair of one list or two",
		Long: `Score every pair of a list, or each text of one list against each of another. The rows are written as they are
worked out, so the matrix need not fit in memory. A pair with an empty cell gets no value.`,
		Example: `  phonetic matrix --in names.txt --distance --shape lower
  phonetic matrix --in new.txt --with known.txt -a jarowinkler --out scores.csv
  phonetic matrix --in new.txt --with known.txt --ratio set`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(a, cmd) },
	}
	f.input.register(cmd)
	f.register(a, cmd, defaultDistanceAlgorithm)
	flags := cmd.Flags()
	flags.StringArrayVar(&f.columns, "column", nil, "take the column of this `NAME`")
	flags.StringVar(&f.with, "with", "", "take the matrix's columns from a second `FILE`")
	flags.StringArrayVar(&f.withColumns, "with-column", nil, "the column's `NAME` in the second file, if it differs")
	f.withSelection.register(cmd, "with-", "the second file")
	flags.BoolVar(&f.distance, "distance", false, "show distances in place of scores")
	addChoiceFlag(cmd, &f.shape, "shape", matrixShapes[0].word, "the `PART` to fill in: %s", matrixShapes)
	addChoiceFlag(cmd, &f.ratio, "ratio", "", "print one score for the two lists, taken as a `KIND`: %s; makes the default algorithm ratio", listRatios)
	return cmd
}

// check returns what --shape and --ratio ask for.
func (f *matrixFlags) check() (shape match.Shape, ratio listRatio, err error) {
	shape, err = choose("--shape", f.shape, matrixShapes)
	switch {
	case err != nil:
	case f.with == "" && (f.ratio != "" || f.withColumns != nil):
		err = usagef("--ratio and --with-column need a second list; name it with --with")
	case f.with == "" && f.withSelection.given():
		err = usagef("--with-table and --with-query need a database; name it with --with")
	case f.with != "" && shape != match.ShapeFull:
		err = usagef("--shape %s is for one list; leave it out, or --with", f.shape)
	case f.with == "-" && f.input.path == "-":
		err = usagef("only one of --in and --with can be standard input")
	case f.ratio != "" && f.distance:
		err = usagef("--ratio gives a score; leave out --distance")
	case f.ratio != "":
		ratio, err = choose("--ratio", f.ratio, listRatios)
	}
	return shape, ratio, err
}

func (f *matrixFlags) run(a *app, cmd *cobra.Command) error {
	ctx := cmd.Context()
	shape, ratio, err := f.check()
	if err != nil {
		return err
	}
	if ratio != nil && !cmd.Flags().Changed("algorithm") {
		f.spec = "ratio"
	}
	scorer, opts, err := f.load(a, cmd)
	if err == nil && f.distance {
		err = checkHasDistance(scorer, f.spec, "--distance")
	}
	if err != nil {
		return err
	}
	f.input.shared = f.with != ""
	rows, err := a.readList(ctx, f.input, f.columns, 1)
	columns := rows
	if err == nil && f.with != "" {
		if f.withColumns == nil {
			f.withColumns = f.columns
		}
		columns, err = a.readList(ctx, f.input.second(f.with, "with-", f.withSelection), f.withColumns, 1)
	}
	if err != nil {
		return err
	}
	if ratio == nil {
		return a.writeMatrix(ctx, f.output, scorer, rows, columns, match.ScoreRowsOptions{Options: opts, Shape: shape, Distance: f.distance})
	}
	due := 0
	score, err := withProgress(a, "scoring", func(report func(int, int)) (float64, error) {
		opts.Progress = func(done, total int) {
			due = done
			report(done, total)
		}
		return ratio(ctx, scorer, rows.list(), columns.list(), opts)
	})
	if errors.Is(err, match.ErrTooBig) {
		return fmt.Errorf("%w; use shorter lists, or --ratio sequence", err)
	} else if err != nil {
		return locateInMatrix(err, rows, due, columns)
	}
	return a.writeValue(ctx, f.output, table.Number("score"), table.FormatNumber(score))
}

func (a *app) writeMatrix(ctx context.Context, flags outputFlags, scorer phonetic.Scorer, rows, columns listFile, opts match.ScoreRowsOptions) error {
	rowTexts, columnTexts := rows.list(), columns.list()
	return a.writeTable(ctx, flags, matrixHeader(rows.header()[rows.chosen[0]], columnTexts), func(out *output) error {
		bar := a.startProgress("scoring")
		defer bar.stop()
		opts.Progress = bar.set

		// Few values recur, and formatting one costs far more than working it out.
		const remembered = 1 << 12
		formatted := map[float64]string{}
		line, i := make([]string, 1+len(columnTexts)), 0
		for values, err := range match.ScoreRows(ctx, scorer, rowTexts, columnTexts, opts) {
			if err != nil {
				return locateInMatrix(err, rows, i, columns)
			}
			first := 0
			if opts.Shape == match.ShapeUpper {
				first = i + 1
			}
			clear(line)
			line[0] = rowTexts[i]
			for k, value := range values {
				if rowTexts[i] == "" || columnTexts[first+k] == "" {
					continue
				}
				cell, known := formatted[value]
				if !known {
					if cell = table.FormatNumber(value); len(formatted) < remembered {
						formatted[value] = cell
					}
				}
				line[1+first+k] = cell
			}
			if err := out.write(line...); err != nil {
				return err
			}
			i++
		}
		return nil
	})
}

// locateInMatrix names the line that err is about: that of a column's text, or else of the row that was due.
func locateInMatrix(err error, rows listFile, due int, columns listFile) error {
	if _, inColumns := errors.AsType[*phonetic.TextError](err); inColumns || due == len(rows.rows) {
		return columns.locate(err)
	}
	return rows.errorAt(rows.rows[due], err)
}

// matrixHeader names each column after its text, with its row's number if that is empty or taken.
func matrixHeader(corner string, texts []string) []table.Column {
	header, taken := []table.Column{table.Text(corner)}, map[string]bool{corner: true}
	for i, name := range texts {
		if name == "" || taken[name] {
			name = fmt.Sprintf("%s#%d", name, i+1)
		}
		header, taken[name] = append(header, table.Number(name)), true
	}
	return header
}
