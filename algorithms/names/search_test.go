package names

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestARisingCutoffLosesNoneOfTheBest(t *testing.T) {
	s, err := newScorer(Options{})
	require.NoError(t, err)
	all := surnames(t)
	index, err := s.NewIndex(t.Context(), all[:2500])
	require.NoError(t, err)
	for _, query := range slices.Concat(all[:20], all[2500:2520]) {
		var rising, fixed []float64
		search := func(scores *[]float64, cutoff float64, rises bool) {
			require.NoError(t, index.Search(query, cutoff, func(int) bool { return true }, func(_ int, score float64) float64 {
				*scores = append(*scores, score)
				if slices.Sort(*scores); rises && len(*scores) >= 2 {
					cutoff = (*scores)[len(*scores)-2]
				}
				return cutoff
			}))
		}
		search(&rising, 0, true)
		search(&fixed, rising[len(rising)-2], false)
		require.Subset(t, rising, fixed, query)
	}
}
