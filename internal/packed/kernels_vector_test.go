//go:build (amd64 || arm64) && !purego

package packed

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func needVectors(t *testing.T) {
	t.Helper()
	if !vectors {
		t.Skip("this processor has no AVX2")
	}
}

// A search stays right behind a sieve that lets too much through, so only this test would notice one.
func TestTheVectorSieveEqualsThePlainOne(t *testing.T) {
	needVectors(t)
	rng := rand.New(rand.NewPCG(5, 5))
	lacks := make([]uint32, 4096)
	for range 500 {
		for i := range lacks {
			lacks[i] = rng.Uint32()
		}
		rows := make([]int, 1+rng.IntN(40))
		for i := range rows {
			rows[i] = rng.IntN(len(lacks) - chunkBlocks)
		}
		blocks, allowed := 1+rng.IntN(chunkBlocks), rng.IntN(maxAllowed+1)
		var want, got [chunkBlocks]uint32
		wantLive, gotLive := sievePlain(&want, lacks, rows, blocks, allowed), sieveVector(&got, &lacks[0], rows, blocks, allowed)
		require.Equal(t, want[:blocks], got[:blocks])
		require.Equal(t, wantLive&firstBits(blocks), gotLive&firstBits(blocks))
	}
}

// The same holds of the lanes and blocks that a kernel keeps.
func TestTheVectorKernelsEqualThePlainOnes(t *testing.T) {
	needVectors(t)
	rng := rand.New(rand.NewPCG(6, 6))
	s := New([]string{"abcd"})
	for name, kernel := range kernels {
		for range 100 {
			query, n := make([]byte, 1+rng.IntN(wordSize)), 1+rng.IntN(70)
			for i := range query {
				query[i] = "abcd?"[rng.IntN(5)]
			}
			const blocks = 5
			columns := make([]byte, blocks*n*blockSize)
			for i := range columns {
				columns[i] = byte(rng.IntN(5))
			}
			need, live := rng.IntN(min(len(query), n)+1), 1+rng.Uint64N(1<<blocks-1)
			plain, vector := s.newProbe(kernel, string(query)), s.newProbe(kernel, string(query))
			for i := range blocks {
				plain.lanes[i] = rng.Uint32()
				vector.lanes[i] = plain.lanes[i]
			}
			want, got := make([]byte, blocks*blockSize), make([]byte, blocks*blockSize)
			require.Equal(t, plain.countPlain(columns, want, n, need, live), vector.count(columns, got, n, need, live), name)
			require.Equal(t, plain.lanes[:blocks], vector.lanes[:blocks], name)
			for i := range want {
				if block := i / blockSize; live>>block&1 != 0 && plain.lanes[block]>>(i%blockSize)&1 != 0 {
					if want[i] != got[i] || plain.isJaro() && plain.swaps[i] != vector.swaps[i] {
						require.Failf(t, "wrong count or swaps", "%s: %q, text %d of length %d", name, query, i, n)
					}
				}
			}
			plain.release()
			vector.release()
		}
	}
}
