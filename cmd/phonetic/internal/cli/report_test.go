package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func onTexts(same bool, a, b string) string {
	return fmt.Sprintf(`{"same":%t,"a":{"text":%q},"b":{"text":%q}}`, same, a, b)
}

func TestGroupObeysDecisions(t *testing.T) {
	const meyers, smiths = "Meyer\nMeyer\nMeier\nMEIER\nMayer\nSchmidt\nSchmitt\n", "J. Smith\nJ. Smith\nJohn Smith\nJane Smith\n"
	for _, c := range []struct {
		name, list, spec string
		decisions        []string
		groups, typical  string
	}{
		{"none", meyers, "koeln", nil, "1 1 1 1 1 2 2", ""},
		{"a spelling takes its like along", meyers, "koeln", []string{onTexts(false, "Meyer", "Meier")}, "1 1 2 2 1 3 3", "Meyer Meyer Meier Meier Meyer Schmidt Schmidt"},
		{"groups merge", meyers, "koeln", []string{onTexts(true, "Mayer", "Schmitt")}, "1 1 1 1 1 1 1", ""},
		{"but for rows that are barred", meyers, "koeln", []string{onTexts(true, "Mayer", "Schmitt"), onTexts(false, "Schmidt", "Meyer")}, "1 1 1 1 1 2 1", ""},
		{"or plainly differ", smiths, "names", []string{onTexts(true, "J. Smith", "Jane Smith")}, "1 1 2 1", ""},
		{"equal rows", "Berg\nBerg\nBerg\n", "exact", []string{onTexts(false, "Berg", "Berg")}, "1 2 3", ""},
		{"a placeholder is not typical", "unknown\nBerg\n", "ratio", []string{onTexts(true, "unknown", "Berg")}, "1 1", "Berg Berg"},
	} {
		output := runOK(t, c.list, "group", "-a", c.spec, "--decisions", decisionsFile(t, c.decisions...))
		assert.Equal(t, c.groups, cellsAt(output, 1), c.name)
		if c.typical != "" {
			assert.Equal(t, c.typical, cellsAt(output, 2), c.name)
		}
	}

	got := run(t, meyers, "group", "--decisions", decisionsFile(t,
		onTexts(true, "Gone", "Meyer"), onTexts(false, "Meyer", "Schmidt"), onTexts(true, "Meyer", "Mayer"), onTexts(true, "Schmidt", "Mayer")))
	assert.Equal(t, exitFailure, got.status)
	assert.Empty(t, got.stdout)
	assert.Regexp(t, `1 of 4 decisions are not applied(?s:.*)contradict each other: decision 2`, got.stderr)

	byOtherColumns := decisionsFile(t, `{"same":false,"a":{"id":"1"},"b":{"id":"5"}}`)
	assert.Equal(t, "1 2 1", cellsAt(runOK(t, "id,name\n1,Berg\n5,Berg\n7,Berg\n", "group", "--column", "name", "--decisions", byOtherColumns), 2))
}

// reportOf returns the page of a run, whose output must be as without it.
func reportOf(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "review.html")
	assert.Equal(t, runOK(t, stdin, args...), runOK(t, stdin, append(args, "--report", path)...))
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(page)
}

func TestAReportHoldsOnlyWhatItShows(t *testing.T) {
	page := reportOf(t, "", "dedupe", "--in", customersFile)
	assert.Contains(t, page, "Bill Harmon")
	assert.NotContains(t, page, "Ruth", "a row that is in no pair")
	assert.NotContains(t, page, filepath.Dir(customersFile))
	assert.Equal(t, page, reportOf(t, "", "dedupe", "--in", customersFile, "--jobs", "1"))

	stored := filepath.Join(t.TempDir(), "shop.db")
	runOK(t, "", "dedupe", "--in", customersFile, "--out", stored, "--out-table", "clients")
	assert.Contains(t, reportOf(t, "", "dedupe", "--in", stored, "--table", "clients"), "<title>Review of clients<")
	assert.Contains(t, reportOf(t, "", "group", "--in", stored, "--query", "select name from clients"), "<title>Review of shop.db<")

	again := reportOf(t, runOK(t, "", "dedupe", "--in", customersFile), "dedupe")
	assert.Contains(t, again, `"columns":[["id","name","born","street","town"],`)

	page = reportOf(t, "", "group", "--in", customersFile, "--column", "name")
	assert.Contains(t, page, "Chidi Okafor")
	assert.NotContains(t, page, "Mill L")

	assert.Contains(t, reportOf(t, "name\n", "dedupe", "--in-format", "csv"), `"pairs":[]`)
	assert.Contains(t, reportOf(t, "\n", "group"), `"pairs":[]`)
}

func TestAReportShowsTheColumnsOfAModelInAnyCase(t *testing.T) {
	const rows = "\nAnna Berg,1970-01-12\nAna Berg,1970-01-12\nCarl Dunn,n/a\n"
	model := filepath.Join(t.TempDir(), "model.json")
	runOK(t, "name,born"+rows, "dedupe", "--save-model", model)
	assert.Regexp(t, `\{"a":\[1\],"b":\[1\],"fields":\[\d\]\}`, reportOf(t, "NAME,BORN"+rows, "dedupe", "--model", model))
	assert.Contains(t, run(t, "NAME,BORN"+rows, "dedupe", "--model", model).stderr, "1 placeholder")
}

func TestAReportReplacesNoOtherFile(t *testing.T) {
	in, decided, model := tempFile(t, "in.csv", "name\nAnna\n"), decisionsFile(t), tempFile(t, "m.json", "{}")
	dir := t.TempDir()
	t.Chdir(dir)
	for _, args := range [][]string{
		{"dedupe", "--in", in, "--report", in},
		{"dedupe", "--in", in, "--decisions", decided, "--report", decided},
		{"dedupe", "--in", in, "--model", model, "--report", model},
		{"dedupe", "--in", in, "--save-model", "new", "--report", "new"},
		{"dedupe", "--in", in, "--out", "new.csv", "--report", filepath.Join(dir, "new.csv")},
		{"link", customersFile, in, "--learn", "--report", in},
		{"group", "--in", in, "--report", in},
		{"group", "--in", in, "--out", "new.csv", "--report", "./new.csv"},
		{"group", "--in", in, "--decisions", decided, "--report", decided},
	} {
		got := run(t, "", args...)
		assert.Equal(t, exitUsage, got.status, args)
		assert.Contains(t, got.stderr, "has another use", strings.Join(args, " "))
	}
	assert.Contains(t, run(t, "", "group", "--in", in, "--report", dir).stderr, "is a folder")
	assert.Contains(t, run(t, "", "link", in, in, "--report", "r.html").stderr, "needs --learn")
	for _, name := range []string{"report.xlsx", "report.csv.gz", "report.db"} {
		assert.Contains(t, run(t, "", "group", "--in", in, "--report", name).stderr, "the name of a table")
		assert.Contains(t, run(t, "", "dedupe", "--in", in, "--save-model", name).stderr, "the name of a table")
	}
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, left)
}
