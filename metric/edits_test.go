package metric_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/metric"
)

var allEdits = map[string]metric.Edits{
	"levenshtein": metric.ByLevenshtein, "osa": metric.ByOSA, "damerau": metric.ByDamerau, "indel": metric.ByIndel,
	"lcs": metric.ByLCS, "hamming": metric.ByHamming, "prefix": metric.ByPrefix, "postfix": metric.ByPostfix,
	"substring": metric.BySubstring,
}

// checkEdits holds the four methods to the plain twin, in both orders and at the cutoffs around the answer.
func checkEdits(t *testing.T, by metric.Edits, a, b string) {
	t.Helper()
	want := plainDistance(by, a, b)
	require.Equal(t, want, by.Distance(a, b), "%q %q", a, b)
	require.Equal(t, want, by.Distance(b, a), "%q %q", b, a)
	for _, cutoff := range []int{math.MinInt, -1, 0, want / 2, want - 1, want, want + 1, math.MaxInt} {
		got, ok := by.DistanceAtMost(a, b, cutoff)
		if ok != (want <= cutoff) || ok && got != want {
			require.Failf(t, "wrong under a cutoff", "%q %q at most %d: got %d, %v; want %d", a, b, cutoff, got, ok, want)
		}
	}
	m, n := len([]rune(a)), len([]rune(b))
	worst := max(m, n, 1)
	if by == metric.ByIndel {
		worst = max(m+n, 1)
	}
	similarity := float64(worst-want) / float64(worst)
	require.Equal(t, similarity, by.Similarity(a, b), "%q %q", a, b)
	for _, cutoff := range []float64{math.Inf(-1), 0.5, similarity, math.Nextafter(similarity, 2), 1, math.Inf(1), math.NaN()} {
		got, ok := by.SimilarityAtLeast(a, b, cutoff)
		if ok != (similarity >= cutoff) || ok && got != similarity {
			require.Failf(t, "wrong under a cutoff", "%q %q at least %v: got %v, %v; want %v", a, b, cutoff, got, ok, similarity)
		}
	}
}

func TestEditsEqualTheirPlainTwins(t *testing.T) {
	for name, by := range allEdits {
		t.Run(name, func(t *testing.T) {
			check := func(a, b string) { checkEdits(t, by, a, b) }
			randomPairs(150, boundaries, check)
			if by <= metric.ByLCS { // those with bit-parallel kernels
				randomPairs(500, boundaries, check)
				randomPairs(6, []int{700, 1100}, check)
			}
		})
	}
}

func TestSwapKernelsAreRightOnEveryShortPair(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 5; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b", texts[i]+"c")
	}
	for _, a := range texts {
		for _, b := range texts {
			if metric.Damerau(a, b) != plainDistance(metric.ByDamerau, a, b) || metric.OSA(a, b) != plainDistance(metric.ByOSA, a, b) {
				require.Failf(t, "wrong distance", "%q %q", a, b)
			}
		}
	}
}

func TestSwapsCrossFromOneStripeToTheNext(t *testing.T) {
	for _, swap := range [][2]string{{"ab", "ba"}, {"ca", "abc"}, {"ca", "awxyzc"}, {"awxyzc", "ca"}} {
		for tail := 56; tail < 66; tail++ {
			a := "<" + strings.Repeat("-", 70) + swap[0] + strings.Repeat("=", tail) + ">"
			b := "[[[[[[" + strings.Repeat("-", 70) + swap[1] + strings.Repeat("=", tail) + "]"
			checkEdits(t, metric.ByOSA, a, b)
			checkEdits(t, metric.ByDamerau, a, b)
		}
	}
}

func TestShortASCIIDoesNotAllocate(t *testing.T) {
	for _, n := range []int{3, 16, 17, 64} {
		a, b := strings.Repeat("kitten", 11)[:n], strings.Repeat("sitting", 10)[:n]
		assert.Zero(t, testing.AllocsPerRun(5, func() {
			for _, by := range allEdits {
				by.Similarity(a, b)
				by.DistanceAtMost(a, b, 2)
			}
			metric.JaroWinkler(a, b)
		}), "length %d", n)
	}
}

func TestHammingStrictCountsCodePoints(t *testing.T) {
	d, err := metric.HammingStrict("café", "cafe")
	require.NoError(t, err)
	assert.Equal(t, 1, d)
	_, err = metric.HammingStrict("café", "cafes")
	assert.ErrorIs(t, err, metric.ErrUnequalLengths)
}

func TestLongestCommonSubstringIsTheFirstInA(t *testing.T) {
	randomPairs(600, boundaries, func(a, b string) {
		got := metric.LongestCommonSubstring(a, b)
		require.Contains(t, a, got)
		require.Equal(t, string(plainSubstring([]rune(a), []rune(b))), string([]rune(got)), "%q %q", a, b)
	})
}

func FuzzEdits(f *testing.F) {
	f.Add("CA", "ABC")
	f.Add(strings.Repeat("ab\xffé", 20), strings.Repeat("béa", 30))
	f.Fuzz(func(t *testing.T, a, b string) {
		if len(a)+len(b) > 600 {
			t.Skip("too slow for the plain twins")
		}
		for _, by := range allEdits {
			checkEdits(t, by, a, b)
		}
		require.InDelta(t, plainJaro(a, b), metric.Jaro(a, b), 1e-11)
	})
}
