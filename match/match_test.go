package match_test

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/registry"
)

func load(tb testing.TB, spec string) phonetic.Scorer {
	tb.Helper()
	scorer, err := registry.LoadScorer(spec)
	require.NoError(tb, err)
	return scorer
}

// sized returns the size of an input, which is a third under the race detector.
func sized(n int) int {
	if testenv.Race {
		return n / 3
	}
	return n
}

// everyEngine returns scorers that between them take every path.
func everyEngine(t *testing.T) map[string]phonetic.Scorer {
	scorers := map[string]phonetic.Scorer{
		"function": phonetic.ScorerFunc(func(a, b string) float64 {
			m, n := len(norm.NFC.String(a)), len(norm.NFC.String(b))
			return 100 * float64(min(m, n)) / float64(max(m, n, 1))
		}),
		"preparer": &preparer{Scorer: load(t, "lcs")},
		"batcher":  &batcher{Scorer: load(t, "ratio")},
	}
	specs := []string{"levenshtein", "jarowinkler", "levenshtein:substitute=1.5", "qgram", "wratio", "prefix", "daitchmokotoff", "soundex", "matchrating"}
	if !testenv.Race { // These share between goroutines nothing that the others do not.
		specs = append(specs, "osa", "damerau", "indel", "lcs", "ratio", "jaro", "dice", "tokensetratio", "phonem", "koeln:words=split")
	}
	for _, spec := range specs {
		scorers[spec] = load(t, spec)
	}
	return scorers
}

// batcher stands for a plugin's metric.
type batcher struct {
	phonetic.Scorer
	calls atomic.Int64
}

func (b *batcher) ScoreMany(_ context.Context, query string, texts []string, scores []float64) (err error) {
	b.calls.Add(1)
	for i := 0; i < len(texts) && err == nil; i++ {
		scores[i], err = b.Score(query, texts[i])
	}
	return err
}

// byInitial is a scorer whose index offers only the texts that start like the query.
type byInitial struct {
	phonetic.Scorer
	texts []string
}

func (x byInitial) NewIndex(_ context.Context, texts []string) (bulk.Index, error) {
	return byInitial{x.Scorer, texts}, nil
}

func (x byInitial) Search(query string, cutoff float64, wanted func(int) bool, visit func(int, float64) float64) error {
	for i, text := range slices.Backward(x.texts) {
		if wanted(i) && strings.HasPrefix(text, query[:1]) {
			if score, err := x.Score(query, text); err != nil {
				return err
			} else if score >= cutoff {
				cutoff = visit(i, score)
			}
		}
	}
	return nil
}

// randomNames returns names with many ties, duplicates and near matches, and some odd ones.
func randomNames(rng *rand.Rand, n int) []string {
	syllables := strings.Fields("Ma ma mü mu\u0308 mue ller er yer ier sch mi dt t ß ss Жу к 王 - 7")
	odd := []string{"", " ", "\u00a0", "123", "😀", "a\xffb", "van der Meer", strings.Repeat("mayer", 14), strings.Repeat("mül", 86)}
	names := make([]string, n)
	for i := range names {
		if rng.IntN(16) == 0 {
			names[i] = odd[rng.IntN(len(odd))]
			continue
		}
		for range 1 + rng.IntN(4) {
			names[i] += syllables[rng.IntN(len(syllables))]
		}
	}
	return names
}

// composed returns texts in NFC, in which duplicates are equal.
func composed(texts []string) []string {
	all := make([]string, len(texts))
	for i, text := range texts {
		all[i] = norm.NFC.String(text)
	}
	return all
}

func blank(text string) bool { return strings.TrimSpace(text) == "" }

func score(t *testing.T, scorer phonetic.Scorer, a, b string) float64 {
	s, err := scorer.Score(a, b)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func distance(t *testing.T, scorer phonetic.Scorer, a, b string) float64 {
	d, err := scorer.(phonetic.Distancer).Distance(a, b)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// A pair is what a plain loop says of one text or row.
type pair struct {
	match.Match
	distance float64
}

func plainPairs(t *testing.T, scorer phonetic.Scorer, query string, texts []string) (pairs []pair) {
	_, hasDistance := scorer.(phonetic.Distancer)
	for i, text := range texts {
		if blank(query) || blank(text) {
			continue
		}
		p := pair{Match: match.Match{Index: i, Score: score(t, scorer, query, text)}}
		if hasDistance {
			p.distance = distance(t, scorer, query, text)
		}
		pairs = append(pairs, p)
	}
	return pairs
}

func plainBest(pairs []pair, opts match.FindOptions) (best []match.Match) {
	for _, p := range pairs {
		if p.Score >= opts.MinScore && (opts.MaxDistance == nil || p.distance <= *opts.MaxDistance) {
			best = append(best, p.Match)
		}
	}
	slices.SortStableFunc(best, func(a, b match.Match) int { return cmp.Compare(b.Score, a.Score) })
	if opts.Limit > 0 {
		best = best[:min(len(best), opts.Limit)]
	}
	return best
}

func everyWish(scorer phonetic.Scorer) []match.FindOptions {
	wishes := []match.FindOptions{{}, {Limit: 1}, {Limit: 7}, {MinScore: 30}, {MinScore: 50}, {MinScore: 75}, {MinScore: 100}, {Limit: 3, MinScore: 60}}
	if _, ok := scorer.(phonetic.Distancer); ok {
		wishes = append(wishes, match.FindOptions{MaxDistance: new(0.0)}, match.FindOptions{MaxDistance: new(2.5)},
			match.FindOptions{MaxDistance: new(6.0), Limit: 2, MinScore: 55})
	}
	return wishes
}

func cancelled(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}
