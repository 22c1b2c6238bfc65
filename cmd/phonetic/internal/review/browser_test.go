package review

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/plugins/plugintest"
)

// TestInChromium runs testdata/browser/round.test.js on the real command.
func TestInChromium(t *testing.T) {
	if testenv.Race {
		t.Skip("the command runs in a process of its own, which the race detector does not see")
	}
	const dir = "testdata/browser"
	chromium, noChromium := exec.LookPath("chromium")
	node, noNode := exec.LookPath("node")
	_, noDriver := os.Stat(filepath.Join(dir, "node_modules", "playwright-core"))
	if err := errors.Join(noChromium, noNode, noDriver); err != nil {
		stop := t.Skipf
		if os.Getenv("CI") == "true" {
			stop = t.Fatalf
		}
		stop("this needs Chromium, Node.js and playwright-core, which .ci/review installs: %v", err)
	}
	// The cache of go test knows only the files that this process looks at.
	for _, folder := range []string{dir, "../cli"} {
		_, err := os.ReadDir(folder)
		require.NoError(t, err)
	}
	cmd := exec.CommandContext(t.Context(), node, "round.test.js")
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "CHROMIUM="+chromium, "PHONETIC="+plugintest.Build(t, "../.."), "EXAMPLES="+filepath.Join(testenv.Root(), "examples"))
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.Regexp(t, `pass [1-9]`, string(output))
	t.Logf("%s", output)
}
