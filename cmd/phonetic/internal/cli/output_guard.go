package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/atomicfile"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/database"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// checkOwnFile refuses a path for a page or a model that cannot be written, is that of a table, or is one of others.
func checkOwnFile(flag, path string, others ...string) error {
	if path == "" {
		return nil
	}
	if isStdout(path) {
		return usagef("%s: name a file; standard output has the rows", flag)
	}
	for _, other := range others {
		// A new file is told by its folder and its name.
		if sameFile(path, other) || filepath.Base(path) == filepath.Base(other) && sameFile(filepath.Dir(path), filepath.Dir(other)) {
			return usagef("%s %s: that file has another use in this command; name a new one", flag, path)
		}
	}
	if format := table.FormatOf(path); format != "" && format != table.List || database.HasExtension(path) || isDatabase(path) {
		return usagef("%s %s: that is the name of a table, and this flag writes none; --out does", flag, database.Redact(path))
	}
	if err := atomicfile.Check(path); err != nil {
		return fmt.Errorf("%s: %w", flag, err)
	}
	return nil
}

func sameFile(x, y string) bool {
	infoX, errX := os.Stat(x)
	infoY, errY := os.Stat(y)
	return errX == nil && errY == nil && os.SameFile(infoX, infoY)
}

// checkLosesNoSheet refuses to write over an input that is a workbook of several sheets. Whoever names the input as the
// output means to add to it, and only one sheet would be left.
func (a *app) checkLosesNoSheet(ctx context.Context, path string) error {
	info, err := os.Stat(path)
	if isInput := err == nil && info.Mode().IsRegular() && slices.ContainsFunc(a.filesRead, func(read string) bool { return sameFile(read, path) }); !isInput {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	sheets, err := table.FilledSheets(ctx, io.NewSectionReader(file, 0, info.Size()))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	} else if len(sheets) > 1 {
		return fmt.Errorf("cannot write %s: it has the sheets %.30q, and the output would replace them all; name a new file", path, sheets[:min(len(sheets), 10)])
	}
	return nil
}
