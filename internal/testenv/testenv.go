// Package testenv finds the data that tests, benchmarks and the model's trainer read.
package testenv

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Root returns the folder of the checkout.
func Root() string { return root }

// root is looked up before a test can change the working folder.
var root = func() string {
	start, _ := os.Getwd()
	for dir := start; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "phonetic.go")); err == nil {
			return dir
		}
	}
	return start
}()

// SharedPath returns the path of a file, such as "data/surnames.txt", in the folder that PHONETIC_SHARED names or
// else in ../shared.
func SharedPath(name string) (string, error) {
	dir := os.Getenv("PHONETIC_SHARED")
	if dir == "" {
		dir = filepath.Join(Root(), "..", "shared")
	}
	path := filepath.Join(dir, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		return "", fmt.Errorf("the shared data is absent (PHONETIC_SHARED names its folder): %w", err)
	}
	return path, nil
}

// Shared is [SharedPath] for a test, which it skips if the file is absent, or fails if CI is true.
func Shared(tb testing.TB, name string) string {
	tb.Helper()
	path, err := SharedPath(name)
	if err != nil {
		if os.Getenv("CI") == "true" {
			tb.Fatal(err)
		}
		tb.Skip(err)
	}
	return path
}

// ReadLines returns the lines of a file.
func ReadLines(path string) ([]string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return strings.Split(strings.TrimSuffix(string(data), "\n"), "\n"), nil
}

// ReadTSV returns the rows of a tab-separated file with no quoting, the header first.
func ReadTSV(path string) ([][]string, error) {
	lines, err := ReadLines(path)
	rows := make([][]string, len(lines))
	for i, line := range lines {
		rows[i] = strings.Split(line, "\t")
	}
	return rows, err
}
