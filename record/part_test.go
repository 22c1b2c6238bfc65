package record

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/part"
)

// openCrowd returns the values of a table, what Dedupe makes of it, and the matcher for its parts.
func openCrowd(t *testing.T, opts Options) (values [][]string, g *Grouping, m part.Matcher) {
	t.Helper()
	table, _ := crowd(700)
	g, err := Dedupe(t.Context(), table, opts)
	require.NoError(t, err)
	model, err := g.Model.MarshalJSON()
	require.NoError(t, err)
	m, err = part.Open(t.Context(), part.Options{Model: model}, part.Table{Columns: table.Columns, Rows: len(table.Rows), Sample: table.Rows[:300]})
	require.NoError(t, err)
	for _, row := range table.Rows {
		values = append(values, m.Values(0, row))
	}
	return values, g, m
}

func TestKeysOfARowAreTheSameInEveryPart(t *testing.T) {
	values, _, m := openCrowd(t, Options{Columns: []Column{{Name: "last name", Spec: "doublemetaphone"}}})
	together, err := m.Keys(t.Context(), values)
	require.NoError(t, err)
	for row := 0; row < len(values); row += 7 {
		alone, err := m.Keys(t.Context(), values[row:row+1])
		require.NoError(t, err)
		require.NotEmpty(t, alone[0].Combined)
		require.Equal(t, together[row], alone[0])
	}
}

func TestAPartIsGroupedAsInItsTable(t *testing.T) {
	values, g, m := openCrowd(t, Options{})
	const rows = 60
	p := part.Part{Totals: make([]part.Total, len(values[0]))}
	counts := make([]map[string]int, len(p.Totals))
	for i := range counts {
		counts[i] = map[string]int{}
		for _, row := range values {
			counts[i][row[i]]++
		}
		delete(counts[i], "")
		for _, n := range counts[i] {
			p.Totals[i] = part.Total{Rows: p.Totals[i].Rows + n, Once: p.Totals[i].Once + oneIf(n == 1), Twice: p.Totals[i].Twice + oneIf(n == 2)}
		}
	}
	for a := range int32(rows) {
		row := part.Row{Values: values[a]}
		for i, value := range row.Values {
			row.Counts = append(row.Counts, counts[i][value])
		}
		p.Rows = append(p.Rows, row)
		for b := range a {
			p.Candidates = append(p.Candidates, [2]int32{a, b})
		}
	}
	members, err := m.Groups(t.Context(), p)
	require.NoError(t, err)
	require.Len(t, members, rows)
	for row, member := range members {
		group := g.Groups[slices.IndexFunc(g.Groups, func(g Group) bool { return slices.Contains(g.Rows, row) })]
		assert.EqualValues(t, group.Rows[0], member.First, "row %d", row)
		assert.Equal(t, len(group.Rows) > 1, member.Score > 0, "row %d", row)
	}
}
