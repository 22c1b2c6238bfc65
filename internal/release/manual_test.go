package release

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
)

// pages returns the text of the README and of each page in docs, by its path in the checkout.
func pages(t *testing.T) map[string]string {
	t.Helper()
	checkout := os.DirFS(testenv.Root())
	paths, err := fs.Glob(checkout, "docs/*.md")
	require.NoError(t, err)
	texts := map[string]string{}
	for _, path := range append(paths, "README.md") {
		text, err := fs.ReadFile(checkout, path)
		require.NoError(t, err)
		texts[path] = string(text)
	}
	return texts
}

func fencedBlocks(page, language string) (blocks []string) {
	for _, m := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```$").FindAllStringSubmatch(page, -1) {
		blocks = append(blocks, m[1])
	}
	return blocks
}

// Each page has a folder of its own with a copy of examples, in which its commands run in order.
func TestConsoleBlocksPrintWhatTheyShow(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" {
		t.Skip("the manual's commands need bash and the Unix tools")
	}
	bin := t.TempDir()
	build := exec.Command("go", "build", "-o", bin, "./cmd/phonetic")
	build.Dir = testenv.Root()
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)

	ran := 0
	for path, page := range pages(t) {
		t.Run(path, func(t *testing.T) {
			if _, err := exec.LookPath("sqlite3"); err != nil && strings.Contains(page, "\n$ sqlite3 ") && os.Getenv("CI") != "true" {
				t.Skip("this page's commands need the sqlite3 shell")
			}
			dir := t.TempDir()
			require.NoError(t, os.CopyFS(dir, os.DirFS(filepath.Join(testenv.Root(), "examples"))))
			for _, step := range strings.Split("\n"+strings.Join(fencedBlocks(page, "console"), ""), "\n$ ")[1:] {
				command, want, _ := strings.Cut(step, "\n")
				cmd := exec.Command("bash", "-c", command)
				cmd.Dir = dir
				if strings.HasPrefix(command, "go run ") {
					cmd.Dir = testenv.Root()
				}
				cmd.Env = append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"), "PHONETIC_CONFIG_DIR="+bin, "PHONETIC_PLUGIN_PATH=")
				got, err := cmd.CombinedOutput()
				assert.Equal(t, strings.TrimSuffix(want, "\n"), strings.TrimSuffix(string(got), "\n"), "$ %s", command)
				assert.True(t, err == nil || strings.Contains(want, "phonetic: "), "$ %s: %v", command, err)
				ran++
			}
		})
	}
	assert.Positive(t, ran)
}

// A whole program is built and run by the test of its page, in package plugins.
func TestGoBlocksAreExamples(t *testing.T) {
	squeeze := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	var examples strings.Builder
	require.NoError(t, filepath.WalkDir(testenv.Root(), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "example_test.go" {
			var code []byte
			code, err = os.ReadFile(path)
			examples.WriteString(squeeze(string(code)))
		}
		return err
	}))
	for path, page := range pages(t) {
		for _, block := range fencedBlocks(page, "go") {
			if !strings.HasPrefix(block, "package main") && !strings.HasPrefix(block, "import ") {
				assert.True(t, strings.Contains(examples.String(), squeeze(block)), "%s has code that no Example runs:\n%s", path, block)
			}
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	all := pages(t)
	link, unfit := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`), regexp.MustCompile(`[^\pL\pN -]`)
	for path, page := range all {
		assert.True(t, path == "README.md" || strings.Contains(all["README.md"], "("+path+")"), "the README does not list %s", path)
		for _, m := range link.FindAllStringSubmatch(page, -1) {
			target := path
			if m[1] != "" {
				target = filepath.ToSlash(filepath.Join(filepath.Dir(path), m[1]))
			}
			_, err := os.Stat(filepath.Join(testenv.Root(), target))
			assert.NoError(t, err, "a link in %s", path)

			anchors := []string{""}
			for line := range strings.Lines(all[target]) {
				if strings.HasPrefix(line, "#") {
					anchors = append(anchors, strings.ReplaceAll(strings.TrimSpace(unfit.ReplaceAllString(strings.ToLower(line), "")), " ", "-"))
				}
			}
			assert.Contains(t, anchors, m[2], "a link in %s to %s", path, target)
		}
	}
}
