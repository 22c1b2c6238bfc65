package metrics

import (
	"fmt"
	"math"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/metrics/internal/sift"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/registry"
)

func editEntries() []registry.Entry {
	return []registry.Entry{
		{
			Name: "levenshtein", Description: "Insertions, deletions and substitutions; the usual measure of typos",
			Options: []registry.Option{
				registry.Float("insert", 1, 0, metric.MaxCost, "the cost of an insertion"),
				registry.Float("delete", 1, 0, metric.MaxCost, "the cost of a deletion"),
				registry.Float("substitute", 1, 0, metric.MaxCost, "the cost of a substitution"),
				registry.Choice("costs", []string{"uniform", "keyboard", "ocr"}, "substitute keys that touch, or shapes that look alike, for less"),
			},
			NewScorer: newLevenshtein,
		},
		{
			Name: "osa", Aliases: []string{"optimal-string-alignment"},
			Description: "Levenshtein, where a swap of two neighbours is one edit",
			NewScorer:   fixed(byEdits(metric.ByOSA, bulk.OSA)),
		},
		{
			Name: "damerau", Aliases: []string{"damerau-levenshtein"},
			Description: "Levenshtein with swaps, which may be edited again",
			NewScorer:   fixed(byEdits(metric.ByDamerau, bulk.Damerau)),
		},
		{Name: "indel", Description: "Insertions and deletions only", NewScorer: fixed(byEdits(metric.ByIndel, bulk.Indel))},
		{
			Name: "lcs", Aliases: []string{"lcsseq"}, Description: "The longest common subsequence",
			NewScorer: fixed(byEdits(metric.ByLCS, bulk.LCS)),
		},
		{
			Name: "substring", Aliases: []string{"longest-common-substring"}, Description: "The longest common run of characters",
			NewScorer: fixed(bySieve(metric.BySubstring, sift.Substring())),
		},
		{
			Name: "hamming", Description: "The positions that differ; for codes of a fixed length",
			Options:   []registry.Option{registry.Bool("pad", true, "count missing characters as differences; if false, unequal lengths are an error")},
			NewScorer: newHamming,
		},
		{Name: "prefix", Description: "The common beginning", NewScorer: fixed(bySieve(metric.ByPrefix, sift.Prefix()))},
		{
			Name: "postfix", Aliases: []string{"suffix"}, Description: "The common ending",
			NewScorer: fixed(bySieve(metric.ByPostfix, sift.Postfix())),
		},
	}
}

func byEdits(by metric.Edits, kernel bulk.Kernel) *distancer {
	return &distancer{
		scorer: scorer{similarity: by.Similarity, atLeast: by.SimilarityAtLeast, kernel: kernel},
		atMost: func(a, b string, cutoff float64) (float64, bool) {
			if cutoff >= 0 {
				d, ok := by.DistanceAtMost(a, b, int(min(cutoff, math.MaxInt32)))
				return float64(d), ok
			}
			return 0, false
		},
	}
}

func bySieve(by metric.Edits, sieve sift.Maker) *distancer {
	d := byEdits(by, bulk.NoKernel)
	d.sieve = sieve
	return d
}

func newHamming(v registry.Values) (phonetic.Scorer, error) {
	d := bySieve(metric.ByHamming, sift.Hamming())
	if !v.Bool("pad") {
		d.sieve = nil // It would hide the error.
		d.refuse = func(a, b string) error {
			if _, err := metric.HammingStrict(a, b); err != nil {
				return fmt.Errorf("%w; hamming:pad=true takes any lengths", err)
			}
			return nil
		}
	}
	return d, nil
}

func newLevenshtein(v registry.Values) (phonetic.Scorer, error) {
	var costs metric.Costs
	switch v.String("costs") {
	case "keyboard":
		costs = metric.KeyboardCosts()
	case "ocr":
		costs = metric.OCRCosts()
	}
	costs.Insert, costs.Delete, costs.Substitute = v.Float("insert"), v.Float("delete"), v.Float("substitute")
	for pair := range costs.SubstitutePair {
		costs.SubstitutePair[pair] *= costs.Substitute
	}
	uniform := costs.SubstitutePair == nil
	equal := uniform && costs.Insert == costs.Substitute && costs.Delete == costs.Substitute
	if equal && costs.Substitute == 1 {
		return byEdits(metric.ByLevenshtein, bulk.Levenshtein), nil
	}
	w, err := metric.NewWeighted(costs)
	if err != nil {
		return nil, err
	}
	d := &distancer{scorer{similarity: w.Similarity, atLeast: w.SimilarityAtLeast, sieve: sift.Weighted(costs)}, w.DistanceAtMost}
	if bitParallel := equal || uniform && costs.Substitute >= costs.Insert+costs.Delete; !bitParallel {
		d.refuse = refuseManyCells
	}
	return d, nil
}
