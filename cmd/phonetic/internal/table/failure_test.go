package table

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

var errDisk = errors.New("input/output error")

// Enough rows for a file to be read a second time.
const manyRows = 1200

func manyPeople() (columns []Column, rows [][]string) {
	for i := range manyRows {
		rows = append(rows, []string{strconv.Itoa(i), fmt.Sprint("Müller ", i*i)})
	}
	rows[1][1] = strings.Repeat("ü", 32_000) // with the next, more than a buffer holds
	rows[2][1] = rows[1][1]
	return []Column{Text("id"), Text("name")}, rows
}

// countRows reads src to its end.
func countRows(t *testing.T, src io.Reader, opts ReadOptions) (rows int, err error) {
	r, err := Open(t.Context(), src, opts)
	if err != nil {
		return 0, err
	}
	defer r.Close()
	for ; ; rows++ {
		if _, err := r.Read(); errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, err
		}
	}
}

// cuts are the places in so many bytes where the tests break off.
func cuts(size int) []int { return []int{2, 3, 30, size / 3, size - 9, size - 1} }

func TestAFailingSourceOrACutStreamIsNeverTheEnd(t *testing.T) {
	columns, rows := manyPeople()
	for _, format := range []Format{List, CSV, TSV, JSONL, XLSX} {
		raw, opts := write(t, WriteOptions{Format: format}, columns, rows[:150]...), ReadOptions{Format: format}
		for _, size := range append(cuts(len(raw)), 0, len(raw)) {
			_, err := countRows(t, io.MultiReader(strings.NewReader(raw[:size]), iotest.ErrReader(errDisk)), opts)
			require.ErrorIs(t, err, errDisk, "%s at %d", format, size)
		}
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := io.WriteString(w, raw)
		require.NoError(t, errors.Join(err, w.Close()))
		for _, size := range cuts(packed.Len()) {
			_, err := countRows(t, bytes.NewReader(packed.Bytes()[:size]), opts)
			require.ErrorContains(t, err, "cut off", "%s at %d", format, size)
		}
	}
}

// failingDisk fails once, at the nth read.
type failingDisk struct {
	io.ReaderAt
	nth int
}

func (d *failingDisk) ReadAt(p []byte, offset int64) (int, error) {
	if d.nth--; d.nth == 0 {
		return 0, errDisk
	}
	return d.ReaderAt.ReadAt(p, offset)
}

func TestAFileThatFailsWhenReadAgainGivesItsErrorOrAllRows(t *testing.T) {
	columns, rows := manyPeople()
	for format, reads := range map[Format][]int{CSV: {1, 3}, JSONL: {1, 2}, XLSX: {1, 2, 3, 5, 8, 13, 17, 21}} {
		raw, failures := write(t, WriteOptions{Format: format}, columns, rows...), 0
		if format == CSV {
			raw += strings.Repeat(strings.Repeat(" ", 1<<10)+"\n", 1100)
		}
		for _, nth := range reads {
			file := io.NewSectionReader(&failingDisk{strings.NewReader(raw), nth}, 0, int64(len(raw)))
			got, err := countRows(t, strings.NewReader(raw), ReadOptions{Format: format, File: file})
			if err == nil {
				require.Equal(t, manyRows, got)
			} else {
				require.ErrorIs(t, err, errDisk, "%s at %d", format, nth)
				failures++
			}
		}
		require.Greater(t, failures, len(reads)/2, format)
	}
}

// smallDisk refuses the write that passes its size, and takes later ones, as a disk does that is cleared meanwhile.
type smallDisk struct{ room int }

func (d *smallDisk) Write(p []byte) (int, error) {
	room := d.room
	if d.room -= len(p); room >= 0 && d.room < 0 {
		return room, errDisk
	}
	return len(p), nil
}

func TestAFullDiskIsNeverPassedOver(t *testing.T) {
	columns, rows := manyPeople()
	rows = rows[:150]
	for _, opts := range []WriteOptions{{Format: CSV}, {Format: TSV}, {Format: JSONL}, {Format: XLSX}, {Format: Aligned}, {Format: Aligned, Width: 40}} {
		for _, room := range cuts(len(write(t, opts, columns, rows...))) {
			w, err := NewWriter(&smallDisk{room}, columns, opts)
			for i := 0; i < len(rows) && err == nil; i++ {
				err = w.Write(rows[i])
			}
			if err == nil {
				err = w.Close()
			}
			require.ErrorIs(t, err, errDisk, "%s at %d", opts.Format, room)
		}
	}
}
