package cli

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// argumentsOrInput checks that a command was given either arguments or a file. With neither, it reads a pipe.
func (a *app) argumentsOrInput(args []string, in *inputFlags, columns []string, wanted string) error {
	switch {
	case len(args) > 0 && in.path != "":
		return usagef("give %s as arguments or a file with --in, not both", wanted)
	case len(args) > 0 && (len(columns) > 0 || *in != inputFlags{}):
		return usagef("--column and the flags on reading are for a file: name it with --in")
	case len(args) > 0:
		if info, err := os.Stat(args[0]); err == nil && info.Mode().IsRegular() && table.FormatOf(args[0]) != "" {
			a.warnf("taking %q as a name; to read the file, put --in before it", args[0])
		}
		return nil
	}
	if a.readPipeByDefault(in); in.path == "" {
		return usagef("give %s as arguments, or a file with --in", wanted)
	}
	return nil
}

// addColumns copies the input to the output with more columns, whose cells work returns for each row of a batch.
func (a *app) addColumns(ctx context.Context, in *input, out outputFlags, label string, added []table.Column,
	work func(context.Context, []table.Row) ([][]string, error),
) error {
	return a.runPipeline(ctx, in, out, slices.Concat(in.columns(""), added), pipeline{
		label: label,
		work: func(ctx context.Context, rows []table.Row) ([][]string, error) {
			results, err := work(ctx, rows)
			for i := range results {
				results[i] = slices.Concat(rows[i].Copy(), results[i])
			}
			return results, err
		},
	})
}

// sideBySide is the result of several algorithms on the arguments of a command.
type sideBySide struct {
	inputs  []string // the names of the first columns
	specs   []string // the names of the others
	all     bool     // no -a was given
	column  func(name string) table.Column
	rows    [][]string
	heading func(row []string) string // names a row where it becomes a column
}

// writeSideBySide writes bare values for one -a. A column for every algorithm would not fit a screen, so an aligned
// table of all has a row for each.
func (a *app) writeSideBySide(ctx context.Context, out outputFlags, s sideBySide) error {
	if len(s.specs) == 1 && !s.all && !out.given() {
		var text strings.Builder
		for _, row := range s.rows {
			text.WriteString(table.Harmless(row[len(s.inputs)]) + "\n")
		}
		_, err := fmt.Fprint(a.stdout, text.String())
		return err
	}
	format, err := out.chosenFormat()
	if err != nil {
		return err
	}
	if aligned := format == table.Aligned || format == "" && isStdout(out.path) && isTerminal(a.stdout); !aligned || !s.all {
		return a.writeRows(ctx, out, slices.Concat(table.Copied("", s.inputs), columnsFor(s.specs, s.column)), s.rows)
	}
	columns := []table.Column{table.Text("algorithm")}
	turned := make([][]string, len(s.specs))
	for n, spec := range s.specs {
		turned[n] = []string{spec}
	}
	for _, row := range s.rows {
		columns = append(columns, s.column(s.heading(row)))
		for n, cell := range row[len(s.inputs):] {
			turned[n] = append(turned[n], cell)
		}
	}
	return a.writeRows(ctx, out, columns, turned)
}

func columnsFor(names []string, column func(string) table.Column) []table.Column {
	columns := make([]table.Column, len(names))
	for i, name := range names {
		columns[i] = column(name)
	}
	return columns
}
