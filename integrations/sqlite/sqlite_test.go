package sqlite

import (
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"modernc.org/sqlite"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/registry"
)

const asPlugin = "PHONETIC_TEST_AS_PLUGIN"

// words has each word of a text as a code.
var words = registry.Entry{Name: "words", NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
	return phonetic.Algorithm{Encode: func(text string) (phonetic.Codes, error) {
		switch text {
		case "fail":
			return nil, errors.New("no such word")
		case "panic":
			panic("out of range")
		}
		return strings.Fields(text), nil
	}}, nil
}}

func TestMain(m *testing.M) {
	if os.Getenv(asPlugin) != "" {
		plugins.Serve(words)
		return
	}
	m.Run()
}

func open(t *testing.T, driver, path string) *sql.DB {
	t.Helper()
	db, err := sql.Open(driver, path)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, db.Close()) })
	return db
}

var drivers atomic.Int64

func named(d *sqlite.Driver) string {
	name := fmt.Sprint("sqlite-", drivers.Add(1))
	sql.Register(name, d)
	return name
}

// openWith opens a new file with the specs of r.
func openWith(t *testing.T, r *registry.Registry) *sql.DB {
	t.Helper()
	d := new(sqlite.Driver)
	require.NoError(t, Register(d, r))
	return open(t, named(d), filepath.Join(t.TempDir(), "test.db"))
}

func registryOf(t *testing.T, e registry.Entry) *registry.Registry {
	t.Helper()
	r := registry.New()
	require.NoError(t, r.Register(e))
	return r
}

// literal returns the value of an expression as SQL writes it, which shows its type too.
func literal(db *sql.DB, expression string, args ...any) (value string, err error) {
	err = db.QueryRow("SELECT quote("+expression+")", args...).Scan(&value)
	return value, err
}

func assertValues(t *testing.T, db *sql.DB, wants map[string]string) {
	t.Helper()
	for expression, want := range wants {
		got, err := literal(db, expression)
		assert.NoError(t, err, expression)
		assert.Equal(t, want, got, expression)
	}
}

func TestFunctionsTakeAnySpec(t *testing.T) {
	assertValues(t, open(t, "sqlite", ":memory:"), map[string]string{
		`phonetic_encode('koeln', 'Müller')`:               `'657'`,
		`phonetic_encode('soundex', 'Ashcraft')`:           `'A226'`,
		`phonetic_encode('soundex:nara=true', 'Ashcraft')`: `'A261'`,
		`phonetic_encode('Double-Metaphone', 'Schmidt')`:   `'XMT|SMT'`,
		`phonetic_codes('doublemetaphone', 'Schmidt')`:     `'["XMT","SMT"]'`,
		`phonetic_codes('koeln', 'Müller')`:                `'["657"]'`,
		`phonetic_score('koeln', 'Meyer', 'Maier')`:        `78.0`,
		`phonetic_score('koeln', 'Meyer', 'Müller')`:       `0.0`,
		`phonetic_score('levenshtein', 'Hahn', 'Kahn')`:    `75.0`,
	})
}

func TestNullAndNoCodeMatchNothing(t *testing.T) {
	assertValues(t, open(t, "sqlite", ":memory:"), map[string]string{
		`phonetic_encode('koeln', NULL)`:                                   `NULL`,
		`phonetic_encode('koeln', '')`:                                     `NULL`,
		`phonetic_encode('koeln', '123') = phonetic_encode('koeln', '--')`: `NULL`,
		`phonetic_codes('koeln', NULL)`:                                    `NULL`,
		`phonetic_codes('koeln', ' ')`:                                     `'[]'`,
		`phonetic_score('levenshtein', NULL, 'a')`:                         `NULL`,
		`phonetic_score('levenshtein', 'a', NULL)`:                         `NULL`,
		`phonetic_score('koeln', '', '')`:                                  `0.0`,
	})
}

func TestEveryTypeIsReadAsText(t *testing.T) {
	assertValues(t, openWith(t, registryOf(t, words)), map[string]string{
		`phonetic_encode('words', -9223372036854775807)`:   `'-9223372036854775807'`,
		`phonetic_encode('words', 1234.0)`:                 `'1234'`,
		`phonetic_encode('words', 0.1)`:                    `'0.1'`,
		`phonetic_encode('words', -0.0)`:                   `'0'`,
		`phonetic_encode('words', 1e20)`:                   `'100000000000000000000'`,
		`phonetic_encode('words', 9e999)`:                  `NULL`,
		`phonetic_encode('words', CAST('Müller' AS BLOB))`: `'Muller'`,
		`phonetic_encode('words', x'41ff42')`:              `'AB'`,
		`phonetic_encode('words', x'')`:                    `NULL`,
		`phonetic_score('words', 1234, '1234')`:            `100.0`,
	})
}

