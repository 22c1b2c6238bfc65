package match_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/match"
)

func newLinker(t *testing.T, scorer phonetic.Scorer, right [][]string, opts match.Options) *match.Linker {
	t.Helper()
	l, err := match.NewLinker(t.Context(), scorer, right, opts)
	require.NoError(t, err)
	return l
}

func link(t *testing.T, l *match.Linker, left [][]string, opts match.FindOptions) (all [][]match.Match) {
	t.Helper()
	for linked, err := range l.Link(t.Context(), slices.Values(left), opts) {
		require.NoError(t, err)
		require.Len(t, all, linked.Index)
		all = append(all, linked.Matches)
	}
	return all
}

func rowsOf(texts []string, width int) [][]string { return slices.Collect(slices.Chunk(texts, width)) }

// plainRowPairs follows the definition in the comment on Linker.
func plainRowPairs(t *testing.T, scorer phonetic.Scorer, left []string, right [][]string) (pairs []pair) {
	for i, row := range right {
		p, filled, shared := pair{Match: match.Match{Index: i}}, 0.0, false
		for c := range left {
			if blank(left[c]) {
				continue
			}
			if filled++; blank(row[c]) {
				p.Score += 50
				continue
			}
			cell := plainPairs(t, scorer, left[c], row[c:c+1])[0]
			p.Score, p.distance, shared = p.Score+cell.Score, p.distance+cell.distance, true
		}
		if filled > 1 {
			p.Score = tidy.Number(p.Score / filled)
		}
		if shared {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

func TestLinkEqualsThePlainLoop(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	cells := randomNames(rng, 3*sized(400))
	for i := range cells {
		if rng.IntN(6) == 0 || len(cells[i]) > 50 {
			cells[i] = ""
		}
	}
	right, left := rowsOf(cells, 3), append(rowsOf(randomNames(rng, 3*3), 3), []string{"", "", ""}, []string{"", "mayer", ""})
	for _, row := range right[:8] {
		left = append(left, []string{row[0] + "t", row[1], row[2]})
	}
	for name, scorer := range everyEngine(t) {
		t.Run(name, func(t *testing.T) {
			l := newLinker(t, scorer, right, match.Options{Jobs: 3})
			var pairs [][]pair
			for _, row := range left {
				pairs = append(pairs, plainRowPairs(t, scorer, row, right))
			}
			for _, opts := range everyWish(scorer) {
				got := link(t, l, left, opts)
				require.Len(t, got, len(left))
				for i := range left {
					require.Equal(t, plainBest(pairs[i], opts), got[i], "%q %+v", left[i], opts)
				}
			}
		})
	}
}

func TestRowThatSaysLittleLosesToOneThatNearlyAgrees(t *testing.T) {
	l := newLinker(t, load(t, "levenshtein"), [][]string{{"John", ""}, {"Joan", "Smith"}, {"", ""}}, match.Options{})
	assert.Equal(t, [][]match.Match{{{1, 87.5}, {0, 75}}, {{1, 100}}, nil},
		link(t, l, [][]string{{"John", "Smith"}, {"", "Smith"}, {"", ""}}, match.FindOptions{}))
}

func TestLinkOfSeveralColumnsUsesAnApproximateIndex(t *testing.T) {
	scorer := byInitial{Scorer: load(t, "levenshtein")}
	right := append([][]string{{"karl", "xmith"}, {"karl", "smith"}}, rowsOf(numbers(2*2500), 2)...)
	left := [][]string{{"carl", "smith"}}
	assert.Equal(t, [][]match.Match{{{1, 87.5}}}, link(t, newLinker(t, scorer, right, match.Options{}), left, match.FindOptions{MinScore: 70}))

	both := [][]match.Match{{{1, 87.5}, {0, 77.5}}}
	assert.Equal(t, both, link(t, newLinker(t, scorer, right, match.Options{FullScan: true}), left, match.FindOptions{MinScore: 70}))
	assert.Equal(t, both, link(t, newLinker(t, scorer, right, match.Options{}), left, match.FindOptions{Limit: 2}))
}

func TestLinkStreamsAnEndlessLeft(t *testing.T) {
	read, reported := 0, 0
	l := newLinker(t, load(t, "ratio"), rowsOf(numbers(50), 1), match.Options{Jobs: 4, Progress: func(done, _ int) { reported = done }})
	texts := numbers(50)
	endless := func(yield func([]string) bool) {
		for row := []string{""}; ; read++ {
			if row[0] = texts[read%50]; !yield(row) {
				return
			}
		}
	}
	for linked, err := range l.Link(t.Context(), endless, match.FindOptions{Limit: 1}) {
		require.NoError(t, err)
		require.Equal(t, linked.Index%50, linked.Matches[0].Index)
		if linked.Index == sized(20_000) {
			break
		}
	}
	assert.Less(t, read, sized(20_000)+5000)
	assert.Greater(t, reported, sized(20_000)-1000)
}

func TestLinkEncodesLeftRowsOnceInBatches(t *testing.T) {
	scorer, encoded, calls := countingEncoder(t)
	link(t, newLinker(t, scorer, [][]string{{"a"}}, match.Options{Jobs: 2}), rowsOf(numbers(5000), 1), match.FindOptions{})
	assert.EqualValues(t, 5001, encoded.Load())
	assert.Less(t, calls.Load(), int64(100))
}

func TestLinkToAnEmptyTableKeepsEveryRow(t *testing.T) {
	assert.Equal(t, [][]match.Match{nil, nil}, link(t, newLinker(t, load(t, "ratio"), nil, match.Options{}), [][]string{{"a"}, {"b"}}, match.FindOptions{}))
}

func TestLinkErrorComesAfterTheRowsBeforeIt(t *testing.T) {
	good := rowsOf(numbers(600), 2)
	tests := []struct {
		name  string
		ctx   context.Context
		row   []string
		opts  match.FindOptions
		index int
		want  error
	}{
		{"a short row", t.Context(), []string{"a"}, match.FindOptions{}, 300, match.ErrBadOption},
		{"a long text", t.Context(), []string{"a", strings.Repeat("a", 5000)}, match.FindOptions{}, 300, phonetic.ErrTooLong},
		{"a bad limit", t.Context(), good[0], match.FindOptions{Limit: -1}, 0, match.ErrBadOption},
		{"cancelled", cancelled(t), good[0], match.FindOptions{}, 0, context.Canceled},
	}
	l := newLinker(t, load(t, "soundex"), [][]string{{"a", "b"}}, match.Options{})
	for _, tt := range tests {
		var indexes []int
		var last error
		for linked, err := range l.Link(tt.ctx, slices.Values(slices.Concat(good, [][]string{tt.row}, good)), tt.opts) {
			indexes, last = append(indexes, linked.Index), err
		}
		assert.ErrorIs(t, last, tt.want, tt.name)
		require.Len(t, indexes, tt.index+1, tt.name)
		assert.Equal(t, tt.index, indexes[tt.index], tt.name)
	}

	_, err := match.NewLinker(t.Context(), load(t, "ratio"), [][]string{{"a"}, {"a", "b"}}, match.Options{})
	requireTextError(t, err, 1, match.ErrBadOption)
}

func TestLinkByAMethodAveragesItsAnswers(t *testing.T) {
	right := append([][]string{{"Anna", "Bonn"}, {"ANNE", "Jena"}, {"Otto", "Jenaprießnitz"}}, rowsOf(numbers(2*200), 2)...)
	l := newLinker(t, match.MethodStart, right, match.Options{})
	for minScore, want := range map[float64][]match.Match{0: {{1, 100}, {0, 50}, {2, 50}}, 60: {{1, 100}}} {
		assert.Equal(t, [][]match.Match{want}, link(t, l, [][]string{{"ann", "jena"}}, match.FindOptions{MinScore: minScore}))
	}
}
