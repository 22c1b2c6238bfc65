// Package table reads and writes rows of text in the formats that people keep
// names in. Reading and writing both stream, so memory does not grow with the
// number of rows.
package table

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/xlsx"
	"github.com/phonetic/phonetic/internal/textfile"
)

// Errors that readers and writers wrap, besides those of package textfile.
var (
	ErrMalformed = errors.New("malformed input")
	ErrColumn    = errors.New("cannot choose a column")
	ErrSheet     = errors.New("cannot choose a sheet")
	ErrLimit     = textfile.ErrLimit
)

// Limits on input.
const (
	MaxLine    = textfile.MaxLine // bytes in a line, or in a row that spans lines
	MaxColumns = xlsx.MaxColumns
)

// Format is a way to store a table. The zero value means "not said".
type Format string

// The formats. Aligned can only be written.
const (
	List    Format = "list"
	CSV     Format = "csv"
	TSV     Format = "tsv"
	JSONL   Format = "jsonl"
	XLSX    Format = "xlsx"
	Aligned Format = "table"
)

// ParseFormat returns the one of allowed that name stands for.
func ParseFormat(name string, allowed ...Format) (Format, error) {
	format := Format(strings.ToLower(name))
	if !slices.Contains(allowed, format) {
		format = FormatOf("." + name)
	}
	if slices.Contains(allowed, format) {
		return format, nil
	}
	names := make([]string, len(allowed))
	for i, f := range allowed {
		names[i] = string(f)
	}
	return "", fmt.Errorf("unknown format %q: use one of %s", name, strings.Join(names, ", "))
}

// Extension returns that of path in lower case, looking past a final ".gz".
func Extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

// FormatOf returns the format that the extension of path stands for, if any.
func FormatOf(path string) Format {
	switch Extension(path) {
	case ".txt", ".text", ".lst":
		return List
	case ".csv":
		return CSV
	case ".tsv", ".tab":
		return TSV
	case ".jsonl", ".ndjson":
		return JSONL
	case ".xlsx", ".xlsm":
		return XLSX
	}
	return ""
}
