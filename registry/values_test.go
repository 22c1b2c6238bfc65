package registry

import (
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/metric"
)

// loadWith loads a metric that has the option "length", and whose constructor calls read.
func loadWith(t *testing.T, read func(Values) error) error {
	t.Helper()
	r := New()
	require.NoError(t, r.Register(Entry{
		Name: "mine", Options: []Option{Int("length", 4, 1, 9, "")},
		NewScorer: func(v Values) (phonetic.Scorer, error) { return phonetic.SimilarityFunc(metric.Jaro), read(v) },
	}))
	_, err := r.LoadScorer("mine")
	return err
}

func TestAnUnknownOptionNameIsReportedAndStillLoads(t *testing.T) {
	var output strings.Builder
	log.SetOutput(&output)
	defer log.SetOutput(os.Stderr)
	logged.Clear()

	require.NoError(t, loadWith(t, func(v Values) error {
		assert.Equal(t, 4, v.Int("length"))
		assert.Equal(t, []bool{true, false}, []bool{v.Has("length"), v.Has("width")})
		return v.Err()
	}))
	assert.Zero(t, Values{}.Int("length"))
	assert.NoError(t, Values{}.Err())
	assert.Empty(t, output.String())

	for range 2 {
		require.NoError(t, loadWith(t, func(v Values) error {
			assert.Zero(t, v.Int("size"))
			return nil
		}))
	}
	assert.Equal(t, 1, strings.Count(output.String(), `bad entry "mine": it reads the option "size", which it does not have`), output.String())

	err := loadWith(t, func(v Values) error {
		v.Float("lengths")
		return v.Err()
	})
	assert.ErrorIs(t, err, ErrBadEntry)
	assert.ErrorContains(t, err, `did you mean "length"?`)
}

func TestBadOptionIsSaidOnce(t *testing.T) {
	err := loadWith(t, func(Values) error { return fmt.Errorf("%w: %w: too much", ErrBadOption, metric.ErrBadOption) })
	assert.EqualError(t, err, "loading mine: bad option: too much")
	assert.ErrorIs(t, err, ErrBadOption)
	assert.ErrorIs(t, err, metric.ErrBadOption)
}

func TestANilFunctionFailsBeforeItsFirstUse(t *testing.T) {
	assert.ErrorIs(t, New().Register(Entry{Name: "none", NewAlgorithm: nil}), ErrBadEntry)
	scorer := func(s phonetic.Scorer) Entry {
		return Entry{NewScorer: func(Values) (phonetic.Scorer, error) { return s, nil }}
	}
	for _, entry := range []Entry{
		scorer(nil), scorer(phonetic.ScorerFunc(nil)), scorer(phonetic.SimilarityFunc(nil)),
		{NewAlgorithm: func(Values) (phonetic.Algorithm, error) { return phonetic.Single(nil), nil }},
	} {
		r := New()
		entry.Name = "mine"
		require.NoError(t, r.Register(entry))
		_, err := r.LoadScorer("mine")
		assert.ErrorContains(t, err, "loading mine: ")
	}
}
