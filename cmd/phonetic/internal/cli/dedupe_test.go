package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
)

var customersFile = filepath.Join(testenv.Root(), "examples", "customers.csv")

// cellsAt returns one column of tab-separated output, without its header, as one text.
func cellsAt(output string, column int) string {
	var cells []string
	for line := range strings.Lines(output) {
		cells = append(cells, strings.Split(strings.TrimSuffix(line, "\n"), "\t")[column])
	}
	return strings.Join(cells[1:], " ")
}

func TestDedupePrintsEveryRowAndWhatItAssumed(t *testing.T) {
	got := run(t, "", "dedupe", "--in", customersFile)
	require.Equal(t, exitOK, got.status, got.stderr)
	assert.True(t, strings.HasPrefix(got.stdout, "id\tname\tborn\tstreet\ttown\tgroup\tscore\n"))
	assert.Equal(t, "1 2 1 3 4 5 6 5 7 7", cellsAt(got.stdout, 5))
	assert.Contains(t, got.stdout, "Ruth Harmon\t1963-09-05\t12 Mill Lane\tLeeds\t6\t\n")
	assert.Regexp(t, `born +birthdate\n(?s:.*)id +left out: row numbers\n.*1 placeholder`, got.stderr)

	for keep, ids := range map[string]string{"typical": "1 2 4 5 6 7 10", "grouped": "1 3 6 8 9 10", "loners": "2 4 5 7"} {
		assert.Equal(t, ids, cellsAt(runOK(t, "", "dedupe", "--in", customersFile, "--keep", keep), 0), keep)
	}
	assert.Equal(t, "name\tgroup\tscore\n", runOK(t, "name\n", "dedupe", "--in-format", "csv"))
}

func TestTheResultsOfEarlierRunsAreLeftOut(t *testing.T) {
	grouped := runOK(t, "", "group", "--in", customersFile, "--column", "town")
	for range 3 {
		grouped = runOK(t, grouped, "dedupe")
	}
	got := run(t, grouped, "dedupe")
	assert.Equal(t, 8, strings.Count(got.stderr, "left out: the result of an earlier run"), got.stderr)
	assert.Regexp(t, `\n  group +category`, run(t, grouped, "dedupe", "--kind", "group=category").stderr)

	once := tempFile(t, "once.tsv", runOK(t, "", "dedupe", "--in", customersFile))
	assert.Equal(t, 4, strings.Count(run(t, "", "link", once, once, "--learn").stderr, "the result of an earlier run"))
}

func TestColumnsOfOneNameAreToldApart(t *testing.T) {
	const rows = "name,phone,phone\nAnna Berg,555 0101,555 0190\nAnna Berg,555 0101,555 0177\nCarl Dunn,555 0102,555 0177\n"
	for _, second := range []string{"3", "phone_2"} {
		got := run(t, rows, "dedupe", "--ignore", second)
		assert.Equal(t, "1 1 2", cellsAt(got.stdout, 3))
		assert.Regexp(t, `phone +phone\n(?s:.*)phone_2 +left out: ignored`, got.stderr)
	}
	apart := decisionsFile(t, `{"same":false,"a":{"phone_2":"555 0190"},"b":{"name":"Anna Berg","phone_2":"555 0177"}}`)
	assert.Equal(t, "1 2 3", cellsAt(runOK(t, rows, "dedupe", "--decisions", apart), 3))
	assert.Equal(t, "1 2 3", cellsAt(runOK(t, rows, "group", "--column", "name", "--decisions", apart), 3))
	assert.Contains(t, reportOf(t, rows, "group", "--column", "3"), `"columns":[["phone_2"],`)
}

func TestDedupeCountsThePlaceholdersOfComparedColumns(t *testing.T) {
	const rows = "name,town,note\nAnna Berg,n/a,n/a\nunknown,Jena,?\nCarl Dunn,n/a,\nEva Unknown,Ulm,tbd\nEva Lund,Ort,\n"
	assert.Contains(t, run(t, rows, "dedupe", "--ignore", "note", "--missing", "ort").stderr, `4 placeholders count as empty cells ("n/a", "Ort", "unknown")`)
}

func TestAFileThatCannotBeWrittenIsKnownBeforeTheWork(t *testing.T) {
	for _, flag := range []string{"--out", "--report", "--save-model"} {
		got := run(t, "", "dedupe", "--in", customersFile, flag, filepath.Join(t.TempDir(), "absent", "file"))
		assert.Equal(t, exitFailure, got.status)
		assert.Contains(t, got.stderr, "its folder is missing")
		assert.NotContains(t, got.stderr, "were taken for")
	}
}

