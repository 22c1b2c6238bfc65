package overlap

import (
	"bufio"
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCountsAgreeWithPlainIntersection(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// Small keys are common and large ones rare, so both bitmaps and lists occur.
	keys := func(n int) []uint64 {
		set := make([]uint64, n)
		for i := range set {
			set[i] = random.Uint64N(1+random.Uint64N(600)) << 54
		}
		return set
	}
	var builder Builder
	var sets [][]uint64
	for i := range 2*BlockSets + 70 {
		set := keys(random.IntN(20 + i/100))
		if i%1000 == 0 {
			set = keys(3000)
		}
		size := builder.Add(set)
		sets = append(sets, Distinct(set))
		require.Len(t, sets[i], size)
	}
	built := builder.Index()
	var buf bytes.Buffer
	w := bufio.NewWriter(&buf)
	built.Store(w)
	require.NoError(t, w.Flush())
	decoder := Decoder{From: bufio.NewReader(&buf)}
	stored := decoder.Index(len(sets))
	require.NoError(t, decoder.Err)

	for _, n := range []int{0, 1, 7, 8, 9, 16, 100, 3000} {
		query := Distinct(keys(n))
		shared := make([]int, len(sets))
		for i, set := range sets {
			for _, key := range set {
				if _, found := slices.BinarySearch(query, key); found {
					shared[i]++
				}
			}
		}
		for _, least := range []int{0, 3, 8, 17, 256, 5000} {
			want := make([][2]int, len(sets))
			for i, set := range sets {
				if shared[i] >= max(1, least) {
					want[i] = [2]int{shared[i], len(set)}
				}
			}
			for _, index := range []*Index{built, stored} {
				got := make([][2]int, len(sets))
				index.Search(query, func(int, int) int { return least }, func(set, shared, size int) { got[set] = [2]int{got[set][0] + shared, size} })
				require.True(t, slices.Equal(want, got), "%d keys, at least %d", n, least)
			}
		}
	}
}
