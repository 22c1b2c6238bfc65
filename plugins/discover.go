package plugins

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/registry"
)

// FilePrefix starts the name of every file that [Discover] takes for a plugin.
const FilePrefix = "phonetic-plugin-"

// DefaultDirs returns the folders that the phonetic command searches: those listed in PHONETIC_PLUGIN_PATH, and then
// phonetic/plugins in [os.UserConfigDir] if it exists. PHONETIC_CONFIG_DIR, if set, stands for that phonetic folder.
func DefaultDirs() []string {
	// In PATH an empty element means the current folder. Here it means nothing.
	dirs := slices.DeleteFunc(filepath.SplitList(os.Getenv("PHONETIC_PLUGIN_PATH")), func(dir string) bool { return dir == "" })

	config := os.Getenv("PHONETIC_CONFIG_DIR")
	if config == "" {
		user, err := os.UserConfigDir()
		if err != nil || !filepath.IsAbs(user) {
			return dirs
		}
		config = filepath.Join(user, "phonetic")
	}
	dir := filepath.Join(config, "plugins")
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return dirs
	}
	return append(dirs, dir)
}

// A Set is the plugins that [Discover] started.
type Set struct {
	// Plugins are those that have an algorithm in the registry, in the order of the search.
	Plugins []*Plugin
	// Warnings has an error for each folder that could not be read, each plugin that did not open, and each algorithm
	// whose name was taken.
	Warnings []error
}

// Discover opens the executables named phonetic-plugin-* in dirs, and registers their algorithms in r. An element of
// dirs may also be the path of one plugin. A name that is taken stays with its owner: one that r had already, or else
// that of the earlier folder.
//
// A broken plugin hides no other, and costs only a warning in the set. The error is of opts or ctx; r is then unchanged.
func Discover(ctx context.Context, r *registry.Registry, dirs []string, opts Options) (*Set, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	paths, warnings := find(dirs)
	opened, errs := openAll(ctx, paths, opts)
	if err := ctx.Err(); err != nil {
		_ = closeAll(opened)
		return nil, err
	}
	set := &Set{Warnings: warnings}
	var unused []*Plugin
	for i, p := range opened {
		if errs[i] != nil {
			set.Warnings = append(set.Warnings, errs[i])
			continue
		}
		refusals := p.register(r)
		set.Warnings = append(set.Warnings, refusals...)
		if len(refusals) == len(p.entries) {
			unused = append(unused, p)
		} else {
			set.Plugins = append(set.Plugins, p)
		}
	}
	_ = closeAll(unused) // Each has had its warning.
	return set, nil
}

// Close closes all the plugins, at the same time.
func (s *Set) Close() error { return closeAll(s.Plugins) }

// openAll starts plugins side by side, so that those that hang wait together, but not so many that they make each
// other late.
func openAll(ctx context.Context, paths []string, opts Options) ([]*Plugin, []error) {
	opened, errs := make([]*Plugin, len(paths)), make([]error, len(paths))
	slots := make(chan struct{}, 4*runtime.GOMAXPROCS(0))
	var opening sync.WaitGroup
	for i, path := range paths {
		slots <- struct{}{}
		opening.Go(func() {
			opened[i], errs[i] = Open(ctx, path, opts)
			<-slots
		})
	}
	opening.Wait()
	return opened, errs
}

func closeAll(plugins []*Plugin) error {
	errs := make([]error, len(plugins))
	var closing sync.WaitGroup
	for i, p := range plugins {
		if p != nil {
			closing.Go(func() { errs[i] = p.Close() })
		}
	}
	closing.Wait()
	return errors.Join(errs...)
}

// find lists the plugins of dirs. One that is reached twice, as through a link, is listed once.
func find(dirs []string) (paths []string, warnings []error) {
	var seen []fs.FileInfo
	for _, dir := range dirs {
		candidates, err := candidatesIn(dir)
		if err != nil {
			warnings = append(warnings, fmt.Errorf("looking for plugins: %w", err))
		}
		for _, path := range candidates {
			// A broken link is listed, so that opening it gives the warning.
			if info, err := os.Stat(path); err == nil {
				same := func(other fs.FileInfo) bool { return other.Name() == info.Name() && os.SameFile(other, info) }
				if slices.ContainsFunc(seen, same) {
					continue
				}
				seen = append(seen, info)
			}
			paths = append(paths, path)
		}
	}
	return paths, warnings
}

func candidatesIn(dir string) ([]string, error) {
	if dir == "" {
		return nil, nil
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return []string{dir}, nil
	}
	files, err := os.ReadDir(dir)
	var paths []string
	for _, file := range files {
		if path := filepath.Join(dir, file.Name()); strings.HasPrefix(file.Name(), FilePrefix) && !isCompanion(path) {
			paths = append(paths, path)
		}
	}
	return paths, err
}

// isCompanion reports whether path is something that lies beside a plugin, such as its source folder, its archive or
// its checksum. A file with no extension is meant as a plugin, even if it is not executable.
func isCompanion(path string) bool {
	info, err := os.Stat(path)
	return err == nil && (info.IsDir() || !isExecutable(info) && filepath.Ext(path) != "")
}
