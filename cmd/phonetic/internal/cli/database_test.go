package cli

import (
	"bufio"
	"database/sql"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
	_ "modernc.org/sqlite" // reads back what the command wrote, by another way than its own
)

// oddPeople has a value of every sort that could be lost on the way.
const oddPeople = `CREATE TABLE "odd ""people""" (id INTEGER PRIMARY KEY, name TEXT, born DATE, "any thing", photo BLOB, height REAL);
	INSERT INTO "odd ""people""" VALUES
	(1, ' Meyer ', '1980-01-02T03:04:05Z', 7, x'00ff', 1.0),
	(2, 'Mu' || char(776) || 'ller', '1990-05-06', '007', x'', 0.1),
	(3, NULL, NULL, NULL, NULL, NULL),
	(4, '', '', '', 'text', 'tall'),
	(9007199254740993, 'Meyer', 2451545, 2.5, x'5c78', 1e999)`

func sqliteFile(t *testing.T, script string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "people.db")
	sqliteRows(t, path, script)
	return path
}

// sqliteRows returns each row as its cells between bars.
func sqliteRows(t *testing.T, path, query string) (lines []string) {
	t.Helper()
	db, err := sql.Open("sqlite", path)
	require.NoError(t, err)
	defer db.Close()
	rows, err := db.QueryContext(t.Context(), query)
	require.NoError(t, err)
	defer rows.Close()
	names, err := rows.Columns()
	require.NoError(t, err)
	for rows.Next() {
		cells, into := make([]string, len(names)), make([]any, len(names))
		for i := range cells {
			into[i] = &cells[i]
		}
		require.NoError(t, rows.Scan(into...))
		lines = append(lines, strings.Join(cells, "|"))
	}
	require.NoError(t, rows.Err())
	return lines
}

// literals selects the columns of oddPeople as SQL would spell their values, which shows their types.
func literals(prefix, from string) string {
	return strings.ReplaceAll(`SELECT DISTINCT quote("~id"), quote("~name"), quote("~born"), quote("~any thing"), quote("~photo"), quote("~height") FROM `,
		"~", prefix) + from + " ORDER BY 1"
}

// folderState returns the name and content of each file beside path.
func folderState(t *testing.T, path string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	state := map[string]string{}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(filepath.Dir(path), entry.Name()))
		require.NoError(t, err)
		state[entry.Name()] = string(data)
	}
	return state
}

func TestEveryCommandCopiesValuesAsTheyAreStored(t *testing.T) {
	path := sqliteFile(t, oddPeople)
	want := sqliteRows(t, path, literals("", `"odd ""people"""`))
	require.Len(t, want, 5)
	for i, c := range []struct {
		args   string
		prefix string
		rows   []string
	}{
		{"encode -a soundex --column name --in DB", "", want},
		{"compare -a ratio --column name --column born --in DB", "", want},
		{"group --column name --in DB", "", want},
		{"dedupe --column name --in DB", "", want},
		{"find Meyer --min 100 --column name --in DB", "", []string{want[0], want[4]}},
		{"link DB DB --column name --limit 0", "left_", want},
		{"link DB DB --column id -a exact", "right_", want},
		{"link DB DB --learn --column name", "left_", want},
	} {
		out := fmt.Sprint(`out "`, i)
		args := strings.Fields(strings.ReplaceAll(c.args, "DB", path))
		runOK(t, "", append(args, "--table", `odd "people"`, "--out", path, "--out-table", out)...)
		assert.Equal(t, c.rows, sqliteRows(t, path, literals(c.prefix, fmt.Sprintf(`"out ""%d"`, i))), c.args)
	}
	assert.Equal(t, []string{"INTEGER", "TEXT", "DATE", "", "BLOB", "REAL", "INTEGER", "REAL"}, sqliteRows(t, path, `SELECT type FROM pragma_table_info('out "3')`))
	assert.Equal(t, []string{"'M600'", "'M460'", "NULL", "NULL", "'M600'"}, sqliteRows(t, path, `SELECT quote(soundex) FROM "out ""0"`))
	assert.Equal(t, []string{"NULL|NULL|NULL"}, sqliteRows(t, path, `SELECT quote(right_id), quote(right_name), quote(score) FROM "out ""5" WHERE left_id = 4`))
}

func TestLearnedLinksKeepTheValuesOfTheRightTable(t *testing.T) {
	path := filepath.Join(t.TempDir(), "people.db")
	const customers = "../../../../examples/customers.csv"
	runOK(t, "", "encode", "-a", "soundex", "--in", customers, "--column", "name", "--out", path, "--out-table", "people")
	runOK(t, "", "link", customers, path, "--learn", "--right-query", "SELECT name || ' ' AS name, born, street, town, x'01' AS tag, '' AS note FROM people",
		"--out", path, "--out-table", "links")
	assert.Equal(t, []string{"' '|X'01'|''"},
		sqliteRows(t, path, "SELECT DISTINCT quote(substr(right_name, -1)), quote(right_tag), quote(right_note) FROM links WHERE score IS NOT NULL"))
}

