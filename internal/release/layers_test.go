package release

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
)

const module = "github.com/phonetic/phonetic"

// layers are the parts of docs/architecture.md from the top down. "." is the root package.
var layers = [][]string{
	{"cmd"},
	{"plugins"},
	{"record"},
	{"match", "vocabulary", "kmer"},
	{"internal/search"}, // the engines that match and vocabulary share
	{"algorithms"},
	{"registry"},
	{"."},
	{"internal/packed"}, // the vector code for many strings, which falls back on metric
	{"metric", "normalize"},
	{"internal"},
}

// partOf returns the part that holds a package of the module, and its layer.
func partOf(t *testing.T, pkg string) (part string, layer int) {
	t.Helper()
	path := strings.TrimPrefix(strings.TrimPrefix(pkg, module), "/")
	for layer, parts := range layers {
		for _, part := range parts {
			if strings.HasPrefix(path+"/", part+"/") || path == "" && part == "." {
				return part, layer
			}
		}
	}
	require.FailNow(t, "a package is in no layer", pkg)
	return "", 0
}

// goList returns the words of each line that go list prints.
func goList(t *testing.T, format, pattern string) (lines [][]string) {
	t.Helper()
	cmd := exec.Command("go", "list", "-f", format, pattern)
	cmd.Dir = testenv.Root()
	out, err := cmd.Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(out)) {
		lines = append(lines, strings.Fields(line))
	}
	require.NotEmpty(t, lines)
	return lines
}

func TestPackagesImportOnlyFromBelow(t *testing.T) {
	for _, line := range goList(t, `{{.ImportPath}} {{join .Imports " "}}`, "./...") {
		part, layer := partOf(t, line[0])
		for _, imported := range line[1:] {
			if strings.HasPrefix(imported, module) {
				otherPart, otherLayer := partOf(t, imported)
				assert.True(t, otherPart == part || otherLayer > layer, "%s imports %s", line[0], imported)
			}
		}
	}
}

func TestLibrariesLinkNoMoreThanTheyNeed(t *testing.T) {
	for _, line := range goList(t, `{{.ImportPath}} {{join .Deps " "}}`, "./...") {
		pkg, deps := line[0], line[1:]
		links := func(prefix string) bool {
			return slices.ContainsFunc(deps, func(dep string) bool { return strings.HasPrefix(dep, prefix) })
		}
		part, _ := partOf(t, pkg)
		if part == "cmd" {
			continue
		}
		assert.False(t, links("google.golang.org/grpc") && part != "plugins", "%s links gRPC", pkg)
		assert.False(t, links("github.com/spf13/"), "%s links the command-line library", pkg)
		assert.False(t, links("github.com/xuri/"), "%s links the workbook library", pkg)
		if pkg == module+"/algorithms/koeln" {
			for _, dep := range deps {
				rest, isAlgorithm := strings.CutPrefix(dep, module+"/algorithms/")
				assert.False(t, isAlgorithm && !strings.HasPrefix(rest, "internal/"), "koeln links %s", dep)
			}
		}
	}
}
