package phonetic_test

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
)

var errRefused = errors.New("refused")

// echo gives the prepared text as its codes, split at "/".
var echo = phonetic.Algorithm{Encode: func(text string) (phonetic.Codes, error) {
	if text == "refuse" {
		return nil, errRefused
	}
	return strings.Split(text, "/"), nil
}}

// initial gives the first letter in upper case.
var initial = phonetic.Single(func(text string) string { return strings.Trim(strings.ToUpper(text[:1]), "0123456789") })

func mustNew(t *testing.T, alg phonetic.Algorithm, opts phonetic.Options) phonetic.Encoder {
	t.Helper()
	enc, err := phonetic.New(alg, opts)
	require.NoError(t, err)
	return enc
}

func batched(alg phonetic.Algorithm, calls *int) phonetic.Algorithm {
	alg.EncodeBatch = func(_ context.Context, texts []string) ([]phonetic.Codes, error) {
		*calls++
		all := make([]phonetic.Codes, len(texts))
		for i, text := range texts {
			var err error
			if all[i], err = alg.Encode(text); err != nil {
				return nil, &phonetic.TextError{Index: i, Err: err}
			}
		}
		return all, nil
	}
	return alg
}

func TestTheAlgorithmGetsPreparedText(t *testing.T) {
	split, space := phonetic.Options{Words: phonetic.WordsSplit}, phonetic.Options{Words: phonetic.WordsSpace}
	for _, tt := range []struct {
		name, text, letters string
		opts                phonetic.Options
		want                phonetic.Codes
	}{
		{name: "ASCII stays", text: " O'Neil-2 ", want: phonetic.Codes{" O'Neil-2 "}},
		{name: "Latin", text: "Łukasz Þór Straße", want: phonetic.Codes{"Lukasz Thor Strasse"}},
		{name: "Cyrillic", text: "Щербаков", want: phonetic.Codes{"Shcherbakov"}},
		{name: "decomposed Cyrillic", text: "Чаи\u0306ка", want: phonetic.Codes{"Chaika"}},
		{name: "Greek", text: "Παπαδόπουλος", want: phonetic.Codes{"Papadopoulos"}},
		{name: "own letters are composed", text: "Mu\u0308llér", letters: "ü", want: phonetic.Codes{"Müller"}},
		{name: "no transliteration", text: "Mu\u0308ller\xff", opts: phonetic.Options{NoTransliterate: true}, want: phonetic.Codes{"Müller"}},
		{name: "invalid bytes go", text: "a\xffb", want: phonetic.Codes{"ab"}},
		{name: "blank", text: " \t\u00a0"},
		{name: "nothing left", text: "🙂"},
		{name: "split", text: " a-b–c  d", opts: split, want: phonetic.Codes{"a b c d"}},
		{name: "space", text: "a-b\u00a0c", opts: space, want: phonetic.Codes{"a-b c"}},
		{name: "a word with no code", text: "a / b", opts: space, want: phonetic.Codes{"a b"}},
		{name: "every combination", text: "a/b c/d", opts: space, want: phonetic.Codes{"a c", "a d", "b c", "b d"}},
		{name: "empty and repeated codes go", text: "b//a/b", want: phonetic.Codes{"b", "a"}},
	} {
		t.Run(tt.name, func(t *testing.T) {
			alg := echo
			alg.Letters = tt.letters
			got, err := mustNew(t, alg, tt.opts).Encode(tt.text)
			require.NoError(t, err)
			assert.Equal(t, tt.want, got)

			all, err := phonetic.EncodeAll(t.Context(), mustNew(t, batched(alg, new(int)), tt.opts), []string{"x", tt.text, "y"})
			require.NoError(t, err)
			assert.Equal(t, []phonetic.Codes{{"x"}, tt.want, {"y"}}, all)
		})
	}
}

