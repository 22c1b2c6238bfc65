package match_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/match"
)

func newMatcher(t *testing.T, scorer phonetic.Scorer, texts []string, opts match.Options) *match.Matcher {
	t.Helper()
	m, err := match.New(t.Context(), scorer, texts, opts)
	require.NoError(t, err)
	return m
}

func findTexts(t *testing.T, scorer phonetic.Scorer, query string, texts []string, prepare match.Options, opts match.FindOptions) (found []string) {
	t.Helper()
	matches, err := newMatcher(t, scorer, texts, prepare).Find(t.Context(), query, opts)
	require.NoError(t, err)
	for _, m := range matches {
		found = append(found, texts[m.Index])
	}
	return found
}

func TestMatcherEqualsThePlainLoop(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	texts := randomNames(rng, sized(250))
	queries := append(randomNames(rng, 12), "", "123", "Muller", "a\xffb", strings.Repeat("maier", 14), strings.Repeat("mul", 86))
	for name, scorer := range everyEngine(t) {
		t.Run(name, func(t *testing.T) {
			m := newMatcher(t, scorer, texts, match.Options{})
			for _, query := range queries {
				pairs := plainPairs(t, scorer, query, texts)
				for _, opts := range everyWish(scorer) {
					want := plainBest(pairs, opts)
					got, err := m.Find(t.Context(), query, opts)
					require.NoError(t, err)
					require.Equal(t, want, got, "%q %+v", query, opts)
					found, err := m.Any(t.Context(), query, opts)
					require.NoError(t, err)
					require.Equal(t, len(want) > 0 && (want[0].Score > 0 || opts.MaxDistance != nil), found, "%q %+v", query, opts)
				}

				scores, distances := make([]float64, len(texts)), slices.Repeat([]float64{math.Inf(1)}, len(texts))
				for _, p := range pairs {
					scores[p.Index], distances[p.Index] = p.Score, p.distance
				}
				got, err := m.AppendScores(t.Context(), []float64{-1}, query)
				require.NoError(t, err)
				require.Equal(t, append([]float64{-1}, scores...), got, query)
				if _, ok := scorer.(phonetic.Distancer); ok {
					got, err = m.AppendDistances(t.Context(), nil, query)
					require.NoError(t, err)
					require.Equal(t, distances, got, query)
				}
			}
		})
	}
}

func TestListsOfSeveralBatchesEqualThePlainLoop(t *testing.T) {
	texts := randomNames(rand.New(rand.NewPCG(2, 2)), 9000)
	all := everyEngine(t)
	for _, name := range []string{"soundex", "matchrating", "batcher"} {
		got, err := newMatcher(t, all[name], texts, match.Options{}).Find(t.Context(), "Mayer", match.FindOptions{MinScore: 50})
		require.NoError(t, err)
		assert.Equal(t, plainBest(plainPairs(t, all[name], "Mayer", texts), match.FindOptions{MinScore: 50}), got, name)
	}
	assert.EqualValues(t, 3, all["batcher"].(*batcher).calls.Load())
}

func TestFindGivesThePeersWorkedExamples(t *testing.T) {
	words, one := strings.Fields, match.FindOptions{Limit: 1}
	stations := []string{"Bakerloo", "Circle", "Waterloo & City", "Central", "Victoria"}
	tests := []struct {
		peer   string
		scorer phonetic.Scorer
		query  string
		texts  []string
		opts   match.FindOptions
		want   []string
	}{
		{"similarest", load(t, "ratio"), "oland", words("victory victori matrix latrix ooland"), one, words("ooland")},
		{"similarest with a minimum", load(t, "ratio"), "Paul", words("Paula James Marcus Gregg"), match.FindOptions{MinScore: 80}, words("Paula")},
		{"sort_by_similarity", load(t, "ratio"), "acoun", words("assumptionatedexpress socount acount"), match.FindOptions{}, words("acount socount assumptionatedexpress")},
		{"sort_by_similarity with a minimum", load(t, "ratio"), "acoun", words("assumptionatedexpress socount acount"), match.FindOptions{MinScore: 90}, words("acount")},
		{"dld_best_match", load(t, "damerau"), "four", words("fuor xr fourrrr fo"), one, words("fuor")},
		{"dld_best_match of names", load(t, "damerau"), "Neil", words("Niel Neell KNiel"), one, words("Niel")},
		{"findBestMatch", load(t, "dice"), "healed", words("mailed sealed theatre"), one, words("sealed")},
		{"findBestMatch by Jaro-Winkler", load(t, "jarowinkler"), "marselle", words("Paris Lyon Marseille"), one, words("Marseille")},
		{"get_best_matches", load(t, "ratio"), "stringmatch", words("stringmat strinma strings mtch whatever s"), match.FindOptions{MinScore: 70}, words("stringmat strinma")},
		{"get_best_matches with ties", load(t, "ratio"), "limit5", words("limit5 limit4 limit3 limit2"), match.FindOptions{Limit: 2}, words("limit5 limit4")},
		{"closest_string", load(t, "levenshtein"), "hep", words("length size help world"), one, words("help")},
		{"closest_string of a prefix", load(t, "levenshtein"), "app", words("apple application apply apt"), one, words("apt")},
		{"closest_strings", load(t, "levenshtein"), "hep", words("help hello world test heap"), match.FindOptions{Limit: 3}, words("help heap hello")},
		{"fuzzy_find exact", match.MethodExact, "erloo", stations, match.FindOptions{}, nil},
		{"fuzzy_find exact up to case", match.Method("exact"), "CIRCLE", stations, match.FindOptions{}, words("Circle")},
		{"fuzzy_find start", match.MethodStart, "c", stations, match.FindOptions{}, words("Circle Central")},
		{"fuzzy_find in", match.MethodIn, "erloo", stations, match.FindOptions{}, []string{"Bakerloo", "Waterloo & City"}},
		{"fuzzy_find regex", match.MethodRegex, "[HTRV]er", stations, match.FindOptions{}, []string{"Waterloo & City"}},
		{"fuzzy_find levenshtein", load(t, "levenshtein"), "Kyrkle", stations, match.FindOptions{MaxDistance: new(3.0)}, words("Circle")},
	}
	for _, tt := range tests {
		assert.Equal(t, tt.want, findTexts(t, tt.scorer, tt.query, tt.texts, match.Options{}, tt.opts), tt.peer)
	}
}

