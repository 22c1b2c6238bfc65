package plugins

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// checkFile decides whether a file may be run.
func checkFile(path string, pins []string) error {
	info, err := os.Stat(path)
	if bad, ok := errors.AsType[*fs.PathError](err); ok {
		err = bad.Err // The caller adds the path.
	}
	switch {
	case err != nil:
		return fmt.Errorf("%w: %w", ErrStart, err)
	case info.IsDir():
		return fmt.Errorf("%w: it is a folder; give the path of the executable", ErrStart)
	case !info.Mode().IsRegular():
		return fmt.Errorf("%w: it is not a regular file", ErrStart)
	case !isExecutable(info):
		return fmt.Errorf("%w: it is not executable; %s", ErrStart, makeExecutable)
	}
	if err := checkWriters(path, info); err != nil {
		return fmt.Errorf("%w: %w", ErrUntrusted, err)
	}
	if len(pins) == 0 {
		return nil
	}
	sum, err := fileSum(path)
	if err != nil {
		return fmt.Errorf("%w: its SHA-256 is unknown: %w", ErrUntrusted, err)
	}
	if !slices.ContainsFunc(pins, func(pin string) bool { return strings.EqualFold(pin, sum) }) {
		return fmt.Errorf("%w: its SHA-256 is %s, which is not pinned", ErrUntrusted, sum)
	}
	return nil
}

func fileSum(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, f); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}
