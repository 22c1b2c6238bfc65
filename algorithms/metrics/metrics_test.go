package metrics_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/metrics"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/registry"
)

func load(t *testing.T, spec string) phonetic.Scorer {
	t.Helper()
	s, err := registry.LoadScorer(spec)
	require.NoError(t, err)
	return s
}

// measure returns the function that a column of the reference names: SPEC or distance/SPEC.
func measure(t *testing.T, column string) func(a, b string) float64 {
	t.Helper()
	spec, wantDistance := strings.CutPrefix(column, "distance/")
	s := load(t, spec)
	f := s.Score
	if wantDistance {
		f = s.(phonetic.Distancer).Distance
	}
	return func(a, b string) float64 {
		x, err := f(a, b)
		if err != nil {
			require.NoError(t, err, column)
		}
		return x
	}
}

func sample(t *testing.T) [][]string {
	t.Helper()
	rows, err := testenv.ReadTSV(filepath.Join(testenv.Root(), "testdata", "metrics.tsv"))
	require.NoError(t, err)
	return rows
}

func checkReference(t *testing.T, rows [][]string) {
	t.Helper()
	require.Greater(t, len(rows), 200)
	for i, column := range rows[0][2:] {
		f := measure(t, column)
		for _, row := range rows[1:] {
			if cell := row[2+i]; cell != "?" {
				want, err := strconv.ParseFloat(cell, 64)
				require.NoError(t, err)
				assert.InDelta(t, want, f(row[0], row[1]), 1e-5, "%s of %q and %q", column, row[0], row[1])
			}
		}
	}
}

func TestScorersMatchTheSample(t *testing.T) { checkReference(t, sample(t)) }

func TestScorersMatchTheWholeReference(t *testing.T) {
	rows, err := testenv.ReadTSV(testenv.Shared(t, "reference/metrics.tsv"))
	require.NoError(t, err)
	checkReference(t, rows[:sized(len(rows))])
}

func TestRoundScoresAreExact(t *testing.T) {
	for _, tc := range []struct {
		column, a, b string
		want         float64
	}{
		{"levenshtein", "hello", "hallo", 80},
		{"levenshtein", strings.Repeat("a", 100), strings.Repeat("a", 57), 57},
		{"levenshtein", strings.Repeat("a", 100), strings.Repeat("a", 7), 7},
		{"dice", "healed", "sealed", 80},
		{"jarowinkler", "DWAYNE", "DUANE", 84},
		{"jarowinkler", "dr", "driveway", 80},
		{"jarowinkler:prefix-weight=0.2,prefix-length=1,threshold=0.5", "dr", "driveway", 80},
		{"jarowinkler:threshold=0.8", "dr", "driveway", 75},
		{"wratio", "new york", "york is a fine town", 85.5},
		{"cosine:n=1", "aaabbbb", "aaaabbb", 96},
		{"wordjaccard", "New York City", "City of New York", 75},
		{"combined", "hello world", "world hello", 100},
		{"substring", "ABABC", "BABCA", 80},
		{"ngram:n=2", "abcd", "abxd", 75},
		{"distance/mostfreqk", "hello", "world", 3},
		{"normalizedmostfreqk:k=2", "aaaaabbbb", "ababababa", 100},
		{"distance/levenshtein:insert=0.1,delete=0.1,substitute=0.15", "", "abc", 0.3},
		{"distance/levenshtein:costs=keyboard", "hello", "hwllo", 0.5},
		{"distance/levenshtein:costs=ocr,substitute=2", "Oslo", "0s1o", 1},
		{"distance/hamming:pad=false", "karolin", "kathrin", 3},
	} {
		assert.Equal(t, tc.want, measure(t, tc.column)(tc.a, tc.b), "%+v", tc)
	}
}

func allSpecs() []string {
	specs := []string{"levenshtein:insert=0.3,delete=0.3,substitute=0.4", "levenshtein:costs=keyboard", "levenshtein:substitute=2"}
	for _, info := range registry.Available() {
		specs = append(specs, info.Name)
	}
	return specs
}

func TestEveryScorerKeepsTheRules(t *testing.T) {
	pairs := slices.Concat(sample(t)[1:], [][]string{{"", "a"}, {" ", "\t\t"}, {"\xff", "a \xfe"}, {"Zoë Müller", "Zoe Müler"}})
	for _, spec := range allSpecs() {
		t.Run(spec, func(t *testing.T) {
			score, s := measure(t, spec), load(t, spec)
			empty := 100.0
			if spec == "qratio" || spec == "wratio" || spec == "tokensetratio" {
				empty = 0
			}
			assert.Equal(t, empty, score("", ""))
			assert.Zero(t, score("", "ab"))
			assert.Equal(t, 100.0, score("Müller", "Mu\u0308ller"))
			for _, pair := range pairs {
				a, b := pair[0], pair[1]
				want := score(a, b)
				require.True(t, want >= 0 && want <= 100, "%q %q: %v", a, b, want)
				require.Equal(t, want, score(b, norm.NFD.String(a)), "%q %q", a, b)
				checkCutoffs(t, s, a, b, want)
			}
		})
	}
}

