package ordered

import (
	"context"
	"errors"
	"iter"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type intWork = func(context.Context, int) (int, error)

func count(yield func(int) bool) {
	for i := 0; yield(i); i++ {
		continue
	}
}

func source(inputs iter.Seq[int], abandon func()) Source[int] {
	return Source[int]{Inputs: inputs, Weight: func(i int) int { return i % 20 }, Slots: 16, Abandon: abandon}
}

// eachWay runs test in a bubble, which fails if a goroutine is left behind, on an endless count.
func eachWay(t *testing.T, test func(t *testing.T, run func(context.Context, intWork) iter.Seq2[int, error])) {
	t.Helper()
	for _, jobs := range []int{0, 1, 5} {
		synctest.Test(t, func(t *testing.T) {
			test(t, func(ctx context.Context, work intWork) iter.Seq2[int, error] { return Map(ctx, jobs, count, work) })
			test(t, func(ctx context.Context, work intWork) iter.Seq2[int, error] {
				return Stream(ctx, jobs, source(count, func() {}), work)
			})
		})
	}
}

func TestResultsComeInOrderUpToTheEarliestError(t *testing.T) {
	broken := errors.New("broken")
	eachWay(t, func(t *testing.T, run func(context.Context, intWork) iter.Seq2[int, error]) {
		next := 0
		for got, err := range run(t.Context(), func(_ context.Context, i int) (int, error) {
			time.Sleep(time.Duration(7-i%7) * time.Second)
			if i >= 100 {
				return i, broken
			}
			return i, nil
		}) {
			require.Equal(t, next, got)
			require.Equal(t, got == 100, errors.Is(err, broken))
			next++
		}
		assert.Equal(t, 101, next)
	})
}

func TestCancellingEndsWithAnError(t *testing.T) {
	eachWay(t, func(t *testing.T, run func(context.Context, intWork) iter.Seq2[int, error]) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var last error
		for got, err := range run(ctx, func(_ context.Context, i int) (int, error) { return i, nil }) {
			if last = err; got == 30 {
				synctest.Wait()
				cancel()
			}
		}
		assert.ErrorIs(t, last, context.Canceled)
	})
}

func TestStreamYieldsWhileItsInputWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		abandoned := make(chan struct{})
		inputs := func(yield func(int) bool) {
			yield(7)
			<-abandoned
		}
		next, stop := iter.Pull2(Stream(t.Context(), 2, source(inputs, func() { close(abandoned) }),
			func(_ context.Context, i int) (int, error) { return 2 * i, nil }))
		defer stop()
		got, err, _ := next()
		require.NoError(t, err)
		assert.Equal(t, 14, got)
	})
}
