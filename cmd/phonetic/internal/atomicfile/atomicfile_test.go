package atomicfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func start(t *testing.T, path string) *File {
	t.Helper()
	f, err := Create(path)
	require.NoError(t, err)
	t.Cleanup(f.Abort)
	_, err = f.Write([]byte("new"))
	require.NoError(t, err)
	return f
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

func assertAlone(t *testing.T, path string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestTheOldFileStaysUntilCommit(t *testing.T) {
	path := oldFile(t)
	f := start(t, path)
	assert.Equal(t, "old", contents(t, path))
	require.NoError(t, f.Commit())
	f.Abort()
	assert.Equal(t, "new", contents(t, path))
	assertAlone(t, path)
}

func TestAbortLeavesNoTrace(t *testing.T) {
	path := oldFile(t)
	start(t, path).Abort()
	assert.Equal(t, "old", contents(t, path))
	assertAlone(t, path)
}

func TestAFailedCommitKeepsTheOldFile(t *testing.T) {
	path := oldFile(t)
	f := start(t, path)
	require.NoError(t, f.file.Close())
	assert.ErrorContains(t, f.Commit(), "cannot write "+path)
	assert.Equal(t, "old", contents(t, path))
	assertAlone(t, path)
}

func TestRelativeAndLongNamesWork(t *testing.T) {
	t.Chdir(t.TempDir())
	name := strings.Repeat("n", 250)
	require.NoError(t, start(t, name).Commit())
	assert.Equal(t, "new", contents(t, name))
}

func TestBadPlacesAreNamed(t *testing.T) {
	dir := t.TempDir()
	_, err := Create(dir)
	assert.ErrorContains(t, err, "it is a folder")
	_, err = Create(filepath.Join(dir, "missing", "out"))
	assert.ErrorIs(t, err, fs.ErrNotExist)
	assert.ErrorContains(t, err, "its folder is missing")
}

func TestCreateNewReplacesNothing(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "new")
	assert.ErrorIs(t, CreateNew(path, func(string) error { return os.ErrClosed }), os.ErrClosed)
	assert.NoFileExists(t, path)
	assert.ErrorIs(t, CreateNew(path, func(temporary string) error {
		require.NoError(t, CreateNew(path, func(temporary string) error { return os.WriteFile(temporary, []byte("first"), 0o600) }))
		return os.WriteFile(temporary, []byte("second"), 0o600)
	}), os.ErrExist)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "first", string(data))
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}
