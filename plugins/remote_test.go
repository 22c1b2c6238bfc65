//go:build unix

package plugins

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"google.golang.org/grpc/metadata"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/registry"
)

func TestBothSidesOfTheBoundaryAgree(t *testing.T) {
	t.Parallel()
	p, remote := newFixture(t, become("good")).open(t, Options{})
	local := registry.New()
	for _, entry := range goodEntries() {
		entry.Source = p.Path()
		require.NoError(t, local.Register(entry))
	}
	assert.Equal(t, local.Available(), remote.Available())

	texts := slices.Concat(sampleNames(), oddTexts())
	if testenv.Race {
		texts = slices.Concat(sampleNames()[2:5], oddTexts()[:3]) // The others take the same paths between goroutines.
	}
	// outcomes has all that a caller can learn of the texts.
	outcomes := func(t *testing.T, r *registry.Registry, spec string) (all []any) {
		scorer, err := r.LoadScorer(spec)
		require.NoError(t, err)
		distancer, hasDistance := scorer.(phonetic.Distancer)
		enc, _ := r.Load(spec) // nil for a metric
		note := func(result any, err error) {
			all = append(all, result, err == nil, errors.Is(err, phonetic.ErrTooManyCodes))
		}
		for i, text := range texts {
			other := texts[(i+1)%len(texts)]
			note(scorer.Score(text, other))
			if hasDistance {
				note(distancer.Distance(text, other))
			}
			if enc != nil {
				note(enc.Encode(text))
			}
		}
		if enc != nil {
			short := texts[:len(texts)-1]
			note(phonetic.EncodeAll(t.Context(), enc, short))
			note((&subject{scorer: scorer}).scoreMany(t.Context(), "Müller", short))
			note(scorer.(bulk.Encoder).ByCode(), nil)
		}
		return all
	}
	for _, spec := range []string{
		"upper", "upper:transliterate=false", "traits", "Ends:w=3,nocode=none", "traits:umlauts", "traits:words=split",
		"traits:words=space,suffix=x=y", "traits:scoring=shared", "traits:scoring=own,unidecode=no",
		"lengths", "lengths:weight=1e-7", "lengths:distance=false",
	} {
		t.Run(spec, func(t *testing.T) { assert.Equal(t, outcomes(t, local, spec), outcomes(t, remote, spec)) })
	}
}

func TestMetricScoresInBatches(t *testing.T) {
	t.Parallel()
	_, r := newFixture(t, become("good")).open(t, Options{})
	scorer, err := r.LoadScorer("lengths:weight=1")
	require.NoError(t, err)
	batcher := scorer.(bulk.Batcher)

	t.Run("of more than a server takes at once", func(t *testing.T) {
		skipMegabytes(t)
		texts := append(slices.Repeat([]string{strings.Repeat("x", 500_003)}, 12), "", "abc", "\xff")
		scores := make([]float64, len(texts))
		require.NoError(t, batcher.ScoreMany(t.Context(), "ab", texts, scores))
		assert.Equal(t, append(slices.Repeat([]float64{100.0 / 500_000}, 12), 20, 50, 25), scores)
	})
	t.Run("but not one text of that size", func(t *testing.T) {
		skipMegabytes(t)
		_, err := scorer.Score("a", strings.Repeat("x", 4<<20))
		assert.ErrorIs(t, err, phonetic.ErrTooLong)
	})
	t.Run("and keeps its errors", func(t *testing.T) {
		err := batcher.ScoreMany(t.Context(), "a", []string{"b", "refuse"}, make([]float64, 2))
		assert.ErrorIs(t, err, phonetic.ErrTooLong)
	})
}

func TestPairsGoInBatches(t *testing.T) {
	t.Parallel()
	_, r := newFixture(t, become("good")).open(t, Options{})
	scorer, err := r.LoadScorer("lengths:weight=1")
	require.NoError(t, err)
	long := strings.Repeat("x", 400_000) // Together they are more than a server takes at once.
	if testenv.Race {
		long = long[:400]
	}
	as := append([]string{"", "ab", "\xff", "ab"}, slices.Repeat([]string{long}, 8)...)
	bs := append([]string{"", "abc", "abcde", ""}, slices.Repeat([]string{long}, 8)...)
	values := make([]float64, len(as))
	require.NoError(t, scorer.(bulk.PairDistancer).DistancePairs(t.Context(), as, bs, values))
	assert.Equal(t, append([]float64{0, 1, 3, 4}, slices.Repeat([]float64{float64(len(long))}, 8)...), values)
	require.NoError(t, scorer.(bulk.PairScorer).ScorePairs(t.Context(), as[:4], bs[:4], values[:4]))
	assert.Equal(t, []float64{100, 50, 25, 20}, values[:4])
}

