package database

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/atomicfile"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// One INSERT takes so many values or bytes. Starting a statement costs about as much as storing a row.
const (
	insertValues = 256
	insertBytes  = 1 << 20
)

// sqliteWriter gathers the rows in a temporary database, which has no name on disk, and copies them to the target at
// the end. So the target is locked only for a moment, and can be the file that the rows are read from.
type sqliteWriter struct {
	target  Target
	conn    *sqliteConn
	insert  sqliteStatement // of as many rows as pending has room for
	pending []table.Value
	size    int // of pending, in bytes
	columns []sqliteColumn
}

type sqliteColumn struct {
	name, declared string
	from           table.Type
	affinity       table.Kind
}

// checkSQLite also returns how the file stores text.
func checkSQLite(ctx context.Context, t Target) (encoding string, err error) {
	if strings.HasPrefix(strings.ToLower(t.Table), "sqlite_") {
		return "", errors.New("SQLite keeps the names that start with sqlite_ for itself; choose another --out-table")
	}
	info, err := os.Stat(t.Location)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(t.Location)); err != nil {
			return "", fmt.Errorf("its folder is missing; create that first: %w", fs.ErrNotExist)
		}
		return "UTF-8", nil
	case err != nil:
		return "", err
	case !info.Mode().IsRegular() || info.Size() > 0 && !Is(t.Location):
		return "", errors.New("the file is no SQLite database that can be read; name another")
	}
	uri, err := fileURI(t.Location)
	if err != nil {
		return "", err
	}
	conn, err := connectSQLite(ctx, uri, sqliteReadWrite)
	if err != nil {
		return "", err
	}
	defer conn.close()
	if err := conn.checkName("main", t); err != nil {
		return "", err
	}
	found, err := conn.texts("PRAGMA encoding")
	return strings.Join(found, ""), err
}

func (c *sqliteConn) checkName(schema string, t Target) error {
	found, err := c.texts("SELECT type FROM "+schema+".sqlite_schema WHERE name = ? COLLATE NOCASE AND type <> 'trigger'", t.Table)
	switch {
	case err != nil || len(found) == 0:
		return err
	case found[0] != "table":
		return errors.New("the database has a view or an index of that name; choose another --out-table")
	case !t.Replace:
		return errTaken
	}
	return nil
}

func createSQLite(ctx context.Context, t Target, columns []table.Column) (Writer, error) {
	encoding, err := checkSQLite(ctx, t)
	if err != nil {
		return nil, err
	}
	w := &sqliteWriter{target: t}
	for _, column := range table.DistinctNames(columns, strings.ToLower, t.Note) {
		declared := sqliteType(column.Type())
		w.columns = append(w.columns, sqliteColumn{column.Name(), declared, column.Type(), affinity(declared)})
	}
	if w.conn, err = connectSQLite(ctx, "", sqliteReadWrite); err != nil {
		return nil, err
	}
	// Only databases of one encoding can be attached to each other.
	if err = w.conn.exec("PRAGMA encoding = '"+encoding+"'", "PRAGMA page_size = 32768", "PRAGMA journal_mode = OFF",
		"BEGIN", "CREATE TABLE gathered"+w.definition()); err == nil {
		rows := max(1, insertValues/len(columns))
		w.pending = make([]table.Value, 0, rows*len(columns))
		w.insert, err = w.prepareInsert(rows)
	}
	if err != nil {
		w.conn.close()
		return nil, err
	}
	return w, nil
}

func (w *sqliteWriter) Write(cells []string) error {
	if len(cells) != len(w.columns) {
		return w.target.explain(errWidth)
	}
	for i, cell := range cells {
		c := &w.columns[i]
		v := c.from.Value(cell)
		if c.from.Engine == table.SQLite && converts(c.affinity, v) {
			if err := w.dropType(c); err != nil {
				return w.target.explain(err)
			}
		}
		w.pending, w.size = append(w.pending, v), w.size+len(cell)
	}
	if len(w.pending) < cap(w.pending) && w.size < insertBytes {
		return nil
	}
	return w.target.explain(w.flush())
}

func (w *sqliteWriter) definition() string {
	columns := make([]string, len(w.columns))
	for i, c := range w.columns {
		columns[i] = strings.TrimSpace(quoteName(c.name) + " " + c.declared)
	}
	return " (" + strings.Join(columns, ", ") + ")"
}

// dropType lets a column hold any value as it is. A column of a UNION, for one, is declared by only one of its parts.
func (w *sqliteWriter) dropType(c *sqliteColumn) error {
	c.declared, c.affinity = "", affinity("")
	return w.conn.exec("ALTER TABLE gathered RENAME TO typed", "CREATE TABLE gathered"+w.definition(),
		"INSERT INTO gathered SELECT * FROM typed", "DROP TABLE typed")
}

func (w *sqliteWriter) prepareInsert(rows int) (sqliteStatement, error) {
	row := "(?" + strings.Repeat(", ?", len(w.columns)-1) + ")"
	return w.conn.prepare("INSERT INTO gathered VALUES " + row + strings.Repeat(", "+row, rows-1))
}

func (w *sqliteWriter) flush() (err error) {
	values, insert := w.pending, w.insert
	if w.pending, w.size = w.pending[:0], 0; len(values) == 0 {
		return nil
	} else if len(values) < cap(values) {
		if insert, err = w.prepareInsert(len(values) / len(w.columns)); err != nil {
			return err
		}
		defer insert.close()
	}
	return insert.run(values, func() {})
}

func (w *sqliteWriter) Commit() error {
	if err := w.flush(); err != nil {
		return w.target.explain(err)
	}
	if err := w.conn.exec("COMMIT"); err != nil {
		return w.target.explain(err)
	}
	// A new file gets its name only when it is whole.
	err := atomicfile.CreateNew(w.target.Location, func(temporary string) error { return w.copyTo(temporary, "PRAGMA target.journal_mode = MEMORY") })
	if errors.Is(err, fs.ErrExist) {
		err = w.copyTo(w.target.Location)
	}
	return w.target.explain(err)
}

func (w *sqliteWriter) copyTo(path string, settings ...string) error {
	uri, err := fileURI(path)
	if err != nil {
		return err
	}
	if _, err := w.conn.texts("ATTACH ? AS target", uri); err != nil {
		return err
	}
	defer w.conn.detach()
	if err := w.conn.exec(append(settings, "BEGIN IMMEDIATE")...); err != nil {
		return err
	}
	if err := w.conn.checkName("target", w.target); err != nil {
		return err
	}
	name := "target." + quoteName(w.target.Table)
	return w.conn.exec("DROP TABLE IF EXISTS "+name, "CREATE TABLE "+name+w.definition(), "INSERT INTO "+name+" SELECT * FROM main.gathered", "COMMIT")
}

// detach lets go of the target, and undoes what has not been committed.
func (c *sqliteConn) detach() {
	_ = c.exec("ROLLBACK")      // fails if there is nothing to undo
	_ = c.exec("DETACH target") // if the run was interrupted, closing does both
}

func (w *sqliteWriter) Close() {
	w.insert.close()
	w.conn.close()
}
