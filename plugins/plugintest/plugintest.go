// Package plugintest checks a plugin from a Go test, as "phonetic plugin check" does from a shell. Beside a plugin's
// main function, this is the whole test:
//
//	func TestPlugin(t *testing.T) {
//		plugintest.Check(t, plugintest.Build(t, "."), plugins.Options{})
//	}
package plugintest

import (
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	_ "github.com/phonetic/phonetic/algorithms" // so that the built-in names count as taken
	"github.com/phonetic/phonetic/plugins"
)

// Check runs [plugins.Check] on the executable at path, in any language. It fails the test once for each check that
// fails, and logs those that were skipped or gave a warning.
func Check(tb testing.TB, path string, opts plugins.Options) {
	tb.Helper()
	results, err := plugins.Check(tb.Context(), path, opts)
	if err != nil {
		tb.Fatal(err)
	}
	for _, result := range results {
		switch {
		case result.Failed():
			tb.Error(result)
		case result.Skipped, result.Warning != "":
			tb.Log(result)
		}
	}
}

// Build compiles the main package in the folder dir, and returns the path of the executable. It is alone in a
// temporary folder, under a name that [plugins.Discover] finds.
func Build(tb testing.TB, dir string) string {
	tb.Helper()
	dir, err := filepath.Abs(dir)
	if err != nil {
		tb.Fatal(err)
	}
	path := filepath.Join(tb.TempDir(), plugins.FilePrefix+strings.TrimPrefix(filepath.Base(dir), plugins.FilePrefix))
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	// Linking is much quicker without the tables for a debugger.
	build := exec.CommandContext(tb.Context(), "go", "build", "-buildvcs=false", "-ldflags=-w", "-o", path, ".")
	build.Dir = dir
	if output, err := build.CombinedOutput(); err != nil {
		tb.Fatalf("building %s: %v\n%s", dir, err, output)
	}
	return path
}
