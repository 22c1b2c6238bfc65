package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/record"
)

// A recordFile is a table that has been read whole, and closed. Its columns have distinct names.
type recordFile struct {
	*input
	record.Table
	stored [][]string // nil unless the rows are from a database
}

// copies returns the table as it goes to the output: with the values of a database as they are stored.
func (f recordFile) copies() record.Table {
	if f.stored != nil {
		f.Rows = f.stored
	}
	return f.Table
}

// readRecords reads a table that may have so many rows. The columns that were typed, each as NAME or NAME=VALUE, tell
// its header from a title and its sheet from others.
func (a *app) readRecords(ctx context.Context, flags inputFlags, typed []string, most int) (recordFile, error) {
	var names []string
	for _, text := range typed {
		name, _, _ := strings.Cut(text, "=")
		names = append(names, name)
	}
	// Most of what is allocated from here on is kept, so the usual doubling of the heap between collections is waste.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(60)
	}
	in, err := a.openInput(ctx, flags, names, noColumns)
	if err != nil {
		return recordFile{}, err
	}
	defer in.close()
	file := recordFile{input: in, Table: record.Table{Columns: in.distinctHeader()}}
	err = in.eachRow(func(row table.Row) error {
		if len(file.Rows) == most {
			return in.explain(fmt.Errorf("%w: the limit is %d in all; learn a model on a part with --save-model, split the rows by a "+
				"column that duplicates share, such as the country, and pass --model for each part", record.ErrTooBig, record.MaxRows))
		}
		if file.Rows = append(file.Rows, row.Cells); row.Stored != nil {
			file.stored = append(file.stored, row.Stored)
		}
		return nil
	})
	return file, err
}

// nameOf returns the one of Columns that the user means.
func (f recordFile) nameOf(typed string) (string, error) {
	if slices.Contains(f.Columns, typed) {
		return typed, nil
	}
	i, err := f.index(typed)
	if err != nil {
		return "", err
	}
	return f.Columns[i], nil
}

// cut reads NAME or NAME=VALUE. The name may have an equals sign of its own, and so may a spec.
func (f recordFile) cut(typed string) (name, value string, err error) {
	for end := len(typed); end > 0; end = strings.LastIndexByte(typed[:end], '=') {
		if name, err = f.nameOf(typed[:end]); err != nil {
			continue
		}
		if strings.TrimSpace(typed[end:]) == "=" { // as with a variable that is not set; a name alone means something else
			return "", "", usagef("%q has nothing after the equals sign", typed)
		}
		return name, strings.TrimPrefix(typed[end:], "="), nil
	}
	if err == nil {
		err = usagef("%q names no column", typed)
	}
	return "", "", err
}

// cutInEither is cut in the first of files that has the column. Its error lists the columns of each.
func cutInEither(files []recordFile, typed string) (side int, name, value string, _ error) {
	var all error
	for side, file := range files {
		name, value, err := file.cut(typed)
		if !errors.Is(err, table.ErrColumn) {
			return side, name, value, err
		}
		all = errors.Join(all, err)
	}
	return 0, "", "", all
}

// earlierResults returns the columns that runs of dedupe and group have added.
func (f recordFile) earlierResults() (names []string) {
	// Each further run renames them, to input_group and then to input_group_2.
	was := func(column int, name string) bool {
		rest, found := strings.CutPrefix(f.Columns[column], "input_"+name)
		return f.Columns[column] == name || found && strings.Trim(rest, "_0123456789") == ""
	}
	for next := 1; next < len(f.Columns); next++ {
		if was(next-1, "group") && (was(next, "score") || was(next, "typical")) {
			names = append(names, f.Columns[next-1:next+1]...)
		}
	}
	return names
}
