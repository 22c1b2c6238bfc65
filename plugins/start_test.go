//go:build unix

package plugins

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/registry"
)

// noteSocketDir is the line of a script that records the folder for its socket, as ls -ld shows it.
const noteSocketDir = `ls -ld "$PLUGIN_UNIX_SOCKET_DIR" >"$0.dir"`

func (f fixture) socketDir(t require.TestingT) (mode, path string) {
	text, err := os.ReadFile(f.path + ".dir")
	require.NoError(t, err)
	fields := strings.Fields(string(text))
	require.NotEmpty(t, fields)
	return fields[0][:len("drwx------")], fields[len(fields)-1]
}

func TestAFailedStartSaysWhyAndLeavesNothing(t *testing.T) {
	t.Parallel()
	const stay, late = "; sleep 600", "after DEADLINE; it hangs, or is not a phonetic plugin; its last output was:\n    "
	for _, tt := range []struct {
		name, script string
		is           error
		says         string
	}{
		{"exits in silence", "true", ErrStart, "ended (exit status 0) with no handshake, so it is broken or is not a phonetic plugin"},
		{"exits with a complaint", "echo no such module >&2; exit 7", ErrStart, "(exit status 7)" +
			" with no handshake, so it is broken or is not a phonetic plugin; its last output was:\n    no such module"},
		{"prints first", "echo Loading; " + become("good"), ErrStart, `printed "Loading" in place of the handshake`},
		{"prints without end", "yes | tr -d '\n'", ErrStart, `printed "yyy`},
		{"another version", `echo "1|2|unix|$PLUGIN_UNIX_SOCKET_DIR/s|grpc"` + stay, ErrStart, "speaks protocol version 2, and this host speaks version 1"},
		{"another go-plugin", `echo "9|1|unix|$PLUGIN_UNIX_SOCKET_DIR/s|grpc"` + stay, ErrStart, "go-plugin protocol version 9"},
		{"not gRPC", `echo "1|1|unix|$PLUGIN_UNIX_SOCKET_DIR/s|netrpc"` + stay, ErrStart, `does not have "grpc"`},
		{"a port", `echo "1|1|tcp|127.0.0.1:0|grpc"` + stay, ErrStart, "must listen on a Unix socket"},
		{"a socket elsewhere", `echo "1|1|unix|$0.sock|grpc"` + stay, ErrStart, "in the folder that PLUGIN_UNIX_SOCKET_DIR names"},
		{"does not listen", `echo "1|1|unix|$PLUGIN_UNIX_SOCKET_DIR/s|grpc"` + stay, ErrStart, "no gRPC server answers"},
		{"another service", become("no-service"), ErrStart, "has no Describe call"},
		{"invalid entry", become("invalid"), ErrStart, "set exactly one of NewAlgorithm and NewScorer"},
		{"hangs", "echo warming up >&2" + stay, ErrTimeout, late + "warming up"},
		{"hangs after the handshake", become("never-accepts"), ErrTimeout, late + "listening"},
		{"hangs in Describe", become("describe-hangs"), ErrTimeout, late + "describing"},
		{"exits in Describe", become("describe-exits"), ErrStart, "ended (exit status 4) in Describe"},
		{"fails Describe", become("describe-fails"), ErrStart, "no idea"},
		{"no algorithm", become("no-algorithm"), registry.ErrBadEntry, "describes no algorithm"},
		{"no kind", become("no-kind"), registry.ErrBadEntry, "KIND_ENCODER or KIND_METRIC"},
		{"bad name", become("bad-name"), registry.ErrBadEntry, `"a:b"`},
		{"one name twice", become("same-name"), registry.ErrBadEntry, `duplicate name "CODE"`},
		{"bad option", become("bad-option"), registry.ErrBadEntry, `option "n" has the type 99`},
	} {
		t.Run(tt.name, func(t *testing.T) {
			t.Parallel()
			try := func(c require.TestingT, deadline time.Duration) {
				f := newFixture(t, noteSocketDir, withDescendant, tt.script)
				_, err := Open(t.Context(), f.path, Options{StartTimeout: deadline})
				require.ErrorIs(c, err, tt.is)
				assert.ErrorContains(c, err, "plugin "+f.path+": ")
				assert.ErrorContains(c, err, strings.ReplaceAll(tt.says, "DEADLINE", deadline.String()))
				assert.Less(c, len(err.Error()), 5000)
				f.requireAllGone(c)
				_, dir := f.socketDir(c)
				assert.NoDirExists(c, dir)
			}
			if errors.Is(tt.is, ErrTimeout) {
				withShortDeadline(t, func(c *assert.CollectT, deadline time.Duration) { try(c, deadline) })
			} else {
				try(t, soon)
			}
		})
	}
}

