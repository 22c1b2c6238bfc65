package cli

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/database"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/review"
	"github.com/phonetic/phonetic/record"
)

// reportFlag is --report.
type reportFlag struct{ path string }

func (f *reportFlag) add(cmd *cobra.Command) {
	cmd.Flags().Var(&onceFlag{value: &f.path}, "report", "write a page to this `FILE`, such as review.html, to check the matches by eye and save --decisions")
}

// write writes the report that describe returns, if one was asked for.
func (f *reportFlag) write(ctx context.Context, a *app, describe func() (review.Report, error)) error {
	if f.path == "" {
		return nil
	}
	report, err := describe()
	if err != nil {
		return err
	}
	return a.writeTo(ctx, f.path, func(dst io.Writer) error { return review.Write(ctx, dst, report) })
}

// reviewed returns the table for a page, which is not to tell what folder or server it is from.
func (f recordFile) reviewed() review.Table {
	name := filepath.Base(f.name)
	if database.IsURL(f.database) {
		name = "a query"
	}
	return review.Table{Table: f.Table, Name: cmp.Or(f.selection.Table, name)}
}

// reportOn returns the part of a report that dedupe and link --learn share.
func (f *recordFlags) reportOn(command string, model *record.Model, minScore float64, files ...recordFile) review.Report {
	r := review.Report{
		Command: command, Scope: f.decisions.scope, Earlier: f.decisions.placed,
		Threshold: cmp.Or(minScore, record.DefaultMinScore), Fields: model.Fields(),
	}
	var names []string
	for side, file := range files {
		t := file.reviewed()
		// They change from round to round, so a decision must not know a row by them.
		t.Hidden = slices.DeleteFunc(file.earlierResults(), func(name string) bool { return compares(model, side, name) })
		r.Tables, names = append(r.Tables, t), append(names, t.Name)
	}
	r.Assumed = f.assumed(model, names)
	return r
}

func (f *dedupeFlags) reportOnGroups(grouping *record.Grouping, file recordFile) review.Report {
	r := f.reportOn("dedupe", grouping.Model, f.minScore, file)
	r.NearMisses, r.Explain = grouping.NearMisses, grouping.Explain
	for n, group := range grouping.Groups {
		if group.Scores == nil {
			continue
		}
		// Each row is held against the surest, so that every doubtful score has a pair.
		surest := group.Rows[slices.Index(group.Scores, slices.Max(group.Scores))]
		g := review.Group{Number: n + 1, Rows: len(group.Rows)}
		for k, row := range group.Rows {
			if row != surest {
				g.Pairs = append(g.Pairs, record.Pair{A: surest, B: row, Score: group.Scores[k]})
			}
		}
		r.Groups = append(r.Groups, g)
	}
	r.Totals = groupTotals(len(file.Rows), len(grouping.Groups), len(r.Groups))
	return r
}

func groupTotals(rows, groups, several int) []review.Total {
	return []review.Total{{Count: rows, Label: "rows"}, {Count: groups, Label: "groups"}, {Count: several, Label: "groups of several rows"}}
}

func (f *linkFlags) reportOnLinks(linking *record.Linking, left, right recordFile) review.Report {
	r := f.learn.reportOn("link --learn", linking.Model, f.minScore, left, right)
	r.NearMisses, r.Explain = linking.NearMisses, linking.Explain
	for n, link := range linking.Links {
		if n == 0 || linking.Links[n-1].A != link.A {
			r.Groups = append(r.Groups, review.Group{Number: link.A + 1, Rows: 1})
		}
		g := &r.Groups[len(r.Groups)-1]
		g.Rows, g.Pairs = g.Rows+1, append(g.Pairs, link)
	}
	r.Totals = []review.Total{
		{Count: len(left.Rows), Label: "left rows"}, {Count: len(right.Rows), Label: "right rows"},
		{Count: len(r.Groups), Label: "left rows with a link"},
	}
	return r
}
