package database

import (
	"context"
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"strconv"
	"sync"

	"modernc.org/libc"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// sqliteConn is a connection through SQLite's own interface. The driver for database/sql will not do: it turns the text
// of a DATE column into a time, which loses its spelling, and it runs all statements of a query unasked.
type sqliteConn struct {
	ctx     context.Context
	tls     *libc.TLS
	db      uintptr
	unwatch func()
}

const (
	pointerSize     = bits.UintSize / 8
	lockWaitMillis  = 5000
	readInPlace     = 0 // SQLITE_STATIC
	sqliteReadOnly  = sqlite3.SQLITE_OPEN_READONLY | sqlite3.SQLITE_OPEN_URI
	sqliteReadWrite = sqlite3.SQLITE_OPEN_READWRITE | sqlite3.SQLITE_OPEN_URI
	primaryCodeMask = 0xff
)

var errSeveralStatements = errors.New("--query takes one statement")

// patchSQLite makes the library ask for the size of a page of memory on linux/arm64, as its own driver does.
var patchSQLite = sync.OnceFunc(sqlite3.PatchIssue199)

// connectSQLite opens uri, where "" is a temporary database. It never creates a file.
func connectSQLite(ctx context.Context, uri string, mode int32) (*sqliteConn, error) {
	patchSQLite()
	name, err := libc.CString(uri)
	if err != nil {
		return nil, err
	}
	c := &sqliteConn{ctx: ctx, tls: libc.NewTLS(), unwatch: func() {}}
	out := c.tls.Alloc(pointerSize)
	code := sqlite3.Xsqlite3_open_v2(c.tls, name, out, mode|sqlite3.SQLITE_OPEN_NOMUTEX|sqlite3.SQLITE_OPEN_EXRESCODE, 0)
	c.db = loadPointer(out)
	c.tls.Free(pointerSize)
	libc.Xfree(c.tls, name)
	if err := c.check(code); err != nil {
		c.close()
		return nil, err
	}
	sqlite3.Xsqlite3_busy_timeout(c.tls, c.db, lockWaitMillis)
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		defer close(interrupted)
		tls := libc.NewTLS()
		defer tls.Close()
		sqlite3.Xsqlite3_interrupt(tls, c.db)
	})
	c.unwatch = func() {
		if !stop() {
			<-interrupted
		}
	}
	return c, nil
}

func loadPointer(at uintptr) uintptr {
	word := libc.GoBytes(at, pointerSize)
	if pointerSize == 4 {
		return uintptr(binary.NativeEndian.Uint32(word))
	}
	return uintptr(binary.NativeEndian.Uint64(word))
}

// close rolls back an open transaction. All statements must have been closed.
func (c *sqliteConn) close() {
	c.unwatch()
	sqlite3.Xsqlite3_close_v2(c.tls, c.db)
	c.tls.Close()
}

func (c *sqliteConn) check(code int32) error {
	switch {
	case code == sqlite3.SQLITE_OK:
		return nil
	case c.ctx.Err() != nil:
		return c.ctx.Err()
	case code == sqlite3.SQLITE_READONLY_ROLLBACK:
		return errors.New("a program was stopped while it wrote to the database, and reading may not undo that; open the file once with sqlite3, or write a table to it")
	case code == sqlite3.SQLITE_FULL, code == sqlite3.SQLITE_IOERR_WRITE:
		return errors.New("a disk is full or failing; make room beside the database and in the temporary folder, which TMPDIR names")
	case code&primaryCodeMask == sqlite3.SQLITE_BUSY:
		return errors.New("the database is locked; run the command again once no other program uses it")
	}
	return errors.New(libc.GoString(sqlite3.Xsqlite3_errmsg(c.tls, c.db)))
}

// exec runs statements in turn.
func (c *sqliteConn) exec(statements ...string) error {
	for _, sql := range statements {
		if _, err := c.texts(sql); err != nil {
			return err
		}
	}
	return nil
}

// texts runs a statement with arguments, and returns the first column of its rows.
func (c *sqliteConn) texts(sql string, args ...string) (texts []string, err error) {
	if err := c.ctx.Err(); err != nil {
		return nil, err
	}
	s, err := c.prepare(sql)
	if err != nil {
		return nil, err
	}
	defer s.close()
	values := make([]table.Value, len(args))
	for i, arg := range args {
		values[i].Text = arg
	}
	err = s.run(values, func() { texts = append(texts, s.value(0).Text) })
	return texts, err
}

type sqliteStatement struct {
	*sqliteConn
	handle uintptr
}

// prepare compiles sql, which must be one statement.
func (c *sqliteConn) prepare(sql string) (sqliteStatement, error) {
	s := sqliteStatement{sqliteConn: c}
	text, err := libc.CString(sql)
	if err != nil {
		return s, err
	}
	defer libc.Xfree(c.tls, text)
	out := c.tls.Alloc(2 * pointerSize)
	defer c.tls.Free(2 * pointerSize)
	if err := c.check(sqlite3.Xsqlite3_prepare_v2(c.tls, c.db, text, -1, out, out+pointerSize)); err != nil {
		return s, err
	}
	s.handle = loadPointer(out)
	// Only comments may follow, and they compile to nothing.
	if code := sqlite3.Xsqlite3_prepare_v2(c.tls, c.db, loadPointer(out+pointerSize), -1, out, 0); code != sqlite3.SQLITE_OK || loadPointer(out) != 0 {
		sqlite3.Xsqlite3_finalize(c.tls, loadPointer(out))
		s.close()
		return s, errSeveralStatements
	}
	return s, nil
}

