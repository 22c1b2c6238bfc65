package database

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

const (
	maxNameBytes = 63        // PostgreSQL cuts a longer name without a word
	copyBytes    = 512 << 10 // of rows in one COPY
)

// postgresWriter fills a table with COPY. One that replaces another has a name of its own until the end, so that the
// old one can be read meanwhile, by this command too.
type postgresWriter struct {
	target       Target
	conn         postgresConn
	schema, name string // in SQL
	filling      string // the table that takes the rows, in SQL and with its schema
	columns      []postgresColumn
	values       []table.Value
	pending      []byte // rows in the text format of COPY
	rows         int
	mixed        []bool // by column: its type is wider than that of some of its values
}

func checkPostgres(ctx context.Context, t Target) error {
	w, err := startPostgres(ctx, t)
	if err == nil {
		w.Close()
	}
	return err
}

// startPostgres connects, and finds the table's place.
func startPostgres(ctx context.Context, t Target) (*postgresWriter, error) {
	schema, name := splitName(t.Table)
	if len(name) > maxNameBytes || name == "" {
		return nil, fmt.Errorf("a name in PostgreSQL has 1 to %d bytes; choose another --out-table", maxNameBytes)
	}
	conn, err := connectPostgres(ctx, t.Location, "BEGIN")
	if err != nil {
		return nil, err
	}
	found, err := conn.query(`SELECT nspname, relkind, has_schema_privilege(n.oid, 'CREATE')
		FROM pg_namespace n LEFT JOIN pg_class ON relnamespace = n.oid AND relname = $2
		WHERE nspname = coalesce(nullif($1, ''), current_schema())`, schema, name)
	switch {
	case err != nil:
	case len(found) == 0:
		err = fmt.Errorf(`there is no schema %q; --out-table takes TABLE or SCHEMA.TABLE, and a name with a dot in double quotes`, schema)
	case found[0][2] != "t":
		err = fmt.Errorf("the user may create no table in the schema %q; name another, as in --out-table SCHEMA.TABLE", found[0][0])
	case found[0][1] != "" && found[0][1] != "r":
		err = errors.New("something other than a plain table has that name; choose another --out-table")
	case found[0][1] != "" && !t.Replace:
		err = errTaken
	}
	if err != nil {
		conn.close()
		return nil, err
	}
	w := &postgresWriter{target: t, conn: conn, schema: quoteName(found[0][0]), name: quoteName(name)}
	if w.filling = w.schema + "." + w.name; t.Replace {
		w.filling = w.schema + "." + quoteName("phonetic_"+rand.Text())
	}
	return w, nil
}

