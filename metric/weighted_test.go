package metric_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/metric"
)

func lookUp[K comparable](exceptions map[K]float64, key K, usual float64) float64 {
	if cost, ok := exceptions[key]; ok {
		return cost
	}
	return usual
}

func plainWeighted(c metric.Costs, s, t string) float64 {
	a, b := []rune(s), []rune(t)
	d := newTable[float64](len(a), len(b))
	for j, y := range b {
		d[0][j+1] = d[0][j] + lookUp(c.InsertRune, y, c.Insert)
	}
	for i, x := range a {
		remove := lookUp(c.DeleteRune, x, c.Delete)
		d[i+1][0] = d[i][0] + remove
		for j, y := range b {
			substitute := 0.0
			if x != y {
				substitute = lookUp(c.SubstitutePair, [2]rune{x, y}, c.Substitute)
			}
			d[i+1][j+1] = min(d[i][j]+substitute, d[i][j+1]+remove, d[i+1][j]+lookUp(c.InsertRune, y, c.Insert))
		}
	}
	return d[len(a)][len(b)]
}

func weighted(t *testing.T, costs metric.Costs) *metric.Weighted {
	t.Helper()
	w, err := metric.NewWeighted(costs)
	require.NoError(t, err)
	return w
}

func TestWeightedEqualsItsPlainTwin(t *testing.T) {
	for name, costs := range map[string]metric.Costs{
		"unequal":           {Insert: 2, Delete: 3, Substitute: 4},
		"equal":             {Insert: 0.1, Delete: 0.1, Substitute: 0.1},
		"no substitution":   {Insert: 0.3, Delete: 0.7, Substitute: 5},
		"free":              {},
		"free insertion":    {Delete: 2, Substitute: 1},
		"free substitution": {Insert: 1, Delete: 1},
		"huge":              {Insert: metric.MaxCost, Delete: math.MaxInt64, Substitute: metric.MaxCost / 3},
		"keyboard":          metric.KeyboardCosts(),
		"by character": {
			Insert: 1, Delete: 1, Substitute: 1, InsertRune: map[rune]float64{'a': 0.1, 'ж': 3}, DeleteRune: map[rune]float64{'b': 0},
			SubstitutePair: map[[2]rune]float64{{'a', 'b'}: 0.2, {'b', 'a'}: 4, {'a', 'a'}: 9},
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := weighted(t, costs)
			randomPairs(200, boundaries[:17], func(a, b string) {
				want, d, similarity := plainWeighted(costs, a, b), w.Distance(a, b), w.Similarity(a, b)
				require.InDelta(t, want, d, want*1e-11, "%q %q", a, b)
				require.True(t, similarity >= 0 && similarity <= 1, "%q %q: %v", a, b, similarity)

				got, ok := w.DistanceAtMost(a, b, d)
				require.True(t, ok && got == d, "%q %q", a, b)
				_, ok = w.DistanceAtMost(a, b, math.Nextafter(d, -1))
				require.False(t, ok, "%q %q", a, b)
				got, ok = w.SimilarityAtLeast(a, b, similarity)
				require.True(t, ok && got == similarity, "%q %q", a, b)
				_, ok = w.SimilarityAtLeast(a, b, math.Nextafter(similarity, 2))
				require.False(t, ok, "%q %q", a, b)
			})
		})
	}
}

func TestWeightedSimilarityDividesByTheDearestCase(t *testing.T) {
	// Six substitutions and an insertion cost 26, which is less than replacing everything.
	assert.InDelta(t, 1-10.0/26, weighted(t, metric.Costs{Insert: 2, Delete: 3, Substitute: 4}).Similarity("kitten", "sitting"), 1e-12)
	assert.InDelta(t, 1-5.0/13, weighted(t, metric.Costs{Insert: 1, Delete: 1, Substitute: 9}).Similarity("kitten", "sitting"), 1e-12)
}

func TestReadyTablesPriceLikelyMistakesLower(t *testing.T) {
	keyboard, ocr := weighted(t, metric.KeyboardCosts()), weighted(t, metric.OCRCosts())
	var touching string
	for _, r := range "abcdefghijklmnopqrstuvwxyzG" {
		if keyboard.Distance("g", string(r)) == 0.5 {
			touching += string(r)
		}
	}
	assert.Equal(t, "bfhtvyG", touching)
	assert.Equal(t, 0.25, ocr.Distance("0", "O"))
	assert.Equal(t, 0.5, ocr.Distance("S", "5"))
	assert.Equal(t, 1.0, ocr.Distance("S", "H"))
}

func TestBadCostsAreErrors(t *testing.T) {
	for _, bad := range []float64{-1, math.NaN(), math.Inf(1), math.MaxFloat64} {
		for _, costs := range []metric.Costs{
			{Insert: bad}, {Delete: bad}, {Substitute: bad}, {InsertRune: map[rune]float64{'a': bad}},
			{DeleteRune: map[rune]float64{'a': bad}}, {SubstitutePair: map[[2]rune]float64{{'a', 'b'}: bad}},
		} {
			_, err := metric.NewWeighted(costs)
			assert.ErrorIs(t, err, metric.ErrBadOption, "%+v", costs)
		}
	}
}
