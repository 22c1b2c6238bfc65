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
// [UserDir] if it exists.
func DefaultDirs() []string {
	// In PATH an empty element means the current folder. Here it means nothing.
	dirs := slices.DeleteFunc(filepath.SplitList(os.Getenv("PHONETIC_PLUGIN_PATH")), func(dir string) bool { return dir == "" })

	dir := UserDir()
	if _, err := os.Stat(dir); dir == "" || errors.Is(err, fs.ErrNotExist) {
		return dirs
	}
	return append(dirs, dir)
}

// UserDir returns the folder for the user's own plugins, whether or not it exists: phonetic/plugins in
// [os.UserConfigDir], or plugins in the folder that PHONETIC_CONFIG_DIR names. It is empty if there is neither.
func UserDir() string {
	config := os.Getenv("PHONETIC_CONFIG_DIR")
	if config == "" {
		user, err := os.UserConfigDir()
		if err != nil || !filepath.IsAbs(user) {
			return ""
		}
		config = filepath.Join(user, "phonetic")
	}
	return filepath.Join(config, "plugins")
}

// A Set is the plugins that [Discover] started.
type Set struct {
	// Plugins are those that have an algorithm in the registry, in the order of the search.
	Plugins []*Plugin
	// Warnings has an error for each folder that could not be read, each plugin that did not open, and each algorithm
	// whose name was taken.
	Warnings []error
	// Findings is the whole search, in its order.
	Findings []Finding
}

// A Finding is what became of one file that is named like a plugin, or of one folder that has no such file.
type Finding struct {
	Dir        string   // the element of the dirs of [Discover]
	Path       string   // the file; empty for a folder that has none, or cannot be read
	Algorithms []string // the names that the file added to the registry
	Err        error    // why the folder, the file or some of its algorithms are not in use
	Skipped    bool     // the file was not run, as it looks like no plugin or was found before; this gives no warning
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
	set := new(Set)
	var paths []string
	var findings []*Finding // of each path
	set.Findings = find(dirs)
	for i, f := range set.Findings {
		switch {
		case f.Path == "" && f.Err != nil:
			set.Warnings = append(set.Warnings, fmt.Errorf("looking for plugins: %w", f.Err))
		case f.Path != "" && !f.Skipped:
			paths, findings = append(paths, f.Path), append(findings, &set.Findings[i])
		}
	}
	opened, errs := openAll(ctx, paths, opts)
	if err := ctx.Err(); err != nil {
		_ = closeAll(opened)
		return nil, err
	}
	var unused []*Plugin
	for i, p := range opened {
		f := findings[i]
		if errs[i] != nil {
			set.Warnings, f.Err = append(set.Warnings, errs[i]), unnamed(errs[i])
			continue
		}
		var refusals []error
		f.Algorithms, refusals = p.register(r)
		for _, refusal := range refusals {
			set.Warnings, f.Err = append(set.Warnings, refusal), errors.Join(f.Err, unnamed(refusal))
		}
		if len(f.Algorithms) == 0 {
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

// find lists the files of dirs that are named like plugins. One that is reached twice, as through a link, is skipped
// the second time.
func find(dirs []string) (findings []Finding) {
	var seen []fs.FileInfo
	for _, dir := range dirs {
		for _, f := range candidatesIn(dir) {
			// A broken link is not skipped, so that opening it gives the warning.
			if info, err := os.Stat(f.Path); err == nil && !f.Skipped {
				same := func(other fs.FileInfo) bool { return other.Name() == info.Name() && os.SameFile(other, info) }
				if f.Skipped = slices.ContainsFunc(seen, same); f.Skipped {
					f.Err = errors.New("the same file was found earlier")
				}
				seen = append(seen, info)
			}
			findings = append(findings, f)
		}
	}
	return findings
}

func candidatesIn(dir string) (findings []Finding) {
	if dir == "" {
		return nil
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return []Finding{{Dir: dir, Path: dir}}
	}
	files, err := os.ReadDir(dir)
	for _, file := range files {
		if strings.HasPrefix(file.Name(), FilePrefix) {
			path := filepath.Join(dir, file.Name())
			why := companion(path)
			findings = append(findings, Finding{Dir: dir, Path: path, Err: why, Skipped: why != nil})
		}
	}
	if err != nil || len(findings) == 0 {
		findings = append(findings, Finding{Dir: dir, Err: err})
	}
	return findings
}

// companion says why path is taken for something that lies beside a plugin, such as its source folder, its archive or
// its checksum. It is nil for a plugin. A file with no extension is meant as one, even if it is not executable.
func companion(path string) error {
	switch info, err := os.Stat(path); {
	case err == nil && info.IsDir():
		return errors.New("it is a folder, and folders within folders are not searched")
	case err == nil && !isExecutable(info) && filepath.Ext(path) != "":
		return errors.New("it is not executable; if it is a plugin, " + makeExecutable)
	}
	return nil
}
