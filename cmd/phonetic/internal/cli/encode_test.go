package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/phonetic/phonetic/internal/testenv"
)

func TestListEncodeCompareAndEvaluate(t *testing.T) {
	people := tempFile(t, "people.csv", "id,name,alias\n007,Müller,Mueller\n008,,Meyer\n")
	pairs := tempFile(t, "pairs.csv", "a,b,same\nabc,abd,yes\nRobert,Rupert,1\nabcdef,abcxyz,no\nabc,xyz,FALSE\n")
	for name, tt := range map[string]struct {
		stdin string
		args  []string
		want  string
	}{
		"bare codes":        {"", []string{"encode", "-a", "dmsoundex", "Auerbach", "?", "Peters"}, "097400|097500\n\n734000|739400\n"},
		"a column per spec": {"", []string{"encode", "-a", "Soundex:nara=true,length=5", "-a", "koeln", "Ashcraft"}, "text\tSoundex:nara=true,length=5\tkoeln\nAshcraft\tA2613\t08732\n"},
		"a format":          {"", []string{"encode", "-a", "koeln", "--format", "jsonl", "urlaub"}, `{"text":"urlaub","koeln":"0751"}` + "\n"},
		"a pipe":            {"Euler\nGauss\n", []string{"encode", "-a", "soundex"}, "text\tsoundex\nEuler\tE460\nGauss\tG200\n"},
		"a column":          {"", []string{"encode", "-a", "koeln", "--in", people, "--column", "name"}, "id\tname\talias\tkoeln\n007\tMüller\tMueller\t657\n008\t\tMeyer\t\n"},
		"a bare score":      {"", []string{"compare", "-a", "koeln", "Müller", "Muller"}, "99\n"},
		"six decimals":      {"", []string{"compare", "-a", "levenshtein", "abc", "abd"}, "66.666667\n"},
		"a distance":        {"", []string{"compare", "-a", "levenshtein", "--distance", "kitten", "sitting"}, "3\n"},
		"cleaning":          {"", []string{"compare", "-a", "ratio", "--clean", "case,accents", "É", "e"}, "100\n"},
		"pairs of a file": {"", []string{"compare", "-a", "koeln:dialect=text-phonetic", "--in", people, "--column", "name", "--column", "alias"},
			"id\tname\talias\tkoeln:dialect=text-phonetic\n007\tMüller\tMueller\t50\n008\t\tMeyer\t0\n"},
		"one entry": {"", []string{"list", "cologne", "--format", "csv"}, "name,kind,source,description\nkoeln,encoder,built-in,Kölner Phonetik: digits for the whole name\n"},
		"the best algorithm first": {"", []string{"evaluate", "--in", pairs, "-a", "prefix", "-a", "levenshtein"},
			"algorithm\tprecision\trecall\tf1\tauc\tcut\nlevenshtein\t1\t1\t1\t1\t66.666666\nprefix\t0.6667\t1\t0.8\t0.75\t16.666666\n"},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, tt.want, strings.NewReplacer("\r", "", "\ufeff", "").Replace(runOK(t, tt.stdin, tt.args...)))
		})
	}
}

func TestWithoutAnAlgorithmAllAreShown(t *testing.T) {
	header, _, _ := strings.Cut(runOK(t, "", "encode", "Smith"), "\n")
	assert.Subset(t, strings.Split(header, "\t"), []string{"text", "soundex", "koeln", "caverphone"})
	assert.NotContains(t, header, "levenshtein")

	assert.Regexp(t, `(?m)^levenshtein +60$`, runOK(t, "", "compare", "Meyer", "Maier", "--format", "table"))

	distances := run(t, "", "compare", "--distance", "Meyer", "Maier")
	assert.Contains(t, distances.stdout, "osa")
	assert.NotContains(t, distances.stdout, "soundex")
	assert.Empty(t, distances.stderr)

	assert.Regexp(t, `nara=false +the US census rule`, runOK(t, "", "list", "soundex"))
}

func TestMistakesNameTheWayOut(t *testing.T) {
	long := strings.Repeat("a", 5000)
	for _, tt := range []struct {
		args   []string
		status int
		says   string
	}{
		{[]string{"encode", "-a", "soundx", "a"}, exitUsage, `did you mean "soundex"?`},
		{[]string{"encode", "-a", "soundex:narra", "a"}, exitUsage, `did you mean "nara"?`},
		{[]string{"encode", "-a", "jaro", "a"}, exitUsage, "jaro is a metric"},
		{[]string{"encode", "a", "--in", "x.txt"}, exitUsage, "not both"},
		{[]string{"encode", "a", "--column", "x"}, exitUsage, "name it with --in"},
		{[]string{"encode", "--frobnicate"}, exitUsage, "phonetic encode --help"},
		{[]string{"encode", "-a", "koeln", "a", long}, exitFailure, "argument 2: koeln: text too long"},
		{[]string{"encode", "-a", "koeln", "--in", tempFile(t, "n.txt", "a\nb\n"+long)}, exitFailure, "line 3: koeln: text too long"},
		{[]string{"compare", "Anna", "Maria", "Smith"}, exitUsage, "put quotes"},
		{[]string{"compare", "-a", "koeln", "--distance", "a", "b"}, exitUsage, "koeln has no distance"},
		{[]string{"evaluate", "--in", tempFile(t, "p.csv", "a,b,same\nx,y,1\nx,z,maybe\n")}, exitFailure, `line 3: column "same": the label "maybe"`},
		{[]string{"evaluate", "--in", tempFile(t, "p.csv", "a,b,same\nx,y,1\n")}, exitFailure, "some that are not"},
		{[]string{"compare", "-a", "koeln", "--explain", "a", "b"}, exitUsage, "works with -a names"},
		{[]string{"encdoe"}, exitUsage, "encode"},
	} {
		got := run(t, "", tt.args...)
		assert.Equal(t, tt.status, got.status, got.stderr)
		assert.Contains(t, got.stderr, tt.says)
	}
}

func TestCompletionOffersNamesAndOptions(t *testing.T) {
	assert.Contains(t, runOK(t, "", "__complete", "encode", "-a", "sou"), "soundex\t")
	assert.Contains(t, runOK(t, "", "__complete", "encode", "-a", "soundex:nara=true,dia"), "soundex:nara=true,dialect=text-phonetic\t")
	assert.Contains(t, runOK(t, "", "--version"), "phonetic version ")
}

func TestEncodeKeepsEveryRealName(t *testing.T) {
	out := runOK(t, "", "encode", "-a", "koeln", "-a", "daitchmokotoff", "--in", testenv.Shared(t, "data/german-surnames.txt"))
	assert.Equal(t, 1+9999, strings.Count(out, "\n"))
}

func TestExplainShowsTheWordsAndTheirDifferences(t *testing.T) {
	out := runOK(t, "", "compare", "--explain", "Müller, Hans", "Hans Peter Mueller")
	assert.Contains(t, out, "mu[]ller ~ mu[e]ller")
	assert.Contains(t, out, "peter has no partner")
}
