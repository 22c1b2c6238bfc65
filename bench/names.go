package main

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/agnivade/levenshtein"

	_ "github.com/phonetic/phonetic/algorithms/names" // registers the scorer
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/registry"
)

func benchNames(r *report) error {
	ctx := context.Background()
	pairs, errPairs := sharedRows("data/surname-pairs.tsv")
	list, errList := sharedLines("data/surnames.txt")
	scorer, errScorer := registry.LoadScorer("names")
	if err := cmp.Or(errPairs, errList, errScorer); err != nil {
		return err
	}
	before, start := liveHeapBytes(), time.Now()
	indexed, errIndexed := match.New(ctx, scorer, list, match.Options{})
	took, held := time.Since(start), liveHeapBytes()-before
	scanned, errScanned := match.New(ctx, scorer, list, match.Options{FullScan: true})
	if err := cmp.Or(errIndexed, errScanned); err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(7, 7))
	draw := func() string { return list[random.IntN(len(list))] }
	queries := make([]string, 200)
	for i := range queries {
		queries[i] = draw()
	}

	var failure error
	score := func(a, b string) float64 {
		s, err := scorer.Score(a, b)
		failure = cmp.Or(failure, err)
		return s
	}
	find := func(m *match.Matcher, query string, opts match.FindOptions) []match.Match {
		found, err := m.Find(ctx, query, opts)
		failure = cmp.Or(failure, err)
		return found
	}
	search := func(name string, queries []string, opts match.FindOptions) side {
		return side{name, len(queries), func() {
			for _, query := range queries {
				sink += len(find(indexed, query, opts))
			}
		}}
	}
	const loopQueries, scanQueries = 20, 100
	plainLoop := side{"agnivade loop", loopQueries, func() {
		for _, query := range queries[:loopQueries] {
			for _, name := range list {
				sink += levenshtein.ComputeDistance(query, name)
			}
		}
	}}

	r.costs(side{"one pair", len(pairs), func() {
		for _, p := range pairs {
			sink += int(score(p[0], p[1]))
		}
	}}, side{"agnivade", len(pairs), func() {
		for _, p := range pairs {
			sink += levenshtein.ComputeDistance(p[0], p[1])
		}
	}}, 40)
	r.costs(search("top 5 of 200,000", queries, match.FindOptions{Limit: 5}), plainLoop, 0.2)
	r.costs(search("all of 200,000 that score 50", queries[:loopQueries], match.FindOptions{MinScore: 50}), plainLoop, 0)

	r.figure("preparing 200,000 names", "%s, %d bytes a name beyond the text", formatNanos(float64(took)), held/int64(len(list)))

	var kept, all, keptTop, allTop int
	for _, query := range queries[:scanQueries] {
		full := find(scanned, query, match.FindOptions{MinScore: 50})
		kept, all = kept+len(find(indexed, query, match.FindOptions{MinScore: 50})), all+len(full)
		top := full[:min(5, len(full))]
		for _, m := range find(indexed, query, match.FindOptions{MinScore: 50, Limit: 5}) {
			if slices.Contains(top, m) {
				keptTop++
			}
		}
		allTop += len(top)
	}
	r.figure("matches of the full scan that the index keeps (goal: 98%)", "%.1f%% of %d", 100*float64(kept)/float64(all), all)
	r.figure("the same, of the top 5", "%.1f%% of %d", 100*float64(keptTop)/float64(allTop), allTop)

	const randomPairs = 1_000_000
	matches := 0
	for range randomPairs {
		if score(draw(), draw()) >= 50 {
			matches++
		}
	}
	r.figure("random pairs that reach 50 (goal: under 1 in 500)", "1 in %d", randomPairs/max(matches, 1))
	return failure
}
