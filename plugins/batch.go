package plugins

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/phonetic/phonetic"
)

const (
	// maxRequestBytes leaves room for the spec under the 4 MB that a gRPC server takes by default.
	maxRequestBytes = 3_500_000
	// itemOverhead is at least the tag and the length that come before a string in a message.
	itemOverhead = 5

	firstBatchItems = 64
	maxBatchItems   = 2048

	// overlap is how many batches of one list are in flight, so that the host and the plugin work at the same time.
	overlap = 4
)

// A batcher cuts a list into requests that fit a plugin's limits: the size of a request, the size of a response and
// the deadline. It is safe for concurrent use.
type batcher struct {
	target time.Duration // how long a round trip should take
	items  atomic.Int64  // how many items take that long, as last measured
}

func newBatcher(callTimeout time.Duration) *batcher {
	b := &batcher{target: callTimeout / 10}
	b.items.Store(firstBatchItems)
	return b
}

// run calls send for ranges that together are 0 to n, and returns the error of the first range that has one. Each
// request has fixed bytes, and size(i) more for item i.
func (b *batcher) run(n, fixed int, size func(i int) int, send func(from, to int) error) error {
	var (
		errs    [overlap]error
		running sync.WaitGroup
	)
	for from := 0; from < n; {
		// Batches overlap only at full size: a slow plugin's queue would count against each one's deadline.
		items, width := int(b.items.Load()), 1
		if items == maxBatchItems {
			width = overlap
		}
		for k := 0; k < width && from < n; k++ {
			start, end := from, cut(from, min(from+items, n), fixed, size)
			if end == start {
				errs[k] = fmt.Errorf("%w: a call to a plugin takes at most %d bytes", phonetic.ErrTooLong, maxRequestBytes)
				break
			}
			if from = end; k == width-1 || end == n {
				errs[k] = b.send(start, end, send)
			} else {
				running.Go(func() { errs[k] = b.send(start, end, send) })
			}
		}
		running.Wait()
		for _, err := range errs {
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// cut returns the end of the longest range within from and limit that fits a request.
func cut(from, limit, bytes int, size func(int) int) int {
	for i := from; i < limit; i++ {
		if bytes += size(i) + itemOverhead; bytes > maxRequestBytes {
			return i
		}
	}
	return limit
}

// send sends one range, or its halves if the response is too large.
func (b *batcher) send(from, to int, send func(from, to int) error) error {
	began := time.Now()
	err := send(from, to)
	switch {
	case err == nil:
		b.learn(to-from, time.Since(began))
	case errors.Is(err, ErrTimeout):
		b.items.Store(max(1, min(b.items.Load(), int64(to-from)/overlap)))
	case errors.Is(err, errHugeResponse) && to-from > 1:
		middle := from + (to-from)/2
		if err = b.send(from, middle, send); err == nil {
			err = b.send(middle, to, send)
		}
	}
	return err
}

// learn sets the size of later batches. A few items that were quick say nothing about many.
func (b *batcher) learn(items int, took time.Duration) {
	if took <= b.target && int64(items) < b.items.Load() {
		return
	}
	fitting := float64(items) * float64(b.target) / float64(max(took, 1))
	b.items.Store(int64(max(1, min(fitting, maxBatchItems))))
}
