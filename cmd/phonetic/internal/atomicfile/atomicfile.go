// Package atomicfile replaces a file all at once: readers see the old
// contents or the new, never a part, whatever happens to the writer.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// File collects the new contents beside the file that they will replace.
type File struct {
	file   *os.File
	path   string // as the caller gave it, for messages
	target string // what Commit replaces; empty when file is the destination itself
	done   bool
}

// Create starts to replace path, which need not exist. A symbolic link is
// followed and stays a link; an existing file keeps its permissions. A device
// or a named pipe cannot be replaced, so it is written to directly.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := f.open(); err != nil {
		return nil, f.explain(err)
	}
	return f, nil
}

// Check finds out, before long work, whether Create would fail. It leaves a device or a named pipe alone.
func Check(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil
	}
	f, err := Create(path)
	if err == nil {
		f.Abort()
	}
	return err
}

func (f *File) open() error {
	old, err := os.Stat(f.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil && old.IsDir() {
		return errors.New("it is a folder; name a file in it")
	}
	target, err := followLinks(f.path)
	if err != nil {
		return err
	}
	if old != nil && (!old.Mode().IsRegular() || isDescriptor(target)) {
		f.file, err = os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
		return err
	}
	mode := fs.FileMode(0o666)
	if old != nil {
		// A rename needs no right to the file itself, and would defeat write protection.
		probe, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		_ = probe.Close()
		mode = 0o600
	}
	f.target = target
	temporary := filepath.Join(filepath.Dir(target), ".phonetic-"+rand.Text()[:12]+".tmp")
	if f.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
		return err
	}
	if old != nil {
		copyOwner(f.file, old)
		_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no permissions to keep
	}
	return nil
}

// followLinks is filepath.EvalSymlinks for a path whose last element may be missing.
func followLinks(path string) (string, error) {
	for range 255 {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if errors.Is(err, fs.ErrNotExist) {
			return "", fmt.Errorf("its folder is missing; create that first: %w", fs.ErrNotExist)
		} else if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		link, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			return path, nil //nolint:nilerr // not a link, so this is the end of the chain
		}
		if path = link; !filepath.IsAbs(link) {
			path = dir + string(filepath.Separator) + link
		}
	}
	return "", errors.New("too many levels of symbolic links")
}

// isDescriptor reports whether path stands for an open file, as /dev/stdout
// does in the end. Replacing what it leads to would cut off its holder.
func isDescriptor(path string) bool {
	dir := filepath.Dir(path)
	return dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && filepath.Base(dir) == "fd"
}

// Write adds to the new contents.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.explain(err)
}

// Commit puts the new contents in place. If it fails, the old ones remain.
func (f *File) Commit() error {
	if f.target == "" {
		f.done = true
		return f.explain(f.file.Close())
	}
	defer f.Abort()
	if err := f.file.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return f.explain(err)
	}
	if err := f.file.Close(); err != nil {
		return f.explain(err)
	}
	err := os.Rename(f.file.Name(), f.target)
	f.done = err == nil
	return f.explain(err)
}

// Abort throws the new contents away. After Commit it does nothing, so it can be deferred.
func (f *File) Abort() {
	if f.done {
		return
	}
	f.done = true
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}

// explain names the user's file in place of the temporary one.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	} else if errors.As(err, &linkErr) {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}

// CreateNew has fill write, by its name, an empty file that then becomes path. It replaces nothing: if there is a file
// at path, before or after fill, the error is [fs.ErrExist].
func CreateNew(path string, fill func(temporary string) error) error {
	if _, err := os.Stat(path); err == nil {
		return fs.ErrExist
	}
	f := &File{path: path}
	if err := f.open(); err != nil {
		return err
	}
	defer f.Abort()
	if f.target == "" {
		return fs.ErrExist
	}
	if err := f.file.Close(); err != nil {
		return err
	}
	if err := fill(f.file.Name()); err != nil {
		return err
	}
	err := os.Link(f.file.Name(), f.target)
	if err != nil && !errors.Is(err, fs.ErrExist) { // Some file systems have no links.
		return os.Rename(f.file.Name(), f.target)
	}
	return err
}
