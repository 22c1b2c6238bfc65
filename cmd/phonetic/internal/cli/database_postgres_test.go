package cli

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/internal/testpostgres"
)

type postgres struct {
	*testpostgres.Server
	url string
}

// TestPostgres has all tests that need a server, so that it is started once.
func TestPostgres(t *testing.T) {
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "PG") {
			t.Setenv(name, "")
		}
	}
	t.Setenv("PGPASSFILE", filepath.Join(t.TempDir(), "none"))
	server, err := testpostgres.Start()
	if errors.Is(err, testpostgres.ErrMissing) && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, server.Stop()) })
	p := postgres{server, server.URL(testpostgres.Owner, "postgres")}
	p.rows(t, `CREATE TYPE mood AS ENUM ('glad'); CREATE SCHEMA "my.crm";
		CREATE TABLE "my.crm"."Odd ""people""" (id bigint, name text, code char(4), owed numeric(30,10), ratio float8, ok boolean, photo bytea,
			born date, seen timestamptz, key uuid, extra jsonb, tags text[], mood mood, span interval);
		INSERT INTO "my.crm"."Odd ""people""" VALUES
		(9007199254740993, E' Mu\u0308ller\t\\N\r\n', 'a', 12345678901234567890.0123456789, 0.1::float8 + 0.2, true, '\x00ff',
			'1980-01-02', '2020-01-02 03:04:05.678+02', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '12', '{"a b",NULL}', 'glad', '-1 day 2 hours'),
		(2, '', '', 1, 'NaN', false, '', '2000-02-29', '1999-12-31 23:00Z', NULL, '{"a": null}', '{}', NULL, NULL);
		INSERT INTO "my.crm"."Odd ""people""" (id) VALUES (NULL);
		CREATE TABLE kept AS SELECT 'Meyer' AS name`)
	for name, test := range map[string]func(*testing.T){
		"values keep their types":           p.testTypes,
		"to SQLite and back":                p.testRoundTrip,
		"columns of SQLite widen":           p.testWidening,
		"names":                             p.testNames,
		"reading never writes":              p.testReadOnly,
		"replacing":                         p.testReplacing,
		"a broken run changes nothing":      p.testBrokenRuns,
		"passwords are taken and not shown": p.testPasswords,
		"the manual's recipe":               p.testRecipe,
	} {
		t.Run(name, test)
	}
}

const oddTable = `"my.crm"."Odd ""people"""`

// rows returns each row of the last statement as its cells between bars.
func (p postgres) rows(t *testing.T, sql string) (lines []string) {
	t.Helper()
	conn, err := pgconn.Connect(t.Context(), p.url)
	require.NoError(t, err)
	defer conn.Close(t.Context())
	results, err := conn.Exec(t.Context(), sql).ReadAll()
	require.NoError(t, err)
	for _, row := range results[len(results)-1].Rows {
		lines = append(lines, string(bytes.Join(row, []byte("|"))))
	}
	return lines
}

// await waits until a query has a row.
func (p postgres) await(t *testing.T, query string) {
	t.Helper()
	assert.Eventually(t, func() bool { return len(p.rows(t, query)) > 0 }, 2*time.Minute, 10*time.Millisecond, query)
}

func (p postgres) types(t *testing.T, table string) []string {
	t.Helper()
	return p.rows(t, "SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = '"+table+"'::regclass AND attnum > 0 ORDER BY attnum")
}

// oddValues spells out the rows of a copy of oddTable, with NULL unlike an empty text.
func (p postgres) oddValues(t *testing.T, table string) []string {
	t.Helper()
	return p.rows(t, "SELECT (id, name, code, owed, ratio, ok, photo, born, seen, key, extra, tags, mood, span) FROM "+table+" ORDER BY id")
}

