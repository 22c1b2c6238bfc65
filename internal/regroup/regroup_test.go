package regroup

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Whatever the clusters and the scores, the decisions hold, each row is kept, and only true contradictions are refused.
func TestDecisionsHold(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const rows = 12
	refused := 0
	for range 2000 {
		list := List{
			MinScore: 50, Apart: float64(rng.IntN(2) * 30),
			Score:   func(a, b int) (float64, error) { return float64((a + 1) * (b + 1) * 37 % 101), nil },
			Typical: func(rows []int) (int, error) { return rows[0], nil },
		}
		clusters := make([]Cluster, 4)
		for row := range rows {
			c := &clusters[rng.IntN(len(clusters))]
			c.Members, c.Typical, list.Texts = append(c.Members, row), row, append(list.Texts, strconv.Itoa(rng.IntN(5)))
		}
		clusters = slices.DeleteFunc(clusters, func(c Cluster) bool { return c.Members == nil })

		var decisions []Decision
		chain := rng.Perm(rows) // equal for rows that "same" joins
		for range rng.IntN(9) {
			two := rng.Perm(rows)
			d := Decision{two[:1], two[1:2], rng.IntN(2) == 0}
			from, to := chain[two[0]], chain[two[1]]
			for row := range chain {
				if d.Same && chain[row] == from {
					chain[row] = to
				}
			}
			decisions = append(decisions, d)
		}
		broken := func(d Decision) bool { return !d.Same && chain[d.A[0]] == chain[d.B[0]] }

		got, err := Obey(list, clusters, decisions)
		if slices.ContainsFunc(decisions, broken) {
			var conflict *ConflictError
			require.ErrorAs(t, err, &conflict)
			require.True(t, broken(decisions[conflict.Index]))
			refused++
			continue
		}
		require.NoError(t, err)
		numbers, members := map[int]int{}, 0
		for n, c := range got {
			for _, row := range c.Members {
				numbers[row], members = n, members+1
			}
		}
		require.Len(t, numbers, rows)
		require.Equal(t, rows, members)
		for _, d := range decisions {
			require.Equal(t, d.Same, numbers[d.A[0]] == numbers[d.B[0]])
		}
	}
	assert.Positive(t, refused)
}
