package metrics_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/registry"
)

const sieveSeed = 1

var siftedSpecs = strings.Fields(`
	qratio tokensortratio tokensetratio tokenratio wratio partialratio combined wordjaccard
	dice cosine cosine:n=1 cosine:n=4 jaccard jaccard:n=5 sorensen sorensen:n=3 qgram qgram:n=1 qgram:n=3 qgram:n=4
	ngram ngram:n=1 ngram:n=3 ngram:n=4 ngram:n=7 mostfreqk mostfreqk:k=1 mostfreqk:k=5 normalizedmostfreqk normalizedmostfreqk:k=4
	hamming prefix postfix substring jarowinkler:weight=0.2 jarowinkler:weight=0.25,threshold=0 jarowinkler:weight=0
	levenshtein:costs=keyboard levenshtein:costs=ocr levenshtein:costs=ocr,substitute=3 levenshtein:substitute=2
	levenshtein:substitute=1.2 levenshtein:substitute=1.5 levenshtein:insert=0.3,delete=2 levenshtein:insert=0,delete=0
	levenshtein:costs=keyboard,insert=0.2 levenshtein:substitute=0 levenshtein:insert=1e90,substitute=1e-9`)

// sized returns a number of tries, which is a third under the race detector: these tests have one goroutine.
func sized(n int) int {
	if testenv.Race {
		return n / 3
	}
	return n
}

// randomPhrases returns texts of few letters, so that words and n-grams are shared and repeated, and some odd ones.
func randomPhrases(rng *rand.Rand, letters []rune, n int) []string {
	word := func() string {
		w := make([]rune, 1+rng.IntN(1+rng.IntN(8)))
		for i := range w {
			w[i] = letters[rng.IntN(1+rng.IntN(len(letters)))]
		}
		return string(w)
	}
	common := []string{word(), word(), word(), word(), word()}
	spaces := []string{"  ", "\t", "\u00a0", "\x1c"}
	odd := []string{"", "\x1c", "\x1d\x1e", "a\xffs", "a\ufffds", "\xff a\u00a0s\u00a0\u00a0d", "\x00", " a", strings.Repeat("sad ", 64), strings.Repeat("as", 501)}
	texts := make([]string, n)
	for i := range texts {
		words := 1 + rng.IntN(3)
		if rng.IntN(25) == 0 {
			words = 15 + rng.IntN(8) // about the 64 characters of a machine word
		}
		for k := range words {
			if k > 0 && rng.IntN(12) == 0 {
				texts[i] += spaces[rng.IntN(len(spaces))]
			} else if k > 0 {
				texts[i] += " "
			}
			if rng.IntN(3) == 0 {
				texts[i] += common[rng.IntN(len(common))]
			} else {
				texts[i] += word()
			}
		}
	}
	copy(texts, odd)
	return texts
}

// checkSieve holds a sieve to its promise for one query, at cutoffs that are scores of the list.
func checkSieve(t *testing.T, rng *rand.Rand, scorer phonetic.Scorer, sieve bulk.Sieve, texts []string, query string) {
	t.Helper()
	scores, distances := make([]float64, len(texts)), make([]float64, len(texts))
	for i, text := range texts {
		var err error
		scores[i], err = scorer.Score(query, text)
		if d, ok := scorer.(phonetic.Distancer); ok && err == nil {
			distances[i], err = d.Distance(query, text)
		}
		require.NoError(t, err)
	}
	ranked := slices.Sorted(slices.Values(scores))
	for try := range sized(12) {
		final := ranked[len(ranked)-1-rng.IntN(1+rng.IntN(len(ranked)))]
		cutoff, maxDistance := final, math.MaxFloat64
		switch try % 4 {
		case 1:
			cutoff = 0 // and rises
		case 2:
			cutoff, final = 0, 0
			if _, ok := scorer.(phonetic.Distancer); ok && try > 2 {
				maxDistance = distances[rng.IntN(len(texts))]
			}
		}
		visited := make([]bool, len(texts))
		sieve.Sift(query, cutoff, maxDistance, func(i int, score float64) float64 {
			if visited[i] || texts[i] == "" || score != bulk.Unscored && score != scores[i] {
				t.Fatalf("%q against %q: visited again or with %v, not %v", query, texts[i], score, scores[i])
			}
			visited[i], cutoff = true, min(final, cutoff+5)
			return cutoff
		})
		for i, text := range texts {
			if text != "" && scores[i] >= final && distances[i] <= maxDistance && !visited[i] {
				t.Fatalf("%q misses %q, with %v at the cutoff %v within %v", query, text, scores[i], final, maxDistance)
			}
		}
	}
}

func TestSievesMissNothingAndScoreExactly(t *testing.T) {
	var many []rune // more than the kernels have codes for
	for r := range rune(900) {
		many = append(many, '一'+r)
	}
	for n, spec := range siftedSpecs {
		t.Run(spec, func(t *testing.T) {
			scorer, err := registry.LoadScorer(spec)
			require.NoError(t, err)
			rng := rand.New(rand.NewPCG(sieveSeed, uint64(n)))
			for _, letters := range [][]rune{[]rune("asd"), []rune("aseoc01lSwzüЖ"), many} {
				texts := randomPhrases(rng, letters, sized(160)+sized(10))
				list := texts[:sized(160)]
				sieve := scorer.(bulk.Sifter).NewSieve(list)
				for _, query := range slices.Concat(texts[1+rng.IntN(8):][:1], texts[len(list)-sized(5):]) {
					checkSieve(t, rng, scorer, sieve, list, query)
				}
			}
		})
	}
}

func TestSievesSpanSeveralBlocks(t *testing.T) {
	rng := rand.New(rand.NewPCG(sieveSeed, 0))
	texts := randomPhrases(rng, []rune("asdefgh"), 9000)
	for _, spec := range strings.Fields("dice cosine jaccard qgram mostfreqk substring hamming partialratio") {
		scorer, err := registry.LoadScorer(spec)
		require.NoError(t, err)
		sieve := scorer.(bulk.Sifter).NewSieve(texts)
		for _, query := range texts[20:][:sized(3)] {
			checkSieve(t, rng, scorer, sieve, texts, query)
		}
	}
}

func TestEveryMetricHasAFastWayThroughAList(t *testing.T) {
	for _, info := range registry.Available() {
		scorer, err := registry.LoadScorer(info.Name)
		require.NoError(t, err)
		if scorer.(bulk.Standard).Kernel() == bulk.NoKernel {
			require.Contains(t, siftedSpecs, info.Name)
		}
	}
}

// Bounds are tightest on short texts of few letters, so this takes all of them, each at its own score.
func TestBoundsHoldForAllShortTexts(t *testing.T) {
	texts := []string{"a", "s", " "}
	for i := 0; len(texts[i]) < 5; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"s", texts[i]+" ")
	}
	rng := rand.New(rand.NewPCG(sieveSeed, 0))
	for _, spec := range strings.Fields("ngram ngram:n=3 ngram:n=4 partialratio wratio levenshtein:costs=keyboard") {
		scorer, err := registry.LoadScorer(spec)
		require.NoError(t, err)
		for _, text := range texts {
			sieve := scorer.(bulk.Sifter).NewSieve([]string{text})
			for range sized(10) {
				query := texts[rng.IntN(len(texts))]
				score, err := scorer.Score(query, text)
				require.NoError(t, err)
				found := false
				sieve.Sift(query, score, math.MaxFloat64, func(int, float64) float64 {
					found = true
					return score
				})
				require.True(t, found, "%s: %q misses %q", spec, query, text)
			}
		}
	}
}
