package names

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/evaluate"
	"github.com/phonetic/phonetic/internal/testenv"
)

func mustScore(t *testing.T, a, b string, opts Options) float64 {
	t.Helper()
	score, err := Score(a, b, opts)
	require.NoError(t, err)
	return score
}

func TestScoresFallInTheirRange(t *testing.T) {
	for _, tt := range []struct {
		a, b      string
		low, high float64
	}{
		{"Müller", "MULLER", 100, 100},
		{"Иванов", "ivanov", 100, 100},
		{"ΞΕΝΑΚΗΣ", "Ξενάκης", 100, 100},
		{"O’Brien", "obrien", 100, 100},
		{"🙂", "🙂", 100, 100},
		{"🙂", "🙁", 0, 0},
		{" ", " ", 0, 0},
		{"Smith", "", 0, 0},

		{"Meyer", "Maier", 70, 99},
		{"Schwarz", "Swartz", 50, 99},
		{"Smith", "Jones", 0, 5},

		{"Müller, Hans-Peter", "Hans Peter Mueller", 85, 99},
		{"Müller, Hanspeter", "Hans Peter Mueller", 85, 99},
		{"Smith, John", "John Smith", 99, 99},
		{"J. Smith", "John Smith", 80, 95},
		{"John A. Smith", "John Smith", 90, 98},
		{"Smith", "John Smith", 50, 80},
		{"John Smith", "Mary Smith", 0, 20},
		{"M. Smith", "John Smith", 0, 40},
		{"Hans Peter Müller", "Hans Peter Schulz", 0, 20},
		{"J. S.", "John Smith", 0, 49},

		{"van der Berg", "Vanderberg", 99, 99},
		{"Beethoven, Ludwig van", "Ludwig van Beethoven", 99, 99},
		{"van Gogh", "Gogh", 80, 95},
		{"Mac Donald", "McDonald", 80, 99},
		{"van der Berg", "van der Wal", 0, 20},
		{"Thanh Le", "Le Thanh", 99, 99},
		{"Le, Minh", "Minh Lee", 80, 99},
		{"Le Minh", "Do Minh", 0, 49},
		{"van der Berg", "van den Berg", 80, 99},
		{"O Brien", "O'Brien", 99, 99},

		{"19651013", "19651031", 70, 90},
		{"1985-03-04", "1985-04-03", 0, 60},
		{"1985-03-04", "1985/03/05", 70, 80},
		{"Flat 1, 20 High St", "Flat 20, 1 High St", 0, 20},
		{"19651013", "20040727", 0, 20},
		{"12 Elm Street", "97 Elm Street", 0, 20},
	} {
		score := mustScore(t, tt.a, tt.b, Options{})
		assert.True(t, tt.low <= score && score <= tt.high, "%q and %q score %v", tt.a, tt.b, score)
		assert.Equal(t, score, mustScore(t, tt.b, tt.a, Options{}), "%q and %q swapped", tt.a, tt.b)

		why, err := Explain(tt.a, tt.b, Options{})
		require.NoError(t, err)
		assert.Equal(t, score, why.Score)
	}
}

func TestExplainMarksEachDifference(t *testing.T) {
	why, err := Explain("Schmitt", "Shmidt", Options{})
	require.NoError(t, err)
	require.Len(t, why.Words, 1)
	var places []string
	for _, d := range why.Words[0].Differences {
		places = append(places, d.A+" "+d.B)
	}
	assert.Equal(t, []string{"s[c]hmitt s[]hmidt", "schmi[t]t shmi[d]t"}, places)
	assert.Equal(t, mustScore(t, "Schmitt", "Shmitt", Options{}), why.Words[0].Differences[0].Score)
	assert.Contains(t, why.String(), "same code in soundex, koeln")
}

func TestLimits(t *testing.T) {
	for _, text := range []string{strings.Repeat("a", phonetic.MaxTextBytes+1), strings.Repeat("ab ", maxWords+1)} {
		_, err := Score("a", text, Options{})
		assert.ErrorIs(t, err, phonetic.ErrTooLong)
	}
	assert.Equal(t, 99.0, mustScore(t, strings.Repeat("ab ", maxWords-1)+"cd", "cd"+strings.Repeat(" ab", maxWords-1), Options{}))
	assert.LessOrEqual(t, len(weights), 500_000)
}

// The weights were trained on these pairs, so this shows only that they still fit the features.
// skipMeasurement leaves a test that measures quality, on one goroutine, to the run without the race detector.
func skipMeasurement(t *testing.T) {
	t.Helper()
	if testenv.Race {
		t.Skip("it has nothing for the race detector to see")
	}
}

func TestTheWeightsFitTheirTrainingData(t *testing.T) {
	skipMeasurement(t)
	for file, opts := range map[string]Options{"surname": {}, "givenname": {Kind: KindGiven}} {
		rows, err := testenv.ReadTSV(testenv.Shared(t, "data/"+file+"-pairs.tsv"))
		require.NoError(t, err)
		var scores []float64
		var same []bool
		for _, row := range rows[1:] {
			scores, same = append(scores, mustScore(t, row[0], row[1], opts)), append(same, row[2] == "1")
		}
		curve, err := evaluate.NewCurve(scores, same)
		require.NoError(t, err)
		assert.Greater(t, curve.Area, 0.94, file)
	}
}

