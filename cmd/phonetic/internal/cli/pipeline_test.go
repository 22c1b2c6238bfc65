package cli

import (
	"context"
	"errors"
	"io"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// numberedRows is a stream of n rows, each with its line and with padding.
func numberedRows(n int, padding string, read *atomic.Int64) rowStream {
	return rowStream{
		source: &source{name: "rows", abandon: func() {}},
		share:  func(table.Row) float64 { return 0 },
		read: func() (table.Row, error) {
			line := int(read.Add(1))
			if line > n {
				return table.Row{}, io.EOF
			}
			return table.Row{Line: line, Cells: []string{strconv.Itoa(line), padding}}, nil
		},
	}
}

func copyRows(_ context.Context, rows []table.Row) (results [][]string, _ error) {
	for _, row := range rows {
		results = append(results, row.Cells)
	}
	return results, nil
}

func TestPipelineWorksInParallelAndKeepsTheOrder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var busy, most, written int
		var mu sync.Mutex
		count := func(step int) {
			mu.Lock()
			defer mu.Unlock()
			busy += step
			most = max(most, busy)
		}
		p := pipeline{work: func(ctx context.Context, rows []table.Row) ([][]string, error) {
			count(1)
			defer count(-1)
			time.Sleep(time.Duration(1+rows[0].Line%7) * time.Second)
			return copyRows(ctx, rows)
		}}
		require.NoError(t, p.run(t.Context(), numberedRows(50_000, "", new(atomic.Int64)), func(rows [][]string) error {
			for _, cells := range rows {
				if written++; cells[0] != strconv.Itoa(written) {
					return errors.New("out of order")
				}
			}
			return nil
		}, new(progress)))
		assert.Equal(t, 50_000, written)
		assert.Equal(t, min(runtime.GOMAXPROCS(0), maxSlots), most)
	})
}

func TestPipelineReadsOnlySoFarAheadOfASlowWriter(t *testing.T) {
	for _, size := range []int{100, 100_000, table.MaxLine} {
		synctest.Test(t, func(t *testing.T) {
			var read atomic.Int64
			written, ahead := 0, 0
			p := pipeline{jobs: 500, work: copyRows}
			require.NoError(t, p.run(t.Context(), numberedRows(30<<20/min(size, 1<<20), strings.Repeat("x", size), &read), func(rows [][]string) error {
				synctest.Wait()
				ahead = max(ahead, int(read.Load())-written)
				written += len(rows)
				return nil
			}, new(progress)))
			assert.LessOrEqual(t, ahead*size, 2*maxSlots*batchBytes, size)
		})
	}
}

func TestPipelineReportsTheEarliestError(t *testing.T) {
	broken := errors.New("broken")
	for want, place := range map[string]func(rowStream, table.Row) error{
		"rows: line 12: broken":       func(in rowStream, row table.Row) error { return in.errorAt(row, broken) },
		"rows: lines 9 to 16: broken": func(rowStream, table.Row) error { return broken },
	} {
		synctest.Test(t, func(t *testing.T) {
			in := numberedRows(1<<30, "", new(atomic.Int64))
			p := pipeline{jobs: 4, work: func(ctx context.Context, rows []table.Row) ([][]string, error) {
				for _, row := range rows {
					if row.Line == 12 {
						time.Sleep(time.Second) // the later failures come first
					}
					if row.Line >= 12 {
						return nil, place(in, row)
					}
				}
				return copyRows(ctx, rows)
			}}
			err := p.run(t.Context(), in, func([][]string) error { return nil }, new(progress))
			assert.ErrorIs(t, err, broken)
			assert.EqualError(t, err, want)
		})
	}
}

func TestProgressText(t *testing.T) {
	p := &progress{label: "work"}
	assert.Equal(t, "work  3s", p.render(3*time.Second, 79))
	p.set(1200, 0)
	assert.Equal(t, "work  1200 done in 3s", p.render(3*time.Second, 79))
	p.set(1, 4)
	assert.Equal(t, "work  [######------------------]  25%  9s left", p.render(3*time.Second, 79))
	assert.Equal(t, "[######---", p.render(3*time.Second, 10))
}

func TestProgressShowsOnlyForLongWorkAndLeavesNothing(t *testing.T) {
	for wait, want := range map[time.Duration]string{
		progressDelay - 1: "",
		progressDelay + 1: "\rwork  1s\r        \r",
	} {
		synctest.Test(t, func(t *testing.T) {
			var terminal strings.Builder
			p := &progress{label: "work"}
			p.animate(&terminal, func() int { return 80 })
			time.Sleep(wait)
			p.stop()
			p.stop()
			assert.Equal(t, want, terminal.String())
		})
	}
}