func TestAFileThatCannotRunSaysWhy(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeProgram(t, filepath.Join(dir, "text"), "hello\n")
	writeProgram(t, filepath.Join(dir, "orphan"), "#!"+dir+"/no-interpreter\n")
	require.NoError(t, os.WriteFile(filepath.Join(dir, "plain"), nil, 0o600))
	for name, says := range map[string]string{
		"text": "it is not a plugin", "orphan": "interpreter that it names is missing", "plain": "chmod +x",
		".": "it is a folder", "absent": "no such file",
	} {
		_, err := Open(t.Context(), filepath.Join(dir, name), Options{})
		assert.ErrorIs(t, err, ErrStart, name)
		assert.ErrorContains(t, err, says)
	}
	_, err := Open(t.Context(), "sh", Options{})
	assert.ErrorIs(t, err, fs.ErrNotExist, "a bare name is not looked up in PATH")
}

func TestOpenEndsWithItsContext(t *testing.T) {
	t.Parallel()
	f := newFixture(t, "sleep 600")
	_, err := Open(onceStarted(t, f), f.path, Options{StartTimeout: time.Hour})
	assert.ErrorIs(t, err, context.Canceled)
	f.requireAllGone(t)
}

func TestOptionsAreChecked(t *testing.T) {
	t.Parallel()
	for says, opts := range map[string]Options{
		"-1s is negative":                   {CallTimeout: -time.Second},
		`"abc1" is not a SHA-256 sum`:       {SHA256: []string{"abc1"}},
		`"" is not a SHA-256 sum`:           {SHA256: []string{""}},
		`"=1" is not an environment variab`: {Env: []string{"=1"}},
	} {
		_, err := Open(t.Context(), "unused", opts)
		assert.ErrorContains(t, err, says)
	}
	assert.Equal(t, 5*time.Second, Options{}.resolved().StartTimeout)
}

func TestTheSocketIsPrivateAndThenGone(t *testing.T) {
	long := filepath.Join(t.TempDir(), strings.Repeat("long", 40))
	odd := filepath.Join(t.TempDir(), "a|b")
	require.NoError(t, os.Mkdir(long, 0o700))
	require.NoError(t, os.Mkdir(odd, 0o700))
	for _, tmp := range []string{os.TempDir(), long, odd, filepath.Join(long, "absent"), "."} {
		f := newFixture(t, noteSocketDir, become("good"))
		t.Setenv("TMPDIR", tmp)
		enc := f.load(t, "upper", Options{})
		mode, dir := f.socketDir(t)
		assert.Equal(t, "drwx------", mode)
		assert.NoDirExists(t, dir)
		assertWorks(t, enc)
	}
}

func TestAPluginGetsLittleOfTheEnvironment(t *testing.T) {
	t.Setenv("PRIVATE_NOTE", "hidden")
	t.Setenv("WANTED", "passed")
	t.Setenv("TZ", "UTC")
	enc := newFixture(t, become("good")).load(t, "puppet", Options{Env: []string{"WANTED", "GIVEN=a=b", "UNSET", "PHONETIC_PLUGIN=wrong"}})
	env, err := enc.Encode("!env")
	require.NoError(t, err)
	assert.Subset(t, env, []string{"WANTED=passed", "GIVEN=a=b", "TZ=UTC", "PATH=" + os.Getenv("PATH")})
	assert.NotContains(t, env.String(), "PRIVATE_NOTE")
	assert.NotContains(t, env.String(), "UNSET")
}

