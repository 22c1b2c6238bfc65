package main

import (
	"cmp"
	"math/rand/v2"

	"github.com/agnivade/levenshtein"

	_ "github.com/phonetic/phonetic/algorithms/names" // registers the scorer
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/registry"
)

func benchNames(r *report) error {
	pairs, errPairs := sharedRows("data/surname-pairs.tsv")
	arabic, errArabic := sharedRows("data/scripts/arabic.tsv")
	surnames, errSurnames := sharedLines("data/surnames.txt")
	fullNames, errFull := withGivenNames(surnames)
	scorer, errScorer := registry.LoadScorer("names")
	if err := cmp.Or(errPairs, errArabic, errSurnames, errFull, errScorer); err != nil {
		return err
	}
	b := &indexBench{report: r, scorer: scorer}
	bySurname, preparing := b.prepare(surnames)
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

	r.figure("preparing 200,000 surnames", "%s", preparing)
	b.countKept("surnames", bySurname, surnames, queries[:100], 80, 50, 30)
	b.countKept("full names", byFullName, fullNames, fullQueries[:60], 80, 50, 30)
	b.countRandomMatches(surnames)
	return b.failure
}

func (b *indexBench) score(x, y string) float64 {
	score, err := b.scorer.Score(x, y)
	b.failure = cmp.Or(b.failure, err)
	return score
}

func (b *indexBench) racePairs(name string, pairs [][]string, goal float64) {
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

func (b *indexBench) countRandomMatches(list []string) {
	const pairs = 1_000_000
	random, matches := rand.New(rand.NewPCG(7, 7)), 0
	for range pairs {
		if b.score(list[random.IntN(len(list))], list[random.IntN(len(list))]) >= 50 {
			matches++
		}
	}
	b.figure("random pairs that reach 50", "1 in %d", pairs/max(matches, 1))
}
