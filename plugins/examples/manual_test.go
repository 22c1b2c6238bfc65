//go:build unix

package examples

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/plugins/internal/processtest"
)

// binDir is where the phonetic command is installed, once for all tests.
var binDir string

func TestMain(m *testing.M) {
	processtest.BePatient()
	var err error
	if binDir, err = os.MkdirTemp("", "bin"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(binDir)
	m.Run()
}

// patient has deadlines that a busy machine meets.
func patient(env ...string) plugins.Options {
	return plugins.Options{StartTimeout: processtest.Patience, CallTimeout: processtest.Patience, Env: env}
}

// quickBuilds spares the builds here the work that only a release needs.
const quickBuilds = "GOFLAGS=-buildvcs=false -ldflags=-w -vet=off"

var installCommand = sync.OnceValues(func() ([]byte, error) {
	install := exec.Command("go", "install", "-C", testenv.Root(), "./cmd/phonetic")
	install.Env = append(os.Environ(), "GOBIN="+binDir, quickBuilds)
	return install.CombinedOutput()
})

func commandDir(t *testing.T) string {
	t.Helper()
	if testenv.Race {
		t.Skip("it only drives programs that are built without the race detector")
	}
	output, err := installCommand()
	require.NoError(t, err, string(output))
	return binDir
}

// environment has the command on its PATH, and hides the user's own plugins.
func environment(t *testing.T) []string {
	t.Helper()
	return append(os.Environ(), "PATH="+commandDir(t)+":"+os.Getenv("PATH"), "GOBIN="+binDir, quickBuilds, "GOWORK=off",
		"PHONETIC_PLUGIN_PATH=", "PHONETIC_CONFIG_DIR="+binDir)
}

func shell(t *testing.T, dir, script string, args ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "bash", append([]string{"-ec", script, "bash"}, args...)...)
	cmd.Dir, cmd.Env = dir, environment(t)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, string(output))
}

// follow does what a page of the manual says, in a folder outside the checkout. It runs each sh block, saves each block
// that the text gives a name, and takes a text block as the output of the sh block before it.
func follow(t *testing.T, page, prelude string) (files, outputs int) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", page))
	require.NoError(t, err)
	saveAs := regexp.MustCompile("[Ss]ave this as `(.*?)`")
	dir := t.TempDir()
	script, want := prelude+"\n", map[string]string{}
	var printed string
	for i, block := range regexp.MustCompile("(?s)(.*?)```(\\w+)\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		switch prose, language, body := block[1], block[2], block[3]; language {
		case "sh":
			printed = filepath.Join(dir, fmt.Sprint("output", i))
			script += fmt.Sprintf("{\n%s} >'%s'\n", strings.ReplaceAll(body, "/path/to/phonetic", `"$1"`), printed)
		case "text":
			want[printed] = body
		default:
			name := saveAs.FindStringSubmatch(prose)
			require.NotNil(t, name, "no name for the block:\n%s", body)
			script += fmt.Sprintf("mkdir -p %s; cat >%s <<'END'\n%sEND\n", filepath.Dir(name[1]), name[1], body)
			files++
		}
	}
	shell(t, dir, script, testenv.Root())
	for path, body := range want {
		got, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, body, string(got))
	}
	return files, len(want)
}

func TestTheManualsGoPluginWorks(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes a module, which may download dependencies")
	}
	t.Parallel()
	files, outputs := follow(t, "plugins.md", "")
	assert.Equal(t, []int{3, 4}, []int{files, outputs})
}

func TestTheManualsNodePluginWorks(t *testing.T) {
	t.Parallel()
	// The French example has the same packages, at pinned versions, so nothing is downloaded.
	files, outputs := follow(t, "plugin-protocol.md", fmt.Sprintf("npm() { ln -s '%s/node_modules' .; }", frenchDir(t)))
	assert.Equal(t, []int{1, 1}, []int{files, outputs})
}
