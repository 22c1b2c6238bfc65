package packed

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/metric"
)

var kernels = map[string]bulk.Kernel{
	"levenshtein": bulk.Levenshtein, "osa": bulk.OSA, "damerau": bulk.Damerau, "indel": bulk.Indel, "lcs": bulk.LCS,
	"jaro": bulk.Jaro, "jarowinkler": bulk.JaroWinkler,
}

// A corpus is a kind of list, made of a few seeds and their damaged copies, so that there are near matches.
type corpus struct {
	name     string
	alphabet []string
	lengths  []int
	size     int
}

func corpora() []corpus {
	letters := func(s string) []string { return strings.Split(s, "") }
	var han []string
	for r := rune(0x4e00); r < 0x4e00+900; r++ {
		han = append(han, string(r))
	}
	return []corpus{
		{"two letters", letters("ab"), []int{0, 1, 2, 3, 7, 8, 9, 16, 17, 24}, 300},
		{"many chunks of one length", letters("abcde"), []int{6}, 9000},
		{"names", letters("aaeeinnrstlmokbdgh -"), []int{3, 5, 8, 12, 16, 23, 32}, 500},
		{"other scripts", letters("aäßéЖжюλ中😀\x00"), []int{1, 4, 8, 16, 33}, 300},
		{"invalid bytes", []string{"a", "b", "é", "\xff", "\xc3", "\xa9", "\uFFFD"}, []int{1, 4, 9}, 200},
		{"codes in all of a byte", han[:250], []int{5, 20, 40}, 300},
		{"more characters than codes", han, []int{2, 5, 20, 40}, 400},
		{"long", letters("acgtü"), []int{5, 63, 64, 65, 128, 254, 256}, 40},
	}
}

func (c corpus) texts(rng *rand.Rand) (texts, queries []string) {
	letter := func() string { return c.alphabet[rng.IntN(len(c.alphabet))] }
	seeds := make([][]string, max(c.size/8, len(c.lengths)))
	for i := range seeds {
		for range c.lengths[i%len(c.lengths)] {
			seeds[i] = append(seeds[i], letter())
		}
	}
	damaged := func(seed []string) string {
		s := slices.Clone(seed)
		for range rng.IntN(5) {
			switch at, edit := rng.IntN(len(s)+1), rng.IntN(4); {
			case edit == 0 || at == len(s):
				s = slices.Insert(s, at, letter())
			case edit == 1:
				s = slices.Delete(s, at, at+1)
			case edit == 2 && at > 0:
				s[at-1], s[at] = s[at], s[at-1]
			default:
				s[at] = letter()
			}
		}
		return strings.Join(s, "")
	}
	for range c.size {
		texts = append(texts, damaged(seeds[rng.IntN(len(seeds))]))
	}
	for _, seed := range seeds[:len(c.lengths)] {
		queries = append(queries, strings.Join(seed, ""), damaged(seed), "?"+damaged(seed))
	}
	return texts, queries
}

// withEachPath runs a test on the plain kernels and, where the processor has them, on the vector kernels.
func withEachPath(t *testing.T, test func(path string)) {
	t.Helper()
	had := vectors
	defer func() { vectors = had }()
	if vectors {
		test("vector")
	}
	vectors = false
	test("plain")
}

// plain is what package metric says of one pair.
func plain(kernel bulk.Kernel, a, b string) (score, distance float64) {
	switch kernel {
	case bulk.Jaro:
		return tidy.Percent(metric.Jaro(a, b)), 0
	case bulk.JaroWinkler:
		return tidy.Percent(metric.JaroWinkler(a, b)), 0
	}
	by := map[bulk.Kernel]metric.Edits{
		bulk.Levenshtein: metric.ByLevenshtein, bulk.OSA: metric.ByOSA, bulk.Damerau: metric.ByDamerau,
		bulk.Indel: metric.ByIndel, bulk.LCS: metric.ByLCS,
	}[kernel]
	return tidy.Percent(by.Similarity(a, b)), float64(by.Distance(a, b))
}

func searchAll(s *Set, kernel bulk.Kernel, query string, cutoff float64, maxDistance int) []float64 {
	found := slices.Repeat([]float64{-1}, len(s.texts))
	s.Search(kernel, query, cutoff, maxDistance, func(i int, score float64) float64 {
		if found[i] >= 0 {
			score = -2 // visited twice
		}
		found[i] = score
		return cutoff
	})
	return found
}

// requireSame is require.Equal without its cost on a long list.
func requireSame(t *testing.T, s *Set, want, got []float64, context ...any) {
	t.Helper()
	for i := range want {
		if want[i] != got[i] {
			require.Equal(t, want[i], got[i], "%v against %q", context, s.texts[i])
		}
	}
}

