//go:build unix

package plugins

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/registry"
)

func init() { registry.MustRegister(upperEntry("taken")) }

// skipPlainCalls spares the race detector a check in which the plugin only answers, some hundred times, as a sound one does.
func skipPlainCalls(t *testing.T) {
	t.Helper()
	if testenv.Race {
		t.Skip("its goroutines do what they do for a sound plugin")
	}
}

func TestCheckPassesASoundPlugin(t *testing.T) {
	t.Parallel()
	f := newFixture(t, become("plain"))
	results, err := Check(t.Context(), f.path, patient(Options{}))
	require.NoError(t, err)
	var lines []string
	for _, result := range results {
		lines = append(lines, result.String())
	}
	assert.Equal(t, []string{
		"handshake: ok", "description: ok",
		"options of code: ok", "determinism of code: ok", "batch equals single of code: ok", "odd input of code: ok", "score range of code: ok",
		"options of rate: ok", "determinism of rate: ok", "batch equals single of rate: ok", "odd input of rate: ok", "score range of rate: ok",
		"clean exit: ok",
	}, lines)
	f.requireAllGone(t)
}

func TestCheckNamesEachFailure(t *testing.T) {
	t.Parallel()
	for _, tt := range []struct {
		role    string
		failed  []string // how each failure starts
		skipped int
	}{
		{"good", nil, 5}, // "needy" is unavailable
		{"no-service", []string{"handshake: did not start: it has no Describe call"}, 0},
		{"no-kind", []string{`description: bad entry "code": its kind is KIND_UNSPECIFIED`}, 0},
		{"taken-name", []string{`description: duplicate name "Taken"`}, 0},
		{"no-description", []string{"description: code has no description"}, 0},
		{"bad-traits", []string{"options of code: with the default options: bad result"}, 4},
		{"option-fails", []string{`options of code: with n=0: for "Smyth": division by zero`}, 0},
		{"drifts", []string{`determinism of code: "ann" gave ["ANN23"] at first, and ["ANN24"] when asked again`, "batch equals single of code"}, 0},
		{"seeded", []string{`determinism of code: "ann" gave`}, 0},
		{"reverses", []string{`batch equals single of code: "Smith" gave ["SMITH"] alone, and ["ANN"] in a batch`}, 0},
		{"chokes", []string{`odd input of code: for "-": crashed (exit status 5)`}, 0},
		{"equal-over-100", []string{`score range of rate: for "Meyer" and "Meyer": bad result from the algorithm: its score gave 101`}, 0},
		{"ignores-queries", []string{`batch equals single of rate: the score of "Smyth" and "Smith" is 55 alone, and 5 in a batch of pairs`}, 0},
		{"encode-hangs", []string{`determinism of code: for "Smith": timed out`}, 3},
		{"stop-fails", []string{"clean exit: it ended (exit status 6) after Stop"}, 0},
	} {
		t.Run(tt.role, func(t *testing.T) {
			if !slices.Contains([]string{"no-service", "no-kind", "chokes", "encode-hangs", "stop-fails"}, tt.role) {
				skipPlainCalls(t)
			}
			t.Parallel()
			try := func(c require.TestingT, deadline time.Duration) {
				opts := Options{CallTimeout: deadline, Env: []string{"ONCE=" + filepath.Join(t.TempDir(), "once"), "WITHOUT=rate"}}
				if tt.role == "equal-over-100" || tt.role == "ignores-queries" {
					opts.Env[1] = "WITHOUT=code"
				}
				results, err := Check(t.Context(), newFixture(t, become(tt.role)).path, patient(opts))
				require.NoError(c, err)
				var failed []string
				skipped := 0
				for _, result := range results {
					if result.Failed() {
						failed = append(failed, result.String())
					}
					if result.Skipped {
						skipped++
					}
				}
				require.Len(c, failed, len(tt.failed))
				for i, start := range tt.failed {
					assert.True(c, strings.HasPrefix(failed[i], start), failed[i])
				}
				assert.Equal(c, tt.skipped, skipped)
			}
			if tt.role == "encode-hangs" {
				withShortDeadline(t, func(c *assert.CollectT, deadline time.Duration) { try(c, deadline) })
			} else {
				try(t, soon)
			}
		})
	}
}

func TestCheckEndsWithItsContext(t *testing.T) {
	t.Parallel()
	f := newFixture(t, become("encode-hangs"))
	ctx, cancel := context.WithCancel(t.Context())
	hangs := make(signalWriter, 1)
	go func() {
		<-hangs
		cancel()
	}()
	_, err := Check(ctx, f.path, patient(Options{CallTimeout: time.Hour, Log: hangs}))
	assert.ErrorIs(t, err, context.Canceled)
	f.requireAllGone(t)
}

func TestCheckWarnsOfAMistypedOption(t *testing.T) {
	skipPlainCalls(t)
	t.Parallel()
	results, err := Check(t.Context(), newFixture(t, become("typo")).path, patient(Options{}))
	require.NoError(t, err)
	for _, result := range results {
		assert.NoError(t, result.Err)
	}
	assert.Regexp(t, `^options of typo: warning: .*reads the option "word".*did you mean "words"`, results[2].String())
}
