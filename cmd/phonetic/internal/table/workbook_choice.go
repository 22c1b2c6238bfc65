package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/xlsx"
)

// promise is how likely a sheet is to be the one that is meant.
type promise int

const (
	noValues promise = iota
	someValues
	wantedColumns // those asked for, or any if none are
)

func (r *Reader) chooseSheet(ctx context.Context, book *xlsx.Book) (xlsx.Sheet, error) {
	var names []string
	for _, sheet := range book.Sheets {
		names = append(names, sheet.Name)
	}
	if r.opts.Sheet != "" {
		if found := lookUp(names, r.opts.Sheet); found != nil {
			return book.Sheets[found[0]], nil
		}
		return xlsx.Sheet{}, fmt.Errorf("%w: there is no sheet %s; the sheets are %s", ErrSheet, quote(r.opts.Sheet), quoteAll(names))
	}
	if len(names) == 0 {
		return xlsx.Sheet{}, fmt.Errorf("%w: the workbook has none", ErrSheet)
	}
	chosen, best := book.Sheets[0], noValues
	var used []string
	for _, sheet := range book.Sheets {
		if sheet.Hidden {
			continue
		}
		// A sheet that cannot be read may be the one that is meant, unless that has been found.
		found, err := r.judgeSheet(ctx, book, sheet)
		if err != nil && best != wantedColumns {
			return sheet, err
		}
		if found > best {
			chosen, best = sheet, found
		}
		if found != noValues || err != nil {
			used = append(used, sheet.Name)
		}
	}
	if others := slices.DeleteFunc(used, func(name string) bool { return name == chosen.Name }); len(others) > 0 {
		r.opts.Note(fmt.Sprintf("read the sheet %s and not %s; --sheet changes that", quote(chosen.Name), quoteAll(others)))
	}
	return chosen, nil
}

// judgeSheet reads as far as a header may be.
func (r *Reader) judgeSheet(ctx context.Context, book *xlsx.Book, sheet xlsx.Sheet) (promise, error) {
	cells, err := book.Cells(ctx, sheet)
	if err != nil {
		return noValues, err
	}
	// Only a name can be missing from a sheet; a position, or the name given to an unnamed column, fits any.
	names := slices.DeleteFunc(slices.Clone(r.opts.Columns), func(name string) bool {
		return r.opts.NoHeader || isDigits(strings.TrimPrefix(fold(name), "column"))
	})
	rows, seen := &sheetRows{cells: cells}, 0
	for seen < maxPreamble {
		rec, err := rows.read()
		switch {
		case errors.Is(err, io.EOF) && seen == 0 && cells.Uncalculated == "":
			return noValues, nil
		case errors.Is(err, io.EOF):
			return someValues, nil
		case err != nil:
			return noValues, err
		case len(rec.Cells) == 0:
		case len(names) == 0 || hasColumns(rec.Cells, names):
			return wantedColumns, nil
		default:
			seen++
		}
	}
	return someValues, nil
}

// FilledSheets returns the names of the sheets that have any value, hidden ones too. What is no workbook has none.
func FilledSheets(ctx context.Context, file *io.SectionReader) (names []string, _ error) {
	if !isZip(file) {
		return nil, nil
	}
	book, err := xlsx.Open(ctx, file, file.Size())
	if err != nil {
		return nil, err
	}
	defer book.Close()
	for _, sheet := range book.Sheets {
		found, err := new(Reader).judgeSheet(ctx, book, sheet)
		if found != noValues || err != nil { // A sheet that cannot be read may well have some.
			names = append(names, sheet.Name)
		}
	}
	return names, ctx.Err()
}