func (p postgres) testTypes(t *testing.T) {
	unusual := p.url + "&options=-cDateStyle%3DGerman%20-cbytea_output%3Descape%20-cextra_float_digits%3D0%20-cIntervalStyle%3Dsql_standard"
	runOK(t, "", "group", "--in", unusual, "--table", oddTable, "--column", "name", "--out", p.url, "--out-table", "grouped")
	assert.Equal(t, p.oddValues(t, oddTable), p.oddValues(t, "grouped"))
	assert.Equal(t, append(p.types(t, oddTable), "bigint", "text"), p.types(t, "grouped"))

	assert.Equal(t, `{"name":"","owed":1.0000000000,"ratio":"NaN","ok":false,"photo":"\\x","key":null,"soundex":""}`+"\n",
		runOK(t, "", "encode", "-a", "soundex", "--column", "name", "--format", "jsonl", "--in", p.url,
			"--query", "SELECT name, owed, ratio, ok, photo, key FROM "+oddTable+" WHERE id = 2;"))
	book := filepath.Join(t.TempDir(), "truths.xlsx")
	runOK(t, "", "encode", "-a", "soundex", "--column", "1", "--in", p.url, "--query", "SELECT true AS yes, false AS no", "--out", book)
	assert.Contains(t, runOK(t, "", "compare", "-a", "ratio", "--in", book), "\nTRUE\tFALSE\t")

	p.rows(t, "CREATE DATABASE other")
	other := postgres{p.Server, p.URL(testpostgres.Owner, "other")}
	got := run(t, "", "encode", "-a", "soundex", "--in", p.url, "--table", oddTable, "--column", "name", "--out", other.url, "--out-table", "coded")
	assert.Contains(t, got.stderr, `no type mood, so the column "mood" is text`)
	assert.Equal(t, p.oddValues(t, oddTable), other.oddValues(t, "coded"))
}

func (p postgres) testRoundTrip(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new.db")
	runOK(t, "", "encode", "-a", "soundex", "--column", "name", "--in", p.url, "--table", oddTable, "--out", path, "--out-table", "t")
	assert.Equal(t, []string{"9007199254740993|'12345678901234567890.0123456789'|real|1|X'00FF'|'12'"},
		sqliteRows(t, path, "SELECT quote(id), quote(owed), typeof(ratio), quote(ok), quote(photo), quote(extra) FROM t WHERE ok"))
	got := run(t, "", "encode", "-a", "koeln", "--column", "name", "--in", path, "--out", p.url, "--out-table", "back")
	assert.Equal(t, outcome{}, got)
	assert.Equal(t, p.oddValues(t, oddTable), p.oddValues(t, "back"))
	assert.Equal(t, []string{
		"bigint", "text", "text", "numeric", "double precision", "boolean", "bytea", "date", "timestamp with time zone", "uuid", "jsonb",
		"text", "text", "text", "text", "text",
	}, p.types(t, "back"))
}

func (p postgres) testWidening(t *testing.T) {
	path := sqliteFile(t, `CREATE TABLE t (a, b, c INTEGER, d BOOLEAN, e DATE, f BLOB, g, h DATE);
		INSERT INTO t VALUES (NULL, 9007199254740993, 1, 1, '1980-01-02', x'00', 0.5, 2451545), (7, 0.30000000000000004, 'n/a', 2, '2.1.80', 'x', 3, NULL)`)
	got := run(t, "", "encode", "-a", "soundex", "--column", "a", "--in", path, "--out", p.url, "--out-table", "wide")
	require.Equal(t, exitOK, got.status, got.stderr)
	assert.Contains(t, got.stderr, `the column "c" has values of several types, so it is text`)
	assert.NotContains(t, got.stderr, `"a"`)
	assert.Equal(t, []string{"bigint", "numeric", "text", "bigint", "text", "text", "double precision", "bigint", "text"}, p.types(t, "wide"))
	assert.Equal(t, []string{`|9007199254740993|1|1|1980-01-02|\x00|0.5|2451545|`, "7|0.30000000000000004|n/a|2|2.1.80|x|3||"}, p.rows(t, "SELECT * FROM wide"))

	got = run(t, "", "encode", "-a", "soundex", "--in", path, "--query", "SELECT 'a' || char(0) || 'b' AS name", "--out", p.url, "--out-table", "nul")
	assert.Contains(t, got.stderr, `row 1, column "name": text in PostgreSQL cannot hold a NUL`)
}

