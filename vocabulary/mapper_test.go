package vocabulary

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/registry"
)

func TestSimilarity(t *testing.T) {
	for _, tt := range []struct {
		a, b string
		want int
	}{
		{"meter", "METER", 100},
		{"meter", "metre", 50},   // ^m me et, of 6
		{"micron", "micro", 71},  // 5 of 7
		{"aaaa", "aa", 100},      // ^a aa a$ in both
		{"ab", "abab", 75},       // the larger set adds ba
		{"Ärm", "a\u0308rn", 50}, // characters, not bytes
		{"a", "b", 0},
		{"", "", 0},
	} {
		assert.Equal(t, tt.want, Similarity(tt.a, tt.b), tt)
		assert.Equal(t, tt.want, Similarity(tt.b, tt.a), tt)
	}
}

func mapped(t *testing.T, m *Mapper, text string, opts MapOptions) (got []string) {
	t.Helper()
	matches, err := m.Map(t.Context(), text, opts)
	require.NoError(t, err)
	for _, match := range matches {
		got = append(got, fmt.Sprint(match.Term.ID, " ", match, " ", match.Score))
	}
	return got
}

func TestTies(t *testing.T) {
	m, err := NewMapper(t.Context(), []Term{
		{"1", "millimeter", []string{"mm", "cell"}}, {"2", "millimolar", []string{"mM"}}, {"3", "CELL", nil}, {"4", "Cell", []string{"cELL"}},
	}, Options{})
	require.NoError(t, err)
	for text, want := range map[string][]string{
		"mM": {"2 SYN: mM OF: millimolar 100"}, "MM": {"1 SYN: mm OF: millimeter 100"}, "CeLL": {"3 CELL 100"}, "cELL": {"4 Cell 100"}, "xyz": nil, " ": nil,
	} {
		assert.Equal(t, want, mapped(t, m, text, MapOptions{Limit: 1}), text)
	}
}

// everyPair is the plain twin of a Mapper.
func everyPair(t *testing.T, terms []Term, text string, scorer phonetic.Scorer, opts MapOptions) (want []string) {
	t.Helper()
	type scored struct {
		Match
		differs, synonym, place int
	}
	var all []scored
	for i, term := range terms {
		for j, name := range append([]string{term.Label}, term.Synonyms...) {
			score, err := scorer.Score(text, name)
			require.NoError(t, err)
			s := scored{Match{Term: term, Score: score}, min(1, max(strings.Compare(name, text), strings.Compare(text, name))), min(j, 1), i}
			if name != term.Label {
				s.Synonym = name
			}
			if score > 0 && score >= opts.MinScore {
				all = append(all, s)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b scored) int {
		return cmp.Or(cmp.Compare(b.Score, a.Score), a.differs-b.differs, a.synonym-b.synonym, a.place-b.place)
	})
	seen := map[int]bool{}
	for _, s := range all {
		if !seen[s.place] && len(want) != cmp.Or(opts.Limit, -1) {
			want, seen[s.place] = append(want, fmt.Sprint(s.Term.ID, " ", s.Match, " ", s.Score)), true
		}
	}
	return want
}

type batchScorer struct{ phonetic.ScorerFunc }

func (s batchScorer) ScoreMany(_ context.Context, query string, texts []string, scores []float64) error {
	for i, text := range texts {
		scores[i] = s.ScorerFunc(query, text)
	}
	return nil
}

func TestMapAgreesWithScoringEveryPair(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func() string {
		runes := make([]rune, 1+random.IntN(1+random.IntN(20)))
		for i := range runes {
			runes[i] = []rune("aeimnrstü")[random.IntN(9)]
		}
		return string(runes)
	}
	terms := make([]Term, 2500) // with their synonyms, more than one block of the index
	for i := range terms {
		terms[i] = Term{fmt.Sprint(i), word(), []string{word(), word()}[:random.IntN(3)]}
	}
	bigram := phonetic.ScorerFunc(func(a, b string) float64 { return float64(Similarity(a, b)) })
	scorers := map[string]phonetic.Scorer{"default": nil, "function": bigram, "batches": batchScorer{bigram}}
	for _, spec := range []string{"soundex", "levenshtein", "dice", "wratio"} {
		var err error
		scorers[spec], err = registry.LoadScorer(spec)
		require.NoError(t, err)
	}
	for name, scorer := range scorers {
		for _, opts := range []MapOptions{{Limit: 1}, {Limit: 5}, {MinScore: 49.5}} {
			terms, queries := terms, 6
			if scorer != nil {
				terms, queries = terms[:2300], 1
			}
			m, err := NewMapper(t.Context(), terms, Options{Scorer: scorer})
			require.NoError(t, err)
			for range queries {
				text := word()
				require.Equal(t, everyPair(t, terms, text, cmp.Or[phonetic.Scorer](scorer, bigram), opts), mapped(t, m, text, opts), "%s %q", name, text)
			}
		}
	}
}

type failingScorer struct{ err error }

func (s failingScorer) Score(string, string) (float64, error) { return 0, s.err }

func TestFailuresComeBack(t *testing.T) {
	_, err := NewMapper(t.Context(), nil, Options{})
	assert.ErrorIs(t, err, ErrNoTerms)

	broken := errors.New("broken")
	m, err := NewMapper(t.Context(), []Term{{ID: "1", Label: "a"}}, Options{Scorer: failingScorer{broken}})
	require.NoError(t, err)
	_, err = m.Map(t.Context(), "a", MapOptions{})
	assert.ErrorIs(t, err, broken)
	assert.EqualError(t, err, `against the name "a": broken`)
	_, err = m.Map(t.Context(), "a", MapOptions{Limit: -1})
	assert.ErrorIs(t, err, ErrBadOption)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = m.Map(ctx, "a", MapOptions{})
	assert.ErrorIs(t, err, context.Canceled)
}
