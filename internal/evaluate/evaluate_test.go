package evaluate

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAWorkedExample(t *testing.T) {
	curve, err := NewCurve([]float64{90, 80, 80, 60, 0, 0}, []bool{true, true, false, true, true, false})
	require.NoError(t, err)
	// Of the 8 ways to pair a true with a false one, the true one wins 4 and ties 2.
	assert.InDelta(t, 5.0/8, curve.Area, 1e-12)
	assert.Equal(t, Point{Cut: 70, Precision: 2.0 / 3, Recall: 0.5}, curve.At(70))
	assert.Equal(t, Point{Cut: 95}, curve.At(95))
	assert.Equal(t, Point{Cut: 60, Precision: 0.75, Recall: 0.75}, curve.Best())
	assert.InDelta(t, 0.75, curve.Best().F1(), 1e-12)
	assert.InDelta(t, 0.25, curve.RecallAt(0.8), 1e-12)
}

func TestBothLabelsAreNeeded(t *testing.T) {
	_, err := NewCurve([]float64{1, 2}, []bool{true, true})
	assert.ErrorIs(t, err, ErrOneLabel)
}
