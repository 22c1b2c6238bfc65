package metric_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/metric"
)

func TestJaroEqualsItsPlainTwin(t *testing.T) {
	randomPairs(4000, boundaries, func(a, b string) {
		want := plainJaro(a, b)
		require.InDelta(t, want, metric.Jaro(a, b), 1e-11, "%q %q", a, b)
		if want > 0.7 {
			prefix := max(len([]rune(a)), len([]rune(b))) - plainDistance(metric.ByPrefix, a, b)
			want += 0.1 * float64(min(prefix, 4)) * (1 - want)
		}
		require.InDelta(t, want, metric.JaroWinkler(a, b), 1e-11, "%q %q", a, b)
		require.Equal(t, metric.JaroWinkler(a, b), metric.JaroWinkler(b, a), "%q %q", a, b)
	})
}

func TestWinklerUsesItsParameters(t *testing.T) {
	const jaro = 17.0 / 18 // of MARTHA and MARHTA, which share three first letters
	for _, tc := range []struct {
		weight          float64
		prefix          int
		threshold, want float64
	}{
		{0.2, 4, 0.7, jaro + 0.6/18},
		{0.1, 2, 0.7, jaro + 0.2/18},
		{0.1, 4, 0.95, jaro},
		{0, 4, 0, jaro},
		{0.1, 10, 0, jaro + 0.3/18},
	} {
		w, err := metric.NewWinkler(tc.weight, tc.prefix, tc.threshold)
		require.NoError(t, err)
		assert.InDelta(t, tc.want, w.Similarity("MARTHA", "MARHTA"), 1e-12, "%+v", tc)
	}
}

func TestWinklerRefusesParametersOutOfRange(t *testing.T) {
	for _, p := range [][3]float64{{-0.1, 4, 0.7}, {math.NaN(), 4, 0.7}, {0.3, 4, 0.7}, {0.1, -1, 0.7}, {0.1, 4, 2}, {0.1, 4, math.NaN()}} {
		_, err := metric.NewWinkler(p[0], int(p[1]), p[2])
		assert.ErrorIs(t, err, metric.ErrBadOption, "%v", p)
	}
}
