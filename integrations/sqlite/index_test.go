package sqlite

import (
	"database/sql"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"modernc.org/sqlite"
)

const bySound = `SELECT name FROM people WHERE phonetic_encode('koeln', name) = phonetic_encode('koeln', ?) ORDER BY +id`

func exec(t *testing.T, db *sql.DB, script string) {
	t.Helper()
	_, err := db.Exec(script)
	require.NoError(t, err)
}

// column returns the last column of a query's rows.
func column(t *testing.T, db *sql.DB, query string, args ...any) (values []string) {
	t.Helper()
	rows, err := db.Query(query, args...)
	require.NoError(t, err)
	defer rows.Close()
	names, err := rows.Columns()
	require.NoError(t, err)
	var value string
	cells := make([]any, len(names))
	for i := range cells {
		cells[i] = &value
	}
	for rows.Next() {
		require.NoError(t, rows.Scan(cells...))
		values = append(values, value)
	}
	require.NoError(t, rows.Err())
	return values
}

func plan(t *testing.T, db *sql.DB, query string, args ...any) string {
	t.Helper()
	return strings.Join(column(t, db, "EXPLAIN QUERY PLAN "+query, args...), "\n")
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

// stored returns the path of a copy of the database that the first release wrote.
func stored(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata")))
	return filepath.Join(dir, "people-v1.db")
}

func assertFoundByIndex(t *testing.T, db *sql.DB, want ...string) {
	t.Helper()
	assert.Contains(t, plan(t, db, bySound, "Meyer"), "SEARCH people USING INDEX people_sound (<expr>=?)")
	assert.Equal(t, want, column(t, db, bySound, "Meyer"))
	assert.Equal(t, []string{"ok"}, column(t, db, `PRAGMA integrity_check`))
}

func TestAnIndexOnTheExpressionIsUsedAlsoAfterReopening(t *testing.T) {
	path := filepath.Join(t.TempDir(), "people.db")
	db := open(t, "sqlite", path)
	exec(t, db, read(t, "testdata/people.sql"))
	assertFoundByIndex(t, db, "Mayer", "Meier")
	require.NoError(t, db.Close())

	db = open(t, "sqlite", path)
	assertFoundByIndex(t, db, "Mayer", "Meier")
	exec(t, db, `UPDATE people SET name = 'Mair' WHERE name = 'Müller'; DELETE FROM people WHERE name = 'Mayer'`)
	assertFoundByIndex(t, db, "Mair", "Meier")
}

// The integrity check computes every entry of an index again, so it fails if the form of a result has changed.
func TestAStoredDatabaseKeepsWorking(t *testing.T) {
	db := open(t, "sqlite", stored(t))
	assertFoundByIndex(t, db, "Mayer", "Meier")
	assert.Empty(t, column(t, db, `SELECT name FROM people WHERE codes IS NOT phonetic_codes('doublemetaphone', name)`))
}

func TestTheIndexNeedsTheSameLiteralSpec(t *testing.T) {
	db := open(t, "sqlite", stored(t))
	assert.Equal(t, "SCAN people", plan(t, db, `SELECT name FROM people WHERE phonetic_encode('cologne', name) = '67'`))
	assert.Equal(t, "SCAN people", plan(t, db, `SELECT name FROM people WHERE phonetic_encode(?, name) = '67'`, "koeln"))
}

func TestWithoutTheFunctionsTheTableIsOnlyRead(t *testing.T) {
	db := open(t, named(new(sqlite.Driver)), stored(t))
	assert.Equal(t, []string{"Mayer"}, column(t, db, `SELECT name FROM people WHERE id = 1`))
	_, err := db.Exec(`INSERT INTO people (name) VALUES ('Mair')`)
	assert.ErrorContains(t, err, "unknown function: phonetic_")
}

func TestTheSchemaMustBeTrusted(t *testing.T) {
	_, err := open(t, "sqlite", stored(t)+"?_pragma=trusted_schema(0)").Exec(`INSERT INTO people (name) VALUES ('Mair')`)
	assert.ErrorContains(t, err, "unsafe use of phonetic_")
}

func TestTheManualLooksANameUpByAnyOfItsCodes(t *testing.T) {
	blocks := regexp.MustCompile("(?s)```sql\n(.*?)```").FindAllStringSubmatch(read(t, "../../docs/sqlite-functions.md"), -1)
	require.Len(t, blocks, 2)
	schema, lookUp := blocks[0][1], blocks[1][1]

	path := filepath.Join(t.TempDir(), "people.db")
	db := open(t, "sqlite", path)
	exec(t, db, `CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT);
		INSERT INTO people (name) VALUES ('Schmidt'), ('Jones'), (NULL), ('')`)
	exec(t, db, schema)
	require.NoError(t, db.Close())

	// Smith is SM0 or XMT, and Schmidt XMT or SMT.
	db = open(t, "sqlite", path)
	assert.Equal(t, []string{"Schmidt"}, column(t, db, lookUp, "Smith"))
	exec(t, db, `INSERT INTO people (name) VALUES ('Smith'); UPDATE people SET name = 'Smyth' WHERE name = 'Jones'`)
	assert.Equal(t, []string{"Smith", "Smyth", "Schmidt"}, column(t, db, lookUp, "Smith"))
	assert.Empty(t, column(t, db, lookUp, "Jones"))
	assert.Empty(t, column(t, db, lookUp, ""))

	exec(t, db, `UPDATE people SET id = 9 WHERE name = 'Smith'; DELETE FROM people WHERE name = 'Smyth';
		REPLACE INTO people VALUES (1, 'Jones')`)
	assert.Equal(t, []string{"1 ANS", "1 JNS", "9 SM0", "9 XMT"},
		column(t, db, `SELECT id || ' ' || code FROM people_codes ORDER BY 1`))

	steps := plan(t, db, lookUp, "Smith")
	assert.Contains(t, steps, "SEARCH people_codes USING PRIMARY KEY (code=?)")
	assert.NotContains(t, steps, "SCAN people")
}