func requireLikePlainLoop(t *testing.T, s *Set, kernel bulk.Kernel, query string) {
	t.Helper()
	scores, distances := make([]float64, len(s.texts)), make([]float64, len(s.texts))
	for i, text := range s.texts {
		scores[i], distances[i] = plain(kernel, query, text)
	}
	ranked := slices.Sorted(slices.Values(scores))
	type bounds struct {
		cutoff      float64
		maxDistance int
	}
	// Cutoffs that are scores of the list try the edge.
	cases := []bounds{{0, AnyDistance}, {100, AnyDistance}, {ranked[len(ranked)/2], AnyDistance}, {ranked[max(len(ranked)-6, 0)], AnyDistance}}
	countsEdits := kernel != bulk.Jaro && kernel != bulk.JaroWinkler
	if countsEdits {
		cases = append(cases, bounds{0, 0}, bounds{0, 2}, bounds{60, 5}, bounds{0, 15}, bounds{0, 16})
	}
	withEachPath(t, func(path string) {
		got := make([]float64, len(s.texts))
		s.Scores(kernel, query, got)
		requireSame(t, s, scores, got, path, "scores", query)
		if countsEdits {
			s.Distances(kernel, query, got)
			requireSame(t, s, distances, got, path, "distances", query)
		}
		for _, b := range cases {
			want := slices.Clone(scores)
			for i, text := range s.texts {
				if text == "" || scores[i] < b.cutoff || distances[i] > float64(b.maxDistance) {
					want[i] = -1
				}
			}
			requireSame(t, s, want, searchAll(s, kernel, query, b.cutoff, b.maxDistance), path, b, query)
		}
	})
}

func TestEveryPathEqualsThePlainLoop(t *testing.T) {
	for n, c := range corpora() {
		texts, queries := c.texts(rand.New(rand.NewPCG(1, uint64(n))))
		s := New(texts)
		for name, kernel := range kernels {
			t.Run(c.name+"/"+name, func(t *testing.T) {
				for _, query := range queries {
					if kernel != bulk.Damerau || len(query) < 100 { // It is quadratic, and runs on the kernel of LCS.
						requireLikePlainLoop(t, s, kernel, query)
					}
				}
			})
		}
	}
}

func TestRisingCutoffStillFindsTheBest(t *testing.T) {
	texts, queries := corpora()[1].texts(rand.New(rand.NewPCG(2, 2)))
	s := New(texts)
	for name, kernel := range kernels {
		for _, query := range queries {
			want := 0.0
			for _, text := range texts {
				score, _ := plain(kernel, query, text)
				want = max(want, score)
			}
			withEachPath(t, func(path string) {
				best, visits := 0.0, 0
				s.Search(kernel, query, 0, AnyDistance, func(_ int, score float64) float64 {
					require.GreaterOrEqual(t, score, best)
					best, visits = score, visits+1
					return best
				})
				assert.Equal(t, want, best, "%s %s %q", path, name, query)
				assert.Less(t, visits, len(texts)/4)
			})
		}
	}
}

func TestCutoffAbove100EndsASearch(t *testing.T) {
	s := New(slices.Repeat([]string{"same", "sane", strings.Repeat("s", 300)}, 3000))
	for name, kernel := range kernels {
		visits := 0
		s.Search(kernel, "same", 0, AnyDistance, func(int, float64) float64 { visits++; return 101 })
		assert.Equal(t, 1, visits, name)
	}
}

func TestEmptySetHasNoMatches(t *testing.T) {
	assert.Empty(t, searchAll(New(nil), bulk.Levenshtein, "a", 0, AnyDistance))
	assert.Equal(t, []float64{-1}, searchAll(New([]string{""}), bulk.Jaro, "a", 0, AnyDistance))
}

func TestLayoutIsTheGeneratorsOwn(t *testing.T) {
	var w workspace
	var p plane
	assert.Equal(t, []uintptr{0, 16, 32, 48},
		[]uintptr{unsafe.Offsetof(p.low), unsafe.Offsetof(p.high), unsafe.Offsetof(p.used), unsafe.Sizeof(p)})
	assert.Equal(t, []uintptr{0, 256, 2304, 2816, 3840, 256 * 32}, []uintptr{
		unsafe.Offsetof(w.lanes), unsafe.Offsetof(w.swaps), unsafe.Offsetof(w.window), unsafe.Offsetof(w.flags),
		unsafe.Offsetof(w.carries), unsafe.Sizeof(w.carries[0]),
	})
}

func FuzzEveryPathEqualsThePlainLoop(f *testing.F) {
	f.Add("martha", "marhta,dwayne,,m,ma\xffrtha")
	f.Add("abcdefghijklmnopq", "bacdefgihjklmnoqp,äbcdefghijklmnopq")
	f.Fuzz(func(t *testing.T, query, list string) {
		s := New(strings.Split(list, ","))
		for _, kernel := range kernels {
			requireLikePlainLoop(t, s, kernel, query)
		}
	})
}

func BenchmarkSurnames(b *testing.B) {
	names, err := testenv.ReadLines(testenv.Shared(b, "data/surnames.txt"))
	require.NoError(b, err)
	s, out := New(names), make([]float64, len(names))
	query := func(i int) string { return names[i*7919%len(names)] }
	b.Run("New", func(b *testing.B) {
		for b.Loop() {
			New(names)
		}
	})
	for _, name := range []string{"levenshtein", "indel", "jarowinkler"} {
		b.Run("all/"+name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				s.Scores(kernels[name], query(i), out)
			}
		})
		b.Run("above85/"+name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				s.Search(kernels[name], query(i), 85, AnyDistance, func(int, float64) float64 { return 85 })
			}
		})
	}
	for _, edits := range []int{1, 2} {
		b.Run(fmt.Sprint("within", edits), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				s.Search(bulk.Levenshtein, query(i), 0, edits, func(int, float64) float64 { return 0 })
			}
		})
	}
}
