package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/record"
)

// assumed returns each column of the files of these names, and what it was taken for.
func (f *recordFlags) assumed(model *record.Model, files []string) (lines [][2]string) {
	const shown = 3
	for _, field := range model.Fields() {
		name, what := field.Name, field.Kind.String()
		if field.Right != nil && !slices.Equal(field.Right, field.Columns) {
			name += " ~ " + strings.Join(field.Right, "+")
		}
		if field.Spec != "" {
			what += ", compared by " + field.Spec
		}
		if n := len(field.StandIns); n > 0 {
			what += fmt.Sprintf("; too frequent to be real, so empty: %.60q", field.StandIns[:min(n, shown)])
		}
		if len(field.StandIns) > shown {
			what += " and more"
		}
		lines = append(lines, [2]string{name, what})
	}
	for _, o := range model.Omitted() {
		name, reason := o.Column, o.Reason
		if slices.Contains(f.earlier, name) {
			reason = "the result of an earlier run"
		}
		if len(files) > 1 && o.InRight {
			name += " in " + files[1]
		} else if len(files) > 1 {
			name += " in " + files[0]
		}
		lines = append(lines, [2]string{name, "left out: " + reason})
	}
	return lines
}

// sayAssumed tells what each column was taken for, and which cells for empty.
func (f *recordFlags) sayAssumed(a *app, model *record.Model, missing *foundPlaceholders, files ...recordFile) {
	var names []string
	for side, file := range files {
		var compared []int
		for column, name := range file.Columns {
			if compares(model, side, name) {
				compared = append(compared, column)
			}
		}
		missing.countFound(file.Rows, compared)
		names = append(names, file.name)
	}
	lines, width := f.assumed(model, names), 0
	for i, line := range lines {
		lines[i] = [2]string{table.Harmless(line[0]), table.Harmless(line[1])}
		width = max(width, len([]rune(lines[i][0])))
	}
	var text strings.Builder
	for _, line := range lines {
		fmt.Fprintf(&text, "\n  %-*s  %s", width, line[0], line[1])
	}
	a.warnf("the columns were taken for:%s", text.String())
	if fields := model.Fields(); len(fields) > 0 && !slices.ContainsFunc(fields, namesOne) {
		a.warnf("warning: no given name, whole name or company is compared, so rows that share only a home may be joined; " +
			"--kind says what a column holds")
	}
	missing.report(a)
}

// compares reports whether the model reads a column of the left table, which is side 0, or of the right.
func compares(model *record.Model, side int, column string) bool {
	return slices.ContainsFunc(model.Fields(), func(f record.Field) bool {
		if side > 0 && f.Right != nil {
			f.Columns = f.Right
		}
		return table.Called(f.Columns, column) != nil // A saved model may spell it in another case.
	})
}

// namesOne reports whether a field tells the members of a household apart.
func namesOne(f record.Field) bool {
	return f.Kind == record.KindGiven || f.Kind == record.KindName || f.Kind == record.KindCompany
}
