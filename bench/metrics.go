package main

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/antzucaro/matchr"
	"github.com/xrash/smetrics"

	_ "github.com/phonetic/phonetic/algorithms/metrics"
	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/registry"
)

// overPairs is the side that measures each pair, the first two cells of a row.
func overPairs[T int | float64](name string, pairs [][]string, measure func(a, b string) T) side {
	return side{name, len(pairs), func() {
		var sum T
		for _, pair := range pairs {
			sum += measure(pair[0], pair[1])
		}
		sink += int(sum)
	}}
}

// unrelatedTexts returns pairs of random lower-case texts.
func unrelatedTexts(pairs, length int) [][]string {
	rng := rand.New(rand.NewPCG(1, 1))
	text := func() string {
		letters := make([]byte, length)
		for i := range letters {
			letters[i] = 'a' + byte(rng.IntN(26))
		}
		return string(letters)
	}
	rows := make([][]string, pairs)
	for i := range rows {
		rows[i] = []string{text(), text()}
	}
	return rows
}

// inCyrillic moves the letters of pairs out of ASCII, which leaves their distances as they are.
func inCyrillic(pairs [][]string) [][]string {
	shift := func(r rune) rune { return r - 'a' + 'а' }
	rows := make([][]string, len(pairs))
	for i, pair := range pairs {
		rows[i] = []string{strings.Map(shift, pair[0]), strings.Map(shift, pair[1])}
	}
	return rows
}

func benchMetrics(r *report) error {
	names, err := sharedRows("data/surname-pairs.tsv")
	if err != nil {
		return err
	}
	const agnivade = "agnivade/levenshtein"
	peerWinkler := func(a, b string) float64 { return matchr.JaroWinkler(a, b, false) }
	peerIndel := func(a, b string) int { return smetrics.WagnerFischer(a, b, 1, 1, 2) }
	cyrillic, long := inCyrillic(names), unrelatedTexts(50, 1000)

	r.faster(overPairs("Levenshtein", names, metric.Levenshtein), overPairs(agnivade, names, levenshtein.ComputeDistance), 1.6)
	r.faster(overPairs("OSA", names, metric.OSA), overPairs("matchr OSA", names, matchr.OSA), 8)
	r.faster(overPairs("Damerau", names, metric.Damerau), overPairs("matchr DamerauLevenshtein", names, matchr.DamerauLevenshtein), 9)
	r.faster(overPairs("JaroWinkler", names, metric.JaroWinkler), overPairs("matchr JaroWinkler", names, peerWinkler), 1.8)
	r.faster(overPairs("Indel", names, metric.Indel), overPairs("smetrics WagnerFischer", names, peerIndel), 0)
	r.faster(overPairs("Levenshtein, in Cyrillic", cyrillic, metric.Levenshtein), overPairs(agnivade, cyrillic, levenshtein.ComputeDistance), 0)
	r.faster(overPairs("Levenshtein, unrelated texts of 1,000", long, metric.Levenshtein), overPairs(agnivade, long, levenshtein.ComputeDistance), 55)

	for _, spec := range []string{"levenshtein", "levenshtein:costs=keyboard", "jarowinkler", "dice", "ngram", "partialratio", "tokensetratio", "wratio"} {
		scorer, err := registry.LoadScorer(spec)
		if err != nil {
			return err
		}
		s := overPairs(spec, names, func(a, b string) float64 {
			score, _ := scorer.Score(a, b) // Names are within every limit.
			return score
		})
		r.figure("scorer `"+spec+"`, a pair of names", "%s", formatNanos(slices.Min([]float64{s.nanosPerOp(), s.nanosPerOp(), s.nanosPerOp()})))
	}

	huge := unrelatedTexts(1, 100_000)
	script := overPairs("", huge, func(a, b string) int { return len(metric.LevenshteinScript(a, b).Ops) })
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	took := script.nanosPerOp()
	runtime.ReadMemStats(&after)
	r.figure("edit script, unrelated texts of 100,000", "%s, %.0f MB allocated", formatNanos(took), float64(after.TotalAlloc-before.TotalAlloc)/1e6)
	return nil
}
