// Package database reads and writes tables in SQLite files and on PostgreSQL servers. Rows stream both ways. Reading
// never writes, and a table is written in one transaction.
package database

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// Errors that a user can mend with a flag.
var (
	ErrTable  = errors.New("cannot choose a table")
	ErrExists = errors.New("the table exists")
)

// IsURL reports whether location names a PostgreSQL server.
func IsURL(location string) bool {
	scheme, _, found := strings.Cut(location, "://")
	return found && (strings.EqualFold(scheme, "postgres") || strings.EqualFold(scheme, "postgresql"))
}

// Is reports whether location is a PostgreSQL URL or a file that holds a SQLite database.
func Is(location string) bool { return IsURL(location) || readHeader(location).isSQLite }

// HasExtension reports whether path is named like a SQLite file.
func HasExtension(path string) bool {
	return slices.Contains([]string{".db", ".db3", ".sqlite", ".sqlite3"}, table.Extension(path))
}

// Selection says what to read: a table or view, the result of a query, or else the only table.
type Selection struct{ Table, Query string }

// Open starts to read. The rows end with an error once ctx is done.
func Open(ctx context.Context, location string, what Selection) (table.Rows, error) {
	if IsURL(location) {
		return openPostgres(ctx, location, what)
	}
	return openSQLite(ctx, location, what)
}

// Target is a table to write.
type Target struct {
	Location, Table string
	Replace         bool
	// Note is told where a name or a type could not be kept.
	Note func(message string)
}

// Writer collects the rows of a new table. Until Commit, the database is as it was.
type Writer interface {
	// Write adds a row, with a cell for each column. It does not keep the slice.
	Write(cells []string) error
	Commit() error
	// Close gives up what has not been committed.
	Close()
}

// Check finds out, before long work, whether the database can be reached and the table's name is free.
func (t Target) Check(ctx context.Context) error {
	if IsURL(t.Location) {
		return t.explain(checkPostgres(ctx, t))
	}
	_, err := checkSQLite(ctx, t)
	return t.explain(err)
}

// Create starts to write the table.
func (t Target) Create(ctx context.Context, columns []table.Column) (Writer, error) {
	create := createSQLite
	if IsURL(t.Location) {
		create = createPostgres
	}
	w, err := create(ctx, t, columns)
	return w, t.explain(err)
}

func (t Target) explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write the table %q in %s: %w", t.Table, Redact(t.Location), err)
}

var (
	errTaken  = fmt.Errorf("%w; choose another --out-table, or pass --replace-table", ErrExists)
	errWidth  = errors.New("a row does not have one cell for each column")
	errNoRows = errors.New("--query must be a statement that reads rows, such as SELECT")
)

// chooseTable returns the place among names of the one that the user means, in any letter case if none is exact.
func chooseTable(names []string, typed string) (int, error) {
	if typed == "" && len(names) == 1 {
		return 0, nil
	}
	if i := slices.Index(names, typed); i >= 0 && typed != "" {
		return i, nil
	}
	alike := func(name string) bool { return strings.EqualFold(name, typed) }
	if i := slices.IndexFunc(names, alike); i >= 0 && typed != "" && !slices.ContainsFunc(names[i+1:], alike) {
		return i, nil
	}
	const most = 50
	known := "the database has no tables"
	if len(names) > 0 {
		quoted := make([]string, min(most, len(names)))
		for i := range quoted {
			quoted[i] = fmt.Sprintf("%q", names[i])
		}
		known = "the tables are " + strings.Join(quoted, ", ")
	}
	if len(names) > most {
		known += fmt.Sprintf(" and %d more", len(names)-most)
	}
	if typed == "" {
		return 0, fmt.Errorf("%w: %s; pass --table or --query", ErrTable, known)
	}
	return 0, fmt.Errorf("%w: there is no table %q; %s", ErrTable, typed, known)
}

// quoteName makes an identifier of any name, for both engines.
func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