func (p postgres) testNames(t *testing.T) {
	long := strings.Repeat("ü", 40)
	runOK(t, `{"name":"Meyer","a\"; --":"1","":"2","xmin":"3","`+long+`1":"4","`+long+`2":"5"}`,
		"encode", "-a", "soundex:nara=true", "--column", "name", "--out", p.url, "--out-table", `"my.crm".Select"; --`)
	assert.Equal(t, []string{"1|2|3|4|5|M600"},
		p.rows(t, `SELECT "a""; --", column3, xmin_, "`+long[:60]+`", "`+long[:60]+`_2", "soundex:nara=true" FROM "my.crm"."Select""; --"`))
	assert.Equal(t, "Meyer\n", runOK(t, "", "median", "--in", p.url, "--table", "Public.KEPT"))
	assert.Contains(t, run(t, "", "median", "--in", p.url, "--table", "lost").stderr, `"kept"`)
	assert.Contains(t, run(t, "Meyer", "encode", "--out", p.url, "--out-table", "lost.t").stderr, `there is no schema "lost"`)
	assert.Contains(t, run(t, "Meyer", "encode", "--out", p.url, "--out-table", long).stderr, "1 to 63 bytes")
}

func (p postgres) testReadOnly(t *testing.T) {
	p.rows(t, "CREATE SEQUENCE counter")
	for query, want := range map[string]string{
		"DELETE FROM kept RETURNING name":                       "read-only transaction",
		"WITH d AS (DELETE FROM kept RETURNING name) TABLE d":   "read-only transaction",
		"SELECT nextval('counter')":                             "read-only transaction",
		"COMMIT; DELETE FROM kept RETURNING name":               "multiple commands",
		"DROP TABLE kept":                                       "reads rows",
		"SELECT 1 / (3 - i) FROM generate_series(1, 5) AS s(i)": "division by zero",
	} {
		got := run(t, "", "median", "--in", p.url, "--query", query)
		assert.Equal(t, exitFailure, got.status, query)
		assert.Contains(t, got.stderr, want, query)
	}
	assert.Equal(t, []string{"Meyer"}, p.rows(t, "TABLE kept"))
}

func (p postgres) testReplacing(t *testing.T) {
	p.rows(t, "CREATE TABLE many AS SELECT i, 'Meyer' AS name, repeat('x', 500) FROM generate_series(1, 5000) AS i")
	args := []string{"encode", "-a", "soundex", "--in", p.url, "--table", "many", "--column", "name", "--out", p.url, "--out-table", "many"}
	assert.Contains(t, run(t, "", args...).stderr, "--replace-table")
	runOK(t, "", append(args, "--replace-table")...)
	assert.Equal(t, []string{"M600|5000|12502500"}, p.rows(t, "SELECT soundex, count(*), sum(i) FROM many GROUP BY 1"))

	p.rows(t, "CREATE VIEW few AS SELECT name FROM many")
	assert.Contains(t, run(t, "", append(args, "--replace-table")...).stderr, "view few depends on table many")
}

// action is a reader that does something when its turn comes.
type action func()

func (a action) Read([]byte) (int, error) {
	a()
	return 0, io.EOF
}

func (p postgres) testBrokenRuns(t *testing.T) {
	const tables, ours = "SELECT relname FROM pg_class ORDER BY 1", " FROM pg_stat_activity WHERE application_name = 'phonetic'"
	before := p.rows(t, tables)
	killWhileWriting(t, "--out", p.url, "--out-table", "kept", "--replace-table")

	rows := strings.Repeat(strings.Repeat("x", 200)+"\n", 10_000)
	var stderr strings.Builder
	cut := action(func() {
		p.await(t, "SELECT pg_terminate_backend(pid, 60000)"+ours+" AND query LIKE 'COPY%fresh%'")
	})
	assert.Equal(t, exitFailure, Run(t.Context(), []string{"encode", "-a", "soundex", "--in-format", "list", "--out", p.url, "--out-table", "fresh"},
		io.MultiReader(strings.NewReader(rows), cut, strings.NewReader(rows)), io.Discard, &stderr))
	assert.Contains(t, stderr.String(), "the connection was lost")

	got := run(t, "", "encode", "-a", "soundex", "--in", p.url, "--out", p.url, "--out-table", "kept", "--replace-table",
		"--query", "SELECT CASE WHEN i < 5000 THEN true ELSE pg_terminate_backend(pg_backend_pid()) END FROM generate_series(1, 9000) AS i")
	assert.Equal(t, exitFailure, got.status)
	assert.Contains(t, got.stderr, "the connection was lost")

	// The interrupt waits for the query to run, as a server ignores a request to cancel that comes before.
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	status := make(chan int, 1)
	go func() {
		status <- Run(ctx, []string{"encode", "-a", "soundex", "--in", p.url, "--query", "SELECT pg_sleep(600)", "--out", p.url, "--out-table", "fresh"}, nil, io.Discard, io.Discard)
	}()
	p.await(t, "SELECT pid"+ours+" AND wait_event = 'PgSleep'")
	cancel()
	assert.Equal(t, exitInterrupted, <-status)
	p.await(t, "SELECT WHERE NOT EXISTS (SELECT"+ours+")")

	assert.Equal(t, before, p.rows(t, tables))
	assert.Equal(t, []string{"Meyer"}, p.rows(t, "TABLE kept"))
}