func TestJSONKeepsCodesWhole(t *testing.T) {
	db := openWith(t, registryOf(t, words))
	assert.Equal(t, []string{`a|b`, `"c\`, `007`, `<d>`},
		column(t, db, `SELECT value FROM json_each(phonetic_codes('words', ?))`, `a|b "c\ 007 <d>`))
}

func TestErrorsNameTheFunctionAndTheCause(t *testing.T) {
	r := registry.Default().Clone()
	require.NoError(t, r.Register(words))
	db := openWith(t, r)
	for expression, want := range map[string]string{
		`phonetic_encode('soundx', 'a')`:                  `phonetic_encode: unknown algorithm "soundx": did you mean "soundex"?`,
		`phonetic_encode('soundx', NULL)`:                 `phonetic_encode: unknown algorithm`,
		`phonetic_score('soundx', NULL, NULL)`:            `phonetic_score: unknown algorithm`,
		`phonetic_codes('soundex:length=x', 'a')`:         `phonetic_codes: bad option`,
		`phonetic_encode('levenshtein', 'a')`:             `levenshtein is a metric`,
		`phonetic_encode(NULL, 'a')`:                      `phonetic_encode: the spec is NULL`,
		`phonetic_encode('a')`:                            `wrong number of arguments`,
		`phonetic_encode('koeln', printf('%.5000c','a'))`: `phonetic_encode: text too long`,
		`phonetic_score('words', 'fail', 'a')`:            `phonetic_score: no such word`,
		`phonetic_encode('words', 'panic')`:               `phonetic_encode: the algorithm panicked: out of range`,
	} {
		_, err := literal(db, expression)
		assert.ErrorContains(t, err, want, expression)
	}
}

func TestAFailedStatementChangesNothing(t *testing.T) {
	db := openWith(t, registryOf(t, words))
	exec(t, db, `CREATE TABLE t (name); CREATE INDEX i ON t (phonetic_encode('words', name))`)
	for _, bad := range []string{"fail", "panic"} {
		_, err := db.Exec(`INSERT INTO t VALUES ('before'), (?)`, bad)
		require.Error(t, err)
	}
	exec(t, db, `INSERT INTO t VALUES ('after')`)
	assert.Equal(t, []string{"after"}, column(t, db, `SELECT name FROM t`))
	assert.Equal(t, []string{"ok"}, column(t, db, `PRAGMA integrity_check`))
}

func TestAPluginWorksFromWhenItIsRegistered(t *testing.T) {
	r := registry.New()
	db := openWith(t, r)
	_, err := literal(db, `phonetic_encode('words', 'a')`)
	require.ErrorContains(t, err, "unknown algorithm")

	self, err := os.Executable()
	require.NoError(t, err)
	plugin, err := plugins.Open(t.Context(), self, plugins.Options{Env: []string{asPlugin + "=1"}})
	require.NoError(t, err)
	defer plugin.Close()
	require.NoError(t, plugin.Register(r))
	assertValues(t, db, map[string]string{
		`phonetic_encode('words', 'a b')`:           `'a|b'`,
		`phonetic_score('words', 'ab c', 'ab d')`:   `86.0`,
		`phonetic_score('words', 'ab c', 'others')`: `0.0`,
	})
	_, err = literal(open(t, "sqlite", ":memory:"), `phonetic_encode('words', 'a')`)
	assert.ErrorContains(t, err, "unknown algorithm", "the default driver has its own registry")

	require.NoError(t, plugin.Close())
	_, err = literal(db, `phonetic_encode('words', 'a')`)
	assert.ErrorContains(t, err, "closed")
}

func TestRegisterRefusesSlips(t *testing.T) {
	d := new(sqlite.Driver)
	assert.ErrorContains(t, Register(nil, registry.New()), "give a driver and a registry")
	assert.ErrorContains(t, Register(d, nil), "give a driver and a registry")
	require.NoError(t, Register(d, registry.New()))
	assert.ErrorContains(t, Register(d, registry.New()), "already registered")
}

func TestASpecIsLoadedOnceForAllRowsAndConnections(t *testing.T) {
	var loads atomic.Int64
	counted := words
	counted.NewAlgorithm = func(v registry.Values) (phonetic.Algorithm, error) {
		loads.Add(1)
		return words.NewAlgorithm(v)
	}
	db := openWith(t, registryOf(t, counted))
	count := func() {
		got, err := literal(db, `(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i+1 FROM n WHERE i < 200)
			SELECT count(DISTINCT phonetic_encode('words', i)) FROM n)`)
		assert.NoError(t, err)
		assert.Equal(t, "200", got)
	}
	count()
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(count)
	}
	wg.Wait()
	assert.EqualValues(t, 1, loads.Load())
}

func TestTheCacheIsBounded(t *testing.T) {
	c := cache[string]{load: func(spec string) (string, error) { return "loaded " + spec, nil }}
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for i := range 3 * cachedSpecs {
				got, err := c.get(fmt.Sprint(i))
				assert.NoError(t, err)
				assert.Equal(t, fmt.Sprint("loaded ", i), got)
			}
		})
	}
	wg.Wait()
	assert.LessOrEqual(t, len(c.bySpec), cachedSpecs)
}
