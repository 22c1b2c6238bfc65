package metric

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// checkTallStripes holds tall stripes to their plain twin, the stripes of one word, in every edge.
func checkTallStripes(t *testing.T, a, b []rune) {
	t.Helper()
	s := newSweeper(ByLevenshtein, renumber(a, b), len(b))
	rows := func(height int, stripe func(a, b []rune, edges []edge)) []edge {
		edges := make([]edge, len(b)+2) // with a guard at each end
		for rest := a; len(rest) > 0; {
			n := (len(rest)-1)%height + 1
			stripe(rest[:n], b, edges[1:len(b)+1])
			rest = rest[n:]
		}
		return edges
	}
	require.True(t, slices.Equal(rows(wordSize, s.stripe), rows(tallRows, s.tallStripe)), "%v %v", a, b)
}

func skipWithoutTallKernel(tb testing.TB) {
	tb.Helper()
	if !hasTallKernel() {
		tb.Skip("this build or processor has no vector kernel")
	}
}

func randomRunes(rng *rand.Rand, n, letters int) []rune {
	text := make([]rune, n)
	for i := range text {
		text[i] = 'a' + rune(rng.IntN(letters))
	}
	return text
}

func TestTallStripesEqualPlainOnes(t *testing.T) {
	skipWithoutTallKernel(t)
	assert.Equal(t, []uintptr{0, 1, 4, 64}, []uintptr{
		unsafe.Offsetof(edge{}.notHP), unsafe.Offsetof(edge{}.hn), unsafe.Sizeof(edge{}), unsafe.Sizeof(tallMask{}),
	}, "the layout that the assembly reads")
	rng := rand.New(rand.NewPCG(3, 3))
	for m := 1; m <= 2*tallRows+wordSize; m++ {
		for _, n := range []int{m % 9, rng.IntN(2 * m)} {
			letters := []int{1, 2, 26, 3000}[rng.IntN(4)]
			checkTallStripes(t, randomRunes(rng, m, letters), randomRunes(rng, n, letters))
		}
	}
}

// A long insertion at one end and a deletion at the other take the best alignment along the rim of its band.
func TestLongTextsAreRightAtTheRimOfABand(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		shared := randomRunes(rng, 200+rng.IntN(1600), 26)
		a, b := slices.Concat(randomRunes(rng, rng.IntN(300), 4), shared), slices.Concat(shared, randomRunes(rng, rng.IntN(300), 4))
		for range rng.IntN(40) {
			b[rng.IntN(len(b))] = '?'
		}
		if rng.IntN(2) == 0 {
			a, b = b, a
		}
		s := newSweeper(ByLevenshtein, renumber(a, b), len(b))
		for rest := a; len(rest) > 0; rest = rest[(len(rest)-1)%wordSize+1:] {
			s.stripe(rest[:(len(rest)-1)%wordSize+1], b, s.edges)
		}
		want := len(a) + sumSteps(s.edges)

		require.Equal(t, want, Levenshtein(string(a), string(b)))
		got, ok := ByLevenshtein.DistanceAtMost(string(a), string(b), want)
		require.True(t, ok && got == want, "%d and not %d", got, want)
		_, ok = ByLevenshtein.DistanceAtMost(string(a), string(b), want-1)
		require.False(t, ok)
	}
}

func FuzzTallStripes(f *testing.F) {
	skipWithoutTallKernel(f)
	f.Add("kitten", "sitting", uint8(100))
	f.Add("ab\xffé", "béa", uint8(0))
	f.Fuzz(func(t *testing.T, a, b string, repeats uint8) {
		if len(a)+len(b) > 2000 {
			t.Skip("too slow")
		}
		checkTallStripes(t, slices.Repeat([]rune(a), 1+int(repeats)), slices.Repeat([]rune(b), 1+int(repeats)/4))
	})
}