func TestCompareScoresEachCase(t *testing.T) {
	flat, own, placeholder := initial, initial, initial
	flat.SharedScore = 60
	own.Compare = func(phonetic.Codes, phonetic.Codes) (int, error) { return 7, nil }
	placeholder.NoCode = "Z"
	for _, tt := range []struct {
		name, a, b string
		alg        phonetic.Algorithm
		want       int
	}{
		{"equal", "Anna", "Anna", initial, 100},
		{"equal with no code", "42", "42", initial, 100},
		{"NFC and NFD", "Müller", "Mu\u0308ller", initial, 100},
		{"transliterated", "Иванов", "Ivanov", initial, 99},
		{"another case", "ANNA", "anna", initial, 98},
		{"one letter of four", "Anna", "Anne", initial, 86},
		{"two letters of four", "Anna", "Anke", initial, 74},
		{"no shared code", "Anna", "Hanna", initial, 0},
		{"both blank", " ", " ", initial, 0},
		{"no codes", "1", "2", initial, 0},
		{"two emoji", "🙂", "🙁", initial, 0},
		{"two invalid bytes", "\xfe", "\xff", initial, 0},
		{"flat", "Anna", "Anne", flat, 60},
		{"own comparison", "Anna", "Hanna", own, 7},
		{"own comparison needs codes", "Anna", "1", own, 0},
		{"placeholders never match", "1", "2", placeholder, 0},
		{"a placeholder matches no real code", "1", "Zoe", placeholder, 0},
	} {
		t.Run(tt.name, func(t *testing.T) {
			enc := mustNew(t, tt.alg, phonetic.Options{})
			got, err := enc.Compare(tt.a, tt.b)
			require.NoError(t, err)
			assert.Equal(t, tt.want, got)

			swapped, err := phonetic.AsScorer(enc).Score(tt.b, tt.a)
			require.NoError(t, err)
			assert.InDelta(t, tt.want, swapped, 0)

			many := phonetic.AsScorer(enc).(bulk.Encoder)
			texts, err := many.Analyze(t.Context(), []string{tt.a, tt.b})
			require.NoError(t, err)
			scores := make([]int, 1)
			require.NoError(t, many.CompareMany(t.Context(), texts[0], texts[1:], scores))
			assert.Equal(t, tt.want, scores[0])
		})
	}
}

func TestLimits(t *testing.T) {
	enc := mustNew(t, echo, phonetic.Options{Words: phonetic.WordsSpace})
	_, err := enc.Encode(strings.Repeat("a", phonetic.MaxTextBytes))
	require.NoError(t, err)

	long := strings.Repeat("a", phonetic.MaxTextBytes+1)
	_, err = enc.Encode(long)
	require.ErrorIs(t, err, phonetic.ErrTooLong)
	_, err = enc.Compare(long, long)
	require.ErrorIs(t, err, phonetic.ErrTooLong)

	codes, err := enc.Encode(strings.Repeat("a/b ", 10))
	require.NoError(t, err)
	assert.Len(t, codes, phonetic.MaxCodes)
	_, err = enc.Encode(strings.Repeat("a/b ", 11))
	require.ErrorIs(t, err, phonetic.ErrTooManyCodes)

	var oneWord []string
	for i := range phonetic.MaxCodes + 1 {
		oneWord = append(oneWord, strconv.FormatInt(int64(i), 36))
	}
	_, err = enc.Encode(strings.Join(oneWord, "/"))
	require.ErrorIs(t, err, phonetic.ErrTooManyCodes)
}

func TestEncodeAll(t *testing.T) {
	t.Run("uses few calls", func(t *testing.T) {
		calls := 0
		texts := strings.Split(strings.Repeat("a,b,", 5000)+"c", ",")
		all, err := phonetic.EncodeAll(t.Context(), mustNew(t, batched(echo, &calls), phonetic.Options{}), texts)
		require.NoError(t, err)
		assert.Equal(t, 2, calls)
		for i, text := range texts {
			require.Equal(t, phonetic.Codes{text}, all[i])
		}
	})
	for name, alg := range map[string]phonetic.Algorithm{"single": echo, "batched": batched(echo, new(int))} {
		enc := mustNew(t, alg, phonetic.Options{Words: phonetic.WordsSplit})
		t.Run(name+" names the text at fault", func(t *testing.T) {
			_, err := phonetic.EncodeAll(t.Context(), enc, []string{"a b c d", "", "x refuse"})
			var bad *phonetic.TextError
			require.ErrorAs(t, err, &bad)
			assert.Equal(t, 2, bad.Index)
			assert.ErrorIs(t, err, errRefused)
		})
		t.Run(name+" stops with its context", func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			cancel()
			_, err := phonetic.EncodeAll(ctx, enc, []string{"a"})
			assert.ErrorIs(t, err, context.Canceled)
		})
	}
}

func TestABrokenContractIsAnError(t *testing.T) {
	short, wild := echo, echo
	short.EncodeBatch = func(context.Context, []string) ([]phonetic.Codes, error) { return make([]phonetic.Codes, 1), nil }
	_, err := phonetic.EncodeAll(t.Context(), mustNew(t, short, phonetic.Options{}), []string{"a", "b"})
	require.ErrorIs(t, err, phonetic.ErrBadResult)

	wild.Compare = func(phonetic.Codes, phonetic.Codes) (int, error) { return 99, nil }
	_, err = mustNew(t, wild, phonetic.Options{}).Compare("a", "b")
	require.ErrorIs(t, err, phonetic.ErrBadResult)

	_, err = phonetic.New(phonetic.Algorithm{}, phonetic.Options{})
	assert.ErrorContains(t, err, "no Encode function")
}

func TestACodeIsAlwaysValidUTF8(t *testing.T) {
	codes, err := mustNew(t, phonetic.Single(func(string) string { return "a\xff" }), phonetic.Options{}).Encode("x")
	require.NoError(t, err)
	assert.Equal(t, phonetic.Codes{"a\uFFFD"}, codes)
}
