package cli

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/review"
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

// report describes the clusters by their spellings: the page has the one column, and each spelling of a group once.
func (g groupRun) report(ctx context.Context, a *app, f *groupFlags, clusters []match.Cluster) (r review.Report, err error) {
	column := g.file.distinctHeader()[g.file.chosen[0]]
	t := recordFile{input: g.file.input, Table: record.Table{Columns: []string{column}}}.reviewed()
	t.Counts = make([]int, len(g.texts))
	for row := range g.texts {
		t.Rows = append(t.Rows, g.texts[row:row+1])
	}
	r = review.Report{
		Command: "group", Tables: []review.Table{t}, Threshold: g.minScore, Earlier: f.decisions.placed,
		Assumed: [][2]string{{column, "compared by " + f.spec}},
	}
	several := 0
	for n, cluster := range clusters {
		group := review.Group{Number: n + 1, Rows: len(cluster.Members)}
		shownAs := map[string]int{strings.TrimSpace(g.texts[cluster.Typical]): cluster.Typical}
		for _, row := range cluster.Members {
			spelling := strings.TrimSpace(g.texts[row])
			if _, known := shownAs[spelling]; !known {
				score, err := g.score(ctx, cluster.Typical, row)
				if err != nil {
					return r, err
				}
				shownAs[spelling], group.Pairs = row, append(group.Pairs, record.Pair{A: cluster.Typical, B: row, Score: score})
			}
			t.Counts[shownAs[spelling]]++
		}
		if group.Rows > 1 {
			several++
		}
		if group.Pairs != nil {
			r.Groups = append(r.Groups, group)
		}
	}
	r.NearMisses, err = withProgress(a, "looking for near misses", func(report func(int, int)) ([]record.Pair, error) {
		return g.nearMisses(ctx, clusters, report)
	})
	r.Totals = groupTotals(len(g.texts), len(clusters), several)
	return r, err
}

// nearScores is how far under --min a near miss may be.
const nearScores = 10

// nearMisses pairs the typical spelling of each cluster with the nearest other, the likeliest pair first.
func (g groupRun) nearMisses(ctx context.Context, clusters []match.Cluster, report func(done, total int)) ([]record.Pair, error) {
	rows := make([][]string, len(clusters))
	for n, c := range clusters {
		rows[n] = g.texts[c.Typical : c.Typical+1]
	}
	linker, err := match.NewLinker(ctx, g.scorer, rows, g.opts.Options)
	if err != nil {
		return nil, err
	}
	var misses []record.Pair
	seen := map[[2]int]bool{}
	// One of the two is mostly the spelling itself.
	for linked, err := range linker.Link(ctx, slices.Values(rows), match.FindOptions{Limit: 2, MinScore: max(g.minScore-nearScores, 1)}) {
		if err != nil {
			return nil, err
		}
		for _, m := range linked.Matches {
			if both := [2]int{min(linked.Index, m.Index), max(linked.Index, m.Index)}; both[0] != both[1] && !seen[both] {
				seen[both], misses = true, append(misses, record.Pair{A: clusters[both[0]].Typical, B: clusters[both[1]].Typical, Score: m.Score})
			}
		}
		report(linked.Index+1, len(rows))
	}
	slices.SortStableFunc(misses, func(x, y record.Pair) int { return cmp.Compare(y.Score, x.Score) })
	return misses, nil
}
