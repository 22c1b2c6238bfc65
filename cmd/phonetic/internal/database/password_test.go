package database

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRedactKeepsOnlyUserHostAndPath(t *testing.T) {
	for location, want := range map[string]string{
		"people.db":                                "people.db",
		`C:\data\a@b.db`:                           `C:\data\a@b.db`,
		"postgres://ann@db:5432/crm":               "postgres://ann@db:5432/crm",
		"postgres://[::1]:5432,b:5433/crm":         "postgres://[::1]:5432,b:5433/crm",
		"postgres://ann:secret@db/crm":             "postgres://ann@db/crm",
		"postgres://ann:se@c/r#et@db/crm":          "postgres://ann@db/crm",
		"postgres://ann:se?cret@db/crm":            "postgres://...",
		"postgres://db:5432/crm?password=se@cret":  "postgres://...",
		"postgres://db/crm?pass%77ord=secret":      "postgres://db/crm",
		"postgres://ann:secret/crm":                "postgres://ann:...",
		"postgres://db/crm&password=secret":        "postgres://db/crm&password=...",
		"jdbc:mysql://ann:secret@db/crm":           "jdbc:mysql://ann@db/crm",
		"postgres:/ann:secret@db/crm":              "postgres:/ann@db/crm",
		"ann:secret@db/crm":                        "ann@db/crm",
		"host=db PASSWORD=secret dbname=customers": "host=db PASSWORD=...",
		"host=db password = secret":                "host=db password =...",
	} {
		assert.Equal(t, want, Redact(location))
	}
}
