package names

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
)

// oddTexts are strung together from pieces that each take a path of their own.
func oddTexts(n int) []string {
	pieces := strings.Split("a|J|Berg|Meyer|van|le|kim|min|li|7|19| | | | |,|-|'|ə|ß|ь|Ю|ван|Иван|ع|عبد|ال|محمد|بن|ـ|َ|ו|דוד|׳|ー|ッ|ﾞ|マリ|の|"+
		"김|민준|ᄀ|李|張偉|欧阳|々|𠮷|·|🙂|\xff|\u200d|"+strings.Repeat("ab", 13)+"|"+strings.Repeat("ши", 30), "|")
	random, texts := rand.New(rand.NewPCG(11, 12)), make([]string, n)
	for i := range texts {
		for range 1 + random.IntN(1+random.IntN(8)) {
			texts[i] += pieces[random.IntN(len(pieces))]
		}
	}
	return texts
}

func TestEveryWayToScoreAgrees(t *testing.T) {
	s, err := newScorer(Options{})
	require.NoError(t, err)
	texts := oddTexts(600)
	if testenv.Race {
		texts = texts[:100]
	}
	for i, a := range texts {
		prepared, err := s.Prepare(a)
		require.NoError(t, err)
		for _, b := range texts[i:min(i+8, len(texts))] {
			score := mustScore(t, a, b, Options{})
			require.True(t, 0 <= score && score <= 100, "%q and %q score %v", a, b, score)
			require.Equal(t, score, mustScore(t, b, a, Options{}), "%q and %q swapped", a, b)

			why, err := s.Explain(a, b)
			require.NoError(t, err)
			require.Equal(t, score, why.Score, "%q and %q explained", a, b)

			again, err := prepared(b, 0)
			require.NoError(t, err)
			require.Equal(t, score, again, "%q and %q prepared", a, b)
		}
	}
}

func TestTheIndexGivesExactScoresForOddTexts(t *testing.T) {
	texts := oddTexts(250)
	require.Greater(t, searchAgainstScan(t, texts, texts[:40]), 0.9)
}
