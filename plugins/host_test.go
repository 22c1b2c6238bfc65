//go:build unix

package plugins

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/registry"
)

// runHost is a program that gives the puppet one order, prints the answer and then its own standard input. It handles
// no signal and never calls Close.
func runHost(path, order string) {
	opts := patient(Options{})
	if deadline, ok := strings.CutPrefix(order, "!suspend-host "); ok {
		opts.CallTimeout, _ = time.ParseDuration(deadline)
	}
	p, err := Open(context.Background(), path, opts)
	if err != nil {
		panic(err)
	}
	r := registry.New()
	if err := p.Register(r); err != nil {
		panic(err)
	}
	enc, err := r.Load("puppet")
	if err != nil {
		panic(err)
	}
	fmt.Println(enc.Encode(order))
	_, _ = io.Copy(os.Stdout, os.Stdin)
}

func hostCommand(t *testing.T, f fixture, order string) *exec.Cmd {
	t.Helper()
	return exec.CommandContext(t.Context(), "/bin/sh", "-c", become("host")+` "$@"`, "sh", f.path, order)
}

func TestAPluginHasNoneOfTheHostsStreams(t *testing.T) {
	t.Parallel()
	for order, answer := range map[string]string{"!stdin": `read ""`, "!print": "!PRINT"} {
		f := newFixture(t, "cat >/dev/null", become("good"))
		host := hostCommand(t, f, order)
		host.Stdin = strings.NewReader("Ann\nBob\n")
		output, err := host.CombinedOutput()
		require.NoError(t, err, string(output))
		assert.Equal(t, answer+" <nil>\nAnn\nBob\n", string(output))
		f.requireAllGone(t)
	}
}

func TestNothingOutlivesTheHost(t *testing.T) {
	t.Parallel()
	const ready = `: >"$0.ready"`
	for name, script := range map[string]string{
		"as the plugin starts":  `trap '' INT TERM HUP; : >"$PLUGIN_UNIX_SOCKET_DIR/socket"; ` + ready + "; sleep 600",
		"as the plugin is busy": `exec 2>"$0.ready"; ` + become("good"),
		// Only the wrapper is the host's child.
		"behind a wrapper": `(exec 2>"$0.ready"; ` + become("good") + `) & echo $! >>"$0.pids"; wait`,
	} {
		for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM} {
			t.Run(name+", "+signal.String(), func(t *testing.T) {
				t.Parallel()
				f := newFixture(t, noteSocketDir, withDescendant, script)
				host := hostCommand(t, f, "!hang")
				require.NoError(t, host.Start())
				require.Eventually(t, func() bool {
					said, err := os.ReadFile(f.path + ".ready")
					return err == nil && (strings.Contains(script, ready) || len(said) > 0)
				}, soon, time.Millisecond)

				require.NoError(t, host.Process.Signal(signal))
				require.Error(t, host.Wait())
				f.requireAllGone(t)
				_, dir := f.socketDir(t)
				assert.NoDirExists(t, dir)
			})
		}
	}
}

func TestASuspendedHostDoesNotBlameThePlugin(t *testing.T) {
	t.Parallel()
	withShortDeadline(t, func(c *assert.CollectT, deadline time.Duration) {
		order := "!suspend-host " + deadline.String()
		output, err := hostCommand(t, newFixture(t, become("good")), order).CombinedOutput()
		require.NoError(c, err)
		assert.Equal(c, strings.ToUpper(order)+" <nil>\n", string(output))
	})
}

func TestRunByHandAPluginIntroducesItself(t *testing.T) {
	t.Parallel()
	output, err := exec.Command(newFixture(t, become("other")).path).CombinedOutput()
	assert.EqualError(t, err, "exit status 1")
	assert.Contains(t, string(output), "It offers:\n\n  other  the text in capitals\n")
	assert.Contains(t, string(output), "phonetic list --plugin-dir")
}
