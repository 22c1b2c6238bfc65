package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
)

// piped writes lines, with | between the cells, as the tab-separated output of a command.
func piped(lines ...string) string {
	return strings.ReplaceAll(strings.Join(lines, "\n"), "|", "\t") + "\n"
}

func TestListCommandsOnStandardInput(t *testing.T) {
	const meyers = "Mayer\nOtto\n\nMEYER\nMeier\nMeyers\n"
	other := tempFile(t, "other.txt", "cd\nab\n")
	tests := []struct{ name, stdin, args, want string }{
		{"find cleans for a metric, and keeps ties in order", meyers, "find meyer -a levenshtein --limit 4",
			piped("row|text|score", "4|MEYER|100", "6|Meyers|83.333333", "1|Mayer|80", "5|Meier|80")},
		{"find with no cleaning", meyers, "find meyer -a levenshtein --clean none --min 80", piped("row|text|score")},
		{"find sorts all but the blank", "b\n\nab\n", "find a -a levenshtein --limit 0", piped("row|text|score", "3|ab|50", "1|b|0")},
		{"find within a distance, whatever the score", "b\nabc\n", "find a --max-distance 1", piped("row|text|score", "1|b|0")},
		{"find leaves umlauts to an encoder", "Müller\nMuller\nOtto\n", "find Müller -a phonem", piped("row|text|score", "1|Müller|100", "2|Muller|99")},
		{"find cleans for an encoder if asked", "Muller\n", "find Müller -a phonem --clean accents", piped("row|text|score", "1|Muller|100")},
		{"find by a plain method", meyers, "find EYE -a in", piped("row|text|score", "4|MEYER|100", "6|Meyers|100")},
		{"find by a pattern with accents and capitals", "Müller\nvon Müller\n", `find ^\S+ül -a regex`, piped("row|text|score", "1|Müller|100")},
		{"find says yes", meyers, "find Oto -a soundex --any", "yes\n"},
		{"find says no", meyers, "find Oto -a ratio --min 99 --any", "no\n"},
		{"find in an empty list", "", "find a", piped("row|text|score")},

		{"group keeps blanks apart", "Meyer\n\nMeier\n\nmeier\nOtto\n", "group -a levenshtein",
			piped("text|group|typical", "Meyer|1|Meier", "|2|", "Meier|1|Meier", "|3|", "meier|1|Meier", "Otto|4|Otto")},
		{"group shows loners", meyers, "group -a soundex --keep loners", piped("text|group|typical", "Otto|2|Otto", "|3|", "Meyers|4|Meyers")},
		{"group shows duplicates", "a\nb\nA\n", "group -a exact --keep grouped", piped("text|group|typical", "a|1|a", "A|1|a")},
		{"group follows chains", "aaaa\naabb\naaab\n", "group -a levenshtein --min 75 --strategy connected --keep typical", piped("text|group|typical", "aaab|1|aaab")},

		{"median of the set, as written", meyers, "median", "MEYER\n"},
		{"median that is built keeps its case", "Tomson\nThompsen\nHompson\nThompsn\n", "median --method greedy", "Thompson\n"},
		{"median improved", "xbc\naxc\nabx\n", "median --improve", "abc\n"},
		{"median with weights", "name,n\nab,1\nab,1\n,\ncd,2.5\n", "median --in-format csv --column name --weight-column n --method quick", "cd\n"},
		{"median as a table", "ab\n", "median --format csv", "median\nab\n"},
		{"median of nothing", "", "median", ""},

		{"matrix of scores", "ab\nAC\n", "matrix", piped("text|ab|AC", "ab|100|50", "AC|50|100")},
		{"matrix with blank and repeated texts", "ab\n\nab\nb\n", "matrix --distance --shape upper",
			piped("text|ab|#2|ab#3|b", "ab|||0|1", "||||", "ab||||1", "b||||")},
		{"matrix of two lists", "ad\n", "matrix --distance --with " + other, piped("text|cd|ab", "ad|1|1")},
		{"matrix as a sequence ratio", "ab\ncd\n", "matrix --ratio sequence --with " + other, "50\n"},
		{"matrix as a set ratio", "ab\ncd\n", "matrix --ratio set --with " + other, "100\n"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			assert.Equal(t, tt.want, runOK(t, tt.stdin, append(strings.Fields(tt.args), "--in", "-")...))
		})
	}
}

func TestFindLimitsOnlyAnOpenQuestion(t *testing.T) {
	list := strings.Repeat("Meyer\n", 25)
	for flags, rows := range map[string]int{"": 10, "--limit 12": 12, "--min 90": 25, "--max-distance 0": 25, "-a start": 25, "--full-scan": 10} {
		got := runOK(t, list, append([]string{"find", "Meyer", "--in", "-"}, strings.Fields(flags)...)...)
		assert.Equal(t, 1+rows, strings.Count(got, "\n"), flags)
	}
}