func TestCommandsThatCopyLittleTakeDatabases(t *testing.T) {
	path := sqliteFile(t, `CREATE TABLE a (no INTEGER, name); INSERT INTO a VALUES (7, 'metre ');
		CREATE TABLE b (name); INSERT INTO b VALUES ('meter'); CREATE TABLE terms (c1, c2); INSERT INTO terms VALUES ('UO:8', 'metre')`)
	assert.Equal(t, "name\tmeter\nmetre\t2\n", runOK(t, "", "matrix", "--distance", "--in", path, "--table", "a", "--column", "name", "--with", path, "--with-table", "b"))
	assert.Equal(t, "meter\n", runOK(t, "", "median", "--in", path, "--table", "B"))
	runOK(t, "", "map", "--in", path, "--table", "a", "--column", "name", "--id-column", "no", "--vocabulary", path, "--vocabulary-table", "terms", "--out", path, "--out-table", "mapped")
	assert.Equal(t, []string{"7|'metre '|UO:8"}, sqliteRows(t, path, "SELECT quote(ID), quote(OE_VALUE), ACCESSION FROM mapped"))
	runOK(t, "", "encode", "-a", "soundex", "Meyer", "--out", path, "--out-table", "one")
	assert.Equal(t, []string{"Meyer|M600"}, sqliteRows(t, path, "SELECT * FROM one"))

	list := tempFile(t, "list.txt", "meter\n")
	const linked = "left_%s\tright_%s\tscore\nmeter\tmeter\t100\n"
	assert.Equal(t, fmt.Sprintf(linked, "text", "name"), runOK(t, "", "link", list, path, "--table", "b"))
	assert.Equal(t, fmt.Sprintf(linked, "name", "text"), runOK(t, "", "link", path, list, "--table", "b"))
}

func TestDatabaseToFiles(t *testing.T) {
	path := sqliteFile(t, oddPeople)
	args := []string{"encode", "-a", "soundex", "--in", path, "--column", "name"}
	assert.Equal(t, `id,name,born,any thing,photo,height,soundex
1," Meyer ",1980-01-02T03:04:05Z,7,\x00ff,1,M600
2,Mu`+"\u0308"+`ller,1990-05-06,007,\x,0.1,M460
3,,,,,,
4,"","","",text,tall,
9007199254740993,Meyer,2451545,2.5,\x5c78,Infinity,M600
`, runOK(t, "", append(args, "--format", "csv")...))
	assert.Equal(t, `{"id":1,"name":" Meyer ","born":"1980-01-02T03:04:05Z","any thing":7,"photo":"\\x00ff","height":1,"soundex":"M600"}
{"id":2,"name":"Mu`+"\u0308"+`ller","born":"1990-05-06","any thing":"007","photo":"\\x","height":0.1,"soundex":"M460"}
{"id":3,"name":null,"born":null,"any thing":null,"photo":null,"height":null,"soundex":""}
{"id":4,"name":"","born":"","any thing":"","photo":"text","height":"tall","soundex":""}
{"id":9007199254740993,"name":"Meyer","born":2451545,"any thing":2.5,"photo":"\\x5c78","height":"Infinity","soundex":"M600"}
`, runOK(t, "", append(args, "--format", "jsonl")...))

	book, err := excelize.OpenReader(strings.NewReader(runOK(t, "", append(args, "--format", "xlsx")...)))
	require.NoError(t, err)
	defer book.Close()
	for cell, isText := range map[string]bool{"A2": false, "A6": true, "D2": false, "D3": true, "F3": false, "F6": true} {
		kind, err := book.GetCellType("Sheet1", cell)
		require.NoError(t, err)
		assert.Equal(t, isText, kind == excelize.CellTypeInlineString, cell)
	}
}

