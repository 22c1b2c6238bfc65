package database

import (
	"strconv"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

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
