package database

import (
	"cmp"
	"context"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// postgresRows reads values in their text form, which every type has and which COPY takes back unchanged.
type postgresRows struct {
	names  []string
	types  []table.Type
	cancel func()

	mu     sync.Mutex // Close may come from another goroutine
	conn   postgresConn
	result *pgconn.ResultReader
	line   []byte
	end    error // set once the connection is closed
}

func openPostgres(ctx context.Context, url string, what Selection) (table.Rows, error) {
	r := &postgresRows{}
	ctx, r.cancel = context.WithCancel(ctx)
	var err error
	if r.conn, err = connectPostgres(ctx, url, "BEGIN READ ONLY"); err != nil {
		r.cancel()
		return nil, err
	}
	if err := r.start(what); err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

func (r *postgresRows) start(what Selection) error {
	if what.Query == "" {
		name, err := r.conn.findTable(what.Table)
		if err != nil {
			return err
		}
		what.Query = "SELECT * FROM " + name
	}
	// A prepared statement is a single one, so a query cannot end the read-only transaction and go on.
	statement, err := r.conn.Prepare(r.conn.ctx, "", what.Query, nil)
	if err != nil {
		return r.conn.explain(err)
	} else if len(statement.Fields) == 0 {
		return errNoRows
	}
	var ids, modifiers []string
	for _, field := range statement.Fields {
		r.names = append(r.names, field.Name)
		ids, modifiers = append(ids, strconv.FormatUint(uint64(field.DataTypeOID), 10)), append(modifiers, strconv.Itoa(int(field.TypeModifier)))
	}
	// No column can have a pseudo-type, such as that of an anonymous row.
	types, err := r.conn.query(`SELECT CASE WHEN t.typtype = 'p' THEN 'text' ELSE format_type(id, modifier) END, t.oid::regtype
		FROM unnest($1::oid[], $2::int[]) WITH ORDINALITY AS f (id, modifier, place) LEFT JOIN pg_type t ON t.oid = id ORDER BY place`,
		"{"+strings.Join(ids, ",")+"}", "{"+strings.Join(modifiers, ",")+"}")
	if err != nil {
		return err
	}
	for _, t := range types {
		r.types = append(r.types, table.Type{Engine: table.PostgreSQL, Name: t[0], Kind: postgresKind(t[1])})
	}
	r.result = r.conn.ExecParams(r.conn.ctx, what.Query, nil, nil, nil, nil)
	return nil
}

func postgresKind(name string) table.Kind {
	switch name {
	case "smallint", "integer", pgBigint:
		return table.Integer
	case "real", pgDouble:
		return table.Real
	case pgNumeric:
		return table.Decimal
	case pgBoolean:
		return table.Boolean
	case pgBytea:
		return table.Binary
	}
	return table.String
}

// findTable returns the name, in SQL, of the table or view that the user means.
func (c postgresConn) findTable(typed string) (string, error) {
	rows, err := c.query(`SELECT nspname, relname, pg_table_is_visible(c.oid) FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
		WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND nspname !~ '^pg_' AND nspname <> 'information_schema' ORDER BY 3 DESC, 1, 2`)
	if err != nil {
		return "", err
	}
	schema, name := splitName(typed)
	names := make([]string, len(rows))
	for i, row := range rows {
		if names[i] = row[1]; row[2] != "t" || strings.EqualFold(row[0], schema) {
			names[i] = row[0] + "." + row[1]
		}
	}
	if !slices.Contains(names, typed) {
		typed = strings.TrimPrefix(schema+"."+name, ".")
	}
	i, err := chooseTable(names, typed)
	if err != nil {
		return "", err
	}
	return quoteName(rows[i][0]) + "." + quoteName(rows[i][1]), nil
}

func (r *postgresRows) Columns() ([]string, []table.Type) { return r.names, r.types }

func (r *postgresRows) Next(values []table.Value) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.end != nil {
		return r.end
	}
	if !r.result.NextRow() {
		_, err := r.result.Close()
		r.finish(cmp.Or(r.conn.explain(err), io.EOF)) // The lock must go, as the output may replace this table.
		return r.end
	}
	fields := r.result.Values()
	r.line = r.line[:0]
	for _, field := range fields {
		r.line = append(r.line, field...)
	}
	line := string(r.line)
	for i, field := range fields {
		values[i], line = table.Value{Kind: r.types[i].Kind, Text: line[:len(field)]}, line[len(field):]
		if field == nil {
			values[i].Kind = table.Null
		} else if values[i].Kind == table.Boolean {
			values[i].Text = strconv.FormatBool(values[i].Text == "t")
		}
	}
	return nil
}

func (r *postgresRows) Close() {
	r.cancel()
	r.mu.Lock()
	defer r.mu.Unlock()
	r.finish(os.ErrClosed)
}

func (r *postgresRows) finish(end error) {
	if r.end == nil {
		r.end = end
		r.conn.close()
	}
}
