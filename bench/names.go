package main

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/agnivade/levenshtein"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms/names" // registers the scorer
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/registry"
)

// A namesBench measures the names scorer, and keeps the first failure.
type namesBench struct {
	*report
	scorer  phonetic.Scorer
	failure error
}

func benchNames(r *report) error {
	pairs, errPairs := sharedRows("data/surname-pairs.tsv")
	arabic, errArabic := sharedRows("data/scripts/arabic.tsv")
	surnames, errSurnames := sharedLines("data/surnames.txt")
	fullNames, errFull := withGivenNames(surnames)
	scorer, errScorer := registry.LoadScorer("names")
	if err := cmp.Or(errPairs, errArabic, errSurnames, errFull, errScorer); err != nil {
		return err
	}
	b := &namesBench{report: r, scorer: scorer}
	before, start := liveHeapBytes(), time.Now()
	bySurname := b.matcher(surnames, match.Options{})
	took, held := time.Since(start), liveHeapBytes()-before
	byFullName := b.matcher(fullNames, match.Options{})
	if b.failure != nil {
		return b.failure
	}

	b.racePairs("one pair", pairs, 40)
	b.racePairs("one pair, Latin and Arabic", arabic, 0)

	const loopQueries = 10
	queries, fullQueries := mistyped(surnames, 200), mistyped(fullNames, 200)
	var inArabic []string
	for _, pair := range arabic[:50] {
		inArabic = append(inArabic, pair[1])
	}
	loop, bestFive := loopOverAgnivade(queries[:loopQueries], surnames), match.FindOptions{Limit: 5}
	r.faster(b.search("best 5 of 200,000 surnames", bySurname, queries, bestFive), loop, 40)
	r.faster(b.search("best 5 of 200,000 full names", byFullName, fullQueries, bestFive), loopOverAgnivade(fullQueries[:loopQueries], fullNames), 50)
	r.faster(b.search("all surnames that score 80", bySurname, queries, match.FindOptions{MinScore: 80}), loop, 0)
	r.faster(b.search("all surnames that score 50", bySurname, queries, match.FindOptions{MinScore: 50}), loop, 0)
	r.faster(b.search("best 5 surnames for one in Arabic", bySurname, inArabic, bestFive), loop, 0)

	r.figure("preparing 200,000 surnames", "%s, %d bytes a name beyond the text", formatNanos(float64(took)), held/int64(len(surnames)))
	b.countKept("surnames", bySurname, surnames, queries[:100])
	b.countKept("full names", byFullName, fullNames, fullQueries[:30])
	b.countRandomMatches(surnames)
	return b.failure
}

func (b *namesBench) matcher(list []string, opts match.Options) *match.Matcher {
	m, err := match.New(context.Background(), b.scorer, list, opts)
	b.failure = cmp.Or(b.failure, err)
	return m
}

func (b *namesBench) score(x, y string) float64 {
	score, err := b.scorer.Score(x, y)
	b.failure = cmp.Or(b.failure, err)
	return score
}

func (b *namesBench) find(m *match.Matcher, query string, opts match.FindOptions) []match.Match {
	found, err := m.Find(context.Background(), query, opts)
	b.failure = cmp.Or(b.failure, err)
	return found
}

func (b *namesBench) search(name string, m *match.Matcher, queries []string, opts match.FindOptions) side {
	return side{name, len(queries), func() {
		for _, query := range queries {
			sink += len(b.find(m, query, opts))
		}
	}}
}

func (b *namesBench) racePairs(name string, pairs [][]string, goal float64) {
	b.costs(side{name, len(pairs), func() {
		for _, p := range pairs {
			sink += int(b.score(p[0], p[1]))
		}
	}}, side{"agnivade", len(pairs), func() {
		for _, p := range pairs {
			sink += levenshtein.ComputeDistance(p[0], p[1])
		}
	}}, goal)
}

// countKept reports how many of the matches that a full scan finds at 50 the index finds too.
func (b *namesBench) countKept(kind string, indexed *match.Matcher, list, queries []string) {
	scanned := b.matcher(list, match.Options{FullScan: true})
	if b.failure != nil {
		return
	}
	var kept, all, keptBest, allBest int
	for _, query := range queries {
		full := b.find(scanned, query, match.FindOptions{MinScore: 50})
		kept, all = kept+len(b.find(indexed, query, match.FindOptions{MinScore: 50})), all+len(full)
		best := full[:min(5, len(full))]
		for _, m := range b.find(indexed, query, match.FindOptions{MinScore: 50, Limit: 5}) {
			if slices.Contains(best, m) {
				keptBest++
			}
		}
		allBest += len(best)
	}
	b.figure("matches of the full scan that the index keeps, "+kind+"", "%.1f%% of %d", 100*float64(kept)/float64(all), all)
	b.figure("the same, of the best 5", "%.1f%% of %d", 100*float64(keptBest)/float64(allBest), allBest)
}

func (b *namesBench) countRandomMatches(list []string) {
	const pairs = 1_000_000
	random, matches := rand.New(rand.NewPCG(7, 7)), 0
	for range pairs {
		if b.score(list[random.IntN(len(list))], list[random.IntN(len(list))]) >= 50 {
			matches++
		}
	}
	b.figure("random pairs that reach 50", "1 in %d", pairs/max(matches, 1))
}
