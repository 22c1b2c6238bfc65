package model

import (
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryKernelSumsRows(t *testing.T) {
	const count = 100
	random, rows := rand.New(rand.NewPCG(1, 2)), make([]byte, count*Width)
	for i := range rows {
		rows[i] = byte(random.Uint32())
	}
	for _, n := range []int{0, 1, 2, 47, maxFeatures} {
		var want, got, plain [Width]uint16
		offsets := make([]uint32, n)
		for i := range offsets {
			offsets[i] = Width * random.Uint32N(count)
			for unit := range want {
				want[unit] += uint16(rows[int(offsets[i])+unit])
			}
		}
		sumRows(&got, rows, offsets)
		sumRowsPlain(&plain, rows, offsets)
		assert.Equal(t, want, got)
		assert.Equal(t, want, plain)
	}
}

func TestWordsThatShareAMemoKeepTheirOwnCodes(t *testing.T) {
	var rivals []string
	for random := rand.New(rand.NewPCG(3, 4)); len(rivals) < 4; {
		word := make([]byte, 3+random.IntN(mostRemembered-2))
		for i := range word {
			word[i] = 'a' + byte(random.IntN(26))
		}
		if memoOf(keyOf(string(word))) == &memos[0] {
			rivals = append(rivals, string(word))
		}
	}
	var wg sync.WaitGroup
	for _, word := range rivals {
		wg.Go(func() {
			want := encode(word)
			for range 20_000 {
				if NewWord(word).codes != want {
					assert.Fail(t, "wrong codes", word)
					return
				}
			}
		})
	}
	wg.Wait()
}
