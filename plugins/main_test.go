//go:build unix

package plugins

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/plugins/internal/processtest"
	"github.com/phonetic/phonetic/registry"
)

// The test binary is also every plugin and host of the tests. This variable says which it is to be.
const roleVariable = "TEST_ROLE"

const (
	soon    = processtest.Patience // the deadline of whatever a test expects to happen
	forEver = 10 * soon            // how long a plugin hangs
)

// patient replaces the default deadlines, which a busy machine can miss.
func patient(opts Options) Options {
	opts.StartTimeout, opts.CallTimeout = cmp.Or(opts.StartTimeout, soon), cmp.Or(opts.CallTimeout, soon)
	return opts
}

// withShortDeadline runs a test that waits a deadline out, and also needs sound steps to meet it. A busy machine can
// miss any, so after a failure it runs again with twice the time.
func withShortDeadline(t *testing.T, test func(c *assert.CollectT, deadline time.Duration)) {
	t.Helper()
	deadline := 125 * time.Millisecond
	require.EventuallyWithT(t, func(c *assert.CollectT) {
		deadline *= 2
		test(c, deadline)
	}, 3*soon, time.Millisecond)
}

// skipMegabytes leaves a test of a limit on size to the run without the race detector, which makes it ten times as slow.
func skipMegabytes(t *testing.T) {
	t.Helper()
	if testenv.Race {
		t.Skip("its messages are too large for the race detector")
	}
}

func TestMain(m *testing.M) {
	processtest.BePatient()
	switch role := os.Getenv(roleVariable); role {
	case "":
		os.Exit(runWithExample(m))
	case "host":
		runHost(os.Args[1], os.Args[2])
	case "good":
		Serve(goodEntries()...)
	case "other":
		Serve(upperEntry("other"))
	case "typo":
		Serve(typoEntry())
	case "invalid":
		Serve(registry.Entry{Name: "nothing"})
	default:
		serveFaulty(role)
	}
}

// runWithExample installs the Go example where the Example functions find it, and hides the user's own plugins.
func runWithExample(m *testing.M) int {
	dir, err := os.MkdirTemp("", "plugins")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-w", "-o", dir, "./examples/phonetic-plugin-statcan")
	if output, err := build.CombinedOutput(); err != nil {
		panic(string(output))
	}
	os.Setenv("PHONETIC_PLUGIN_PATH", dir)
	os.Setenv("PHONETIC_CONFIG_DIR", dir)
	return m.Run()
}

// A fixture is a plugin's file: a script that notes its process number and then does what a test needs.
type fixture struct{ path string }

// become is the line of a script that turns it into the test binary in a role.
func become(role string) string {
	self, err := os.Executable()
	if err != nil {
		panic(err)
	}
	return fmt.Sprintf("GORACE='atexit_sleep_ms=0 halt_on_error=1' %s=%s exec '%s'", roleVariable, role, self)
}

func newFixture(t *testing.T, lines ...string) fixture {
	t.Helper()
	return fixtureIn(t, t.TempDir(), "test", lines...)
}

func fixtureIn(t *testing.T, dir, name string, lines ...string) fixture {
	t.Helper()
	f := fixture{filepath.Join(dir, FilePrefix+name)}
	writeProgram(t, f.path, "#!/bin/sh\necho $$ >>\"$0.pids\"\n"+strings.Join(lines, "\n")+"\n")
	return f
}

func writeProgram(t *testing.T, path, text string) {
	t.Helper()
	// A fork by another test would inherit the open file, and running it would then fail as busy.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	require.NoError(t, os.WriteFile(path, []byte(text), 0o700))
}

// withDescendant is the line of a script that leaves a process holding its output pipes.
const withDescendant = `sleep 600 & echo $! >>"$0.pids"`

// pids returns the processes that the fixture has noted, oldest first.
func (f fixture) pids() []int {
	text, _ := os.ReadFile(f.path + ".pids") // It is missing until the first start.
	var pids []int
	for _, field := range strings.Fields(string(text)) {
		pid, _ := strconv.Atoi(field)
		pids = append(pids, pid)
	}
	return pids
}

func (f fixture) requireAllGone(t require.TestingT) {
	require.NotEmpty(t, f.pids())
	for _, pid := range f.pids() {
		require.Eventually(t, func() bool { return !processtest.Alive(pid) }, soon, 5*time.Millisecond, "process %d", pid)
	}
}

func (f fixture) open(t *testing.T, opts Options) (*Plugin, *registry.Registry) {
	t.Helper()
	p, err := Open(t.Context(), f.path, patient(opts))
	require.NoError(t, err)
	t.Cleanup(func() { _ = p.Close() })
	r := registry.New()
	require.NoError(t, p.Register(r))
	return p, r
}

func (f fixture) load(t *testing.T, spec string, opts Options) phonetic.Encoder {
	t.Helper()
	_, r := f.open(t, opts)
	return mustLoad(t, r, spec)
}

func mustLoad(t require.TestingT, r *registry.Registry, spec string) phonetic.Encoder {
	enc, err := r.Load(spec)
	require.NoError(t, err)
	return enc
}

// assertWorks checks an encoder that gives a text in capitals.
func assertWorks(t assert.TestingT, enc phonetic.Encoder) {
	codes, err := enc.Encode("Ann")
	assert.NoError(t, err)
	assert.Equal(t, phonetic.Codes{"ANN"}, codes)
}

func numbered(n int) []string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = "name" + strconv.Itoa(i)
	}
	return texts
}

// onceStarted returns a context that is cancelled when the fixtures have noted a process each.
func onceStarted(t *testing.T, fixtures ...fixture) context.Context {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for _, f := range fixtures {
			for len(f.pids()) == 0 && ctx.Err() == nil {
				time.Sleep(time.Millisecond)
			}
		}
	}()
	return ctx
}

// requireCapitals checks that each row has its own result.
func requireCapitals(t require.TestingT, texts []string, all []phonetic.Codes) {
	require.Len(t, all, len(texts))
	for i, text := range texts {
		if all[i].String() != strings.ToUpper(text) {
			require.Failf(t, "wrong row", "row %d, %.40q, has %.40q", i, text, all[i])
		}
	}
}
