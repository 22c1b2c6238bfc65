package match_test

import (
	"context"
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/match"
)

func minus(a, b int) int { return a - b }

func TestMatrixHasTheShapeAskedFor(t *testing.T) {
	items := []int{1, 3, 7}
	tests := []struct {
		name          string
		rows, columns []int
		shape         match.Shape
		want          [][]int
	}{
		{"full", items, items, match.ShapeFull, [][]int{{0, -2, -6}, {2, 0, -4}, {6, 4, 0}}},
		{"lower", items, items, match.ShapeLower, [][]int{{}, {2}, {6, 4}}},
		{"upper", items, items, match.ShapeUpper, [][]int{{-2, -6}, {-4}, {}}},
		{"two lists", items, []int{1}, match.ShapeFull, [][]int{{0}, {2}, {6}}},
		{"empty", nil, nil, match.ShapeLower, [][]int{}},
	}
	for _, tt := range tests {
		got, err := match.Matrix(t.Context(), tt.rows, tt.columns, minus, match.MatrixOptions{Shape: tt.shape})
		require.NoError(t, err)
		assert.Equal(t, tt.want, got, tt.name)
	}
}

func TestMatrixIsRefusedBeforeAnyWork(t *testing.T) {
	few, many := make([]int, 10), make([]int, 100_000)
	tests := []struct {
		name          string
		ctx           context.Context
		rows, columns []int
		opts          match.MatrixOptions
		want          error
	}{
		{"too big", t.Context(), many, many, match.MatrixOptions{Shape: match.ShapeLower}, match.ErrTooBig},
		{"one byte too big", t.Context(), few, few, match.MatrixOptions{Shape: match.ShapeUpper, MaxBytes: 45*4 - 1}, match.ErrTooBig},
		{"a negative size", t.Context(), few, few, match.MatrixOptions{MaxBytes: -1}, match.ErrBadOption},
		{"a triangle of two lists", t.Context(), few, many, match.MatrixOptions{Shape: match.ShapeLower}, match.ErrBadOption},
		{"an unknown shape", t.Context(), few, few, match.MatrixOptions{Shape: 3}, match.ErrBadOption},
		{"cancelled", cancelled(t), few, few, match.MatrixOptions{}, context.Canceled},
	}
	for _, tt := range tests {
		_, err := match.Matrix(tt.ctx, tt.rows, tt.columns, func(_, _ int) int32 { t.Error(tt.name); return 0 }, tt.opts)
		assert.ErrorIs(t, err, tt.want, tt.name)
	}
}

func TestMatrixRowsWorksOnlyALittleAhead(t *testing.T) {
	items := make([]int, 100_000)
	for i := range items {
		items[i] = i
	}
	var rows atomic.Int64
	measure := func(a, b int) int {
		if b == 0 {
			rows.Add(1)
		}
		return a
	}
	i, reported := 0, 0
	for row, err := range match.MatrixRows(t.Context(), items, items, measure, match.MatrixOptions{Jobs: 2, Progress: func(done, _ int) { reported = done }}) {
		require.NoError(t, err)
		require.Equal(t, i, row[len(items)-1])
		if i++; i == 20 {
			break
		}
	}
	assert.Less(t, rows.Load(), int64(30))
	assert.Equal(t, 19, reported)
}

func TestScoreRowsEqualsThePlainLoop(t *testing.T) {
	rng := rand.New(rand.NewPCG(10, 10))
	texts, others := append(randomNames(rng, 20), ""), append(randomNames(rng, 20), "")
	for name, scorer := range everyEngine(t) {
		_, byDistance := scorer.(phonetic.Distancer)
		cell := func(a, b string) float64 {
			switch none := blank(a) || blank(b); {
			case none && byDistance:
				return math.Inf(1)
			case none:
				return 0
			case byDistance:
				return distance(t, scorer, a, b)
			}
			return score(t, scorer, a, b)
		}
		for shape, columns := range map[match.Shape][]string{match.ShapeFull: others, match.ShapeLower: texts, match.ShapeUpper: texts} {
			want, err := match.Matrix(t.Context(), texts, columns, cell, match.MatrixOptions{Shape: shape, Jobs: 1})
			require.NoError(t, err)
			var got [][]float64
			for row, err := range match.ScoreRows(t.Context(), scorer, texts, columns, match.ScoreRowsOptions{Shape: shape, Distance: byDistance}) {
				require.NoError(t, err)
				got = append(got, row)
			}
			assert.Equal(t, want, got, "%s, shape %d", name, shape)
		}
	}
}
