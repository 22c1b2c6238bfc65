package review

import (
	"context"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/record"
)

// reportOf has so many groups of two rows, the surest first, and as many near misses.
func reportOf(groups int, padding string) Report {
	r := Report{Tables: []Table{{Name: "t.csv", Table: record.Table{Columns: []string{"name"}}}}, Threshold: 50}
	for row := range 2*groups + 1 {
		r.Tables[0].Rows = append(r.Tables[0].Rows, []string{strconv.Itoa(row) + padding})
	}
	for n := range groups {
		share := float64(n) / float64(groups)
		r.Groups = append(r.Groups, Group{n + 1, 2, []record.Pair{{A: 2 * n, B: 2*n + 1, Score: 100 - 50*share}}})
		r.NearMisses = append(r.NearMisses, record.Pair{A: 2*n + 1, B: 2*n + 2, Score: 49 - 40*share})
	}
	return r
}

func pageOf(t *testing.T, r Report) string {
	t.Helper()
	var page strings.Builder
	require.NoError(t, Write(t.Context(), &page, r))
	return page.String()
}

func TestALongReportKeepsTheMostDoubtful(t *testing.T) {
	c, err := selectContent(t.Context(), reportOf(5000, ""))
	require.NoError(t, err)
	require.Len(t, c.Pairs, 4500)
	assert.Equal(t, []int{5000, 2001, 0}, []int{c.Pairs[0].Group, c.Pairs[2999].Group, c.Pairs[3000].Group})
	assert.InDelta(t, 49, c.Pairs[3000].Score, 0)
	assert.Contains(t, pageOf(t, reportOf(5000, "")), "3,000 of 5,000 joined pairs, and 1,500 of 5,000 near misses")
	assert.NotContains(t, pageOf(t, reportOf(10, "")), "keeps only")

	r := reportOf(5000, "")
	r.Threshold = 25.001 // which 3,000 near misses are above
	c, err = selectContent(t.Context(), r)
	require.NoError(t, err)
	assert.InDelta(t, 25, c.Pairs[3750].Score, 0)
}

func TestLookAlikesHaveRoomOfTheirOwn(t *testing.T) {
	r := reportOf(2200, "")
	for n := 1600; n < len(r.NearMisses); n++ {
		r.NearMisses[n].Score = 0.01
	}
	r.Explain = func(_ context.Context, a, _ int) (record.Explanation, error) {
		if a == r.NearMisses[1600].A {
			return record.Explanation{Rival: record.RelationHousehold}, nil
		}
		return record.Explanation{Rival: record.RelationTwins}, nil
	}
	c, err := selectContent(t.Context(), r)
	require.NoError(t, err)
	assert.Equal(t, []tally{{1500, 1601}, {500, 599}}, []tally{c.near, c.alike})
	assert.Equal(t, []bool{false, true}, []bool{c.Pairs[3699].Alike, c.Pairs[3700].Alike})
	assert.Contains(t, pageOf(t, r), "500 of 599 look-alikes, and 1,500 of 1,601 near misses")
}

func TestLongCellsDoNotMakeAPageTooBig(t *testing.T) {
	page := pageOf(t, reportOf(40, strings.Repeat("<", 40_000))) // six bytes each in JSON
	assert.Less(t, len(page), 10_000_000)
	assert.Regexp(t, `1\d of 40 joined pairs, and \d of 40 near misses`, page[:50_000])
	assert.Contains(t, pageOf(t, reportOf(1, strings.Repeat("x", mostPairSize))), "0 of 1 joined pairs")
}

func TestDecidedPairsMakeRoom(t *testing.T) {
	r := reportOf(3, "")
	on := func(same bool, a, b string) decisions.Decision {
		return decisions.Decision{Same: &same, A: decisions.Cells{"name": a}, B: decisions.Cells{"name": b}}
	}
	r.Earlier = decisions.Place([]decisions.Decision{on(false, "1", "2"), on(true, "5", "4"), on(true, "gone", "0")}, r.Tables[0].Table)
	c, err := selectContent(t.Context(), r)
	require.NoError(t, err)
	assert.Equal(t, 3, c.Pairs[2].Group, "the lowest score, but decided")
	assert.Equal(t, new(1), c.Pairs[2].Earlier)
	assert.Equal(t, tally{2, 2}, c.near)
	assert.Len(t, c.Earlier, 3)
	assert.Contains(t, pageOf(t, r), "1 of 3 earlier decisions")

	r.Earlier[1].A["town"] = "Jena"
	c, err = selectContent(t.Context(), r)
	require.NoError(t, err)
	assert.Equal(t, 3, c.Pairs[0].Group)
	assert.Nil(t, c.Pairs[0].Earlier, "the pair does not show the town")
}

func TestEqualPairsAreShownOnce(t *testing.T) {
	r := Report{Tables: []Table{{Table: record.Table{Columns: []string{"name"}, Rows: [][]string{{"a"}, {"b"}, {"b"}, {"a"}}}}}}
	r.Groups = []Group{{1, 4, []record.Pair{{B: 1}, {B: 2}, {B: 3}}}}
	c, err := selectContent(t.Context(), r)
	require.NoError(t, err)
	require.Len(t, c.Pairs, 2)
	assert.Equal(t, 1, c.Pairs[0].Copies)
	assert.Equal(t, tally{3, 3}, c.joined)
}

func TestColumnsStandAboveThoseTheyWereComparedWith(t *testing.T) {
	assert.Equal(t, []slot{
		{[]int{0}, []int{3}, []int{}},
		{[]int{1}, []int{1, 0}, []int{0, 1}},
		{[]int{2}, []int{}, []int{}},
		{[]int{}, []int{2}, []int{}},
	}, layOut([]string{"id", "donor", "amount"}, []string{"last", "first", "since", "id"}, []record.Field{
		{Columns: []string{"donor"}, Right: []string{"first"}},
		{Columns: []string{"donor"}, Right: []string{"last"}},
	}))
}

func TestTheHistogramCountsEveryPair(t *testing.T) {
	totals := map[bool]int{}
	for _, b := range newHistogram(reportOf(5000, "")).Bins {
		for _, bar := range b.Bars {
			totals[bar.Near] += bar.Count
			assert.Equal(t, b.To <= 50, bar.Near)
		}
	}
	assert.Equal(t, map[bool]int{true: 5000, false: 5000}, totals)
}

func TestWritingCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, Write(ctx, new(strings.Builder), reportOf(1, "")), context.Canceled)
}
