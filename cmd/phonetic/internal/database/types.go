package database

import (
	"encoding/json"
	"errors"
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

// affinity is the kind that SQLite converts values to, where it can, in a column of a declared type. Decimal stands for
// its NUMERIC, and Binary for no conversion.
func affinity(declared string) table.Kind {
	declared = strings.ToUpper(declared)
	has := func(part string) bool { return strings.Contains(declared, part) }
	switch {
	case has("INT"):
		return table.Integer
	case has("CHAR"), has("CLOB"), has("TEXT"):
		return table.String
	case has("BLOB"), declared == "":
		return table.Binary
	case has("REAL"), has("FLOA"), has("DOUB"): //nolint:misspell // SQLite looks for these four letters
		return table.Real
	}
	return table.Decimal
}

// sqliteKind returns the kind to expect of the values in a column of a declared type.
func sqliteKind(declared string) table.Kind {
	if kind := affinity(declared); kind != table.Decimal && declared != "" {
		return kind
	}
	return table.String
}

// converts reports whether SQLite would change the type of v in a column of that affinity.
func converts(affinity table.Kind, v table.Value) bool {
	switch {
	case affinity == table.Binary, affinity == v.Kind:
		return false
	case v.Kind == table.Integer:
		return affinity == table.String || affinity == table.Real
	case v.Kind == table.Real:
		return affinity == table.String || !strings.ContainsAny(v.Text, ".eIN")
	case v.Kind == table.String:
		text := strings.TrimSpace(v.Text)
		_, err := strconv.ParseFloat(text, 64)
		return !errors.Is(err, strconv.ErrSyntax) && strings.Trim(text, "0123456789+-.eE") == ""
	}
	return false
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
