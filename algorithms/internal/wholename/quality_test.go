package wholename_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
)

// A pair is a row of a labelled file. Its label is 1 for the same, 0 for different and ? for worth a look.
type pair struct {
	spec, a, b, label string
	score             float64
}

func scorePairs(t *testing.T, path string) (pairs []pair) {
	rows, err := testenv.ReadTSV(path)
	require.NoError(t, err)
	scorers := loadScorers(t)
	for _, row := range rows[1:] {
		score, err := scorers[row[0]].Score(row[1], row[2])
		require.NoError(t, err)
		pairs = append(pairs, pair{row[0], row[1], row[2], row[3], score})
	}
	return pairs
}

func verdict(score float64) string {
	switch {
	case score >= 80:
		return "1"
	case score < 50:
		return "0"
	}
	return "?"
}

func TestEveryKindOfPairGetsItsVerdict(t *testing.T) {
	scorers := loadScorers(t)
	for _, p := range scorePairs(t, "testdata/whole-names.tsv") {
		assert.Equal(t, p.label, verdict(p.score), "%+v", p)
		for _, recase := range []func(string) string{strings.ToLower, strings.ToUpper} {
			score, err := scorers[p.spec].Score(recase(p.a), recase(p.b))
			require.NoError(t, err)
			assert.Equal(t, p.label, verdict(score), "%+v in one case scores %v", p, score)
		}
	}
}

// The pairs of these files are model-labelled. Rules may be fitted to those for tuning, but never to those held out.
func TestModelLabelledPairs(t *testing.T) {
	for file, floor := range map[string]float64{"tuning.tsv": 0.96, "held-out.tsv": 0.95, "customers-tuning.tsv": 0.93, "customers-held-out.tsv": 0.90} {
		counts := map[string]map[string]int{"person": {}, "company": {}}
		pairs, right := scorePairs(t, "testdata/"+file), 0
		for _, p := range pairs {
			if counts[p.spec][p.label+" as "+verdict(p.score)]++; p.label == verdict(p.score) {
				right++
			}
		}
		t.Logf("%s: %d of %d right: %v", file, right, len(pairs), counts)
		assert.GreaterOrEqual(t, float64(right)/float64(len(pairs)), floor, file)
	}
}

// Each pair is scored by the spec in its first column. The rules were set with all of them in view, so this guards
// against a loss and does not measure quality.
func TestScreeningPairs(t *testing.T) {
	var found, wrong, missed float64
	for _, p := range scorePairs(t, testenv.Shared(t, "data/screening-pairs.tsv")) {
		switch {
		case p.score >= 65 && p.label == "1":
			found++
		case p.score >= 65:
			wrong++
		case p.label == "1":
			missed++
		}
	}
	f1 := 2 * found / (2*found + wrong + missed)
	t.Logf("F1 %.3f; %v found, %v wrong, %v missed", f1, found, wrong, missed)
	assert.GreaterOrEqual(t, f1, 0.90)
}

func TestTheIndexFindsEachKindOfMatch(t *testing.T) {
	pairs := append(scorePairs(t, "testdata/whole-names.tsv"), scorePairs(t, "testdata/tuning.tsv")...)
	var texts []string
	for _, p := range pairs {
		texts = append(texts, p.a, p.b)
	}
	for spec, s := range loadScorers(t) {
		index, err := s.NewIndex(context.Background(), texts)
		require.NoError(t, err)
		for i, text := range texts {
			p, got := pairs[i/2], 0.0
			if p.spec != spec || p.score < 65 {
				continue
			}
			require.NoError(t, index.Search(text, p.score, func(j int) bool { return j == i^1 }, func(_ int, score float64) float64 {
				got = score
				return score
			}))
			assert.Equal(t, p.score, got, "%s finds %s", text, texts[i^1])
		}
	}
}
