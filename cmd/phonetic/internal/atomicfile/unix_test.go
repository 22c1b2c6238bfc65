//go:build unix

package atomicfile

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

func TestPermissionsAreKept(t *testing.T) {
	for _, mode := range []fs.FileMode{0o600, 0o666, 0o750} {
		path := oldFile(t)
		require.NoError(t, os.Chmod(path, mode))
		require.NoError(t, start(t, path).Commit())
		info, err := os.Stat(path)
		require.NoError(t, err)
		assert.Equal(t, mode, info.Mode())
	}
}

func TestANewFileFollowsTheUmask(t *testing.T) {
	defer unix.Umask(unix.Umask(0o027))
	path := filepath.Join(t.TempDir(), "out")
	require.NoError(t, start(t, path).Commit())
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o640), info.Mode())
}

func TestALinkStaysALink(t *testing.T) {
	for name, target := range map[string]string{"existing": oldFile(t), "dangling": filepath.Join(t.TempDir(), "later")} {
		link := filepath.Join(t.TempDir(), "link")
		relative, err := filepath.Rel(filepath.Dir(link), target)
		require.NoError(t, err)
		require.NoError(t, os.Symlink(relative, link))
		require.NoError(t, start(t, link).Commit())
		assert.Equal(t, "new", contents(t, target), name)
		_, err = os.Readlink(link)
		assert.NoError(t, err, name)
	}
}

func TestANamedPipeIsWrittenTo(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, unix.Mkfifo(path, 0o600))
	pipe, err := os.OpenFile(path, os.O_RDONLY|unix.O_NONBLOCK, 0)
	require.NoError(t, err)
	defer pipe.Close()
	require.NoError(t, start(t, path).Commit())
	got, err := io.ReadAll(pipe)
	require.NoError(t, err)
	assert.Equal(t, "new", string(got))
}

func TestAnOpenDescriptorIsAppendedTo(t *testing.T) {
	path := oldFile(t)
	held, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	defer held.Close()
	require.NoError(t, start(t, fmt.Sprint("/dev/fd/", held.Fd())).Commit())
	assert.Equal(t, "oldnew", contents(t, path))
}
