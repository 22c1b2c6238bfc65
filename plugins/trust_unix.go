//go:build unix

package plugins

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

const makeExecutable = "run chmod +x on it"

func isExecutable(info fs.FileInfo) bool { return info.Mode()&0o111 != 0 }

// checkWriters refuses a file that any user could have written, or put in its place.
func checkWriters(path string, info fs.FileInfo) error {
	if worldWritable(info) {
		return errors.New("it is world-writable, so any user could change it; run chmod o-w on it")
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	for _, name := range []string{path, target} {
		if err := checkFolder(name); err != nil {
			return err
		}
	}
	return nil
}

func checkFolder(path string) error {
	dir := filepath.Dir(path)
	folder, err := os.Stat(dir)
	if err != nil || !worldWritable(folder) {
		return err
	}
	// In a sticky folder, such as /tmp, only a file's owner can replace it.
	if folder.Mode()&fs.ModeSticky == 0 {
		return fmt.Errorf("its folder %s is world-writable, so any user could replace it; run chmod o-w on the folder", dir)
	}
	file, err := os.Lstat(path)
	if err != nil {
		return err
	}
	if stat, ok := file.Sys().(*syscall.Stat_t); !ok || stat.Uid != 0 && int(stat.Uid) != os.Geteuid() {
		return fmt.Errorf("another user put it in the world-writable folder %s; copy it to a folder of your own", dir)
	}
	return nil
}

func worldWritable(info fs.FileInfo) bool { return info.Mode()&0o002 != 0 }