func TestOutputGoesToTheLogAsPlainLines(t *testing.T) {
	t.Parallel()
	var log strings.Builder
	p, r := newFixture(t, become("good")).open(t, Options{Log: &log})
	enc, err := r.Load("puppet")
	require.NoError(t, err)
	_, err = enc.Encode("!print")
	require.NoError(t, err)
	require.NoError(t, p.Close())
	lines := strings.ReplaceAll(log.String(), "phonetic-plugin-test: noise\n", "")
	assert.ElementsMatch(t, []string{"phonetic-plugin-test: to stdout", "phonetic-plugin-test: to  [2Jstderr", ""}, strings.Split(lines, "\n"))
}

func TestADescriptionIsOnePlainLine(t *testing.T) {
	t.Parallel()
	p, _ := newFixture(t, become("wild-description")).open(t, Options{})
	assert.Equal(t, "one two [2J", p.Entries()[0].Description)
}

func TestOnlyAPinnedFileRuns(t *testing.T) {
	t.Parallel()
	f := newFixture(t, become("good"))
	text, err := os.ReadFile(f.path)
	require.NoError(t, err)
	raw := sha256.Sum256(text)
	sum, other := hex.EncodeToString(raw[:]), strings.Repeat("0", 64)

	_, err = Open(t.Context(), f.path, Options{SHA256: []string{other}})
	require.ErrorIs(t, err, ErrUntrusted)
	assert.ErrorContains(t, err, sum)
	assert.Empty(t, f.pids())

	enc := f.load(t, "puppet", Options{SHA256: []string{other, strings.ToUpper(sum)}})
	assertWorks(t, enc)

	writeProgram(t, f.path, string(text)+"# changed\n")
	_, err = enc.Encode("!exit")
	assert.ErrorIs(t, err, ErrCrashed)
	assert.ErrorIs(t, err, ErrUntrusted, "a restart checks again")
	assert.Len(t, f.pids(), 1)
}

func TestAFileThatOthersCanChangeIsRefused(t *testing.T) {
	t.Parallel()
	for _, tt := range []struct {
		name         string
		file, folder fs.FileMode
		linked       bool
		owner        int
		says         string // empty if it runs
	}{
		{name: "file", file: 0o757, folder: 0o700, says: "it is world-writable"},
		{name: "target of a link", file: 0o757, folder: 0o700, linked: true, says: "it is world-writable"},
		{name: "folder", file: 0o755, folder: 0o777, says: "any user could replace it"},
		{name: "folder of a link's target", file: 0o755, folder: 0o777, linked: true, says: "any user could replace it"},
		{name: "another's in a sticky folder", file: 0o755, folder: 0o777 | fs.ModeSticky, owner: 4242, says: "another user put it"},
		{name: "but not one's own there", file: 0o755, folder: 0o777 | fs.ModeSticky},
		{name: "nor a plain link", file: 0o775, folder: 0o755, linked: true},
	} {
		t.Run(tt.name, func(t *testing.T) {
			f := newFixture(t, become("good"))
			require.NoError(t, os.Chmod(f.path, tt.file))
			require.NoError(t, os.Chmod(filepath.Dir(f.path), tt.folder))
			if tt.owner != 0 && os.Chown(f.path, tt.owner, -1) != nil {
				t.Skip("only root can give a file away")
			}
			if tt.linked {
				link := filepath.Join(t.TempDir(), "link")
				require.NoError(t, os.Symlink(f.path, link))
				f.path = link
			}
			if tt.says == "" {
				assertWorks(t, f.load(t, "upper", Options{}))
				return
			}
			_, err := Open(t.Context(), f.path, Options{})
			require.ErrorIs(t, err, ErrUntrusted)
			assert.ErrorContains(t, err, tt.says)
			assert.Empty(t, f.pids())
		})
	}
}