func TestAPluginThatTakesNoPairsGetsACallForEachFirstText(t *testing.T) {
	t.Parallel()
	var log strings.Builder
	p, r := newFixture(t, become("one-query")).open(t, Options{Log: &log})
	scorer, err := r.LoadScorer("rate")
	require.NoError(t, err)
	scores := make([]float64, 4)
	require.NoError(t, scorer.(bulk.PairScorer).ScorePairs(t.Context(), []string{"a", "bb", "a", "a"}, []string{"x", "xx", "xxx", ""}, scores))
	assert.Equal(t, []float64{11, 22, 13, 10}, scores)
	require.NoError(t, p.Close())
	assert.Equal(t, "phonetic-plugin-test: batch of 3\nphonetic-plugin-test: batch of 1\n", log.String())
}

func TestLongListsKeepTheirOrder(t *testing.T) {
	t.Parallel()
	enc := newFixture(t, become("good")).load(t, "upper", Options{CallTimeout: time.Hour}) // so that batches are full
	long := numbered(1200)
	for i := range long {
		long[i] += strings.Repeat("x", 4000)
	}
	for name, texts := range map[string][]string{"many names": numbered(20_000), "over 4 MB": long} {
		t.Run(name, func(t *testing.T) {
			if len(texts) == len(long) {
				skipMegabytes(t)
			}
			all, err := phonetic.EncodeAll(t.Context(), enc, texts)
			require.NoError(t, err)
			_ = append(all[0], "must not reach the next row")
			requireCapitals(t, texts, all)
		})
	}
}

func TestAListTakesFewRoundTrips(t *testing.T) {
	t.Parallel()
	var log strings.Builder
	p, r := newFixture(t, become("good")).open(t, Options{Log: &log, CallTimeout: time.Hour})
	enc, err := r.Load("puppet:mode=sizes")
	require.NoError(t, err)
	_, err = phonetic.EncodeAll(t.Context(), enc, numbered(2000))
	require.NoError(t, err)
	require.NoError(t, p.Close())
	assert.Equal(t, "phonetic-plugin-test: batch of 64\nphonetic-plugin-test: batch of 1936\n", log.String())
}

func TestASlowPluginGetsBatchesThatMeetTheDeadline(t *testing.T) {
	t.Parallel()
	withShortDeadline(t, func(c *assert.CollectT, deadline time.Duration) {
		_, r := newFixture(t, become("good")).open(t, Options{CallTimeout: deadline})
		texts := numbered(firstBatchItems + int(deadline/slowText) + 1) // Those after the first batch take longer than that.
		all, err := phonetic.EncodeAll(t.Context(), mustLoad(c, r, "puppet:mode=slow"), texts)
		require.NoError(c, err)
		requireCapitals(c, texts, all)
	})
}

func TestALargeResponseIsFetchedInParts(t *testing.T) {
	skipMegabytes(t)
	t.Parallel()
	enc := newFixture(t, become("good")).load(t, "puppet", Options{})
	all, err := phonetic.EncodeAll(t.Context(), enc, []string{"!bytes 9000000", "ann", "!bytes 9000001"})
	require.NoError(t, err)
	assert.Equal(t, []int{9000000, 3, 9000001}, []int{len(all[0][0]), len(all[1][0]), len(all[2][0])})
}

func TestErrorsCrossTheBoundary(t *testing.T) {
	t.Parallel()
	f := newFixture(t, become("good"))
	_, r := f.open(t, Options{})
	enc, err := r.Load("puppet")
	require.NoError(t, err)

	t.Run("with their identity", func(t *testing.T) {
		for kind, want := range sentinels() {
			_, err := enc.Encode("!fail " + strconv.Itoa(kind))
			assert.ErrorContains(t, err, "plugin "+f.path+": bad \uFFFD")
			for _, sentinel := range sentinels()[1:] {
				assert.Equal(t, errors.Is(want, sentinel), errors.Is(err, sentinel), "%v as %v", err, sentinel)
			}
		}
	})
	t.Run("with the first text at fault", func(t *testing.T) {
		texts := numbered(7000)
		texts[0], texts[3000], texts[6000] = " ", "!fail 2", "!fail 1"
		_, err := phonetic.EncodeAll(t.Context(), enc, texts)
		bad, ok := errors.AsType[*phonetic.TextError](err)
		require.True(t, ok, err)
		assert.Equal(t, 3000, bad.Index)
		assert.ErrorIs(t, err, phonetic.ErrTooManyCodes)
		assert.ErrorContains(t, err, f.path)
	})
	t.Run("from loading", func(t *testing.T) {
		_, err := r.Load("traits:width=8")
		assert.ErrorIs(t, err, registry.ErrBadOption)
		assert.ErrorContains(t, err, "8 is unlucky")
	})
	t.Run("from a panic", func(t *testing.T) {
		_, err := phonetic.EncodeAll(t.Context(), enc, []string{"ann", "!panic"})
		assert.EqualError(t, err, "text at index 1: plugin "+f.path+": panic: no such letter")
		_, err = enc.Compare("ann", "faint")
		assert.EqualError(t, err, "plugin "+f.path+": panic: fainted")
	})
	t.Run("from a comparison out of range", func(t *testing.T) {
		for _, score := range []string{"-1", "99", "4294967346"} { // The last is 50 in its low 32 bits.
			_, err := enc.Compare("ann", score)
			assert.ErrorIs(t, err, phonetic.ErrBadResult)
			assert.ErrorContains(t, err, f.path)
		}
	})
	assertWorks(t, enc)
	assert.Len(t, f.pids(), 1, "none of these costs a restart")
}

