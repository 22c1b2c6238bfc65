//go:build unix

package plugins

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/registry"
)

func discover(t *testing.T, r *registry.Registry, dirs ...string) *Set {
	t.Helper()
	set, err := Discover(t.Context(), r, dirs, patient(Options{}))
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, set.Close()) })
	return set
}

func sources(r *registry.Registry) map[string]string {
	byName := map[string]string{}
	for _, info := range r.Available() {
		byName[info.Name] = info.Source
	}
	return byName
}

func TestABrokenPluginHidesNoOther(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	fixtureIn(t, dir, "a", "echo hello")
	sound := fixtureIn(t, dir, "b", become("other"))
	require.NoError(t, os.WriteFile(filepath.Join(dir, FilePrefix+"c"), nil, 0o600))
	require.NoError(t, os.Symlink("nowhere", filepath.Join(dir, FilePrefix+"d")))

	r := registry.New()
	set := discover(t, r, filepath.Join(dir, "absent"), dir)
	assert.Equal(t, map[string]string{"other": sound.path}, sources(r))
	require.Len(t, set.Warnings, 4)
	assert.ErrorIs(t, set.Warnings[0], fs.ErrNotExist)
	assert.ErrorContains(t, set.Warnings[1], `phonetic-plugin-a: did not start: it printed "hello"`)
	assert.ErrorContains(t, set.Warnings[2], "phonetic-plugin-c: did not start: it is not executable")
	assert.ErrorContains(t, set.Warnings[3], "phonetic-plugin-d: did not start: no such file")
}

func TestATakenNameStaysWithItsOwner(t *testing.T) {
	t.Parallel()
	r := registry.New()
	require.NoError(t, r.Register(upperEntry("taken")))
	partly, first, second := newFixture(t, become("taken-name")), newFixture(t, "sleep 0.1", become("other")), newFixture(t, become("other"))

	set := discover(t, r, filepath.Dir(partly.path), filepath.Dir(first.path), filepath.Dir(second.path))
	assert.Equal(t, map[string]string{"taken": "built-in", "rate": partly.path, "other": first.path}, sources(r))
	require.Len(t, set.Warnings, 2)
	assert.ErrorIs(t, set.Warnings[0], registry.ErrDuplicate)
	assert.ErrorContains(t, set.Warnings[0], partly.path+`: its algorithm Taken is left out: duplicate name "Taken": it is taken by taken (built-in)`)
	assert.ErrorContains(t, set.Warnings[1], second.path)
	assert.Len(t, set.Plugins, 2)
	second.requireAllGone(t)
}

func TestOnlyPluginsAreRunAndEachOnce(t *testing.T) {
	t.Parallel()
	dir, links := t.TempDir(), t.TempDir()
	f := fixtureIn(t, dir, "other.sh", become("other"))
	require.NoError(t, os.Symlink(f.path, filepath.Join(links, filepath.Base(f.path))))
	require.NoError(t, os.Mkdir(filepath.Join(dir, FilePrefix+"source"), 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(dir, FilePrefix+"other.tar.gz"), nil, 0o600))
	writeProgram(t, filepath.Join(dir, "unrelated"), "#!/bin/sh\n")

	set := discover(t, registry.New(), f.path, dir, links, dir)
	assert.Empty(t, set.Warnings)
	assert.Len(t, set.Plugins, 1)
	assert.Len(t, f.pids(), 1)
}

func TestDiscoverEndsWithItsContext(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	sound, hung := fixtureIn(t, dir, "a", become("other")), fixtureIn(t, dir, "b", "sleep 600")
	r := registry.New()
	_, err := Discover(onceStarted(t, sound, hung), r, []string{dir}, patient(Options{}))
	assert.ErrorIs(t, err, context.Canceled)
	assert.Empty(t, r.Available())
	sound.requireAllGone(t)
	hung.requireAllGone(t)
}

func TestDefaultDirs(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", "")
	t.Setenv("PHONETIC_CONFIG_DIR", "")
	t.Setenv("PHONETIC_PLUGIN_PATH", ":/one::/two:")
	assert.Equal(t, []string{"/one", "/two"}, DefaultDirs())

	config, err := os.UserConfigDir()
	require.NoError(t, err)
	own := filepath.Join(config, "phonetic", "plugins")
	require.NoError(t, os.MkdirAll(own, 0o700))
	assert.Equal(t, []string{"/one", "/two", own}, DefaultDirs())

	t.Setenv("PHONETIC_PLUGIN_PATH", "")
	t.Setenv("PHONETIC_CONFIG_DIR", home)
	require.NoError(t, os.Mkdir(filepath.Join(home, "plugins"), 0o700))
	assert.Equal(t, []string{filepath.Join(home, "plugins")}, DefaultDirs())

	t.Run("never the current folder", func(t *testing.T) {
		t.Chdir(home)
		f := fixtureIn(t, home, "here", become("other"))
		t.Setenv("PHONETIC_PLUGIN_PATH", ":")
		t.Setenv("PHONETIC_CONFIG_DIR", "")
		t.Setenv("HOME", ".")
		assert.Empty(t, DefaultDirs())
		discover(t, registry.New(), "")
		assert.Empty(t, f.pids())
	})
}

func TestFindingsTellTheWholeSearch(t *testing.T) {
	t.Parallel()
	dir, empty := t.TempDir(), t.TempDir()
	absent := filepath.Join(empty, "absent")
	broken, partly := fixtureIn(t, dir, "a", "echo hello"), fixtureIn(t, dir, "b", become("taken-name"))
	script := filepath.Join(dir, FilePrefix+"c.py")
	require.NoError(t, os.WriteFile(script, nil, 0o600))
	r := registry.New()
	require.NoError(t, r.Register(upperEntry("taken")))

	findings := discover(t, r, absent, empty, dir, partly.path).Findings
	require.Len(t, findings, 6)
	for i, says := range []string{"no such file", "", `it printed "hello"`, "Taken is left out", "chmod +x", "found earlier"} {
		if says != "" {
			assert.ErrorContains(t, findings[i].Err, says)
			findings[i].Err = nil
		}
	}
	assert.Equal(t, []Finding{
		{Dir: absent}, {Dir: empty}, {Dir: dir, Path: broken.path}, {Dir: dir, Path: partly.path, Algorithms: []string{"rate"}},
		{Dir: dir, Path: script, Skipped: true}, {Dir: partly.path, Path: partly.path, Skipped: true},
	}, findings)
}
