package database

import (
	"context"
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// header is what the first bytes of a file tell.
type header struct{ isSQLite, hasLog bool }

// reading holds the files that are being read, as keys of type *sqliteRows. Such a file must not be opened again
// outside SQLite: closing any descriptor of a file drops all locks that the process has on it.
var reading sync.Map

// readHeader leaves pipes and devices alone. What cannot be read is no database.
func readHeader(path string) (h header) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return h
	}
	for key := range reading.Range {
		if r := key.(*sqliteRows); os.SameFile(r.file, info) {
			return r.header
		}
	}
	file, err := os.Open(path)
	if err != nil {
		return h
	}
	defer file.Close()
	const magic, versionAt, writeAheadLog = table.SQLiteMagic, 19, 2
	var start [versionAt + 1]byte
	_, err = file.ReadAt(start[:], 0)
	return header{err == nil && string(start[:len(magic)]) == magic, start[versionAt] == writeAheadLog}
}

// fileURI keeps SQLite from reading anything into a name, such as ":memory:" or a question mark.
func fileURI(path string) (string, error) {
	path, err := filepath.Abs(path)
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	return uri.String(), err
}

type sqliteRows struct {
	names  []string
	types  []table.Type
	path   string
	file   os.FileInfo
	header header
	// unlocked is set where the file is read without SQLite's locks, so that a change must be looked for.
	unlocked bool

	mu        sync.Mutex // Close may come from another goroutine
	statement sqliteStatement
	end       error // set once the connection is closed
}

func openSQLite(ctx context.Context, path string, what Selection) (table.Rows, error) {
	path, err := filepath.EvalSymlinks(path) // the log is beside the file itself
	if err != nil {
		return nil, err
	}
	r := &sqliteRows{path: path, header: readHeader(path)}
	if r.file, err = os.Stat(path); err != nil {
		return nil, err
	}
	uri, err := fileURI(path)
	if err != nil {
		return nil, err
	}
	// Even a reader makes the -wal and -shm files, and cannot remove them. With no log, the file holds everything.
	if _, err := os.Stat(path + "-wal"); r.header.hasLog && errors.Is(err, os.ErrNotExist) {
		uri, r.unlocked = uri+"?immutable=1", true
	}
	conn, err := connectSQLite(ctx, uri, sqliteReadOnly)
	if err != nil {
		return nil, err
	}
	if err := r.start(conn, what); err != nil {
		conn.close()
		return nil, err
	}
	reading.Store(r, nil)
	return r, nil
}

func (r *sqliteRows) start(conn *sqliteConn, what Selection) (err error) {
	if what.Query == "" {
		names, err := conn.texts(`SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY name`)
		if err != nil {
			return err
		}
		i, err := chooseTable(names, what.Table)
		if err != nil {
			return err
		}
		what.Query = "SELECT * FROM " + quoteName(names[i])
	}
	if r.statement, err = conn.prepare(what.Query); err != nil {
		return err
	}
	var declared []string
	switch r.names, declared = r.statement.columns(); {
	case !r.statement.onlyReads():
		err = errors.New("the database is opened read-only, and --query would write")
	case len(r.names) == 0:
		err = errNoRows
	}
	if err != nil {
		r.statement.close()
	}
	for _, name := range declared {
		r.types = append(r.types, table.Type{Engine: table.SQLite, Name: name, Kind: sqliteKind(name)})
	}
	return err
}

func (r *sqliteRows) Columns() ([]string, []table.Type) { return r.names, r.types }

func (r *sqliteRows) Next(values []table.Value) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.end != nil {
		return r.end
	}
	more, err := r.statement.step()
	if !more {
		if r.hasChanged() {
			err = errors.New("it changed while it was read; run the command again")
		} else if err == nil {
			err = io.EOF
		}
		r.finish(err) // The lock must go, as the output may be in this file.
		return err
	}
	for i := range values {
		values[i] = r.statement.value(i)
	}
	return nil
}

func (r *sqliteRows) hasChanged() bool {
	if !r.unlocked {
		return false
	}
	now, err := os.Stat(r.path)
	return err != nil || now.Size() != r.file.Size() || !now.ModTime().Equal(r.file.ModTime())
}

func (r *sqliteRows) Close() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.finish(os.ErrClosed)
}

func (r *sqliteRows) finish(end error) {
	if r.end == nil {
		r.end = end
		r.statement.close()
		r.statement.sqliteConn.close()
		reading.Delete(r)
	}
}
