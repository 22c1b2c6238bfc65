package beidermorse

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
)

const (
	sourceVariable = "PHONETIC_BEIDERMORSE"
	folderInJar    = "org/apache/commons/codec/language/bm"
	telltaleFile   = "gen_lang.txt" // which old releases, with other rules, do not have

	whatToInstall = "install Apache Commons Codec (on Debian and Ubuntu: apt install libcommons-codec-java), or set " +
		sourceVariable + " to its jar or to a folder of its rule files"
)

// A source is a jar or a folder with the rule files.
type source struct {
	place string
	files fs.FS
	books sync.Map // of func() (*book, error), by kind of names and of rules
}

// sources has each *source that was opened, by its place.
var sources sync.Map

func findSource() (*source, error) {
	if place := os.Getenv(sourceVariable); place != "" {
		src, err := openSource(place)
		if err != nil {
			return nil, fmt.Errorf("%s names no rule files: %w; %s", sourceVariable, err, whatToInstall)
		}
		return src, nil
	}
	home, _ := os.UserHomeDir()
	return firstSource(usualPlaces(home))
}

func firstSource(places []string) (*source, error) {
	for _, place := range places {
		if src, err := openSource(place); err == nil {
			return src, nil
		}
	}
	return nil, errors.New("its rule files are missing: " + whatToInstall)
}

// usualPlaces returns the jar of a Linux distribution, and then those in Maven's local repository, the newest first.
func usualPlaces(home string) []string {
	places := []string{"/usr/share/java/commons-codec.jar"}
	if home == "" {
		return places
	}
	maven := filepath.Join(home, ".m2", "repository", "commons-codec", "commons-codec")
	releases, _ := os.ReadDir(maven) // Most people have none.
	slices.SortFunc(releases, func(a, b os.DirEntry) int { return slices.Compare(numbersOf(b.Name()), numbersOf(a.Name())) })
	for _, release := range releases {
		places = append(places, filepath.Join(maven, release.Name(), "commons-codec-"+release.Name()+".jar"))
	}
	return places
}

func numbersOf(version string) (numbers []int) {
	for part := range strings.SplitSeq(version, ".") {
		n, _ := strconv.Atoi(part) // A part such as 0-SNAPSHOT counts as 0.
		numbers = append(numbers, n)
	}
	return numbers
}

func openSource(place string) (*source, error) {
	if src, ok := sources.Load(place); ok {
		return src.(*source), nil
	}
	files, err := openFiles(place)
	if err != nil {
		return nil, err
	}
	for _, folder := range []string{folderInJar, "."} {
		if _, err := fs.Stat(files, path.Join(folder, telltaleFile)); err != nil {
			continue
		}
		if files, err = fs.Sub(files, folder); err != nil {
			return nil, err
		}
		src, _ := sources.LoadOrStore(place, &source{place: place, files: files})
		return src.(*source), nil
	}
	return nil, fmt.Errorf("%s has no %s", place, telltaleFile)
}

func openFiles(place string) (fs.FS, error) {
	// Rules are read when a name first needs them, and by then the working folder may be another.
	place, err := filepath.Abs(place)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(place); err == nil && info.IsDir() {
		return os.DirFS(place), nil
	}
	data, err := os.ReadFile(place)
	if err != nil {
		return nil, err
	}
	jar, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", place, err)
	}
	return jar, nil
}

// book returns the rules for a kind of names, which all encoders share.
func (s *source) book(names nameKind, accuracy string) (*book, error) {
	read, _ := s.books.LoadOrStore(string(names)+" "+accuracy, sync.OnceValues(func() (*book, error) {
		return readBook(s, names.filePrefix(), accuracy)
	}))
	return read.(func() (*book, error))()
}

// eachLine gives do the fields of each line of a rule file that is not a comment.
func (s *source) eachLine(name string, do func(fields []string) error) error {
	data, err := fs.ReadFile(s.files, name+".txt")
	if err != nil {
		return fmt.Errorf("the rule files in %s: %w", s.place, err)
	}
	inComment, number := false, 0
	for line := range strings.Lines(string(data)) {
		number++
		line = strings.TrimSpace(strings.TrimPrefix(line, "\ufeff"))
		if inComment || strings.HasPrefix(line, "/*") {
			inComment = !strings.HasSuffix(line, "*/")
			continue
		}
		line, _, _ = strings.Cut(line, "//")
		if fields := strings.Fields(line); len(fields) > 0 {
			if err := do(fields); err != nil {
				return fmt.Errorf("%s.txt in %s, line %d: %w", name, s.place, number, err)
			}
		}
	}
	return nil
}
