package wholename_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/company"
	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/algorithms/person"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/registry"
)

type scorer interface {
	phonetic.Scorer
	bulk.Indexer
}

// The scorers from New, too, search through an index.
var _, _ scorer = (*person.Scorer)(nil), (*company.Scorer)(nil)

func explain(s scorer, a, b string) (wholename.Explanation, error) {
	if s, ok := s.(*person.Scorer); ok {
		e, err := s.Explain(a, b)
		return wholename.Explanation{Score: e.Score, Steps: wholename.ConvertSteps[wholename.Step](e.Steps)}, err
	}
	e, err := s.(*company.Scorer).Explain(a, b)
	return wholename.Explanation{Score: e.Score, Steps: wholename.ConvertSteps[wholename.Step](e.Steps)}, err
}

func loadScorers(tb testing.TB) map[string]scorer {
	scorers := map[string]scorer{}
	for _, spec := range []string{"person", "company"} {
		s, err := registry.LoadScorer(spec)
		require.NoError(tb, err)
		scorers[spec] = s.(scorer)
	}
	return scorers
}

func checkLaws(t *testing.T, s scorer, a, b string) {
	e, err := explain(s, a, b)
	if errors.Is(err, phonetic.ErrTooLong) {
		return
	}
	require.NoError(t, err)
	swapped, err := s.Score(b, a)
	require.NoError(t, err)
	require.Equal(t, e.Score, swapped, "%q, %q", a, b)
	sum := 0.0
	for _, step := range e.Steps {
		sum += step.Points
	}
	require.Equal(t, max(0, sum), e.Score, "the points of %q, %q", a, b)
	if strings.TrimSpace(a) == "" {
		require.Zero(t, e.Score)
		return
	}
	itself, err := s.Score(a, norm.NFD.String(a))
	require.NoError(t, err)
	require.Equal(t, 100.0, itself, "%q", a)

	index, err := s.NewIndex(context.Background(), []string{b, a})
	require.NoError(t, err)
	found := map[int]float64{}
	require.NoError(t, index.Search(a, 1, func(int) bool { return true }, func(i int, score float64) float64 {
		require.NotContains(t, found, i)
		found[i] = score
		return 1
	}))
	require.Equal(t, 100.0, found[1], "the index finds %q itself", a)
	if score, ok := found[0]; ok {
		require.Equal(t, e.Score, score)
	}
}

func TestLawsHoldOnRandomText(t *testing.T) {
	pieces := strings.Fields(`Mr Mrs and and et & Dr Jr Sr II V MD PhD van der al bin abd abdul née aka y J R JQ Bill William Maria Smith Ivanova Kim Li Na min jun
		Ltd Co GmbH OOO S A the of Bank Holdings Intl 1 02 st No , , - . " ' ( ) & محمد عبد ال בן דוד 김민준 씨 王 様 マイケル ・ ー 株式会社 Юрий ь ə 🙂 ́ ` + "\xff")
	random := rand.New(rand.NewPCG(1, 4))
	text := func() string {
		var b strings.Builder
		for range random.IntN(5) {
			b.WriteString(pieces[random.IntN(len(pieces))] + []string{" ", " ", " ", ""}[random.IntN(4)])
		}
		return b.String()
	}
	scorers := loadScorers(t)
	for range 1000 {
		stem := text()
		a, b := text()+stem, stem+text()
		checkLaws(t, scorers["person"], a, b)
		checkLaws(t, scorers["company"], a, b)
	}
}

func TestZeroScorersWork(t *testing.T) {
	checkLaws(t, new(person.Scorer), "Ann Berg", "Anne Berg")
	checkLaws(t, new(company.Scorer), "Berg AG", "Berg SA")
}

func FuzzWholeNames(f *testing.F) {
	f.Add(`Pruitt, Dr. Henry "Hank" van der, Jr.`, "Abd al-Rahman JQ 김민준")
	f.Add("Mr. & Mrs. John (Jack) and Mary B. Smith Jr.", "Smith, M. et Mme J et al")
	f.Add("OOO A.B.C. & Co. Fund II", "株式会社タナカ")
	scorers := loadScorers(f)
	f.Fuzz(func(t *testing.T, a, b string) {
		checkLaws(t, scorers["person"], a, b)
		checkLaws(t, scorers["company"], a, b)
	})
}

func TestLongTextIsRefused(t *testing.T) {
	for spec, s := range loadScorers(t) {
		for _, text := range []string{strings.Repeat("a", phonetic.MaxTextBytes+1), strings.Repeat("ann ", 65)} {
			_, err := s.Score("Ann", text)
			assert.ErrorIs(t, err, phonetic.ErrTooLong, spec)
			_, err = s.NewIndex(context.Background(), []string{"Ann", text})
			var bad *phonetic.TextError
			require.ErrorAs(t, err, &bad, spec)
			assert.Equal(t, 1, bad.Index)
		}
		checkLaws(t, s, strings.Repeat("ann ", 64), strings.Repeat("anne ", 64))
		checkLaws(t, s, strings.Repeat("ab", 2000), strings.Repeat("م", 2000))
	}
}

// A search for a text like no other scores a few that share no word with it.
func TestASearchLeavesNothingForTheNext(t *testing.T) {
	texts := []string{"Orla Brennan", "Piet Vandermolen"}
	for spec, s := range loadScorers(t) {
		index, err := s.NewIndex(t.Context(), texts)
		require.NoError(t, err)
		search := func(query string, cutoff float64) (found []int) {
			require.NoError(t, index.Search(query, cutoff, func(int) bool { return true }, func(i int, _ float64) float64 {
				found = append(found, i)
				return cutoff
			}))
			return found
		}
		require.NotEmpty(t, search("Xaver Quist", 0), spec)
		for i, text := range texts {
			assert.Equal(t, []int{i}, search(text, 80), spec)
		}
	}
}