func TestNeedsAreAskedOfThePlugin(t *testing.T) {
	t.Parallel()
	table := filepath.Join(t.TempDir(), "table")
	_, r := newFixture(t, become("good")).open(t, Options{Env: []string{"TABLE=" + table}})
	_, err := r.Load("needy")
	require.ErrorIs(t, err, registry.ErrUnavailable)
	assert.ErrorContains(t, err, "its table is missing")

	require.NoError(t, os.WriteFile(table, nil, 0o600))
	enc, err := r.Load("needy")
	require.NoError(t, err)
	assertWorks(t, enc)
}

func TestABadResponseIsAnErrorAndNeverShiftsRows(t *testing.T) {
	t.Parallel()
	encode := func(t *testing.T, r *registry.Registry) error {
		enc, err := r.Load("code")
		if err == nil {
			var all []phonetic.Codes
			all, err = phonetic.EncodeAll(t.Context(), enc, []string{"ann", "bob"})
			assert.Nil(t, all)
		}
		return err
	}
	score := func(name string) func(*testing.T, *registry.Registry) error {
		return func(t *testing.T, r *registry.Registry) error {
			scorer, err := r.LoadScorer(name)
			require.NoError(t, err)
			return (&subject{scorer: scorer}).pair("ann", "bob")
		}
	}
	for _, tt := range []struct {
		fault string
		use   func(*testing.T, *registry.Registry) error
		is    error
		says  string
	}{
		{"too-few", encode, phonetic.ErrBadResult, "1 results for 2 texts"},
		{"too-many", encode, phonetic.ErrBadResult, "3 results for 2 texts"},
		{"lost-code", encode, phonetic.ErrBadResult, "1 codes, but the counts add up to 2"},
		{"counts-wrap", encode, phonetic.ErrBadResult, "add up to 4294967298"},
		{"huge", encode, phonetic.ErrBadResult, "over 16 MiB"},
		{"invalid-utf8", encode, phonetic.ErrBadResult, "invalid UTF-8"},
		{"bad-traits", encode, phonetic.ErrBadResult, "SharedScore is 99"},
		{"wild-failure", encode, nil, "gave no reason"},
		{"status", encode, nil, "not today"},
		{"too-few", score("rate"), phonetic.ErrBadResult, "0 results for 1 pairs"},
		{"over-100", score("rate"), phonetic.ErrBadResult, "score gave 100.5"},
		{"negative", score("rate"), phonetic.ErrBadResult, "score gave -1"},
		{"nan", score("rate"), phonetic.ErrBadResult, "score gave NaN"},
		{"negative-distance", score("rate"), phonetic.ErrBadResult, "distance gave -2"},
		{"no-compare", score("code"), nil, "method Compare not implemented"},
	} {
		t.Run(tt.fault, func(t *testing.T) {
			if testenv.Race && tt.fault != "too-few" && tt.fault != "invalid-utf8" && tt.fault != "status" {
				t.Skip("its goroutines do what they do for the other faults")
			}
			f := newFixture(t, become(tt.fault))
			_, r := f.open(t, Options{})
			err := tt.use(t, r)
			assert.ErrorContains(t, err, tt.says)
			if tt.is != nil {
				assert.ErrorIs(t, err, tt.is)
			}
			assert.Len(t, f.pids(), 1)
		})
	}
}

func TestTheCallersMetadataStaysInTheHost(t *testing.T) {
	t.Parallel()
	enc := newFixture(t, become("metadata")).load(t, "code", Options{})
	all, err := phonetic.EncodeAll(metadata.AppendToOutgoingContext(t.Context(), "authorization", "private"), enc, []string{"ann"})
	require.NoError(t, err)
	assert.Equal(t, []phonetic.Codes{{"[]"}}, all)
}
