package match_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/metric"
)

// misspelt is the list of python-Levenshtein's own examples.
var misspelt = strings.Fields("Levnhtein Leveshein Leenshten Leveshtei Lenshtein Lvenstein Levenhtin evenshtei")

type builder = func(context.Context, []string, match.MedianOptions) (string, error)

func improving(start string) builder {
	return func(ctx context.Context, texts []string, opts match.MedianOptions) (string, error) {
		return match.ImproveMedian(ctx, start, texts, opts)
	}
}

func TestBuiltMediansGiveThePeersResults(t *testing.T) {
	tests := []struct {
		name  string
		build builder
		texts []string
		want  string
	}{
		{"greedy", match.GreedyMedian, strings.Fields("Levenshtein Levenhstein Levenshtien Levenstein"), "Levenshtein"},
		{"greedy, of spam", match.GreedyMedian, strings.Fields("SpSm mpamm Spam Spa Sua hSam"), "Spam"},
		{"greedy, not in the list", match.GreedyMedian, misspelt, "Levenshtein"},
		{"quick", match.QuickMedian, misspelt, "Levnshein"},
		{"improved once", improving("spam"), misspelt, "enhtein"},
		{"improved twice", improving("enhtein"), misspelt, "Levenshtein"},
	}
	for _, tt := range tests {
		got, err := tt.build(t.Context(), tt.texts, match.MedianOptions{})
		require.NoError(t, err)
		assert.Equal(t, tt.want, got, tt.name)
	}
}

func TestBuiltMediansHeedWeightsAndIgnoreBlanks(t *testing.T) {
	for _, build := range []builder{match.GreedyMedian, match.QuickMedian, improving("Miller")} {
		texts := []string{"Muller", "", " ", "Mu\u0308ller", "Muller", "Жуков"}
		for want, weights := range map[string][]float64{"Muller": nil, "Müller": {1, 9, 9, 2.5, 1, 0}} {
			got, err := build(t.Context(), texts, match.MedianOptions{Weights: weights})
			require.NoError(t, err)
			assert.Equal(t, want, got)
		}
		for _, weights := range [][]float64{{1}, {1, -1}, {1, math.NaN()}, {1, math.Inf(1)}} {
			_, err := build(t.Context(), []string{"a", "b"}, match.MedianOptions{Weights: weights})
			assert.ErrorIs(t, err, match.ErrBadOption)
		}
		_, err := build(cancelled(t), texts, match.MedianOptions{})
		assert.ErrorIs(t, err, context.Canceled)
	}
	for _, build := range []builder{match.GreedyMedian, match.QuickMedian, improving("")} {
		got, err := build(t.Context(), []string{" "}, match.MedianOptions{})
		require.NoError(t, err)
		assert.Empty(t, got)
	}
}

func TestImprovingEndsWhereNoEditHelps(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	word := func() (w string) {
		for range 1 + rng.IntN(7) {
			w += string("abc"[rng.IntN(3)])
		}
		return w
	}
	for range 200 {
		texts := []string{word(), word(), word(), word(), word()}
		total := func(median string) (sum int) {
			for _, text := range texts {
				sum += metric.Levenshtein(median, text)
			}
			return sum
		}
		median := word()
		for {
			next, err := match.ImproveMedian(t.Context(), median, texts, match.MedianOptions{})
			require.NoError(t, err)
			if next == median {
				break
			}
			require.Less(t, total(next), total(median))
			median = next
		}
		for i := range len(median) + 1 {
			for _, letter := range []string{"", "a", "b", "c"} {
				require.GreaterOrEqual(t, total(median[:i]+letter+median[i:]), total(median))
				require.GreaterOrEqual(t, total(median[:i]+letter+median[min(i+1, len(median)):]), total(median))
			}
		}
	}
}