func TestMethodsEqualThePlainLoop(t *testing.T) {
	texts := randomNames(rand.New(rand.NewPCG(3, 3)), 300)
	for _, method := range []match.Method{match.MethodExact, match.MethodStart, match.MethodIn, match.MethodRegex} {
		m := newMatcher(t, method, texts, match.Options{})
		for _, query := range []string{"MA", "mü", "SS", "жу", "ller", "none", "^m.*r$"} {
			got, err := m.Find(t.Context(), query, match.FindOptions{})
			require.NoError(t, err)
			assert.Equal(t, plainBest(plainPairs(t, method, query, texts), match.FindOptions{MinScore: 100}), got, "%s %q", method, query)
		}
	}
}

func TestCleanAppliesToBothSidesButNotToAPattern(t *testing.T) {
	lower := match.Options{Clean: func(s string) string { return strings.ToLower(strings.Trim(s, "-")) }}
	texts := []string{"---", "MEYER", "de Wit"}
	assert.Equal(t, []string{"MEYER"}, findTexts(t, load(t, "ratio"), "Meyer", texts, lower, match.FindOptions{MinScore: 100}))
	assert.Empty(t, findTexts(t, load(t, "ratio"), "--", texts, lower, match.FindOptions{}))
	assert.Equal(t, []string{"MEYER"}, findTexts(t, match.MethodRegex, `^\S+$`, texts, lower, match.FindOptions{}))
}

// countingEncoder codes a text by its length, in batches.
func countingEncoder(t *testing.T) (scorer phonetic.Scorer, texts, calls *atomic.Int64) {
	texts, calls = new(atomic.Int64), new(atomic.Int64)
	enc, err := phonetic.New(phonetic.Algorithm{
		Encode: func(string) (phonetic.Codes, error) { return nil, errors.New("not in a batch") },
		EncodeBatch: func(_ context.Context, batch []string) (all []phonetic.Codes, _ error) {
			texts.Add(int64(len(batch)))
			calls.Add(1)
			for _, text := range batch {
				all = append(all, phonetic.Codes{fmt.Sprint(len(text))})
			}
			return all, nil
		},
	}, phonetic.Options{})
	require.NoError(t, err)
	return phonetic.AsScorer(enc), texts, calls
}

func numbers(n int) []string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = fmt.Sprint(i)
	}
	return texts
}

func TestEncoderSeesEachTextOnceInBatches(t *testing.T) {
	scorer, encoded, calls := countingEncoder(t)
	assert.Len(t, findTexts(t, scorer, "x", numbers(5000), match.Options{}, match.FindOptions{MinScore: 50}), 10)
	assert.EqualValues(t, 5001, encoded.Load())
	assert.EqualValues(t, 3, calls.Load())
}

func TestApproximateIndexIsUsedOnlyWhereItMayBe(t *testing.T) {
	scorer := byInitial{Scorer: load(t, "ratio")}
	short := []string{"karlsson", "carlson", "cxxxx"}
	long := append(slices.Clip(short), numbers(2500)...)
	tests := []struct {
		name    string
		texts   []string
		prepare match.Options
		opts    match.FindOptions
		want    int
	}{
		{"a long list misses karlsson", long, match.Options{}, match.FindOptions{MinScore: 80}, 1},
		{"a full scan", long, match.Options{FullScan: true}, match.FindOptions{MinScore: 80}, 2},
		{"a short list", short, match.Options{}, match.FindOptions{MinScore: 80}, 2},
		{"too few candidates for the limit", long, match.Options{}, match.FindOptions{Limit: 5}, 5},
		{"sorting the whole list", long, match.Options{}, match.FindOptions{}, len(long)},
	}
	for _, tt := range tests {
		assert.Len(t, findTexts(t, scorer, "carlsson", tt.texts, tt.prepare, tt.opts), tt.want, tt.name)
	}
	assert.Equal(t, []string{"carlson", "cxxxx"}, findTexts(t, scorer, "carlsson", long, match.Options{}, match.FindOptions{Limit: 2}))
}

