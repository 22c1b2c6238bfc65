package metric_test

import (
	"math"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/metric"
)

func TestGramMetricsEqualTheirPlainTwins(t *testing.T) {
	spaces := regexp.MustCompile(" +")
	for n := 1; n <= 5; n++ {
		randomPairs(200+n, boundaries[:17], func(a, b string) {
			counts := map[string][2]float64{}
			for side, s := range []string{a, b} {
				text := []rune(spaces.ReplaceAllString(s, " "))
				for i := 0; i+n <= len(text); i++ {
					count := counts[string(text[i:i+n])]
					count[side]++
					counts[string(text[i:i+n])] = count
				}
			}
			var both, kinds, apart, total, dot, normA, normB float64
			for _, c := range counts {
				both, kinds, apart, total = both+min(c[0], c[1], 1), kinds+min(c[0], 1)+min(c[1], 1), apart+math.Abs(c[0]-c[1]), total+c[0]+c[1]
				dot, normA, normB = dot+c[0]*c[1], normA+c[0]*c[0], normB+c[1]*c[1]
			}
			require.Equal(t, int(apart), metric.QGram(a, b, n), "%q %q", a, b)
			if normA*normB > 0 {
				require.InDeltaSlice(t,
					[]float64{dot / math.Sqrt(normA*normB), both / float64(len(counts)), 2 * both / kinds, 1 - apart/total},
					[]float64{metric.Cosine(a, b, n), metric.Jaccard(a, b, n), metric.Sorensen(a, b, n), metric.QGramSimilarity(a, b, n)},
					1e-11, "%q %q %d", a, b, n)
			}
		})
	}
}

func TestTextsWithoutGramsAreEqualOrUnlike(t *testing.T) {
	for _, similarity := range []func(a, b string, n int) float64{metric.Cosine, metric.Jaccard, metric.Sorensen, metric.QGramSimilarity} {
		for _, n := range []int{-1, 0, 2, 3, 4, math.MaxInt} {
			assert.Equal(t, []float64{1, 1, 0, 0}, []float64{similarity("", "", n), similarity("é", "é", n), similarity("a", "b", n), similarity("a", "abcd", n)})
		}
	}
}

func plainKondrak(s, t string, n int) float64 {
	const pad = -1
	padding := slices.Repeat([]rune{pad}, n-1)
	a, b := slices.Concat(padding, []rune(s)), slices.Concat(padding, []rune(t))
	rows, columns := len(a)-len(padding), len(b)-len(padding)
	d := newTable[float64](rows, columns)
	for i := range d {
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = float64(i + j)
				continue
			}
			differ, counted := 0.0, float64(n)
			for k := range n {
				if a[i-1+k] != b[j-1+k] {
					differ++
				} else if a[i-1+k] == pad {
					counted--
				}
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, d[i-1][j-1]+differ/counted)
		}
	}
	return 1 - d[rows][columns]/float64(max(rows, columns))
}

func TestKondrakEqualsItsPlainTwin(t *testing.T) {
	for n := 1; n <= 5; n++ {
		randomPairs(100+n, boundaries[:17], func(a, b string) {
			if min(len([]rune(a)), len([]rune(b))) >= n {
				require.InDelta(t, plainKondrak(a, b, n), metric.NGram(a, b, n), 1e-11, "%q %q %d", a, b, n)
			}
		})
	}
}

func TestWorkedExamples(t *testing.T) {
	const table, sale = "Olive-green table for sale, in extremely good condition.", "For sale: table in very good condition, olive green in colour."
	for name, tc := range map[string]struct{ got, want float64 }{
		"dice removes white space":    {metric.Dice(table, sale), 0.6060606060606061},
		"dice counts repeats":         {metric.Dice("aaaa", "aa"), 0.5},
		"dice of one letter":          {metric.Dice("a ", " a"), 1},
		"runs of white space are one": {metric.Jaccard("a \t b", "a\u00a0bc", 2), 2.0 / 3},
		"kondrak":                     {metric.NGram("ABCD", "ABTUIO", 2), 1 - 0.5833333333333334},
		"kondrak below n":             {metric.NGram("ab", "axcd", 3), 0.25},
		"most frequent":               {float64(metric.MostFreqK("aabb", "aacc", 2)), 4},
		"most frequent in a tie":      {float64(metric.MostFreqK("ba", "ac", 1)), 0},
		"most frequent of nothing":    {float64(metric.MostFreqK("", "éab", 2)), 6},
		"most frequent saturates":     {float64(metric.MostFreqK("", "ab", math.MaxInt)), math.MaxInt},
		"its similarity":              {metric.MostFreqKSimilarity("hello", "world", 2), 0.7},
		"its similarity stops at 0":   {metric.MostFreqKSimilarity("aa", "bb", 1), 0},
		"its cosine":                  {metric.NormalizedMostFreqK("aaabbbbc", "aaaabbbd", 2), 0.96},
	} {
		assert.InDelta(t, tc.want, tc.got, 1e-12, name)
	}
}