func (s sqliteStatement) close() { sqlite3.Xsqlite3_finalize(s.tls, s.handle) }

// step moves to the next row. After the last, the statement is ready to run again.
func (s sqliteStatement) step() (more bool, err error) {
	switch code := sqlite3.Xsqlite3_step(s.tls, s.handle); code {
	case sqlite3.SQLITE_ROW:
		return true, nil
	case sqlite3.SQLITE_DONE:
		return false, s.check(sqlite3.Xsqlite3_reset(s.tls, s.handle))
	default:
		return false, s.check(code)
	}
}

func (s sqliteStatement) onlyReads() bool {
	return sqlite3.Xsqlite3_stmt_readonly(s.tls, s.handle) != 0
}

// columns returns the names of the result's columns, and their types as they were declared.
func (s sqliteStatement) columns() (names, declared []string) {
	for i := range sqlite3.Xsqlite3_column_count(s.tls, s.handle) {
		names = append(names, libc.GoString(sqlite3.Xsqlite3_column_name(s.tls, s.handle, i)))
		declared = append(declared, libc.GoString(sqlite3.Xsqlite3_column_decltype(s.tls, s.handle, i)))
	}
	return names, declared
}

// value returns that of a column, from 0, in the current row.
func (s sqliteStatement) value(column int) table.Value {
	i := int32(column)
	data := func(at uintptr) []byte {
		return libc.GoBytes(at, int(sqlite3.Xsqlite3_column_bytes(s.tls, s.handle, i)))
	}
	switch sqlite3.Xsqlite3_column_type(s.tls, s.handle, i) {
	case sqlite3.SQLITE_TEXT:
		return table.Value{Kind: table.String, Text: string(data(sqlite3.Xsqlite3_column_text(s.tls, s.handle, i)))}
	case sqlite3.SQLITE_INTEGER:
		return table.Value{Kind: table.Integer, Text: strconv.FormatInt(sqlite3.Xsqlite3_column_int64(s.tls, s.handle, i), 10)}
	case sqlite3.SQLITE_FLOAT:
		return table.Value{Kind: table.Real, Text: formatReal(sqlite3.Xsqlite3_column_double(s.tls, s.handle, i))}
	case sqlite3.SQLITE_BLOB:
		return table.Value{Kind: table.Binary, Text: table.FormatBinary(data(sqlite3.Xsqlite3_column_blob(s.tls, s.handle, i)))}
	}
	return table.Value{Kind: table.Null}
}

func formatReal(x float64) string {
	switch size := math.Abs(x); {
	case math.IsInf(x, 1):
		return "Infinity"
	case math.IsInf(x, -1):
		return "-Infinity"
	case size != 0 && (size < 1e-6 || size >= 1e21):
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// run binds values to the parameters, and hands each row of the result to visit.
func (s sqliteStatement) run(values []table.Value, visit func()) error {
	size := 1 // No room at all could be a null pointer, which means NULL.
	for _, v := range values {
		size += len(v.Text)
	}
	if size > math.MaxInt32 {
		return errors.New("a row is longer than SQLite allows")
	}
	// SQLite reads the texts in place, so they stay until it is done.
	at := s.tls.Alloc(size)
	defer s.tls.Free(size)
	for i, v := range values {
		if err := s.bind(int32(i+1), v, at); err != nil {
			return err
		}
		at += uintptr(len(v.Text))
	}
	for {
		if more, err := s.step(); !more {
			return err
		}
		visit()
	}
}

// bind sets a parameter, with room for v's text at an address. What SQLite has no type for, a decimal or NaN, is text.
func (s sqliteStatement) bind(i int32, v table.Value, at uintptr) error {
	room := libc.GoBytes(at, len(v.Text))
	switch v.Kind {
	case table.Null:
		return s.check(sqlite3.Xsqlite3_bind_null(s.tls, s.handle, i))
	case table.Boolean:
		return s.check(sqlite3.Xsqlite3_bind_int(s.tls, s.handle, i, libc.Bool32(v.Text == "true")))
	case table.Integer:
		if n, err := strconv.ParseInt(v.Text, 10, 64); err == nil {
			return s.check(sqlite3.Xsqlite3_bind_int64(s.tls, s.handle, i, n))
		}
	case table.Real:
		if x, err := strconv.ParseFloat(v.Text, 64); err == nil && !math.IsNaN(x) {
			return s.check(sqlite3.Xsqlite3_bind_double(s.tls, s.handle, i, x))
		}
	case table.Binary:
		data, err := v.AppendBytes(nil)
		if err != nil {
			return err
		}
		return s.check(sqlite3.Xsqlite3_bind_blob(s.tls, s.handle, i, at, int32(copy(room, data)), readInPlace))
	case table.String, table.Decimal:
	}
	return s.check(sqlite3.Xsqlite3_bind_text(s.tls, s.handle, i, at, int32(copy(room, v.Text)), readInPlace))
}
