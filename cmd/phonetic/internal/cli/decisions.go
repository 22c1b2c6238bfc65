package cli

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/textfile"
	"github.com/phonetic/phonetic/record"
)

// decisionsFlag is --decisions, and what its file says.
type decisionsFlag struct {
	path    string
	read    []decisions.Decision
	scope   decisions.Scope
	placed  []decisions.Placed
	origins []int // for each result of pairs, its index in read
}

func (f *decisionsFlag) add(cmd *cobra.Command) {
	cmd.Flags().Var(&onceFlag{value: &f.path}, "decisions", "obey the pairs that this `FILE` marks as the same or different")
}

// load reads the file, if one was named.
func (f *decisionsFlag) load(ctx context.Context, a *app) error {
	if f.path == "" {
		return nil
	}
	return a.readText(ctx, f.path, func(text *textfile.Reader) (err error) {
		f.read, err = decisions.Read(text)
		return err
	})
}

// readText has read take a small text file, in whatever encoding it was saved.
func (a *app) readText(ctx context.Context, path string, read func(*textfile.Reader) error) error {
	src, err := a.openSource(ctx, path)
	if err != nil {
		return err
	}
	defer src.close()
	text, err := textfile.NewReader(src, textfile.Options{Note: src.note})
	if err == nil {
		err = read(text)
	}
	return src.explain(err)
}

// place finds the rows of the decisions in one table, or in a left and a right one, and reports those that find none.
func (f *decisionsFlag) place(a *app, scope decisions.Scope, tables ...record.Table) {
	f.scope, f.placed = scope, decisions.Place(f.read, tables...)
	var lost []string
	for i, p := range f.placed {
		if len(p.RowsA) == 0 {
			lost = append(lost, describeDecision(i, p.A))
		} else if len(p.RowsB) == 0 {
			lost = append(lost, describeDecision(i, p.B))
		}
	}
	f.warnOf(a, lost, "are not applied, as a row is gone or has changed")
}

// warnOfVague reports the decisions that join rows which they do not tell apart, as one on a name alone may.
func (f *decisionsFlag) warnOfVague(a *app, left, right recordFile) {
	var vague []string
	for i, p := range f.placed {
		switch {
		case !*p.Same || p.Lost():
		case left.differBeyond(p.A, p.RowsA):
			vague = append(vague, fmt.Sprintf("%s, fits %d rows", describeDecision(i, p.A), len(p.RowsA)))
		case right.differBeyond(p.B, p.RowsB):
			vague = append(vague, fmt.Sprintf("%s, fits %d rows", describeDecision(i, p.B), len(p.RowsB)))
		}
	}
	f.warnOf(a, vague, "join several rows that differ in other cells; to mean one row, give more of its cells")
}

// differBeyond reports whether rows differ in a column that cells do not name.
func (f recordFile) differBeyond(cells decisions.Cells, rows []int) bool {
	if len(rows) < 2 {
		return false
	}
	skipped := make([]bool, len(f.Columns))
	for _, name := range slices.AppendSeq(f.earlierResults(), maps.Keys(cells)) {
		for _, column := range table.Called(f.Columns, name) {
			skipped[column] = true
		}
	}
	for column, first := range f.Rows[rows[0]] {
		if !skipped[column] && slices.ContainsFunc(rows, func(row int) bool { return f.Rows[row][column] != first }) {
			return true
		}
	}
	return false
}

// warnOf lists the first few of some decisions, if there are any.
func (f *decisionsFlag) warnOf(a *app, lines []string, what string) {
	const shown = 10
	count := len(lines)
	if count > shown {
		lines = append(lines[:shown], fmt.Sprintf("and %d more", count-shown))
	}
	if count > 0 {
		a.warnf("%s: %d of %d decisions %s:\n  %s", f.path, count, len(f.read), what, strings.Join(lines, "\n  "))
	}
}

// pairs is place for package record.
func (f *decisionsFlag) pairs(a *app, scope decisions.Scope, files ...recordFile) (pairs []record.Decision, err error) {
	var tables []record.Table
	for _, file := range files {
		tables = append(tables, file.Table)
	}
	f.place(a, scope, tables...)
	f.warnOfVague(a, files[0], files[len(files)-1])
	if pairs, f.origins, err = decisions.Pairs(f.placed, scope); err != nil {
		return nil, fmt.Errorf("%s: %w", f.path, err)
	}
	return pairs, nil
}

func describeDecision(index int, cells decisions.Cells) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(cells)) {
		if cells[name] != "" {
			parts = append(parts, cells[name])
		}
	}
	return fmt.Sprintf("decision %d, on %.100q", index+1, strings.Join(parts, ", "))
}

// conflict is the error for a decision of the file that contradicts others.
func (f *decisionsFlag) conflict(index int) error {
	return fmt.Errorf("%s: %w: %s, cannot hold together with the others; change one of them",
		f.path, record.ErrConflict, describeDecision(index, f.read[index].A))
}