func TestSetMedianInStepsEqualsThePlainLoop(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	texts := slices.DeleteFunc(randomNames(rng, 70), func(s string) bool { return len(s) > 50 })
	weights := make([]float64, len(texts))
	for i := range weights {
		weights[i] = float64(rng.IntN(4))
	}
	for name, scorer := range everyEngine(t) {
		_, byDistance := scorer.(phonetic.Distancer)
		set, from := match.NewSetMedian(scorer, match.Options{}), 0
		assert.Empty(t, set.Median())
		for _, to := range []int{0, 1, 2, 30, 31, len(texts)} {
			require.NoError(t, set.Add(t.Context(), texts[from:to], weights[from:to]))
			from = to

			want, least := "", math.Inf(1)
			for _, text := range texts[:to] {
				total := 0.0
				for _, p := range plainPairs(t, scorer, text, texts[:to]) {
					if byDistance {
						total += weights[p.Index] * p.distance
					} else {
						total -= weights[p.Index] * p.Score
					}
				}
				if !blank(text) && total < least-1e-9 {
					want, least = text, total
				}
			}
			require.Equal(t, want, set.Median(), "%s after %d", name, to)
		}
	}
}

func TestSetMedianScoresOnlyNewPairsAndSurvivesAnError(t *testing.T) {
	var calls atomic.Int64
	set := match.NewSetMedian(phonetic.ScorerFunc(func(a, b string) float64 {
		calls.Add(1)
		return map[string]float64{"7": 90, "bad": -1}[b] + map[string]float64{"7": 5}[a]
	}), match.Options{})
	require.NoError(t, set.Add(t.Context(), numbers(10), nil))
	require.NoError(t, set.Add(t.Context(), []string{"x"}, nil))
	assert.EqualValues(t, 11*11, calls.Load())

	requireTextError(t, set.Add(t.Context(), []string{"y", "bad"}, nil), 12, phonetic.ErrBadResult)
	assert.Equal(t, "7", set.Median())
}

type listRatio = func(context.Context, phonetic.Scorer, []string, []string, match.Options) (float64, error)

func TestListRatiosGiveThePeersResults(t *testing.T) {
	a, b := []string{"newspaper", "litter bin", "tinny", "antelope"}, []string{"caribou", "sausage", "gorn", "woody"}
	tests := []struct {
		name  string
		ratio listRatio
		a, b  []string
		want  float64
	}{
		{"sequence", match.SequenceRatio, a, b, 21.517857142857144},
		{"set", match.SetRatio, a, b, 28.18452380952381},
		{"a sequence has an order", match.SequenceRatio, []string{"ab", "cd"}, []string{"cd", "ab"}, 50},
		{"a set has none", match.SetRatio, []string{"ab", "cd"}, []string{"cd", "ab"}, 100},
		{"empty sequences", match.SequenceRatio, nil, nil, 100},
		{"empty sets", match.SetRatio, nil, nil, 100},
		{"one empty set", match.SetRatio, a, nil, 0},
	}
	for _, tt := range tests {
		got, err := tt.ratio(t.Context(), load(t, "ratio"), tt.a, tt.b, match.Options{})
		require.NoError(t, err)
		assert.InDelta(t, tt.want, got, 1e-9, tt.name)
	}
}

func TestSetRatioFindsTheBestPairing(t *testing.T) {
	rng, scorer := rand.New(rand.NewPCG(9, 9)), load(t, "ratio")
	var best func(a, b []string) float64
	best = func(a, b []string) float64 {
		if len(a) == 0 {
			return 0
		}
		total := best(a[1:], b)
		for _, p := range plainPairs(t, scorer, a[0], b) {
			total = max(total, p.Score+best(a[1:], slices.Delete(slices.Clone(b), p.Index, p.Index+1)))
		}
		return total
	}
	for range 60 {
		a, b := randomNames(rng, 1+rng.IntN(5)), randomNames(rng, 1+rng.IntN(5))
		got, err := match.SetRatio(t.Context(), scorer, a, b, match.Options{})
		require.NoError(t, err)
		assert.InDelta(t, 2*best(a, b)/float64(len(a)+len(b)), got, 1e-9, "%q %q", a, b)
	}
	_, err := match.SetRatio(t.Context(), scorer, make([]string, 20_000), make([]string, 20_000), match.Options{})
	assert.ErrorIs(t, err, match.ErrTooBig)
}