func (p postgres) testPasswords(t *testing.T) {
	p.rows(t, "CREATE USER ann PASSWORD 'sesame'; GRANT SELECT ON kept TO ann")
	read := func(user string) outcome {
		return run(t, "", "median", "--table", "kept", "--in", p.URL(user, "postgres"))
	}
	assert.Contains(t, read("ann").stderr, "PGPASSWORD")
	assert.Equal(t, "Meyer\n", read("ann:sesame").stdout)

	// Each of these names the test's own socket, or does not get as far as a connection.
	urls := []string{
		p.URL("ann:sesame", "postgres"), p.URL("ann:sesame", "lost"), p.URL("ann:sesame2", "postgres"), p.URL("ann:a@sesame", "postgres"),
		p.URL("ann:1/sesame", "postgres"), p.URL("ann:sesame%zz", "postgres"), p.URL(`ann:"sesame\`, "postgres"), p.URL("ann:a?sesame", "postgres"),
		p.URL("ann", "postgres") + "&password=sesame", p.URL("ann", "postgres") + "&password=sesame&sslmode=odd",
		strings.Replace(p.URL("ann:sesame", "postgres"), "postgres:", "mysql:", 1), "user=ann password=sesame",
	}
	if testenv.Race {
		urls = urls[:1] // The others change only the text of a message.
	}
	for _, url := range urls {
		for _, args := range []string{
			"median --table lost --in URL", "median --in=URL --table kept --column lost", "median URL", "URL", "link URL URL --table lost",
			"encode Meyer --out URL --out-table lost.t", "encode Meyer --out URL --replace-table", "median --in URL --in URL", "median --jobs URL",
			"kmer build URL --out x", "dedupe --in URL --save-model URL", "map --in URL --vocabulary URL",
		} {
			fields := strings.Fields(args)
			for i := range fields {
				fields[i] = strings.ReplaceAll(fields[i], "URL", url)
			}
			if url[0] == 'u' && strings.Contains(args, "--out-table") {
				continue // it is a fine name for a file
			}
			got := run(t, "", fields...)
			assert.NotEqual(t, exitOK, got.status, fields)
			assert.NotContains(t, got.stdout+got.stderr, "sesame", fields)
		}
	}

	page, secret := filepath.Join(t.TempDir(), "review.html"), p.URL("ann:sesame", "postgres")
	runOK(t, "", "link", secret, secret, "--learn", "--query", "SELECT 'Anna ' || name AS name FROM kept", "--report", page)
	assert.NotContains(t, folderState(t, page)["review.html"], "sesame")

	t.Setenv("PGPASSFILE", tempFile(t, "pgpass", "*:*:*:ann:sesame\n"))
	assert.Equal(t, "Meyer\n", read("ann").stdout)
	t.Setenv("PGPASSFILE", filepath.Join(t.TempDir(), "none"))
	t.Setenv("PGPASSWORD", "sesame")
	assert.Equal(t, "Meyer\n", read("ann").stdout)
}

// testRecipe runs the part of the manual on PostgreSQL: a command, and then SQL.
func (p postgres) testRecipe(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/databases.md")
	require.NoError(t, err)
	recipe := regexp.MustCompile("(?s)```sh\nphonetic (.*?)```.*?```sql\n(.*?)```").FindStringSubmatch(string(page))
	require.NotNil(t, recipe)
	p.rows(t, "CREATE TABLE people (id int, surname text); INSERT INTO people VALUES (1, 'Moskowitz'), (2, 'Peters'), (3, 'Meyer')")
	args := strings.Fields(strings.ReplaceAll(recipe[1], "\\\n", ""))
	for i, arg := range args {
		if strings.Contains(arg, "://") {
			args[i] = p.url
		}
	}
	runOK(t, "", args...)
	assert.Equal(t, []string{"2|Peters"}, p.rows(t, recipe[2]))
}
