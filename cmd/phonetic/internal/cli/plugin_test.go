package cli

import (
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/plugins/plugintest"
)

// No test of the command, nor a process that one starts, may find the user's own plugins.
func init() {
	os.Setenv("PHONETIC_PLUGIN_PATH", "")
	os.Setenv("PHONETIC_CONFIG_DIR", filepath.Join(os.TempDir(), "phonetic-tests-have-no-configuration"))
}

// scriptPlugin writes a shell script as the one plugin of a new folder.
func scriptPlugin(t *testing.T, script string) (dir string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("it needs a shell")
	}
	path := tempFile(t, "phonetic-plugin-script", "#!/bin/sh\n"+script+"\n")
	require.NoError(t, os.Chmod(path, 0o700))
	return filepath.Dir(path)
}

func TestPluginsInTheCommand(t *testing.T) {
	statcan := plugintest.Build(t, "../../../../plugins/examples/phonetic-plugin-statcan")
	dir := filepath.Dir(statcan)
	encode := func(flags ...string) outcome {
		return run(t, "", append([]string{"encode", "-a", "statcan", "Davies"}, flags...)...)
	}

	t.Run("are listed with their source, beside a broken one", func(t *testing.T) {
		got := run(t, "", "list", "--plugin-dir", scriptPlugin(t, "echo hello"), "--plugin-dir", dir)
		assert.Equal(t, exitOK, got.status)
		assert.Contains(t, got.stdout, "\nstatcan\tencoder\t"+statcan+"\t")
		assert.Regexp(t, `^phonetic: warning: plugin .*phonetic-plugin-script: did not start: it printed "hello"[^\n]*\n$`, got.stderr)
	})
	t.Run("encode the rows of standard input, in silence", func(t *testing.T) {
		got := run(t, "Davies\nLüdenscheidt\n", "encode", "--plugin-dir", dir, "-a", "statcan:length=3", "--in", "-")
		assert.Equal(t, outcome{stdout: "text\tstatcan:length=3\nDavies\tDVS\nLüdenscheidt\tLDN\n"}, got)
	})
	t.Run("are found by the variable", func(t *testing.T) {
		t.Setenv("PHONETIC_PLUGIN_PATH", dir)
		assert.Equal(t, outcome{stdout: "DVS\n"}, encode())
	})
	t.Run("are found in the configuration folder", func(t *testing.T) {
		config := t.TempDir()
		t.Setenv("PHONETIC_CONFIG_DIR", config)
		require.NoError(t, os.Symlink(dir, filepath.Join(config, "plugins")))
		assert.Equal(t, outcome{stdout: "DVS\n"}, encode())
	})
	t.Run("are not found in the current folder", func(t *testing.T) {
		t.Chdir(dir)
		assert.Equal(t, exitUsage, encode().status)
		assert.Equal(t, "DVS\n", encode("--plugin-dir", ".").stdout)
	})
	t.Run("can be pinned", func(t *testing.T) {
		program, err := os.ReadFile(statcan)
		require.NoError(t, err)
		sum := sha256.Sum256(program)
		assert.Equal(t, "DVS\n", encode("--plugin-dir", dir, "--plugin-sha256", hex.EncodeToString(sum[:])).stdout)
		for pin, says := range map[string]string{strings.Repeat("0", 64): "which is not pinned", "": "is not a SHA-256 sum"} {
			got := encode("--plugin-dir", dir, "--plugin-sha256", pin)
			assert.Equal(t, exitUsage, got.status)
			assert.Contains(t, got.stderr, says)
		}
	})
	t.Run("show their log and get a variable on request", func(t *testing.T) {
		wrapper := scriptPlugin(t, `echo "mood: $MOOD" >&2; exec '`+statcan+`'`)
		assert.Equal(t, outcome{stdout: "DVS\n"}, encode("--plugin-dir", wrapper))
		assert.Equal(t, "phonetic-plugin-script: mood: good\n", encode("--plugin-dir", wrapper, "--plugin-log", "--plugin-env", "MOOD=good").stderr)
	})
	t.Run("are listed with every place and every failure", func(t *testing.T) {
		broken, empty, config := scriptPlugin(t, "echo no such module >&2; exit 3"), t.TempDir(), t.TempDir()
		t.Setenv("PHONETIC_PLUGIN_PATH", empty)
		t.Setenv("PHONETIC_CONFIG_DIR", config)
		require.NoError(t, os.WriteFile(filepath.Join(broken, "phonetic-plugin-x.py"), nil, 0o600))
		assert.Equal(t, outcome{stdout: "place\tplugin\tresult\talgorithms\tdetail\n" +
			dir + "\t" + filepath.Base(statcan) + "\tok\tstatcan\t\n" +
			broken + "\tphonetic-plugin-script\tFAILED\t\tdid not start: it ended (exit status 3) with no handshake, " +
			"so it is broken or is not a phonetic plugin; its last output was: no such module\n" +
			broken + "\tphonetic-plugin-x.py\tskipped\t\tit is not executable; if it is a plugin, run chmod +x on it\n" +
			empty + "\t\tempty\t\t\n" +
			filepath.Join(config, "plugins") + "\t\tabsent\t\t\n",
		}, run(t, "", "plugin", "list", "--plugin-dir", dir, "--plugin-dir", broken))
		assert.Contains(t, encode("--plugin-dir", broken).stderr, `"phonetic plugin list" says why`)
		assert.NotContains(t, encode().stderr, "plugin list")
	})
	t.Run("compare a column of records, also in a saved model", func(t *testing.T) {
		model := filepath.Join(t.TempDir(), "model.json")
		for _, flags := range [][]string{{"--column", "town=statcan", "--save-model", model}, {"--model", model}} {
			got := run(t, "", append([]string{"dedupe", "--in", customersFile, "--plugin-dir", dir}, flags...)...)
			assert.Regexp(t, `compared by statcan(?s:.*)rows: 10, groups: 7`, got.stderr)
		}
	})
	t.Run("score the pairs of a report", func(t *testing.T) {
		assert.Contains(t, reportOf(t, "Meyer\nMeier\n", "group", "--plugin-dir", dir, "-a", "statcan"), `"cells":["Meier"]`)
	})
	t.Run("pass the checks", func(t *testing.T) {
		got := runOK(t, "", "plugin", "check", statcan)
		assert.True(t, strings.HasPrefix(got, "check\talgorithm\tresult\tdetail\nhandshake\t\tok\t\n"), got)
		assert.Equal(t, 8, strings.Count(got, "\tok\t"))
	})
}

