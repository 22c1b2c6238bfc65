package packed

import (
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/internal/weights"
	"github.com/phonetic/phonetic/metric"
)

// edits and jaroScore repeat the arithmetic of package metric step by step. The tests hold them equal to it.

// edits returns the distance and the score of texts of the lengths m and n, not both 0, from a kernel's count. That
// is the longer length less the distance, or for Indel the longest common subsequence.
func edits(kernel bulk.Kernel, m, n, count int) (distance int, score float64) {
	worst := max(m, n)
	if kernel == bulk.Indel {
		worst, count = m+n, 2*count
	}
	return worst - count, tidy.Percent(float64(count) / float64(worst))
}

func jaroScore(kernel bulk.Kernel, m, n, matches, swaps, prefix int) float64 {
	if matches == 0 {
		return 0
	}
	common := float64(matches)
	similarity := (common/float64(m) + common/float64(n) + float64(matches-swaps/2)/common) / 3
	if kernel == bulk.JaroWinkler && similarity > weights.Threshold {
		similarity += float64(float64(prefix) * weights.Prefix * (1 - similarity))
	}
	return tidy.Percent(tidy.Number(similarity))
}

// measure scores one pair by package metric. The distance is 0 for Jaro and JaroWinkler.
func measure(kernel bulk.Kernel, a, b string) (score, distance float64) {
	by := metric.ByLevenshtein
	switch kernel {
	case bulk.Jaro:
		return tidy.Percent(metric.Jaro(a, b)), 0
	case bulk.JaroWinkler:
		return tidy.Percent(metric.JaroWinkler(a, b)), 0
	case bulk.OSA:
		by = metric.ByOSA
	case bulk.Damerau:
		by = metric.ByDamerau
	case bulk.Indel:
		by = metric.ByIndel
	case bulk.LCS:
		by = metric.ByLCS
	}
	d, m, n := by.Distance(a, b), utf8.RuneCountInString(a), utf8.RuneCountInString(b)
	if m+n == 0 {
		return 100, 0
	}
	count := max(m, n) - d
	if kernel == bulk.Indel {
		count = (m + n - d) / 2
	}
	_, score = edits(kernel, m, n, count)
	return score, float64(d)
}