func TestSQLiteKeepsWhatIsUnusual(t *testing.T) {
	for name, c := range map[string]struct{ script, check, want string }{
		"bytes that are not UTF-8":  {`CREATE TABLE t (name TEXT); INSERT INTO t VALUES (CAST(x'ff4d0041' AS TEXT))`, "typeof(name), hex(name)", "text|FF4D0041"},
		"a strict table":            {`CREATE TABLE t (name ANY) STRICT; INSERT INTO t VALUES ('007')`, "quote(name)", "'007'"},
		"a type that is SQL":        {`CREATE TABLE t (name "NOT NULL"); INSERT INTO t VALUES (NULL)`, "quote(name)", "NULL"},
		"UTF-16":                    {`PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (name); INSERT INTO t VALUES ('Jürgen')`, "name", "Jürgen"},
		"a write-ahead log":         {`PRAGMA journal_mode = wal; CREATE TABLE t (name); INSERT INTO t VALUES ('Meyer')`, "soundex", "M600"},
		"names that differ in case": {`CREATE TABLE t (name, Soundex); INSERT INTO t VALUES ('Meyer', 'old')`, "input_Soundex, soundex", "old|M600"},
		"no rows":                   {`CREATE TABLE t (name)`, "count(soundex)", "0"},
		"more rows than the cache": {`CREATE TABLE t AS WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3000)
			SELECT 'Meyer' AS name, zeroblob(1000) FROM n`, "count(soundex)", "3000"},
	} {
		path := sqliteFile(t, c.script)
		runOK(t, "", "encode", "-a", "soundex", "--in", path, "--column", "name", "--out", path, "--out-table", "t", "--replace-table")
		assert.Len(t, folderState(t, path), 1, name)
		assert.Equal(t, []string{c.want}, sqliteRows(t, path, "SELECT "+c.check+" FROM t"), name)
	}
}

func TestValuesOutliveTheTypeThatAUnionDeclares(t *testing.T) {
	path := sqliteFile(t, `CREATE TABLE t (a INTEGER, b TEXT, c REAL, d INT, e DATE);
		WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100) INSERT INTO t SELECT 7, 7, 7, 7, '1980-01-02' FROM n`)
	runOK(t, "", "encode", "-a", "soundex", "--in", path, "--column", "a", "--out", path, "--out-table", "u",
		"--query", "SELECT * FROM t UNION ALL SELECT '007', 7, 7, 7.0, 2.5 UNION ALL SELECT * FROM t")
	assert.Equal(t, []string{"7|'7'|7.0|7|'1980-01-02'|200", "'007'|7|7|7.0|2.5|1"},
		sqliteRows(t, path, "SELECT quote(a), quote(b), quote(c), quote(d), quote(e), count(*) FROM u GROUP BY a"))
}

func TestReplacingATableDeletesNoRowsOfAnother(t *testing.T) {
	path := sqliteFile(t, `CREATE TABLE a (name PRIMARY KEY); CREATE TABLE b (name REFERENCES a ON DELETE CASCADE);
		INSERT INTO a VALUES ('Meyer'); INSERT INTO b VALUES ('Meyer')`)
	runOK(t, "Maier", "encode", "-a", "soundex", "--out", path, "--out-table", "a", "--replace-table")
	assert.Equal(t, []string{"Meyer"}, sqliteRows(t, path, "SELECT * FROM b"))
}

func TestSQLiteFileMayHaveAnyName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a b#c%41 ü")
	runOK(t, "Meyer\n", "encode", "-a", "soundex", "--out", path, "--out-table", "t")
	assert.Len(t, folderState(t, path), 1)
	assert.Equal(t, "Meyer\n", runOK(t, "", "median", "--in", path, "--column", "text"))
}

func TestReadingSQLiteNeverWrites(t *testing.T) {
	for _, mode := range []string{"delete", "wal"} {
		path := sqliteFile(t, "PRAGMA journal_mode = "+mode+"; CREATE TABLE t (name); INSERT INTO t VALUES ('Meyer')")
		before, other := folderState(t, path), filepath.Join(filepath.Dir(path), "other.db")
		assert.Equal(t, "Meyer\n", runOK(t, "", "median", "--in", path, "--query", "SELECT name FROM t; -- all"))
		for query, want := range map[string]string{
			"DELETE FROM t RETURNING name":      "read-only",
			"SELECT name FROM t; DELETE FROM t": "one statement",
			"VACUUM INTO '" + other + "'":       "read-only",
			"ATTACH '" + other + "' AS other":   "reads rows",
			"PRAGMA user_version = 7":           "read-only",
			"-- nothing":                        "reads rows",
			"SELECT nme FROM t":                 "no such column: nme",
		} {
			got := run(t, "", "median", "--in", path, "--query", query)
			assert.Equal(t, exitFailure, got.status, query)
			assert.Contains(t, got.stderr, want, query)
		}
		assert.Equal(t, exitFailure, run(t, "", "median", "--in", other, "--table", "t").status)
		assert.Equal(t, before, folderState(t, path), mode)
	}
}

