//go:build unix

package plugins

import (
	"context"
	"errors"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/plugins/internal/processtest"
)

func TestACrashIsAnErrorAndTheNextCallRestarts(t *testing.T) {
	t.Parallel()
	for order, says := range map[string]string{
		"!exit":        "crashed (exit status 3); its last output was:\n    out of cheese",
		"!kill":        "crashed (signal: killed)",
		"!panic-aside": "crashed (exit status 2); its last output was:\n    panic: lost in a goroutine\n    ...\n",
	} {
		t.Run(order, func(t *testing.T) {
			f := newFixture(t, withDescendant, become("good"))
			enc := f.load(t, "puppet", Options{})
			_, err := enc.Encode(order)
			require.ErrorIs(t, err, ErrCrashed)
			assert.ErrorContains(t, err, "plugin "+f.path+": "+says)
			f.requireAllGone(t)
			assertWorks(t, enc)
		})
	}
}

func TestOneCrashIsHiddenByARestart(t *testing.T) {
	t.Parallel()
	f := newFixture(t, become("good"))
	codes, err := f.load(t, "puppet", Options{}).Encode("!exit-once " + filepath.Join(t.TempDir(), "once"))
	require.NoError(t, err)
	assert.Equal(t, phonetic.Codes{"SURVIVED"}, codes)
	assert.Len(t, f.pids(), 2)
}

func TestBackOffDoublesUpToABound(t *testing.T) {
	t.Parallel()
	const ms = time.Millisecond
	for restarts, want := range map[int]time.Duration{0: 0, 1: 25 * ms, 2: 50 * ms, 7: 1600 * ms, 8: 2000 * ms, 1 << 30: 2000 * ms} {
		assert.Equal(t, want, backOff(restarts), restarts)
	}
}

func TestRestartsBackOffUntilThePluginAnswers(t *testing.T) {
	t.Parallel()
	f := newFixture(t, `test -e "$0.broken" && exit 9`, become("good"))
	p, r := f.open(t, Options{})
	enc, err := r.Load("puppet")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(f.path+".broken", nil, 0o600))

	began := time.Now()
	_, err = enc.Encode("!exit")
	assert.ErrorContains(t, err, "out of cheese\non restart: did not start: it ended (exit status 9)")
	for range 3 {
		_, err = enc.Encode("ann")
		assert.ErrorIs(t, err, ErrStart)
	}
	assert.GreaterOrEqual(t, time.Since(began), (25+50+100)*time.Millisecond)

	require.NoError(t, os.Remove(f.path+".broken"))
	assertWorks(t, enc)
	assert.Zero(t, p.restarts)
}

func TestAHangEndsAtTheDeadline(t *testing.T) {
	t.Parallel()
	withShortDeadline(t, func(c *assert.CollectT, deadline time.Duration) {
		f := newFixture(t, become("good"))
		_, r := f.open(t, Options{CallTimeout: deadline})
		enc := mustLoad(c, r, "puppet")
		_, err := enc.Encode("!hang")
		require.ErrorIs(c, err, ErrTimeout)
		assert.EqualError(c, err, "plugin "+f.path+": timed out: no answer in "+deadline.String()+", so it was killed; "+
			"if it is only slow, raise the plugin timeout; its last output was:\n    thinking")
		f.requireAllGone(c)
		assertWorks(c, enc)
	})
}

func TestACallerWhoGivesUpKillsNothing(t *testing.T) {
	t.Parallel()
	f := newFixture(t, become("good"))
	enc := f.load(t, "puppet", Options{})
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err := phonetic.EncodeAll(ctx, enc, []string{"!hang"})
	assert.ErrorIs(t, err, context.DeadlineExceeded)
	assertWorks(t, enc)
	assert.Len(t, f.pids(), 1)
}

func TestAHangIsFoundOutThoughEveryCallerGivesUp(t *testing.T) {
	t.Parallel()
	withShortDeadline(t, func(c *assert.CollectT, deadline time.Duration) {
		f := newFixture(t, become("good"))
		_, r := f.open(t, Options{CallTimeout: deadline})
		enc := mustLoad(c, r, "puppet")
		within := func(patience time.Duration, text string) error {
			ctx, cancel := context.WithTimeout(t.Context(), patience)
			defer cancel()
			_, err := phonetic.EncodeAll(ctx, enc, []string{text})
			return err
		}

		// Calls that are only slow cost no restart, however long ago they were abandoned.
		for range 3 {
			require.ErrorIs(c, within(deadline/10, "!nap "+(deadline/3).String()), context.DeadlineExceeded)
		}
		time.Sleep(deadline + deadline/4)
		assertWorks(c, enc)
		require.Len(c, f.pids(), 1)

		require.NoError(c, syscall.Kill(f.pids()[0], syscall.SIGSTOP))
		require.Eventually(c, func() bool { return within(deadline/10, "ann") == nil && len(f.pids()) > 1 }, soon, time.Millisecond)
		assert.False(c, processtest.Alive(f.pids()[0]))
	})
}

// signalWriter is a log that tells when a plugin has printed.
type signalWriter chan struct{}

func (w signalWriter) Write(p []byte) (int, error) {
	select {
	case w <- struct{}{}:
	default:
	}
	return len(p), nil
}