func TestEmptyListIsAnEmptyResult(t *testing.T) {
	for name, scorer := range everyEngine(t) {
		assert.Empty(t, findTexts(t, scorer, "Meyer", nil, match.Options{}, match.FindOptions{}), name)
	}
}

func TestSenselessArgumentsAreErrors(t *testing.T) {
	m := newMatcher(t, load(t, "levenshtein"), nil, match.Options{})
	for _, opts := range []match.FindOptions{
		{Limit: -1}, {MinScore: -1}, {MinScore: 100.5}, {MinScore: math.NaN()}, {MaxDistance: new(-1.0)}, {MaxDistance: new(math.NaN())},
	} {
		_, err := m.Find(t.Context(), "a", opts)
		assert.ErrorIs(t, err, match.ErrBadOption, "%+v", opts)
	}
	for _, scorer := range []phonetic.Scorer{nil, match.Method("fuzzy")} {
		_, err := match.New(t.Context(), scorer, nil, match.Options{})
		assert.ErrorIs(t, err, match.ErrBadOption)
	}
	_, err := match.New(t.Context(), match.MethodIn, nil, match.Options{Jobs: -1})
	assert.ErrorIs(t, err, match.ErrBadOption)
	_, err = newMatcher(t, match.MethodRegex, nil, match.Options{}).Find(t.Context(), "(", match.FindOptions{})
	assert.ErrorIs(t, err, match.ErrBadOption)

	m = newMatcher(t, load(t, "soundex"), nil, match.Options{})
	_, err = m.Find(t.Context(), "a", match.FindOptions{MaxDistance: new(1.0)})
	assert.ErrorIs(t, err, match.ErrNoDistance)
	_, err = m.AppendDistances(t.Context(), nil, "a")
	assert.ErrorIs(t, err, match.ErrNoDistance)
}

func requireTextError(t *testing.T, err error, index int, cause error) {
	t.Helper()
	bad, ok := errors.AsType[*phonetic.TextError](err)
	require.True(t, ok, "%v", err)
	assert.Equal(t, index, bad.Index)
	assert.ErrorIs(t, err, cause)
}

func TestErrorNamesTheTextAtFault(t *testing.T) {
	huge := strings.Repeat("a", 300_000)
	for _, spec := range []string{"levenshtein", "dice", "soundex"} {
		_, err := match.New(t.Context(), load(t, spec), append(numbers(5000), huge), match.Options{})
		requireTextError(t, err, 5000, phonetic.ErrTooLong)

		_, err = newMatcher(t, load(t, spec), numbers(20), match.Options{}).Find(t.Context(), huge, match.FindOptions{})
		assert.ErrorIs(t, err, phonetic.ErrTooLong)
		assert.ErrorContains(t, err, "the query")
	}
	for _, bad := range []float64{math.NaN(), -1, 101} {
		scorer := phonetic.ScorerFunc(func(_, text string) float64 { return map[string]float64{"3": bad}[text] })
		for _, scorer := range []phonetic.Scorer{scorer, &batcher{Scorer: scorer}} {
			_, err := newMatcher(t, scorer, numbers(5), match.Options{}).Find(t.Context(), "a", match.FindOptions{})
			requireTextError(t, err, 3, phonetic.ErrBadResult)
		}
	}
}

func TestCancellingEndsAScan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	scorer := phonetic.ScorerFunc(func(_, _ string) float64 { calls++; cancel(); return 0 })
	_, err := newMatcher(t, scorer, numbers(100), match.Options{}).Find(ctx, "a", match.FindOptions{})
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 1, calls)

	_, err = match.New(ctx, scorer, numbers(100), match.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestMatcherServesManyGoroutines(t *testing.T) {
	texts := randomNames(rand.New(rand.NewPCG(4, 4)), 200)
	for _, spec := range []string{"jarowinkler", "soundex"} {
		scorer, opts := load(t, spec), match.FindOptions{Limit: 5}
		m := newMatcher(t, scorer, texts, match.Options{})
		var wg sync.WaitGroup
		for _, query := range texts[:32] {
			want := plainBest(plainPairs(t, scorer, query, texts), opts)
			wg.Go(func() {
				for range 20 {
					got, err := m.Find(t.Context(), query, opts)
					assert.NoError(t, err)
					assert.Equal(t, want, got)
				}
			})
		}
		wg.Wait()
	}
}

func TestAlikeIsYesFromTheThresholdOn(t *testing.T) {
	tests := []struct {
		a, b     string
		minScore float64
		want     bool
	}{
		{"stringmatch", "strngmach", 70, true},
		{"stringmatch", "strngmach", 90, true},
		{"stringmatch", "strngmach", 95, false},
		{"stringmatch", "something else", 70, false},
		{"", "", 0, false},
	}
	for _, tt := range tests {
		got, err := match.Alike(load(t, "ratio"), tt.a, tt.b, tt.minScore)
		require.NoError(t, err)
		assert.Equal(t, tt.want, got, tt)
	}
}