func TestATableWithNoRowsReplacesNoModel(t *testing.T) {
	model := tempFile(t, "model.json", "last month's")
	got := run(t, "name,born\n", "dedupe", "--save-model", model)
	assert.Equal(t, exitFailure, got.status)
	assert.Contains(t, got.stderr, "nothing was learned")
	assert.Equal(t, "last month's", folderState(t, model)["model.json"])
}

func TestDedupeChoosesColumns(t *testing.T) {
	said := func(args ...string) string {
		return run(t, "", append([]string{"dedupe", "--in", customersFile}, args...)...).stderr
	}
	assert.Regexp(t, `town +town, compared by soundex:nara=true\n`, said("--column", "town=soundex:nara=true"))
	assert.Regexp(t, `born +birthdate`, said("--column", "town=soundex"))
	assert.Regexp(t, `born +left out: not chosen`, said("--column", "name", "--column", "town=soundex"))
	assert.Regexp(t, `born +date\n`, said("--kind", "born=date"))
	assert.Regexp(t, `town +left out: ignored`, said("--ignore", "TOWN"))
}

func TestDedupeSaysWhatIsWrong(t *testing.T) {
	for want, args := range map[string][]string{
		"has no -a":          {"-a", "person"},
		"did you mean":       {"--column", "town=soundx"},
		"pass --kind":        {"--column", "town=surname"},
		"nothing after the":  {"--column", "town="},
		"the choices are":    {"--kind", "town=pet"},
		"would join all":     {"--min", "0"},
		"its own columns":    {"--model", "m.json", "--ignore", "town"},
		"has another use":    {"--save-model", customersFile},
		"and to be ignored":  {"--column", "town", "--ignore", "town"},
		"a number of cores":  {"--jobs", "-1"},
		"output has the row": {"--save-model", "-"},
	} {
		got := run(t, "", append([]string{"dedupe", "--in", customersFile}, args...)...)
		assert.Equal(t, exitUsage, got.status, want)
		assert.Contains(t, got.stderr, want)
	}
	got := run(t, "", "dedupe", "--in", customersFile, "--model", customersFile)
	assert.Equal(t, exitFailure, got.status)
	assert.Contains(t, got.stderr, "customers.csv: cannot use the model")
}

func decisionsFile(t *testing.T, decisions ...string) string {
	t.Helper()
	return tempFile(t, "d.json", "\ufeff"+`{"format":"phonetic decisions","version":1,"decisions":[`+strings.Join(decisions, ",")+"]}")
}

func TestDedupeObeysDecisions(t *testing.T) {
	same, apart := `{"same":true,"a":{"name":"Maria Garcia"},"b":{"id":"4"}}`, `{"same":false,"a":{"id":"1"},"b":{"id":"3"}}`
	got := run(t, "", "dedupe", "--in", customersFile, "--decisions", decisionsFile(t, same, apart, `{"same":true,"a":{"id":"2"},"b":{"name":"Gone"}}`))
	assert.Equal(t, "1 2 3 2 4 5 6 5 7 7", cellsAt(got.stdout, 5))
	assert.Contains(t, got.stderr, "1 of 3 decisions are not applied, as a row is gone or has changed:\n  decision 3, on \"Gone\"")

	got = run(t, "", "dedupe", "--in", customersFile, "--decisions", decisionsFile(t, apart, same, strings.Replace(same, "true", "false", 1)))
	assert.Equal(t, exitFailure, got.status)
	assert.Contains(t, got.stderr, "contradict each other: decision 3")
}

func TestADecisionThatJoinsUnlikeRowsIsReported(t *testing.T) {
	const rows = "name,town\nAnna Berg,Jena\nAnna Berg,Ulm\nAnn Burg,Kiel\nAnn Burg,Kiel\n"
	said := func(same bool, a string) string {
		return run(t, rows, "dedupe", "--decisions", decisionsFile(t, fmt.Sprintf(`{"same":%t,"a":{"name":"Ann Burg"},"b":%s}`, same, a))).stderr
	}
	assert.Contains(t, said(true, `{"name":"Anna Berg"}`), `decision 1, on "Anna Berg", fits 2 rows`)
	assert.NotContains(t, said(true, `{"town":"Ulm"}`), "fits")
	assert.NotContains(t, said(false, `{"name":"Anna Berg"}`), "fits")
}

