package main

import (
	"flag"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/integrations/beam/internal/prismtest"
	"github.com/phonetic/phonetic/record"
)

func TestMain(m *testing.M) {
	beam.Init()
	slog.SetDefault(slog.New(slog.DiscardHandler))
	os.Exit(m.Run())
}

const (
	header = "first name,last name,date of birth,street\n"
	olivia = "Olivia,Whitfield,1954-08-21,\"17 Canal Street,\nBolton\""
	tomasz = "Tomasz,Zielinski,1979-12-02,203 Ashby Road"
	tomas  = "Tomas,Zielinski,1979-12-02,203 Ashby Road"
	priya  = "Priya,Raman,1991-04-17,5 Kestrel Close"
)

// enter goes to a new folder with the files, and model.json.
func enter(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	table := record.Table{Columns: strings.Split(strings.TrimSpace(header), ",")}
	for _, row := range []string{tomasz, priya, tomas, "Gordon,MacLeod,1947-10-30,44 Harbour View"} {
		table.Rows = append(table.Rows, strings.Split(row, ","))
	}
	g, err := record.Dedupe(t.Context(), table, record.Options{})
	require.NoError(t, err)
	model, err := g.Model.MarshalJSON()
	require.NoError(t, err)
	files["model.json"] = string(model)
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o755))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o644))
	}
}

// runLine returns the files in the folder out.
func runLine(t *testing.T, line string) (map[string]string, error) {
	t.Helper()
	words := strings.Fields(line)
	r, flags := request{command: words[0]}, flag.NewFlagSet("", flag.ContinueOnError)
	r.declare(flags)
	require.NoError(t, flags.Parse(words[1:]))
	failure := r.run(t.Context(), "prism", io.Discard)
	files := map[string]string{}
	paths, err := filepath.Glob("out/*")
	require.NoError(t, err)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		files[filepath.Base(path)] = string(text)
	}
	return files, failure
}

const highScore = `(100|9\d(\.\d+)?)`

func TestDedupeGroupsAcrossFiles(t *testing.T) {
	enter(t, map[string]string{"a.csv": "\uFEFF" + header + olivia + "\n" + tomasz + "\r\n", "b.csv": header + tomas + "\n" + priya})
	files, err := runLine(t, "dedupe --in *.csv --out out --model model.json --rounds 2")
	require.NoError(t, err)
	const top = "^first name,last name,date of birth,street,group,score,cut\n"
	assert.Regexp(t, top+olivia+",1,,\n"+tomasz+",2,"+highScore+",\n$", files["part-00000-00000.csv"])
	assert.Regexp(t, top+tomas+",2,"+highScore+",\n"+priya+",10000000002,,\n$", files["part-00001-00000.csv"])
	assert.Contains(t, files, successFile)
	assert.Len(t, files, 3)
}

func TestLinkKeepsALeftRowWithoutALink(t *testing.T) {
	enter(t, map[string]string{"a.csv": header + priya + "\n" + tomasz, "b.csv": header + tomas + "\n" + olivia})
	files, err := runLine(t, "link --in a.csv --right b.csv --out out --model model.json")
	require.NoError(t, err)
	assert.Regexp(t, "^left_first name,.*,right_street,score\n"+priya+",,,,,\n"+tomasz+","+tomas+","+highScore+"\n$", files["part-00000-00000.csv"])
}

func TestATableWithoutRowsGivesItsHeader(t *testing.T) {
	enter(t, map[string]string{"a.csv": header})
	files, err := runLine(t, "dedupe --in a.csv --out out --model model.json --rounds 1")
	require.NoError(t, err)
	assert.Equal(t, map[string]string{"part-00000-00000.csv": strings.TrimSpace(header) + ",group,score,cut\n", successFile: ""}, files)
}

func TestEncodeGuardsFormulasUnlessToldNotTo(t *testing.T) {
	for flags, formula := range map[string]string{"": "'=1+1", "--no-formula-guard": "=1+1"} {
		enter(t, map[string]string{"a.csv": "name,sum\nMeier,=1+1\nRobert,-1.5\n,-\n"})
		files, err := runLine(t, "encode --in a.csv --out out --column name -a soundex -a koeln "+flags)
		require.NoError(t, err)
		assert.Equal(t, "name,sum,soundex,koeln\nMeier,"+formula+",M600,67\nRobert,-1.5,R163,7172\n,-,,\n", files["part-00000-00000.csv"])
	}
}

func TestBadInputWritesNothing(t *testing.T) {
	enter(t, map[string]string{
		"a.csv": header + priya, "a2.csv": "first name\nx", "empty.csv": "", "old/part-00000-00000.csv": header,
	})
	const encode = "encode --column street -a soundex --out out "
	for line, want := range map[string]string{
		encode + "--in a*.csv":                      "a2.csv: its header is",
		encode + "--in empty.csv":                   "it is empty",
		encode + "--in none.csv":                    "no file matches none.csv",
		encode + "--in a.csv --out old":             "old holds the output of an earlier run",
		encode + "--in a.csv --min 80":              "encode does not take --min",
		"dedupe --in a.csv --out out":               "dedupe needs --model",
		"dedupe --in a.csv --out out --model a.csv": "it is not a model",
		"merge": "start with encode, dedupe or link",
	} {
		files, err := runLine(t, line)
		assert.ErrorContains(t, err, want, line)
		assert.Empty(t, files, line)
	}
}

func TestABadRowWritesNothing(t *testing.T) {
	prismtest.WillFail(t)
	enter(t, map[string]string{"short.csv": header + priya + "\nx,y\n", "latin.csv": header + priya + "\nM\xfcller,,,\n"})
	for in, want := range map[string]string{"short.csv": "short.csv: record on line 3", "latin.csv": "line 3 is not UTF-8"} {
		files, err := runLine(t, "encode --column street -a soundex --out out --in "+in)
		assert.ErrorContains(t, err, want)
		assert.Empty(t, files, in)
	}
}
