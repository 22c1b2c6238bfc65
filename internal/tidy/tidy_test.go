package tidy

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPercentOfAFractionIsExactWhereItCanBe(t *testing.T) {
	for _, whole := range []int{5, 100, 800, 1000, 100_000} {
		for part := range whole + 1 {
			require.Equal(t, float64(100*part)/float64(whole), Percent(float64(part)/float64(whole)))
		}
	}
}

func TestNumberLeavesOtherValuesAlone(t *testing.T) {
	for _, x := range []float64{0, 1.0 / 3, 1e-30, 0.8000000001, 1<<53 - 1, 1e300, math.Inf(1)} {
		assert.Equal(t, x, Number(x))
	}
}