func TestAnInterruptedDedupeWritesNothing(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	// The first message comes when the work is done, and the writing is about to begin.
	args := []string{"dedupe", "--in", customersFile, "--out", filepath.Join(dir, "o.csv"), "--save-model", filepath.Join(dir, "m.json")}
	assert.Equal(t, exitInterrupted, Run(ctx, args, strings.NewReader(""), io.Discard, interrupter(cancel)))
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, left)
}

// An interrupter is called at each write.
type interrupter func()

func (f interrupter) Write(p []byte) (int, error) {
	f()
	return len(p), nil
}

func TestLinkLearns(t *testing.T) {
	orders := tempFile(t, "orders.csv", "Vorname,Nachname,Straße\nRuth,Harmann,12 Mill Ln\nRuth,Harmon,12 Mill Lane\nPiet,de Wit,1 Markt\n")
	output := runOK(t, "", "link", orders, customersFile, "--learn")
	assert.True(t, strings.HasPrefix(output, "left_Vorname\tleft_Nachname\tleft_Straße\tright_id\t"))
	assert.Equal(t, "7 7 ", cellsAt(output, 3))
	assert.Equal(t, " 7 ", cellsAt(runOK(t, "", "link", orders, customersFile, "--learn", "--one-to-one"), 3))

	assert.Equal(t, output, runOK(t, "", "link", orders, customersFile, "--learn", "--column", "Straße", "--right-column", "street"))
	assert.Contains(t, run(t, "", "link", orders, customersFile, "--learn", "--column", "Straße").stderr, "warning: no given name")
	assert.Contains(t, run(t, "", "link", orders, customersFile).stderr, "pass --learn")
	assert.Contains(t, run(t, "", "group", "--in", customersFile, "--column", "name").stderr, "-a person")

	assert.Regexp(t, `no column "x".*"Straße"\n.*no column "x".*"street"`, run(t, "", "link", orders, customersFile, "--learn", "--kind", "x=town").stderr)

	model := filepath.Join(t.TempDir(), "model.json")
	runOK(t, "", "link", orders, customersFile, "--learn", "--save-model", model)
	assert.Equal(t, output, runOK(t, "", "link", orders, customersFile, "--learn", "--model", model))
	decided := decisionsFile(t, `{"same":true,"a":{"Vorname":"Piet"},"b":{"id":"2"}}`)
	assert.Equal(t, "7 7 2", cellsAt(runOK(t, "", "link", orders, customersFile, "--learn", "--decisions", decided), 3))

	for want, args := range map[string][]string{
		"needs --learn":    {"--one-to-one"},
		"NAME=SPEC":        {"--learn", "-a", "ratio"},
		"one link at most": {"--learn", "--one-to-one", "--limit", "2"},
	} {
		got := run(t, "", append([]string{"link", orders, customersFile}, args...)...)
		assert.Equal(t, exitUsage, got.status, want)
		assert.Contains(t, got.stderr, want)
	}
}

func TestLinkTakesTheKindOfARightColumn(t *testing.T) {
	left, right := tempFile(t, "l.csv", "company\nOkapi\nZebu\n"), tempFile(t, "r.csv", "k\nOkapy\nTapir\n")
	assert.Regexp(t, `company ~ k +company\n`, run(t, "", "link", left, right, "--learn", "--kind", "K=company").stderr)
	assert.NotContains(t, run(t, "", "link", left, right, "--learn").stderr, "company ~ k")
}

func TestANamedColumnFindsTheHeaderOfRecords(t *testing.T) {
	const rows = "Auszug;Mai\n\nKunde;Ort\nAnna Berg;Jena\nAnna Berg;Jena\n"
	file := tempFile(t, "a.csv", rows)
	for _, flags := range []string{"--kind kunde=name", "--column Kunde=person", "--ignore Ort"} {
		assert.Equal(t, "1 1", cellsAt(runOK(t, rows, strings.Fields("dedupe "+flags)...), 2), flags)
	}
	assert.Equal(t, "Jena Jena", cellsAt(runOK(t, "", "link", file, file, "--learn", "--column", "Kunde", "--right-column", "Kunde"), 3))
}

func TestAWordAboveNumbersIsAHeader(t *testing.T) {
	rows := "\nAna Meyer,20\nJan Berg,50\nEva Lund,15\n"
	assert.NotContains(t, run(t, "Spender,Betrag"+rows, "dedupe", "--in-format", "csv").stderr, "--no-header")
	assert.Contains(t, run(t, "Piet de Wit,unknown"+rows, "dedupe", "--in-format", "csv").stderr, "--no-header")
}
