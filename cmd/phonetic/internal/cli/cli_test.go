package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// outcome is what one run of the command did.
type outcome struct {
	stdout, stderr string
	status         int
}

// run runs the command in this process.
func run(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	var in io.Reader = strings.NewReader(stdin)
	if stdin == "" {
		null, err := os.Open(os.DevNull)
		require.NoError(t, err)
		defer null.Close()
		in = null
	}
	// The time that a plugin has to start must not run out on a busy machine. A later flag overrides this.
	status := Run(t.Context(), append([]string{"--plugin-timeout=2m"}, args...), in, &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), status}
}

// runOK is run for a command that must succeed. It returns the standard output.
func runOK(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	got := run(t, stdin, args...)
	require.Equal(t, exitOK, got.status, got.stderr)
	return got.stdout
}

// tempFile writes a file in a temporary folder and returns its path.
func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}
