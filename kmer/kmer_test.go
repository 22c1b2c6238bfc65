package kmer

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func build(t testing.TB, fasta string, opts Options) *Index {
	t.Helper()
	index, err := Build(t.Context(), NewReader(strings.NewReader(fasta), ReadOptions{}), opts)
	require.NoError(t, err)
	return index
}

// plainWords is the definition, for sequences without separators.
func plainWords(text string, k int, valid string) map[string]bool {
	words := map[string]bool{}
	for runes := []rune(strings.ToUpper(text)); len(runes) >= k; runes = runes[1:] {
		if word := string(runes[:k]); valid == "" || strings.Trim(word, valid) == "" {
			words[word] = true
		}
	}
	return words
}

func plainSearch(db []map[string]bool, query map[string]bool, opts SearchOptions) []Match {
	var hits []Match
	for i, words := range db {
		shared := 0
		for word := range query {
			if words[word] {
				shared++
			}
		}
		if score := 100 * float64(shared) / float64(min(len(words), len(query))); shared > 0 && score >= opts.MinScore {
			hits = append(hits, Match{fmt.Sprint("s", i), i, score})
		}
	}
	slices.SortStableFunc(hits, func(a, b Match) int { return cmp.Compare(b.Score, a.Score) })
	return hits[:min(len(hits), cmp.Or(opts.Limit, len(hits)))]
}

func TestSearchAgreesWithTheDefinition(t *testing.T) {
	for _, tt := range []struct {
		alphabet, valid string
		k, count        int
	}{
		{"ACGT", "", 4, 5000}, {"acgtACGTN", "", 3, 300}, {"ACGTN", "ACGT", 5, 300}, {"AéÉ田", "", 6, 300},
		{"AAAAAAAAAAAAAAAT", "", 31, 200}, {"AAAAAAAAAAAAAAAT", "", 32, 200}, {"AC", "", 1, 20},
	} {
		t.Run(fmt.Sprint(tt.alphabet, tt.k), func(t *testing.T) {
			random, alphabet := rand.New(rand.NewPCG(1, 2)), []rune(tt.alphabet)
			sequence := func() string {
				runes := make([]rune, random.IntN(80))
				for i := range runes {
					runes[i] = alphabet[random.IntN(len(alphabet))]
				}
				return string(runes)
			}
			var fasta strings.Builder
			var db []map[string]bool
			for i := range tt.count {
				text := sequence()
				fmt.Fprintf(&fasta, ">s%d\n%s\n", i, text)
				db = append(db, plainWords(text, tt.k, tt.valid))
			}
			index := build(t, fasta.String(), Options{WordLength: tt.k, MinLength: 1, ValidChars: tt.valid})
			stored := reload(t, index)
			for range 10 {
				query, opts := sequence(), SearchOptions{MinScore: float64(random.IntN(4) * 20), Limit: random.IntN(5)}
				want := plainSearch(db, plainWords(query, tt.k, tt.valid), opts)
				require.Equal(t, want, search(t, index, query, opts))
				require.Equal(t, want, search(t, stored, query, opts))
			}
		})
	}
}

func TestOptionsShapeTheWords(t *testing.T) {
	for _, tt := range []struct {
		name, db, query string
		opts            Options
		search          SearchOptions
		want            float64
	}{
		{name: "gaps and case are dropped", db: "..ac-g\nT A..", query: "ACGTA", want: 100},
		{name: "separators as underscores", db: "ab-c\nde", query: "AB C.DX", opts: Options{Underscores: true}, want: 80},
		{name: "all characters count", db: "ACGNTTT", query: "ACGATTT", want: 40},
		{name: "valid characters", db: "ACGNTTT", query: "ACGATTT", opts: Options{ValidChars: "acgt"}, want: 100},
		{name: "a range of valid characters", db: "ABC1DEF", query: "ABC2DEF", opts: Options{ValidChars: "A-Z"}, want: 100},
		{name: "reversed, not complemented", db: "AACCG", query: "GCCAA", search: SearchOptions{Reverse: true}, want: 100},
		{name: "decomposed accents", db: "mu\u0308ll", query: "MÜLL", want: 100},
		{name: "the minimum is inclusive", db: "ACGT", query: "ACGA", search: SearchOptions{MinScore: 50}, want: 50},
	} {
		t.Run(tt.name, func(t *testing.T) {
			tt.opts.WordLength, tt.opts.MinLength = 3, 1
			assert.Equal(t, []Match{{"a", 0, tt.want}}, search(t, build(t, ">a\n"+tt.db, tt.opts), tt.query, tt.search))
		})
	}
}

func TestShortSequencesAreCountedAndKeepTheirPlace(t *testing.T) {
	index := build(t, ">short\n"+strings.Repeat("A-", 49)+"\n>empty\n>long\n"+strings.Repeat("A", 50), Options{})
	assert.Equal(t, Options{WordLength: 7, MinLength: 50}, index.Options())
	assert.Equal(t, []int{3, 2}, []int{index.Len(), index.Skipped()})
	assert.Equal(t, []Match{{"long", 2, 100}}, search(t, index, "AAAAAAA", SearchOptions{}))
	assert.Empty(t, search(t, index, "AAAAAA", SearchOptions{}))
}

func TestBuildRefuses(t *testing.T) {
	for _, tt := range []struct {
		name, fasta string
		opts        Options
		is          error
		message     string
	}{
		{"a duplicate id", ">a x\nAC\n>b\n>a y\nGT", Options{}, ErrDuplicateID, `line 4: duplicate id "a", first used on line 1`},
		{"no header", "\nACGT\n", Options{}, ErrMalformed, "line 2"},
		{"no id", ">a\nAC\n> \nAC", Options{}, ErrMalformed, "line 3"},
		{"FASTQ", "@a\nACGT\n+\nIIII\n", Options{}, ErrMalformed, "FASTQ"},
		{"joined files", ">a\nACGT>b\nAC", Options{}, ErrMalformed, "line 2"},
		{"nothing", "", Options{}, ErrNoSequences, "empty"},
		{"only short sequences", ">a\nACGTACGT", Options{}, ErrNoSequences, "all 1 are too short"},
		{"a long word", "", Options{WordLength: 256}, ErrBadOption, "256"},
		{"a backward range", "", Options{ValidChars: "Z-A"}, ErrBadOption, "Z-A"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			_, err := Build(t.Context(), NewReader(strings.NewReader(tt.fasta), ReadOptions{}), tt.opts)
			require.ErrorIs(t, err, tt.is)
			assert.ErrorContains(t, err, tt.message)
		})
	}
}

func TestBuildStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Build(ctx, NewReader(strings.NewReader(">a\nAC"), ReadOptions{}), Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func search(t *testing.T, index *Index, query string, opts SearchOptions) []Match {
	t.Helper()
	matches, err := index.Search(t.Context(), query, opts)
	require.NoError(t, err)
	return matches
}

func TestSearchRefusesSenselessOptions(t *testing.T) {
	index := build(t, ">a\nACGTACGT", Options{MinLength: 1})
	for _, opts := range []SearchOptions{{Limit: -1}, {MinScore: 101}} {
		_, err := index.Search(t.Context(), "ACGTACGT", opts)
		assert.ErrorIs(t, err, ErrBadOption)
	}
}
