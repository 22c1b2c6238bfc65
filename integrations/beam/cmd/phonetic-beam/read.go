package main

import (
	"bufio"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"unicode/utf8"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	phoneticbeam "github.com/phonetic/phonetic/integrations/beam"
)

func init() {
	beam.RegisterType(reflect.TypeFor[file]())
	beam.RegisterDoFn(&readFn{})
}

// idsPerFile sets the IDs of the files apart: a row's is its number from 1, and this much for each file before its own.
const idsPerFile int64 = 10_000_000_000

type file struct {
	Path   string
	Number int64
}

// readCSV reads each file on one worker: a cell may hold a line break, so nobody can tell where a row starts but by
// reading from the top.
func readCSV(ctx context.Context, s beam.Scope, pattern string) (t phoneticbeam.Table, _ error) {
	fs, err := filesystem.New(ctx, pattern)
	if err != nil {
		return t, err
	}
	defer fs.Close()
	paths, err := fs.List(ctx, pattern)
	if err != nil {
		return t, fmt.Errorf("listing %s: %w", pattern, err)
	}
	if len(paths) == 0 {
		return t, fmt.Errorf("no file matches %s", pattern)
	}
	slices.Sort(paths)
	// A file that does not belong is found now, and not by a worker after hours.
	files := make([]file, len(paths))
	for i, path := range paths {
		files[i] = file{path, int64(i)}
		err := scan(ctx, path, func(header []string) (bool, error) {
			if i == 0 {
				t.Columns = header
			}
			return false, sameHeader(header, t.Columns)
		})
		if err != nil {
			return t, err
		}
	}
	s = s.Scope("ReadCSV")
	t.Rows = beam.ParDo(s, &readFn{t.Columns}, beam.Reshuffle(s, beam.CreateList(s, files)))
	return t, nil
}

func sameHeader(header, first []string) error {
	if !slices.Equal(header, first) {
		return fmt.Errorf("its header is %q, and that of the first file %q; they must be the same", header, first)
	}
	return nil
}

// scan gives the header of a file and then its rows to more, for as long as that wants them.
func scan(ctx context.Context, path string, more func(cells []string) (bool, error)) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("reading %s: %w", path, err)
		}
	}()
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	defer fs.Close()
	in, err := fs.OpenRead(ctx, path)
	if err != nil {
		return err
	}
	defer in.Close()
	const byteOrderMark = "\uFEFF"
	buffered := bufio.NewReader(in)
	if start, _ := buffered.Peek(len(byteOrderMark)); string(start) == byteOrderMark {
		_, _ = buffered.Discard(len(start)) // It is in the buffer.
	}
	reader := csv.NewReader(buffered)
	for first := true; ; first = false {
		cells, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF) && first:
			return errors.New("it is empty, and needs a header")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		if at := slices.IndexFunc(cells, func(cell string) bool { return !utf8.ValidString(cell) }); at >= 0 {
			line, _ := reader.FieldPos(at)
			return fmt.Errorf("line %d is not UTF-8; convert the file", line)
		}
		if goOn, err := more(cells); !goOn || err != nil {
			return err
		}
	}
}

type readFn struct{ Columns []string }

func (f *readFn) ProcessElement(ctx context.Context, in file, emit func(phoneticbeam.Row)) error {
	var number int64
	return scan(ctx, in.Path, func(cells []string) (bool, error) {
		if number > 0 {
			emit(phoneticbeam.Row{ID: in.Number*idsPerFile + number, Cells: cells})
		} else if err := sameHeader(cells, f.Columns); err != nil { // It was replaced since the start.
			return false, err
		}
		number++
		return true, ctx.Err()
	})
}