func surnames(t *testing.T) []string {
	t.Helper()
	all, err := testenv.ReadLines(testenv.Shared(t, "data/surnames.txt"))
	require.NoError(t, err)
	return all
}

func TestRandomPairsRarelyMatch(t *testing.T) {
	const pairs = 20_000
	all, random, matches := surnames(t), rand.New(rand.NewPCG(5, 6)), 0
	for range pairs {
		if mustScore(t, all[random.IntN(len(all))], all[random.IntN(len(all))], Options{}) >= 50 {
			matches++
		}
	}
	assert.Less(t, matches, pairs/500)
}

// searchAgainstScan checks that the index gives exact scores, each once, and returns the share of matches that it keeps.
func searchAgainstScan(t *testing.T, texts, queries []string) float64 {
	t.Helper()
	s, err := newScorer(Options{})
	require.NoError(t, err)
	index, err := s.NewIndex(t.Context(), texts)
	require.NoError(t, err)
	kept, all := 0, 0
	for _, query := range queries {
		found := map[int]float64{}
		require.NoError(t, index.Search(query, 50, func(int) bool { return true }, func(i int, score float64) float64 {
			require.NotContains(t, found, i)
			found[i] = score
			return 50
		}))
		for i, text := range texts {
			score, _ := s.Score(query, text)
			if got, ok := found[i]; ok {
				require.True(t, got == score && score >= 50, "%q and %q: %v from the index, %v alone", query, text, got, score)
				kept++
			}
			if _, ok := found[i]; !ok && score >= 50 {
				t.Logf("%q does not find %q, at %v", query, text, score)
			}
			if score >= 50 {
				all++
			}
		}
	}
	return float64(kept) / float64(all)
}

func TestTheIndexFindsEveryFormOfAName(t *testing.T) {
	texts := []string{
		"Hans Peter Müller", "Mueller, Hanspeter", "H. P. Muller", "Hans Müller", "Müller", "hanspetermuller", "", "🙂", "J. S.", "j s",
		"van der Berg", "Berg", "Vanderberg", "Berg, Anna van den", "Ana Berg", "19651013", "19651031", "Hh", "Müller",
	}
	assert.Equal(t, 1.0, searchAgainstScan(t, texts, texts))
}

func TestTheIndexKeepsNearlyAllMatches(t *testing.T) {
	skipMeasurement(t)
	all, random := surnames(t), rand.New(rand.NewPCG(7, 8))
	assert.Greater(t, searchAgainstScan(t, all[:3000], all[3000:3100]), 0.98)

	given := strings.Fields("Anna Ann A. Hanna John Jon J. Mary Marie Ann-Marie Peter Pieter")
	var full []string
	for range 1500 {
		full = append(full, given[random.IntN(len(given))]+" "+all[random.IntN(300)])
	}
	assert.Greater(t, searchAgainstScan(t, full, full[:50]), 0.98)
}

func TestTheIndexFindsEveryFormOfAFullName(t *testing.T) {
	forms := []string{
		"Anna Berg", "Berg, Ana", "Anna van der Berg", "Anna Vanderberg", "Hanna Maria Berg", "A. Berg", "Anna Anna", "Анна Берг",
		"Anna 19651013", "Anna Wolfeschlegelstein", "Anna Wolfeschlegelstien", "Berg", "Anna Le", "Hans Peter Berg", "Hanspeter Bergh",
	}
	texts := slices.Clone(forms)
	for _, surname := range surnames(t)[:2*leastToLead] {
		texts = append(texts, "Anna "+surname, "Ana "+surname, surname+" Hanspeter")
	}
	s, err := newScorer(Options{})
	require.NoError(t, err)
	x, err := s.NewIndex(t.Context(), texts)
	require.NoError(t, err)
	require.NotNil(t, x.(*index).pairs())
	assert.Equal(t, 1.0, searchAgainstScan(t, texts, texts))
}

func TestTheOtherLinkIsJustEnough(t *testing.T) {
	two := []part{partOf(prepare("anna")), partOf(prepare("berg"))}
	for cutoff := 5.0; cutoff < 100; cutoff += 7 {
		for known := 3.0; known <= 100; known++ {
			if other := otherLinkFor(cutoff, known); other <= 100 {
				assert.InDelta(t, cutoff-0.01, combine(two, two, []link{{0, 0, known}, {1, 1, other}}), 1e-9)
			}
		}
	}
}

// A search that comes up short makes its caller score the whole list.
func TestTheIndexFindsFiveTextsForAnOddWord(t *testing.T) {
	s, err := newScorer(Options{})
	require.NoError(t, err)
	index, err := s.NewIndex(t.Context(), surnames(t)[:3000])
	require.NoError(t, err)
	for _, query := range []string{"Xqzj", "JacquesaTuccany", "Winthropbmcphanshilliday"} {
		found := 0
		require.NoError(t, index.Search(query, 0, func(int) bool { return true }, func(int, float64) float64 {
			found++
			return 0
		}))
		assert.GreaterOrEqual(t, found, 5, query)
	}
}
