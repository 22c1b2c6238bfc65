package match_test

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/normalize"
)

// preparer stands for a scorer of someone else's, which makes the most of its leave to stop early.
type preparer struct {
	phonetic.Scorer
	prepared atomic.Int64
	failure  error
}

func (p *preparer) Prepare(query string) (phonetic.Prepared, error) {
	p.prepared.Add(1)
	var score float64 // shared by all calls, for the race detector to see
	return func(text string, cutoff float64) (_ float64, err error) {
		if score, err = p.Score(query, text); score < cutoff {
			score = -7
		}
		return score, err
	}, p.failure
}

func TestAQueryIsPreparedOnce(t *testing.T) {
	scorer := &preparer{Scorer: load(t, "ratio")}
	texts := numbers(300)
	assert.Equal(t, texts[7:8], findTexts(t, scorer, texts[7], texts, match.Options{}, match.FindOptions{Limit: 1}))
	assert.EqualValues(t, 1, scorer.prepared.Swap(0))

	rows := slices.Collect(slices.Chunk(texts, 2))
	linker, err := match.NewLinker(t.Context(), scorer, rows, match.Options{})
	require.NoError(t, err)
	for _, err := range linker.Link(t.Context(), slices.Values(rows[:10]), match.FindOptions{}) {
		require.NoError(t, err)
	}
	assert.EqualValues(t, 20, scorer.prepared.Load())
}

func TestAFailureToPrepareBlamesNoText(t *testing.T) {
	broken := errors.New("broken")
	m := newMatcher(t, &preparer{Scorer: load(t, "ratio"), failure: broken}, []string{"a"}, match.Options{})
	_, err := m.Find(t.Context(), "a", match.FindOptions{})
	assert.ErrorIs(t, err, broken)
	assert.EqualError(t, err, "the query: broken")
}

func TestAScoreOfZeroIsNoYes(t *testing.T) {
	for _, spec := range []string{"soundex", "ratio", "dice"} {
		found, err := newMatcher(t, load(t, spec), []string{"Meyer"}, match.Options{}).Any(t.Context(), "Fox", match.FindOptions{})
		require.NoError(t, err)
		assert.False(t, found, spec)
		assert.Equal(t, []string{"Meyer"}, findTexts(t, load(t, spec), "Fox", []string{"Meyer"}, match.Options{}, match.FindOptions{}))
	}
}

func TestPlaceholdersAreTextUnlessAsked(t *testing.T) {
	texts, ratio := []string{"n/a", "Na", "n/a"}, load(t, "ratio")
	missing := match.Options{Missing: normalize.IsPlaceholder}
	assert.Len(t, group(t, ratio, texts, 80, match.GroupOptions{}), 2)
	assert.Len(t, group(t, ratio, texts, 80, match.GroupOptions{Options: missing}), 3)
	assert.Empty(t, findTexts(t, ratio, "n/a", texts, missing, match.FindOptions{}))
	assert.Equal(t, []string{"Na"}, findTexts(t, ratio, "Nia", texts, missing, match.FindOptions{}))
}

func TestEnumsPrintAsTheCommandSpellsThem(t *testing.T) {
	assert.Equal(t, "[nearest-leader first-leader nearest-member connected Strategy(9)]", fmt.Sprint(append(slices.Clip(strategies), 9)))
	assert.Equal(t, "[full lower upper Shape(-1)]", fmt.Sprint([]match.Shape{match.ShapeFull, match.ShapeLower, match.ShapeUpper, -1}))
	assert.Equal(t, "regex", match.MethodRegex.String())
}