func TestABuiltInAlgorithmStartsNoPlugin(t *testing.T) {
	dir := scriptPlugin(t, `: >"$0.ran"`)
	ran := filepath.Join(dir, "phonetic-plugin-script.ran")
	assert.Equal(t, outcome{stdout: "R163\n"}, run(t, "", "encode", "--plugin-dir", dir, "-a", "soundex", "Robert"))
	assert.NoFileExists(t, ran)
	runOK(t, "", "list", "--plugin-dir", dir)
	assert.FileExists(t, ran)
}

func TestPluginTimeoutFlag(t *testing.T) {
	got := run(t, "", "list", "--plugin-dir", scriptPlugin(t, "sleep 60"), "--plugin-timeout", "50ms")
	assert.Contains(t, got.stderr, "timed out after 50ms")
}

func TestPluginCheckNamesTheFailure(t *testing.T) {
	path := filepath.Join(scriptPlugin(t, "echo no such module >&2; exit 3"), "phonetic-plugin-script")
	const why = "did not start: it ended (exit status 3) with no handshake, so it is broken or is not a phonetic plugin"
	assert.Equal(t, outcome{
		stdout: "check\talgorithm\tresult\tdetail\nhandshake\t\tFAILED\t" + why + "\n",
		stderr: "phonetic: plugin " + path + " failed 1 of 1 checks:\n  handshake: " + why + "; its last output was:\n    no such module\n",
		status: exitFailure,
	}, run(t, "", "plugin", "check", path))
}

func TestPluginCommandUsage(t *testing.T) {
	for _, args := range [][]string{{"plugin", "chek"}, {"plugin", "check"}, {"plugin", "check", "x", "--plugin-timeout", "-1s"}} {
		assert.Equal(t, exitUsage, run(t, "", args...).status, args)
	}
}
