package cli

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/internal/regroup"
	engine "github.com/phonetic/phonetic/internal/search"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/record"
)

// A groupRun is the list of one run of group and the terms of its grouping, for --decisions and --report.
type groupRun struct {
	file     listFile
	texts    []string
	scorer   phonetic.Scorer
	minScore float64
	opts     match.GroupOptions // with Apart, and no Progress
}

// place finds the rows of the decisions, which may name them by any columns.
func (g groupRun) place(a *app, f *decisionsFlag) {
	if len(f.read) == 0 {
		return
	}
	t := record.Table{Columns: g.file.distinctHeader()}
	for _, row := range g.file.rows {
		t.Rows = append(t.Rows, row.Cells)
	}
	f.place(a, decisions.OneTable, t)
}

// score scores two rows as the grouping did.
func (g groupRun) score(ctx context.Context, a, b int) (float64, error) {
	texts := [2]string{g.texts[a], g.texts[b]}
	for i, text := range texts {
		if g.opts.Missing(text) {
			return 0, nil
		}
		if g.opts.Clean != nil {
			texts[i] = engine.Normal(g.opts.Clean(text))
		}
		if engine.IsBlank(texts[i]) {
			return 0, nil
		}
	}
	if texts[0] == texts[1] {
		return 100, ctx.Err()
	}
	score, err := g.scorer.Score(texts[0], texts[1])
	if err != nil {
		return 0, g.file.errorAt(g.file.rows[b], err)
	}
	return score, ctx.Err()
}

func (g groupRun) textsOf(rows []int) []string {
	texts := make([]string, len(rows))
	for i, row := range rows {
		texts[i] = g.texts[row]
	}
	return texts
}

// typical groups rows with no least score. They then are one cluster, but for blanks and under -a exact.
func (g groupRun) typical(ctx context.Context, rows []int) (int, error) {
	if len(rows) == 1 {
		return rows[0], nil
	}
	opts := match.GroupOptions{Options: g.opts.Options, Strategy: match.FirstLeader, Apart: new(0.0)}
	opts.FullScan, opts.Jobs = true, 1
	texts := g.textsOf(rows)
	clusters, err := match.Group(ctx, g.scorer, texts, 0, opts)
	if err != nil {
		return 0, err
	}
	weight := func(c match.Cluster) int {
		if text := texts[c.Typical]; engine.IsBlank(text) || opts.Missing(text) {
			return 0
		}
		return len(c.Members)
	}
	return rows[slices.MaxFunc(clusters, func(x, y match.Cluster) int { return cmp.Compare(weight(x), weight(y)) }).Typical], nil
}

// obey changes the clusters that the decisions are about.
func (g groupRun) obey(ctx context.Context, f *decisionsFlag, clusters []match.Cluster) ([]match.Cluster, error) {
	if len(f.placed) == 0 {
		return clusters, nil
	}
	verdicts, before := make([]regroup.Decision, len(f.placed)), make([]regroup.Cluster, len(clusters))
	for i, p := range f.placed {
		verdicts[i] = regroup.Decision{A: p.RowsA, B: p.RowsB, Same: *p.Same}
	}
	for i, c := range clusters {
		before[i] = regroup.Cluster(c)
	}
	after, err := regroup.Obey(regroup.List{
		Texts: g.texts, MinScore: g.minScore, Apart: min(*g.opts.Apart, g.minScore),
		Score:   func(a, b int) (float64, error) { return g.score(ctx, a, b) },
		Typical: func(rows []int) (int, error) { return g.typical(ctx, rows) },
	}, before, verdicts)
	if conflict, ok := errors.AsType[*regroup.ConflictError](err); ok {
		return nil, f.conflict(conflict.Index)
	}
	clusters = clusters[:0]
	for _, c := range after {
		clusters = append(clusters, match.Cluster(c))
	}
	return clusters, err
}
