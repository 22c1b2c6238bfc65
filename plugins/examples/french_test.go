//go:build unix

// Package examples tests the Node.js and Python examples, and the plugins that the manual spells out.
package examples

import (
	"fmt"
	"io"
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
	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/plugins/internal/processtest"
	"github.com/phonetic/phonetic/plugins/plugintest"
	"github.com/phonetic/phonetic/registry"
)

const frenchName = "phonetic-plugin-french"

// lacks skips a test whose tools are absent, or fails it if CI is true.
func lacks(t *testing.T, format string, args ...any) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf(format, args...)
	}
	t.Skipf(format, args...)
}

// frenchDir returns the folder of the Node.js example, once it is known to be able to run.
func frenchDir(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(testenv.Root(), "plugins", "examples", frenchName)
	_, err := exec.LookPath("node")
	if err == nil {
		_, err = os.Stat(filepath.Join(dir, "node_modules"))
	}
	if err != nil {
		lacks(t, `this test needs Node.js, and "npm ci" run in plugins/examples/%s: %v`, frenchName, err)
	}
	return dir
}

func TestFrenchConforms(t *testing.T) {
	t.Parallel()
	plugintest.Check(t, filepath.Join(frenchDir(t), frenchName), patient())
}

func TestFrenchGivesTheCodesOfTalisman(t *testing.T) {
	t.Parallel()
	dir := frenchDir(t)
	names := []string{"Dupont", "Dupond", "Lefèvre", "François", "Francois", "Éluard", "Noël", "Châtelain", "D'Artagnan", "Le Roux", "Lebœuf"}
	script := `const sonnex = require('talisman/phonetics/french/sonnex'); for (const name of process.argv.slice(1)) console.log(sonnex(name))`
	direct := exec.Command("node", append([]string{"-e", script}, names...)...)
	direct.Dir = dir
	output, err := direct.Output()
	require.NoError(t, err)

	r := registry.New()
	set, err := plugins.Discover(t.Context(), r, []string{dir}, patient())
	require.NoError(t, err)
	defer set.Close()
	require.Empty(t, set.Warnings)
	enc, err := r.Load("sonnex")
	require.NoError(t, err)
	all, err := phonetic.EncodeAll(t.Context(), enc, append(names, "42", "\xff"))
	require.NoError(t, err)

	var got []string
	for _, codes := range all {
		got = append(got, codes.String())
	}
	assert.Equal(t, append(strings.Split(strings.TrimSpace(string(output)), "\n"), "", ""), got)
	assert.Equal(t, got[0], got[1], "a final D and T are silent")
	assert.NotEqual(t, got[3], got[4], "the cedilla reaches the plugin")
}

func TestCtrlCEndsACallThatHangs(t *testing.T) {
	t.Parallel()
	// The plugin is the French one with an endless loop in place of Sonnex, so it can see no signal and no Stop.
	dir := t.TempDir()
	preload := `const path = require.resolve('talisman/phonetics/french/sonnex', { paths: [process.env.FRENCH] });
		require(path);
		require.cache[path].exports = () => { console.error(process.pid); for (;;); };`
	require.NoError(t, os.WriteFile(filepath.Join(dir, "hang.js"), []byte(preload), 0o600))
	host := exec.CommandContext(t.Context(), filepath.Join(commandDir(t), "phonetic"), "compare", "-a", "sonnex", "Dupont", "Dupond",
		"--plugin-dir", frenchDir(t), "--plugin-log", "--plugin-timeout", "1h",
		"--plugin-env", "NODE_OPTIONS=--require=./hang.js", "--plugin-env", "FRENCH="+frenchDir(t))
	host.Dir, host.Env = dir, environment(t)
	log, err := host.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, host.Start())
	var pid int
	_, err = fmt.Fscanf(log, frenchName+": %d", &pid)
	require.NoError(t, err)

	require.NoError(t, host.Process.Signal(syscall.SIGINT))
	defer time.AfterFunc(processtest.Patience, func() { _ = host.Process.Kill() }).Stop()
	assert.EqualError(t, host.Wait(), "exit status 130")
	assert.False(t, processtest.Alive(pid))
}

func TestFrenchDiesWithTheCommand(t *testing.T) {
	t.Parallel()
	french := filepath.Join(frenchDir(t), frenchName)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			// The wrapper stays, so node is only a grandchild of the host.
			dir := t.TempDir()
			shell(t, dir, `printf '#!/bin/sh\n"%s" & echo $! >"$0.pid"; wait' "$1" >phonetic-plugin-x; chmod +x phonetic-plugin-x`, french)
			host := exec.CommandContext(t.Context(), filepath.Join(commandDir(t), "phonetic"), "encode", "--plugin-dir", dir,
				"--plugin-timeout", "1h", "-a", "sonnex", "--in", "-")
			host.Env = environment(t)
			rows, err := host.StdinPipe()
			require.NoError(t, err)
			codes, err := host.StdoutPipe()
			require.NoError(t, err)
			require.NoError(t, host.Start())
			go rows.Write([]byte(strings.Repeat("Dupont\n", 20_000))) //nolint:errcheck // it fails if the host dies first
			_, err = codes.Read(make([]byte, 1))
			require.NoError(t, err)
			go io.Copy(io.Discard, codes) //nolint:errcheck // likewise

			text, err := os.ReadFile(filepath.Join(dir, "phonetic-plugin-x.pid"))
			require.NoError(t, err)
			pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
			require.NoError(t, err)
			require.True(t, processtest.Alive(pid))

			require.NoError(t, host.Process.Signal(signal))
			require.Error(t, host.Wait())
			assert.Eventually(t, func() bool { return !processtest.Alive(pid) }, processtest.Patience, 5*time.Millisecond)
		})
	}
}