func checkCutoffs(t *testing.T, s phonetic.Scorer, a, b string, score float64) {
	t.Helper()
	got, err := s.(bulk.Cutter).ScoreAtLeast(a, b, score)
	require.NoError(t, err)
	require.Equal(t, score, got, "%q %q", a, b)
	got, _ = s.(bulk.Cutter).ScoreAtLeast(a, b, math.Nextafter(score, 101))
	require.LessOrEqual(t, got, score, "%q %q", a, b)
	if d, ok := s.(phonetic.Distancer); ok {
		distance, err := d.Distance(a, b)
		require.NoError(t, err)
		got, _ = s.(bulk.DistanceCutter).DistanceAtMost(a, b, distance)
		require.Equal(t, distance, got, "%q %q", a, b)
		got, _ = s.(bulk.DistanceCutter).DistanceAtMost(a, b, distance-0.01)
		require.Greater(t, got, distance-0.01, "%q %q", a, b)
	}
}

func TestOnlyRawDistancesAreDistancers(t *testing.T) {
	var names []string
	for _, info := range registry.Available() {
		if _, ok := load(t, info.Name).(phonetic.Distancer); ok {
			names = append(names, info.Name)
		}
	}
	assert.Equal(t, strings.Fields("damerau hamming indel lcs levenshtein mostfreqk osa postfix prefix qgram substring"), names)
}

func TestOnlyStandardMetricsNameAKernel(t *testing.T) {
	for spec, want := range map[string]bulk.Kernel{
		"levenshtein:insert=1": bulk.Levenshtein, "osa": bulk.OSA, "damerau": bulk.Damerau, "indel": bulk.Indel,
		"ratio": bulk.Indel, "lcs": bulk.LCS, "jaro": bulk.Jaro, "jarowinkler": bulk.JaroWinkler,
		"levenshtein:insert=2": bulk.NoKernel, "levenshtein:costs=ocr": bulk.NoKernel, "qratio": bulk.NoKernel,
		"jarowinkler:threshold=0": bulk.NoKernel,
	} {
		assert.Equal(t, want, load(t, spec).(bulk.Standard).Kernel(), spec)
	}
}

func TestLongTextIsRefused(t *testing.T) {
	longest, huge := strings.Repeat("é", metrics.MaxLength), strings.Repeat("a", 20*metrics.MaxLength)
	for _, spec := range allSpecs() {
		_, err := load(t, spec).Score("a", huge)
		require.ErrorIs(t, err, phonetic.ErrTooLong, spec)
	}
	assert.Equal(t, float64(metrics.MaxLength), measure(t, "distance/osa")(norm.NFD.String(longest), "a"))
	_, err := load(t, "osa").(phonetic.Distancer).Distance(longest+"a", "")
	require.ErrorIs(t, err, phonetic.ErrTooLong)

	a, b := strings.Repeat("a", 20_001), strings.Repeat("b", 20_000)
	for _, spec := range []string{"partialratio", "wratio", "ngram", "levenshtein:insert=2", "levenshtein:costs=ocr"} {
		_, err := load(t, spec).Score(a, b)
		require.ErrorIs(t, err, phonetic.ErrTooLong, spec)
	}
	assert.Zero(t, measure(t, "levenshtein:substitute=2")(a, b))
}

func TestBadOptionsAreErrors(t *testing.T) {
	for _, spec := range []string{
		"levenshtein:insert=-1", "levenshtein:delete=NaN", "levenshtein:substitute=1e308", "cosine:n=0", "mostfreqk:k=0",
		"jarowinkler:prefix-weight=0.3",
	} {
		_, err := registry.LoadScorer(spec)
		assert.ErrorIs(t, err, registry.ErrBadOption, spec)
	}
}

func TestUnpaddedHammingRefusesUnequalLengths(t *testing.T) {
	_, err := load(t, "hamming:pad=false").Score("abc", "abcd")
	assert.ErrorIs(t, err, metric.ErrUnequalLengths)
}

func TestStandardScorersDoNotAllocate(t *testing.T) {
	for _, spec := range []string{"levenshtein", "levenshtein:insert=2", "osa", "damerau", "jarowinkler", "ratio", "wratio", "cosine", "dice", "ngram"} {
		s := load(t, spec)
		assert.Zero(t, testing.AllocsPerRun(5, func() { _, _ = s.Score("Schwarzenegger", "Schwarz") }), spec)
	}
}

func Example() {
	s, err := registry.LoadScorer("levenshtein:substitute=2")
	if err != nil {
		panic(err)
	}
	score, _ := s.Score("Meyer", "Meier")
	distance, _ := s.(phonetic.Distancer).Distance("Meyer", "Meier")
	fmt.Println(score, distance)
	// Output: 80 2
}
