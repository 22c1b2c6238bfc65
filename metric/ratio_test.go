package metric_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/metric"
)

// plainPartial tries every window. It leans on Ratio, which has a twin of its own.
func plainPartial(s, t string) float64 {
	if s == "" || t == "" {
		return metric.Ratio(s, t)
	}
	best := 0.0
	for _, pair := range [][2]string{{s, t}, {t, s}} {
		m, haystack := len([]rune(pair[0])), []rune(pair[1])
		for start := 1 - m; start < len(haystack) && m <= len(haystack); start++ {
			best = max(best, metric.Ratio(pair[0], string(haystack[max(start, 0):min(start+m, len(haystack))])))
		}
	}
	return best
}

func TestPartialRatioIsTheBestWindow(t *testing.T) {
	randomPairs(500, boundaries, func(a, b string) {
		got := metric.PartialAlignment(a, b)
		require.Equal(t, plainPartial(a, b), got.Similarity, "%q %q", a, b)
		if a != "" && b != "" {
			partA, partB := []rune(a)[got.AStart:got.AEnd], []rune(b)[got.BStart:got.BEnd]
			require.Equal(t, got.Similarity, metric.Ratio(string(partA), string(partB)), "%q %q", a, b)
		}
	})
}

func TestPartialAlignmentTakesTheFirstBestPart(t *testing.T) {
	assert.Equal(t, metric.Alignment{Similarity: 1, AEnd: 2, BStart: 1, BEnd: 3}, metric.PartialAlignment("ab", "éabab"))
	assert.Equal(t, metric.Alignment{Similarity: 1, AStart: 1, AEnd: 3, BEnd: 2}, metric.PartialAlignment("éabab", "ab"))
}

func plainWords(s string) []string {
	return slices.Sorted(slices.Values(strings.Fields(strings.ReplaceAll(string([]rune(s)), "\x1f", " "))))
}

func phrase(words ...[]string) string { return strings.Join(slices.Concat(words...), " ") }

// plainTokenRatios builds the strings that FuzzyWuzzy's definitions compare.
func plainTokenRatios(a, b string) (sorted, set, partial float64) {
	x, y := plainWords(a), plainWords(b)
	sorted, partial = metric.Ratio(phrase(x), phrase(y)), plainPartial(phrase(x), phrase(y))
	if len(x) == 0 || len(y) == 0 {
		return sorted, 0, partial
	}
	x, y = slices.Compact(x), slices.Compact(y)
	common := slices.DeleteFunc(slices.Clone(x), func(w string) bool { return !slices.Contains(y, w) })
	isCommon := func(w string) bool { return slices.Contains(common, w) }
	wholeA, wholeB := phrase(common, slices.DeleteFunc(x, isCommon)), phrase(common, slices.DeleteFunc(y, isCommon))
	set = max(metric.Ratio(wholeA, wholeB), metric.Ratio(phrase(common), wholeA), metric.Ratio(phrase(common), wholeB))
	if len(common) > 0 {
		return sorted, set, 1
	}
	return sorted, set, max(partial, plainPartial(wholeA, wholeB))
}

func TestTokenRatiosFollowTheirDefinitions(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	letters := []string{"a", "a", "b", "b", "é", "😀", "\xff", "\ufffd", " ", " ", "\t", "\u00a0", "\x1f", "\u200b"}
	for range 4000 {
		a, b := strings.Join(randomText(rng, letters, rng.IntN(7)), ""), strings.Join(randomText(rng, letters, rng.IntN(20)), "")
		sorted, set, partial := plainTokenRatios(a, b)
		require.Equal(t, []float64{sorted, set, max(sorted, set)},
			[]float64{metric.TokenSortRatio(a, b), metric.TokenSetRatio(a, b), metric.TokenRatio(a, b)}, "%q %q", a, b)

		m, n := float64(len([]rune(a))), float64(len([]rune(b)))
		var want float64
		switch lengths := max(m/n, n/m); {
		case a == "" || b == "":
		case lengths < 1.5:
			want = max(metric.Ratio(a, b), 0.95*sorted, 0.95*set)
		case lengths <= 8:
			want = max(metric.Ratio(a, b), 0.9*plainPartial(a, b), 0.9*0.95*partial)
		default:
			want = max(metric.Ratio(a, b), 0.6*plainPartial(a, b), 0.6*0.95*partial)
		}
		require.InDelta(t, want, metric.WRatio(a, b), 1e-11, "%q %q", a, b)

		lev := metric.ByLevenshtein.Similarity
		want = max(lev(a, b), metric.ByDamerau.Similarity(a, b), metric.JaroWinkler(a, b), lev(phrase(plainWords(a)), phrase(plainWords(b))))
		require.Equal(t, want, metric.Combined(a, b), "%q %q", a, b)
	}
}
