package cli

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/review"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/record"
)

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