func TestALostConnectionIsARestartAndNeverARedial(t *testing.T) {
	t.Parallel()
	f := newFixture(t, noteSocketDir, become("hangs-up"))
	printed := make(signalWriter, 1)
	p, r := f.open(t, Options{Log: printed})
	p.grace.Death, p.grace.Stop = time.Millisecond, time.Millisecond // It hangs up and stays.
	enc := mustLoad(t, r, "code")
	_, dir := f.socketDir(t)
	require.NoError(t, os.Mkdir(dir, 0o700))
	defer os.RemoveAll(dir)
	stranger, err := net.Listen("unix", filepath.Join(dir, "socket"))
	require.NoError(t, err)
	defer stranger.Close()
	var reached atomic.Bool
	go func() {
		if conn, err := stranger.Accept(); err == nil {
			reached.Store(true)
			conn.Close()
		}
	}()

	assertWorks(t, enc)
	<-printed
	assertWorks(t, enc)
	assert.Len(t, f.pids(), 2)
	assert.False(t, reached.Load())
}

func TestRestartsLeakNothing(t *testing.T) {
	f := newFixture(t, become("good"))
	descriptors := func() int {
		open, _ := os.ReadDir("/dev/fd")
		return len(open)
	}
	goroutines, files := runtime.NumGoroutine(), descriptors()
	p, r := f.open(t, Options{})
	enc, err := r.Load("puppet")
	require.NoError(t, err)
	_, err = enc.Encode("!exit")
	require.ErrorIs(t, err, ErrCrashed)
	assertWorks(t, enc)
	require.NoError(t, p.Close())
	// Eventually has a goroutine of its own.
	assert.Eventually(t, func() bool { return runtime.NumGoroutine() <= goroutines+1 && descriptors() <= files }, soon, 10*time.Millisecond)
}

func TestCloseEndsCallsAndProcesses(t *testing.T) {
	t.Parallel()
	f := newFixture(t, withDescendant, become("good"))
	printed := make(signalWriter, 1)
	p, r := f.open(t, Options{Log: printed})
	enc, err := r.Load("puppet")
	require.NoError(t, err)
	hung := make(chan error)
	go func() {
		_, err := enc.Encode("!hang")
		hung <- err
	}()
	<-printed

	require.NoError(t, p.Close())
	assert.ErrorIs(t, <-hung, ErrClosed)
	_, err = enc.Encode("ann")
	assert.ErrorIs(t, err, ErrClosed)
	assert.NoError(t, p.Close())
	f.requireAllGone(t)
	assert.Len(t, f.pids(), 2, "nothing restarts it")
}

func TestCloseKillsAPluginThatDoesNotStop(t *testing.T) {
	t.Parallel()
	for fault, says := range map[string]string{
		"stop-hangs": "still running 50ms after Stop", "no-stop": "has no Stop call", "stop-fails": "ended (exit status 6) after Stop",
	} {
		t.Run(fault, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t, become(fault))
			p, _ := f.open(t, Options{})
			if fault == "stop-hangs" {
				p.grace.Stop = 50 * time.Millisecond
			}
			assert.ErrorContains(t, p.Close(), says)
			assert.False(t, processtest.Alive(f.pids()[0]))
		})
	}
}

func TestManyCallersShareAPluginThatKeepsDying(t *testing.T) {
	t.Parallel()
	callers, kills := 64, 20
	if testenv.Race {
		callers, kills = 16, 6
	}
	f := newFixture(t, become("good"))
	p, r := f.open(t, Options{})
	enc, err := r.Load("upper")
	require.NoError(t, err)

	var answers atomic.Int64
	var done atomic.Bool
	var calling sync.WaitGroup
	defer calling.Wait()
	defer done.Store(true)
	for caller := range callers {
		calling.Go(func() {
			for round := 0; !done.Load(); round++ {
				texts := mapped(numbered(1+round%5), func(text string) string { return text + "of" + strconv.Itoa(caller) })
				all, err := phonetic.EncodeAll(t.Context(), enc, texts)
				if err != nil {
					assert.True(t, errors.Is(err, ErrCrashed) || errors.Is(err, ErrStart), err)
					continue
				}
				for i, text := range texts {
					assert.Equal(t, phonetic.Codes{strings.ToUpper(text)}, all[i])
				}
				answers.Add(1)
			}
		})
	}
	for kill := range kills {
		require.Eventually(t, func() bool { return len(f.pids()) > kill }, soon, time.Millisecond)
		if kill%4 != 3 { // Every fourth dies as it starts.
			enough := answers.Load() + 2*int64(callers)
			require.Eventually(t, func() bool { return answers.Load() > enough }, soon, time.Millisecond)
		}
		require.NoError(t, syscall.Kill(f.pids()[kill], syscall.SIGKILL))
	}
	require.Eventually(t, func() bool { return len(f.pids()) > kills }, soon, time.Millisecond)
	done.Store(true)
	calling.Wait()

	assertWorks(t, enc)
	assert.Len(t, f.pids(), kills+1, "callers share each restart")
	require.NoError(t, p.Close())
	f.requireAllGone(t)
}
