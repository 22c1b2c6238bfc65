package decisions

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/record"
)

func listOf(names string) (t record.Table) {
	t.Columns = []string{"name"}
	for name := range strings.FieldsSeq(names) {
		t.Rows = append(t.Rows, []string{name})
	}
	return t
}

// decide reads decisions such as "a=b c!d".
func decide(text string) (all []Decision) {
	for word := range strings.FieldsSeq(text) {
		at := strings.IndexAny(word, "=!")
		all = append(all, Decision{new(word[at] == '='), Cells{"name": word[:at]}, Cells{"name": word[at+1:]}})
	}
	return all
}

func TestDecisionsHoldForEqualRows(t *testing.T) {
	for _, c := range []struct {
		name, decisions, want string
		scope                 Scope
		tables                []string
	}{
		{"all are joined", "a=b", "0=2 1=2", OneTable, []string{"a a b"}},
		{"all are kept out", "a!b", "0!2 1!2", OneTable, []string{"a a b"}},
		{"apart from each other, the first takes a third", "a=b a!a", "0=2 0!1 1!0", OneTable, []string{"a a b"}},
		{"a contradiction stays one", "a=a a!a", "0=1 1=0 0!1 1!0", OneTable, []string{"a a"}},
		{"all are linked", "a=b", "0=0 1=0", TwoTables, []string{"a a", "b"}},
		{"each finds a partner of its own", "a=b a=c a=b", "0=0 1=1", OneToOne, []string{"a a", "b c"}},
		{"or is in conflict", "a=b a=c", "0=0 0=1", OneToOne, []string{"a", "b c"}},
	} {
		var tables []record.Table
		for _, names := range c.tables {
			tables = append(tables, listOf(names))
		}
		pairs, _, err := Pairs(Place(decide(c.decisions), tables...), c.scope)
		require.NoError(t, err)
		var got []string
		for _, p := range pairs {
			got = append(got, strconv.Itoa(p.A)+map[bool]string{true: "=", false: "!"}[p.Same]+strconv.Itoa(p.B))
		}
		assert.Equal(t, c.want, strings.Join(got, " "), c.name)
	}
	assert.True(t, Place(decide("a!a"), listOf("a b"))[0].Lost(), "one of two equal rows is gone")

	_, _, err := Pairs(Place(decide("a!b"), listOf(strings.Repeat("a b ", 4000))), OneTable)
	assert.ErrorIs(t, err, ErrTooBroad)
}

// Whatever the clusters and the scores, the decisions hold, each row is kept, and only true contradictions are refused.
func TestRegroupObeys(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const rows = 12
	refused := 0
	for range 2000 {
		list := List{
			MinScore: 50, Apart: float64(rng.IntN(2) * 30),
			Score:   func(a, b int) (float64, error) { return float64((a + 1) * (b + 1) * 37 % 101), nil },
			Typical: func(rows []int) (int, error) { return rows[0], nil },
		}
		clusters := make([]match.Cluster, 4)
		for row := range rows {
			c := &clusters[rng.IntN(len(clusters))]
			c.Members, c.Typical, list.Texts = append(c.Members, row), row, append(list.Texts, strconv.Itoa(rng.IntN(5)))
		}
		clusters = slices.DeleteFunc(clusters, func(c match.Cluster) bool { return c.Members == nil })

		var placed []Placed
		chain := rng.Perm(rows) // equal for rows that "same" joins
		for range rng.IntN(9) {
			two := rng.Perm(rows)
			p := Placed{Decision{Same: new(rng.IntN(2) == 0)}, two[:1], two[1:2]}
			from, to := chain[two[0]], chain[two[1]]
			for row := range chain {
				if *p.Same && chain[row] == from {
					chain[row] = to
				}
			}
			placed = append(placed, p)
		}
		broken := func(p Placed) bool { return !*p.Same && chain[p.RowsA[0]] == chain[p.RowsB[0]] }

		got, err := Regroup(list, clusters, placed)
		if slices.ContainsFunc(placed, broken) {
			var conflict *record.ConflictError
			require.ErrorAs(t, err, &conflict)
			require.True(t, broken(placed[conflict.Index]))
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
		for _, p := range placed {
			require.Equal(t, *p.Same, numbers[p.RowsA[0]] == numbers[p.RowsB[0]])
		}
	}
	assert.Positive(t, refused)
}
