package company

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/registry"
)

func TestWordsCanBeIgnored(t *testing.T) {
	for spec, want := range map[string]bool{"company": false, "company:ignore=Filiale Zürich 分店": true} {
		s, err := registry.LoadScorer(spec)
		require.NoError(t, err)
		for _, pair := range [][2]string{{"Keller AG Filiale Zurich", "Keller AG"}, {"永和豆浆分店", "永和豆浆"}} {
			score, err := s.Score(pair[0], pair[1])
			require.NoError(t, err)
			assert.Equal(t, want, score >= 80, "%s gives %q %v", spec, pair, score)
		}
	}
}

func TestEveryLineOfFormsHasABit(t *testing.T) {
	lines := 0
	for range wholename.Rows(formsFile) {
		lines++
	}
	assert.LessOrEqual(t, lines, 64)
}
