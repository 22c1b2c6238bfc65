package beam

import (
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/integrations/beam/internal/prismtest"
	"github.com/phonetic/phonetic/record"
	"github.com/phonetic/phonetic/registry"
)

func init() {
	err := registry.Register(registry.Entry{Name: "stem", Description: "The first three letters", NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
		return phonetic.Single(func(name string) string { return strings.ToUpper(name[:min(3, len(name))]) }), nil
	}})
	if err != nil {
		panic(err)
	}
}

func TestDedupeGivesTheGroupsOfOneMachine(t *testing.T) {
	for name, columns := range map[string][]record.Column{
		"by kinds": nil,
		"by specs": {{Name: "first name", Spec: "jarowinkler"}, {Name: "last name", Spec: "stem"}},
	} {
		t.Run(name, func(t *testing.T) {
			table := crowd(1000) // its town is a hot key
			want := learn(t, table, columns...)
			require.Less(t, len(want.Groups), len(table.Rows)-180)
			got := groupsOf(t, table, DedupeOptions{Model: want.Model})
			for _, group := range want.Groups {
				for n, row := range group.Rows {
					g := got.grouped[row]
					assert.EqualValues(t, group.Rows[0], g.Group, "row %d", row)
					assert.False(t, g.Cut, "row %d", row)
					if group.Scores == nil {
						assert.Zero(t, g.Score, "row %d", row)
					} else {
						assert.InDelta(t, group.Scores[n], g.Score, 5, "row %d", row)
					}
				}
			}
			assert.Less(t, got.counters["pairs"], int64(50*len(table.Rows)))
		})
	}
}

func TestAFloodOfCopiesIsCutIntoMarkedPieces(t *testing.T) {
	const copies = 1500
	table := crowd(300)
	model, others := learn(t, table).Model, len(table.Rows)
	table.Rows = append(table.Rows, slices.Repeat([][]string{{"Wendy", "Oxley", "30/01/1970", "9 Quay Hill", "Hull", "4820193377"}}, copies)...)
	got := groupsOf(t, table, DedupeOptions{Model: model})
	sizes := map[int64]int{}
	for i, g := range got.grouped {
		require.Equal(t, i >= others, g.Cut, "row %d", i)
		require.Equal(t, i >= others, g.Group >= int64(others), "row %d", i)
		sizes[g.Group]++
	}
	assert.Less(t, len(sizes), others+copies/10)
	for _, size := range sizes {
		assert.LessOrEqual(t, size, smallSizes.Component)
	}
	assert.Less(t, got.counters["pairs"], int64(others*others/2+3*copies))
}

func TestLinkGivesTheLinksOfOneMachine(t *testing.T) {
	all := crowd(1000)
	left, right := record.Table{Columns: all.Columns}, record.Table{Columns: slices.Clone(all.Columns)}
	slices.Reverse(right.Columns)
	for i, row := range all.Rows {
		if i%2 == 0 {
			left.Rows = append(left.Rows, row)
		} else {
			slices.Reverse(row)
			right.Rows = append(right.Rows, row)
		}
	}
	want, err := record.Link(t.Context(), left, right, record.LinkOptions{})
	require.NoError(t, err)
	require.Greater(t, len(want.Links), 180)
	got, err := run(t, func(s beam.Scope) {
		linked, err := link(s, spreadOut(s, left), spreadOut(s, right), LinkOptions{Model: want.Model}, smallSizes)
		require.NoError(t, err)
		beam.ParDo0(s, keepLinked, linked)
	})
	require.NoError(t, err)
	require.Len(t, got.linked, len(left.Rows))
	var links []record.Pair
	for i, l := range got.linked {
		require.Equal(t, Row{int64(i), left.Rows[i]}, l.Left)
		for _, m := range l.Matches {
			require.Equal(t, right.Rows[m.Right.ID], m.Right.Cells)
			links = append(links, record.Pair{A: i, B: int(m.Right.ID), Score: m.Score})
		}
	}
	require.Len(t, links, len(want.Links))
	for n, l := range want.Links {
		assert.Equal(t, [2]int{l.A, l.B}, [2]int{links[n].A, links[n].B})
		assert.InDelta(t, l.Score, links[n].Score, 5)
	}
}

func TestEncodeAddsAColumnForEachSpec(t *testing.T) {
	table := record.Table{Columns: []string{"name"}, Rows: slices.Repeat([][]string{{"Smith"}, {""}, {"Müller"}}, encodeBatch/2)}
	got, err := run(t, func(s beam.Scope) {
		encoded, err := Encode(s, spreadOut(s, table), "name", "doublemetaphone", "stem")
		require.NoError(t, err)
		assert.Equal(t, []string{"name", "doublemetaphone", "stem"}, encoded.Columns)
		beam.ParDo0(s, keepRow, encoded.Rows)
	})
	require.NoError(t, err)
	require.Len(t, got.rows, len(table.Rows))
	for i, row := range got.rows {
		require.Equal(t, [][]string{{"Smith", "SM0|XMT", "SMI"}, {"", "", ""}, {"Müller", "MLR", "MUL"}}[i%3], row.Cells)
	}
}

func TestBadRowsFailThePipeline(t *testing.T) {
	prismtest.WillFail(t)
	table := crowd(20)
	model, cells := learn(t, table).Model, table.Rows[0]
	for want, rows := range map[string][]Row{
		"two rows have the ID 7":                   {{7, cells}, {7, cells}},
		"the ID -1 is negative":                    {{-1, cells}},
		"the ID 3 has 2 cells, and the header 6":   {{3, cells[:2]}},
		"encoding by soundex: the row with the ID": {{4, append([]string{strings.Repeat("x", 5000)}, cells[1:]...)}},
	} {
		_, err := run(t, func(s beam.Scope) {
			var err error
			if in := (Table{table.Columns, beam.CreateList(s, rows)}); strings.HasPrefix(want, "encoding") {
				_, err = Encode(s, in, "first name", "soundex")
			} else {
				_, err = Dedupe(s, in, DedupeOptions{Model: model, Rounds: 1})
			}
			require.NoError(t, err)
		})
		assert.ErrorContains(t, err, want)
	}
}

func TestBadOptionsFailBeforeThePipelineRuns(t *testing.T) {
	table := crowd(20)
	model := learn(t, table).Model
	_, s := beam.NewPipelineWithRoot()
	in := spreadOut(s, table)
	failure := func(_ beam.PCollection, err error) error { return err }
	assert.ErrorIs(t, failure(Dedupe(s, in, DedupeOptions{})), record.ErrBadOption)
	assert.ErrorIs(t, failure(Dedupe(s, in, DedupeOptions{Model: model, MinScore: 101})), record.ErrBadOption)
	assert.ErrorIs(t, failure(Dedupe(s, in, DedupeOptions{Model: model, Rounds: -1})), record.ErrBadOption)
	assert.ErrorIs(t, failure(Link(s, in, in, LinkOptions{Model: model, Limit: -1})), record.ErrBadOption)
	assert.ErrorIs(t, failure(Link(s, in, Table{[]string{"other"}, in.Rows}, LinkOptions{Model: model})), record.ErrBadModel)
	assert.ErrorIs(t, failure(Dedupe(s, Table{in.Columns, beam.Create(s, "text")}, DedupeOptions{Model: model})), record.ErrBadTable)
	_, err := Encode(s, in, "name", "soundex")
	assert.ErrorContains(t, err, `there is no column "name"`)
	_, err = Encode(s, in, "town", "soundx")
	assert.ErrorContains(t, err, `did you mean "soundex"`)
}
