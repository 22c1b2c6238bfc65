package names

import (
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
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

// The table of pairs and the lexicons of other scripts are made by whichever search needs them first.
func TestSearchesShareAnIndex(t *testing.T) {
	s, err := newScorer(Options{})
	require.NoError(t, err)
	texts := []string{"Анна Смит", "Smith"}
	for _, surname := range surnames(t)[:4*leastToLead] {
		texts = append(texts, "Anna "+surname)
	}
	index, err := s.NewIndex(t.Context(), texts)
	require.NoError(t, err)
	var searches sync.WaitGroup
	for own, query := range texts {
		searches.Go(func() {
			found := map[int]float64{}
			assert.NoError(t, index.Search(query, 50, func(int) bool { return true }, func(i int, score float64) float64 {
				found[i] = score
				return 50
			}))
			assert.Equal(t, 100.0, found[own], query)
		})
	}
	searches.Wait()
}
