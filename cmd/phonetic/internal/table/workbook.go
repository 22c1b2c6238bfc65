package table

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/phonetic/phonetic/internal/textfile"
)

func (r *Reader) openWorkbook(ctx context.Context, src io.Reader) (err error) {
	data, err := io.ReadAll(io.LimitReader(src, MaxWorkbook+1))
	if err != nil {
		return err
	}
	archive, err := openArchive(data)
	if err != nil {
		return err
	}
	defer containPanic(&err)
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxWorkbook, ShortDatePattern: "yyyy-mm-dd"})
	if err != nil {
		return damagedWorkbook(err)
	}
	r.close = book.Close
	sheet, err := r.chooseSheet(book)
	if err != nil {
		return err
	}
	if err := r.checkSheet(ctx, archive, sheet); err != nil {
		return err
	}
	rows, err := book.Rows(sheet)
	if err != nil {
		return damagedWorkbook(err)
	}
	r.close = func() error { return errors.Join(rows.Close(), book.Close()) }
	return r.readHeader(sheetSource(rows), true)
}

// openArchive refuses what is no workbook, or too large a one, before anything is unpacked.
func openArchive(data []byte) (*zip.Reader, error) {
	tooLarge := fmt.Errorf("%w: a workbook may unpack to %d MiB at most; save the sheet as CSV", ErrLimit, MaxWorkbook>>20)
	if len(data) > MaxWorkbook {
		return nil, tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	// Package zip fails on a member that is larger than it says, so the stated sizes can be trusted.
	room := uint64(MaxWorkbook)
	for _, member := range archive.File {
		if member.UncompressedSize64 > room {
			return nil, tooLarge
		}
		room -= member.UncompressedSize64
	}
	if findMember(archive, "workbook.xml") == nil {
		return nil, fmt.Errorf("%w: it is a zip archive but no xlsx workbook; unpack it, or save it as .xlsx or CSV", textfile.ErrNotText)
	}
	return archive, nil
}

func findMember(archive *zip.Reader, suffix string) *zip.File {
	for _, member := range archive.File {
		if name := "/" + strings.ReplaceAll(member.Name, `\`, "/"); strings.HasSuffix(strings.ToLower(name), "/"+strings.ToLower(suffix)) {
			return member
		}
	}
	return nil
}

func damagedWorkbook(cause error) error {
	return fmt.Errorf("%w: it cannot be read as an xlsx workbook (%s); save it again", textfile.ErrDamaged, cause.Error())
}

// containPanic turns a panic of excelize, which trusts the indexes in a file, into an error.
func containPanic(err *error) {
	if cause := recover(); cause != nil {
		*err = damagedWorkbook(fmt.Errorf("%v", cause))
	}
}

func (r *Reader) chooseSheet(book *excelize.File) (string, error) {
	names := book.GetSheetList()
	if r.opts.Sheet != "" {
		if found := lookUp(names, r.opts.Sheet); found != nil {
			return names[found[0]], nil
		}
		return "", fmt.Errorf("%w: there is no sheet %s; the sheets are %s", ErrSheet, quote(r.opts.Sheet), quoteAll(names))
	}
	if len(names) == 0 {
		return "", fmt.Errorf("%w: the workbook has none", ErrSheet)
	}
	used := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !showsRows(book, name) })
	if len(used) == 0 {
		return names[0], nil
	}
	if len(used) > 1 {
		r.opts.Note(fmt.Sprintf("read the sheet %s and not %s; --sheet changes that", quote(used[0]), quoteAll(used[1:])))
	}
	return used[0], nil
}

func showsRows(book *excelize.File, sheet string) bool {
	if visible, err := book.GetSheetVisible(sheet); err != nil || !visible {
		return false
	}
	rows, err := book.Rows(sheet)
	if err != nil {
		return false
	}
	defer rows.Close()
	return rows.Next()
}

func sheetSource(rows *excelize.Rows) source {
	number := 0
	return func() (rec record, err error) {
		defer containPanic(&err)
		if !rows.Next() {
			if err := rows.Error(); err != nil {
				return rec, damagedWorkbook(err)
			}
			return rec, io.EOF
		}
		number++
		cells, err := rows.Columns()
		if err != nil {
			return rec, fmt.Errorf("line %d: %w", number, damagedWorkbook(err))
		}
		if len(cells) > MaxColumns {
			return rec, tooManyColumns(number)
		}
		for i, cell := range cells {
			cells[i] = clean(cell)
		}
		return record{Line: number, Cells: cells[:span(cells)]}, nil
	}
}
