package database

import (
	"encoding/json"
	"strconv"
	"strings"
	"time"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// The types of PostgreSQL that values of SQLite can end up in.
const (
	pgText    = "text"
	pgBigint  = "bigint"
	pgDouble  = "double precision"
	pgNumeric = "numeric"
	pgBoolean = "boolean"
	pgBytea   = "bytea"
)

// postgresTypeOf returns the type that holds all values of a kind.
func postgresTypeOf(kind table.Kind) string {
	return [...]string{
		table.String: pgText, table.Integer: pgBigint, table.Real: pgDouble, table.Decimal: pgNumeric,
		table.Boolean: pgBoolean, table.Binary: pgBytea, table.Null: pgText,
	}[kind]
}

// A counterpart is a type of PostgreSQL that SQLite lacks. It is declared there under a name that brings it back.
type counterpart struct {
	postgres string
	// sqlite has TEXT in it wherever a value may look like a number, which SQLite would otherwise convert.
	sqlite string
	// holds reports whether PostgreSQL takes the text, and gives the same value back.
	holds func(text string) bool
}

var counterparts = []counterpart{
	{pgBoolean, "BOOLEAN", nil},
	{pgNumeric, "DECIMAL TEXT", isDecimal},
	{"date", "DATE", isTime(time.DateOnly)},
	{"timestamp without time zone", "TIMESTAMP", isTime(microseconds)},
	{"timestamp without time zone", "DATETIME", isTime(microseconds)},
	{"timestamp with time zone", "TIMESTAMPTZ", isTime(microseconds+"-07", microseconds+"-07:00")},
	{"time without time zone", "TIME", isTime("15:04:05.999999")},
	{"uuid", "UUID", isUUID},
	{"json", "JSON TEXT", isJSON},
	{"jsonb", "JSONB TEXT", isJSON},
}

const microseconds = time.DateTime + ".999999"

func isTime(layouts ...string) func(string) bool {
	return func(text string) bool {
		for _, layout := range layouts {
			if t, err := time.Parse(layout, text); err == nil && t.Format(layout) == text && !strings.HasPrefix(text, "0000") {
				return true
			}
		}
		return false
	}
}

func isDecimal(text string) bool {
	whole, fraction, hasPoint := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	return text == "NaN" || whole != "" && (whole == "0" || whole[0] != '0') && hasPoint == (fraction != "") &&
		strings.Trim(whole, "0123456789") == "" && strings.Trim(fraction, "0123456789") == ""
}

func isUUID(text string) bool {
	const shape = "00000000-0000-0000-0000-000000000000"
	return shape == strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' || 'a' <= r && r <= 'f' {
			return '0'
		}
		return r
	}, text)
}

func isJSON(text string) bool { return json.Valid([]byte(text)) }

// sqliteKind returns the kind that SQLite prefers in a column of a declared type, by its rules of affinity.
func sqliteKind(declared string) table.Kind {
	declared = strings.ToUpper(declared)
	for _, rule := range []struct {
		part string
		kind table.Kind
	}{
		{"INT", table.Integer}, {"CHAR", table.String}, {"CLOB", table.String}, {"TEXT", table.String},
		{"BLOB", table.Binary}, {"REAL", table.Real}, {"FLOA", table.Real}, {"DOUB", table.Real},
	} {
		if strings.Contains(declared, rule.part) {
			return rule.kind
		}
	}
	return table.String
}

// sqliteType returns how a column is declared in SQLite.
func sqliteType(t table.Type) string {
	if t.Engine == table.SQLite {
		switch {
		case strings.EqualFold(t.Name, "ANY"): // Outside a STRICT table, this name would turn '007' into 7.
			return ""
		case isPlainType(t.Name):
			return t.Name
		}
		return quoteName(t.Name)
	}
	name := t.Name
	if before, rest, sized := strings.Cut(name, "("); sized {
		_, after, _ := strings.Cut(rest, ")")
		name = before + after
	}
	for _, c := range counterparts {
		if c.postgres == name {
			return c.sqlite
		}
	}
	switch t.Kind {
	case table.Integer:
		return "INTEGER"
	case table.Real:
		return "REAL"
	case table.Binary:
		return "BLOB"
	default:
		return "TEXT"
	}
}

// isPlainType reports whether name needs no quotes. SQLite takes any text for a type, "NOT NULL" too.
func isPlainType(name string) bool {
	word, size, sized := strings.Cut(strings.ToUpper(name), "(")
	if sized && (!strings.HasSuffix(size, ")") || strings.Trim(size[:len(size)-1], "0123456789, ") != "") {
		return false
	}
	const known = " INT INTEGER TINYINT SMALLINT BIGINT CHAR VARCHAR NVARCHAR TEXT CLOB BLOB REAL DOUBLE PRECISION FLOAT NUMERIC DECIMAL" +
		" BOOLEAN DATE DATETIME TIME TIMESTAMP TIMESTAMPTZ UUID JSON JSONB "
	for part := range strings.FieldsSeq(word) {
		if !strings.Contains(known, " "+part+" ") {
			return false
		}
	}
	return true
}

// postgresColumn is a column being written. One from SQLite, where each value has its own type, starts as it was
// declared and widens when a value does not fit.
type postgresColumn struct {
	name  string
	from  table.Type
	typ   string
	holds func(text string) bool // the texts that typ takes, if it is no text type
	used  bool                   // it has had a value other than NULL
}

func newPostgresColumn(name string, from table.Type) postgresColumn {
	c := postgresColumn{name: name, from: from, typ: postgresTypeOf(from.Kind)}
	if from.Engine == table.PostgreSQL {
		c.typ = from.Name
	} else if word, _, _ := strings.Cut(strings.ToUpper(from.Name), "("); word == "NUMERIC" || word == "DECIMAL" {
		c.typ = pgNumeric
	}
	for _, known := range counterparts {
		if from.Engine == table.SQLite && strings.EqualFold(known.sqlite, from.Name) {
			c.typ, c.holds = known.postgres, known.holds
		}
	}
	return c
}

// typeFor returns the type that the column needs for its values so far and for v, which is not NULL.
func (c *postgresColumn) typeFor(v table.Value) string {
	own := postgresTypeOf(v.Kind)
	switch {
	case c.from.Engine != table.SQLite, own == c.typ, c.fits(v):
		return c.typ
	case !c.used:
		return own
	case v.Kind != table.Integer && v.Kind != table.Real:
		return pgText
	case c.typ == pgBoolean:
		return own
	case c.typ == pgBigint || c.typ == pgDouble:
		return pgNumeric
	}
	return pgText
}

// fits reports whether v keeps its value in the column, though that is not of its own type.
func (c *postgresColumn) fits(v table.Value) bool {
	switch {
	case c.typ == pgText:
		return c.used
	case v.Kind == table.String:
		return c.holds != nil && c.holds(v.Text) || c.typ == pgDouble && v.Text == "NaN"
	case c.typ == pgBoolean:
		return v.Kind == table.Integer && (v.Text == "0" || v.Text == "1")
	case c.typ == pgDouble && v.Kind == table.Integer:
		_, err := strconv.ParseInt(v.Text, 10, 54) // a float has 53 bits and a sign
		return err == nil
	}
	return c.typ == pgNumeric && v.Kind != table.Binary
}