func createPostgres(ctx context.Context, t Target, columns []table.Column) (Writer, error) {
	w, err := startPostgres(ctx, t)
	if err != nil {
		return nil, err
	}
	if err := w.create(columns); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

func (w *postgresWriter) create(columns []table.Column) error {
	w.values, w.mixed = make([]table.Value, len(columns)), make([]bool, len(columns))
	named := make([]table.Column, len(columns))
	for i, column := range columns {
		if named[i] = column.Named(postgresName(column.Name(), i)); named[i].Name() != column.Name() {
			w.target.Note(fmt.Sprintf("PostgreSQL allows no column %q, so the output has %q", column.Name(), named[i].Name()))
		}
	}
	definitions := make([]string, len(columns))
	for i, column := range table.DistinctNames(named, nil, w.target.Note) {
		c := newPostgresColumn(column.Name(), column.Type())
		if c.from.Engine == table.PostgreSQL && c.from.Kind == table.String && c.typ != pgText {
			known, err := w.conn.query("SELECT to_regtype($1)", c.typ)
			if err != nil {
				return err
			}
			if known[0][0] == "" {
				w.target.Note(fmt.Sprintf("the output's database has no type %s, so the column %q is text", c.typ, c.name))
				c.typ = pgText
			}
		}
		w.columns, definitions[i] = append(w.columns, c), quoteName(c.name)+" "+c.typ
	}
	return w.conn.exec("CREATE TABLE " + w.filling + " (" + strings.Join(definitions, ", ") + ")")
}

// postgresName returns a name that the column at a place, from 0, may have.
func postgresName(name string, place int) string {
	switch name {
	case "":
		return "column" + strconv.Itoa(place+1)
	case "tableoid", "xmin", "cmin", "xmax", "cmax", "ctid": // every table has these
		return name + "_"
	}
	if len(name) > maxNameBytes {
		const suffixRoom = len("_99") // for names that are then the same
		return strings.ToValidUTF8(name[:maxNameBytes-suffixRoom], "")
	}
	return name
}

func (w *postgresWriter) Write(cells []string) error { return w.target.explain(w.write(cells)) }

func (w *postgresWriter) write(cells []string) error {
	if len(cells) != len(w.columns) {
		return errWidth
	}
	w.rows++
	for i, cell := range cells {
		c := &w.columns[i]
		v := c.from.Value(cell)
		if w.values[i] = v; v.Kind == table.Null {
			continue
		}
		if c.from.Engine != table.PostgreSQL && (strings.IndexByte(v.Text, 0) >= 0 || !utf8.ValidString(v.Text)) {
			return fmt.Errorf("row %d, column %q: text in PostgreSQL cannot hold a NUL or bytes that are not UTF-8, as in %.60q; mend the value, or leave the column out", w.rows, c.name, v.Text)
		}
		if typ := c.typeFor(v); typ != c.typ {
			if err := w.retype(c, typ); err != nil {
				return err
			}
			w.mixed[i] = c.used
		}
		c.used, w.mixed[i] = true, w.mixed[i] || c.typ == pgText && v.Kind != table.String
	}
	for _, v := range w.values {
		w.pending = append(appendCopyField(w.pending, v), '\t')
	}
	if w.pending[len(w.pending)-1] = '\n'; len(w.pending) >= copyBytes {
		return w.flush()
	}
	return nil
}

// retype converts the values so far by way of their text, which loses no digit. A column widens four times at most.
func (w *postgresWriter) retype(c *postgresColumn, typ string) error {
	if err := w.flush(); err != nil {
		return err
	}
	old := quoteName(c.name)
	if c.typ == pgBoolean {
		old += "::int"
	}
	c.typ, c.holds = typ, nil
	return w.conn.exec(fmt.Sprintf("ALTER TABLE %s ALTER COLUMN %s TYPE %s USING %s::text::%[3]s", w.filling, quoteName(c.name), typ, old))
}

func appendCopyField(dst []byte, v table.Value) []byte {
	if v.Kind == table.Null {
		return append(dst, `\N`...)
	}
	for i := range len(v.Text) {
		switch c := v.Text[i]; c {
		case '\\':
			dst = append(dst, `\\`...)
		case '\t':
			dst = append(dst, `\t`...)
		case '\n':
			dst = append(dst, `\n`...)
		case '\r':
			dst = append(dst, `\r`...)
		default:
			dst = append(dst, c)
		}
	}
	return dst
}

func (w *postgresWriter) flush() error {
	if len(w.pending) == 0 {
		return nil
	}
	_, err := w.conn.CopyFrom(w.conn.ctx, bytes.NewReader(w.pending), "COPY "+w.filling+" FROM STDIN")
	w.pending = w.pending[:0]
	return w.conn.explain(err)
}

func (w *postgresWriter) Commit() error {
	err := w.flush()
	if err == nil && w.target.Replace {
		err = w.conn.exec(fmt.Sprintf("DROP TABLE IF EXISTS %s.%s; ALTER TABLE %s RENAME TO %[2]s", w.schema, w.name, w.filling))
	}
	if err != nil {
		return w.target.explain(err)
	}
	if err := w.conn.exec("COMMIT"); err != nil {
		if w.conn.IsClosed() {
			err = fmt.Errorf("%w; that was at the very end, so the table is either whole or as it was", err)
		}
		return w.target.explain(err)
	}
	for i, c := range w.columns {
		if w.mixed[i] {
			w.target.Note(fmt.Sprintf("the column %q has values of several types, so it is %s in PostgreSQL", c.name, c.typ))
		}
	}
	return nil
}

func (w *postgresWriter) Close() { w.conn.close() }