func TestReadingSeesWhatIsOnlyInTheLog(t *testing.T) {
	path := filepath.Join(t.TempDir(), "live.db")
	db, err := sql.Open("sqlite", path)
	require.NoError(t, err)
	defer db.Close()
	_, err = db.ExecContext(t.Context(), "PRAGMA journal_mode = wal; CREATE TABLE t (name); INSERT INTO t VALUES ('Meyer')")
	require.NoError(t, err)
	assert.Equal(t, "Meyer\n", runOK(t, "", "median", "--in", path))
}

func TestDatabaseMistakesChangeNothing(t *testing.T) {
	path := sqliteFile(t, "CREATE TABLE a (name); INSERT INTO a VALUES ('Meyer'), (-9223372036854775808); CREATE VIEW b AS SELECT abs(name) FROM a")
	list := filepath.Join(filepath.Dir(path), "list.txt")
	require.NoError(t, os.WriteFile(list, []byte("Meyer\n"), 0o600))
	before := folderState(t, path)
	for _, c := range []struct {
		args   string
		status int
		want   string
	}{
		{"encode --in DB", exitUsage, `the tables are "a", "b"; pass --table or --query`},
		{"encode --in DB --table c", exitFailure, `there is no table "c"; the tables are "a", "b"`},
		{"encode --in DB --table a --query x", exitUsage, "leave one out"},
		{"link LIST DB", exitUsage, "pass --right-table or --right-query"},
		{"link LIST LIST --table a", exitUsage, "has no tables"},
		{"encode --in LIST --table a", exitUsage, "has no tables"},
		{"encode --in LIST --out DB", exitUsage, "--out-table"},
		{"encode --in LIST --out DB --format csv", exitUsage, "--out-table"},
		{"encode --in LIST --out-table c", exitUsage, "needs a database"},
		{"encode -a soundex Meyer --replace-table", exitUsage, "needs --out-table"},
		{"encode --in LIST --out LIST --out-table c", exitUsage, "no SQLite file"},
		{"encode --in LIST --out DB.gz --out-table c", exitUsage, "no SQLite file"},
		{"encode --in LIST --out DB --out-table A", exitFailure, "--replace-table"},
		{"encode --in LIST --out DB --out-table b --replace-table", exitFailure, "a view"},
		{"encode --in LIST --out DB.d/new.db --out-table c", exitFailure, "folder is missing"},
		{"encode --in DB --table b --out DB --out-table a --replace-table", exitFailure, "integer overflow"},
		{"encode --in DB --table b --out DB.new --out-table a", exitFailure, "integer overflow"},
	} {
		got := run(t, "", strings.Fields(strings.NewReplacer("DB", path, "LIST", list).Replace(c.args))...)
		assert.Equal(t, c.status, got.status, c.args)
		assert.Contains(t, got.stderr, c.want, c.args)
	}
	assert.Contains(t, run(t, before["people.db"], "encode").stderr, "name the file itself")
	assert.Equal(t, before, folderState(t, path))

	// A script that has always written text under such a name still does.
	got := run(t, "", "encode", "-a", "soundex", "--in", list, "--out", path+".sqlite")
	assert.Contains(t, got.stderr, "pass --out-table")
	assert.Equal(t, "text\tsoundex\nMeyer\tM600\n", folderState(t, path)["people.db.sqlite"])
}

const childArguments = "PHONETIC_TEST_ARGUMENTS"

// killWhileWriting runs encode in another process, and kills that once it has taken far more rows than it can hold back.
func killWhileWriting(t *testing.T, out ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestKilledRunLeavesSQLiteAsItWas$")
	cmd.Env = append(os.Environ(), "GOMAXPROCS=2", childArguments+"=encode\n-a\nsoundex\n--in\n-\n--in-format\ncsv\n--column\nname\n"+strings.Join(out, "\n"))
	pipe, err := cmd.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	rows := bufio.NewWriter(pipe)
	_, _ = rows.WriteString("name,note\n" + strings.Repeat("Meyer,"+strings.Repeat("x", 2000)+"\n", 3000)) // Flush has the error
	assert.NoError(t, rows.Flush())
	assert.NoError(t, cmd.Process.Kill())
	require.Error(t, cmd.Wait())
}

func TestKilledRunLeavesSQLiteAsItWas(t *testing.T) {
	if args := os.Getenv(childArguments); args != "" {
		os.Exit(Run(t.Context(), strings.Split(args, "\n"), os.Stdin, os.Stdout, os.Stderr))
	}
	path := sqliteFile(t, "CREATE TABLE t (name); INSERT INTO t VALUES ('Meyer')")
	before := folderState(t, path)
	killWhileWriting(t, "--out", path, "--out-table", "t", "--replace-table")
	killWhileWriting(t, "--out", path+".new", "--out-table", "t")
	assert.Equal(t, before, folderState(t, path))
}
