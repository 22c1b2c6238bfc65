package phonetic_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
)

func TestASimilarityIsScaledOrRefused(t *testing.T) {
	score := func(similarity float64) (float64, error) {
		return phonetic.SimilarityFunc(func(_, _ string) float64 { return similarity }).Score("a", "b")
	}
	for similarity, want := range map[float64]float64{0: 0, 0.25: 25, 1: 100, 1 + 1e-15: 100, -1e-15: 0} {
		got, err := score(similarity)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for _, similarity := range []float64{-0.1, 1.1, 80, math.NaN()} {
		_, err := score(similarity)
		assert.ErrorIs(t, err, phonetic.ErrBadResult, similarity)
	}
}

func TestANilFunctionIsAnError(t *testing.T) {
	for _, scorer := range []phonetic.Scorer{phonetic.ScorerFunc(nil), phonetic.SimilarityFunc(nil)} {
		_, err := scorer.Score("a", "b")
		assert.ErrorContains(t, err, "Func is nil")
	}
	_, err := phonetic.New(phonetic.Single(nil), phonetic.Options{})
	assert.ErrorContains(t, err, "no Encode function")
}

func TestWordsPrintAsInASpec(t *testing.T) {
	assert.Equal(t, "whole split space Words(7)", fmt.Sprint(phonetic.WordsWhole, phonetic.WordsSplit, phonetic.WordsSpace, phonetic.Words(7)))
}