func TestLinkKeepsEveryLeftRow(t *testing.T) {
	left := tempFile(t, "left.csv", "who,town\nAnna,Jena\n,Ulm\nZzz,Xxx\n")
	right := tempFile(t, "right.csv", "city,name\nBonn,Anna\nJena,Anne\n")
	const header = "left_who|left_town|right_city|right_name|score"
	tests := []struct{ flags, want string }{
		{"--column who --right-column name", piped(header, "Anna|Jena|Bonn|Anna|100", "|Ulm|||", "Zzz|Xxx|||")},
		{"--column who --right-column name --max-distance 1", piped(header, "Anna|Jena|Bonn|Anna|100", "Anna|Jena|Jena|Anne|75", "|Ulm|||", "Zzz|Xxx|||")},
		{"--column who --column town --right-column name --right-column city", piped(header, "Anna|Jena|Jena|Anne|87.5", "|Ulm|||", "Zzz|Xxx|||")},
	}
	for _, tt := range tests {
		assert.Equal(t, tt.want, runOK(t, "", append([]string{"link", left, right, "-a", "levenshtein"}, strings.Fields(tt.flags)...)...), tt.flags)
	}
	assert.Equal(t, piped("left_text|right_text|score", "a||"), runOK(t, "a\n", "link", "-", tempFile(t, "empty.txt", "")))
}

func TestLinkFindsTheOriginalsOfDamagedRecords(t *testing.T) {
	lines := strings.SplitAfter(fileContents(t, testenv.Shared(t, "data/people-duplicates.csv")), "\n")
	rows := 5000
	if testenv.Race {
		rows = 300
	}
	args := []string{"link", "-", testenv.Shared(t, "data/people-originals.csv"), "-a", "ratio", "--limit", "1", "--min", "0"}
	for _, column := range strings.Fields("given_name surname address_1 suburb date_of_birth") {
		args = append(args, "--column", column)
	}
	right := 0
	for line := range strings.Lines(runOK(t, strings.Join(lines[:1+rows], ""), args...)) {
		cells := strings.Split(line, "\t")
		if strings.TrimSuffix(cells[0], "dup-0")+"org" == cells[11] {
			right++
		}
	}
	assert.GreaterOrEqual(t, right, rows*99/100)
}

func TestListCommandsRefuseWrongUsageBeforeReading(t *testing.T) {
	for args, message := range map[string]string{
		"find a b --in absent":                            "one QUERY",
		"find a --in absent --limit -1":                   "--limit -1",
		"find a --in absent --min 101":                    "--min 101",
		"find a --in absent --min NaN":                    "--min NaN",
		"find a --in absent --max-distance -1":            "--max-distance -1",
		"find a --in absent --max-distance 1 -a soundex":  "soundex has no distance",
		"find ( --in absent -a regex":                     "missing closing )",
		"find a --in absent -a regx":                      `"regex"`,
		"find a --in absent -a ratio --any":               "--min",
		"link absent":                                     "two files",
		"link - -":                                        "standard input",
		"link absent absent --jobs -1":                    "--jobs -1",
		"link x y --column a --column b --right-column c": "one --right-column for each",
		"group --in absent --strategy best":               "nearest-leader",
		"group --in absent -a start":                      "cannot group",
		"median --in absent --method greedy -a jaro":      "Levenshtein",
		"matrix --in absent --distance -a jaro":           "jaro has no distance",
		"matrix --in absent --with absent --shape lower":  "one list",
		"matrix --in absent --ratio set":                  "--with",
	} {
		got := run(t, "", strings.Fields(args)...)
		assert.Equal(t, exitUsage, got.status, args)
		assert.Contains(t, got.stderr, message, args)
	}
}

func TestListCommandsNameTheLineAtFaultAndKeepTheOldOutput(t *testing.T) {
	good, bad := tempFile(t, "good.txt", "a\n"), tempFile(t, "bad.txt", "a\na\n"+strings.Repeat("b", 5000)+"\n")
	out := filepath.Join(t.TempDir(), "out.tsv")
	require.NoError(t, os.WriteFile(out, []byte("old"), 0o600))
	for _, args := range [][]string{
		{"find", "a", "--in", bad, "-a", "soundex"},
		{"find", "a", "--in", bad, "-a", "hamming:pad=false"},
		{"link", good, bad, "-a", "soundex"},
		{"link", bad, good, "-a", "soundex"},
		{"group", "--in", bad, "-a", "soundex"},
		{"median", "--in", bad, "-a", "soundex"},
		{"median", "--in", bad, "--method", "greedy"},
		{"matrix", "--in", bad, "--with", good, "-a", "soundex"},
		{"matrix", "--in", good, "--with", bad, "-a", "soundex"},
		{"matrix", "--in", bad, "--with", good, "-a", "soundex", "--ratio", "set"},
	} {
		got := run(t, "", append(args, "--out", out)...)
		assert.Equal(t, exitFailure, got.status, args)
		assert.Contains(t, got.stderr, "bad.txt: line 3: ", args)
		kept, err := os.ReadFile(out)
		require.NoError(t, err)
		assert.Equal(t, "old", string(kept))
	}
}
