//go:build unix

package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/plugins/plugintest"
)

const difflibName = "phonetic-plugin-difflib"

// searchPathWithPython returns a PATH on which python3 has the packages of the Python example. The system's may have
// them though another comes first.
func searchPathWithPython(t *testing.T) string {
	t.Helper()
	_, err := exec.LookPath("protoc")
	if err != nil {
		lacks(t, "this test needs protoc, which .ci/python installs: %v", err)
	}
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		python := exec.CommandContext(t.Context(), name, "-c", "import grpc, google.protobuf")
		if err = python.Run(); err == nil {
			return filepath.Dir(python.Path) + ":" + os.Getenv("PATH")
		}
	}
	lacks(t, "this test needs Python with grpcio and protobuf, which .ci/python installs: %v", err)
	return ""
}

func TestThePythonExample(t *testing.T) {
	t.Parallel()
	path, dir := searchPathWithPython(t), t.TempDir()
	install := exec.CommandContext(t.Context(), "sh", "-ec", `cp "examples/$2/$2" "$1"; protoc -I proto/phonetic/plugin/v1 --python_out="$1" plugin.proto`, "sh", dir, difflibName)
	install.Dir = filepath.Join(testenv.Root(), "plugins")
	output, err := install.CombinedOutput()
	require.NoError(t, err, string(output))

	t.Run("conforms", func(t *testing.T) {
		plugintest.Check(t, filepath.Join(dir, difflibName), patient("PATH="+path))
	})
	t.Run("scores the rows of a file", func(t *testing.T) {
		compare := exec.CommandContext(t.Context(), filepath.Join(commandDir(t), "phonetic"), "compare", "--plugin-dir", dir,
			"--plugin-timeout", "1h", "--plugin-env", "PATH="+path, "-a", "difflib", "-a", "difflib:ignorecase", "--in", "-", "--in-format", "csv", "--format", "csv")
		compare.Env, compare.Stdin = environment(t), strings.NewReader("a,b\ntide,diet\ndiet,tide\nMaier,MAIER\nRené,Rene\n")
		output, err := compare.CombinedOutput()
		require.NoError(t, err, string(output))
		// Twice the characters in common runs, over all characters. The ratio depends on the order.
		assert.Equal(t, "a,b,difflib,difflib:ignorecase\ntide,diet,25,25\ndiet,tide,50,50\nMaier,MAIER,20,100\nRené,Rene,75,75\n", string(output))
	})
}
