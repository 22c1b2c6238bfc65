package cli

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// groupsOf runs group on a list, and returns the number of each line's group.
func groupsOf(t *testing.T, lines []string, args ...string) (numbers []string, messages string) {
	t.Helper()
	got := run(t, strings.Join(lines, "\n")+"\n", append([]string{"group"}, args...)...)
	require.Equal(t, exitOK, got.status, got.stderr)
	for i, line := range strings.Split(strings.TrimSpace(got.stdout), "\n")[1:] {
		cells := strings.Split(line, "\t")
		assert.Equal(t, lines[i], cells[0])
		numbers = append(numbers, cells[1])
	}
	return numbers, got.stderr
}

func TestPlaceholdersJoinNoGroup(t *testing.T) {
	lines := strings.Fields("unknown Unknown N/A n/a ? ? #REF! #REF! Na Na")
	for args, want := range map[string]string{
		"":                                     "1 2 3 4 5 6 7 8 9 9",
		"-a soundex":                           "1 2 3 4 5 6 7 8 9 9",
		"-a ratio --missing Na":                "1 2 3 4 5 6 7 8 9 10",
		"-a exact --missing none":              "1 1 2 2 3 3 4 4 5 5",
		"-a exact --missing none --missing na": "1 1 2 2 3 3 4 4 5 6",
	} {
		got, messages := groupsOf(t, lines, strings.Fields(args)...)
		assert.Equal(t, strings.Fields(want), got, args)
		assert.Equal(t, strings.HasSuffix(args, "none"), messages == "", args)
	}
	kept := run(t, "?\nn/a\n?\nMeyer\nMeyer\n", "group", "--keep", "typical")
	assert.Equal(t, "text\tgroup\ttypical\n?\t1\t?\nn/a\t2\tn/a\n?\t3\t?\nMeyer\t4\tMeyer\n", kept.stdout)
	assert.Equal(t, `phonetic: 3 placeholders count as empty cells ("?", "n/a"); pass --missing none to compare them as text`+"\n", kept.stderr)
}

func TestPlaceholdersLinkNothing(t *testing.T) {
	left, right := tempFile(t, "left.csv", "name,city\nunknown,n/a\nMeyer,n/a\n"), tempFile(t, "right.csv", "name,city\nunknown,n/a\nMeyer,Bonn\n")
	got := run(t, "", "link", left, right, "--column", "name", "--column", "city")
	assert.Contains(t, got.stdout, "unknown\tn/a\t\t\t\nMeyer\tn/a\tMeyer\tBonn\t100\n")
	assert.Contains(t, got.stderr, "5 placeholders")
	assert.Contains(t, runOK(t, "", "link", left, right, "--column", "name", "--missing", "none"), "unknown\tn/a\tunknown\tn/a\t100\n")

	patterns := run(t, ".*\n", "link", "-", right, "--right-column", "name", "-a", "regex")
	assert.Contains(t, patterns.stdout, ".*\tMeyer\tBonn\t100\n")
	assert.Contains(t, patterns.stderr, "1 placeholder counts")
}

func TestAVagueRowJoinsNoRowsThatPlainlyDiffer(t *testing.T) {
	for _, tt := range []struct{ vague, one, other, args string }{
		{"J. Smith", "John Smith", "Jane Smith", ""},
		{"J. Smith", "John Smith", "Jane Smith", "--strategy first-leader"},
		{"J. Smith", "John Smith", "Jane Smith", "-a person --min 60"},
		{"Acme", "Acme North", "Acme South", "-a company --min 50"},
		{"Anna Berg", "Anna Maria Berg", "Anna Sofia Berg", ""},
		{"Green", "Amy Green", "India Green", "--min 60"},
		{"abcd", "abxx", "yycd", "-a levenshtein --min 50 --apart 30"},
	} {
		for at := range 3 {
			lines := slices.Insert([]string{tt.one, tt.other}, at, tt.vague)
			numbers, _ := groupsOf(t, lines, strings.Fields(tt.args)...)
			numbers = slices.Delete(numbers, at, at+1)
			assert.NotEqual(t, numbers[0], numbers[1], lines)
		}
	}
	numbers, _ := groupsOf(t, []string{"abcd", "abxx", "yycd"}, "-a", "levenshtein", "--min", "50")
	assert.Equal(t, []string{"1", "1", "1"}, numbers)
	assert.Equal(t, exitUsage, run(t, "a\n", "group", "--apart", "50", "--strategy", "connected").status)
}

func TestFullAndHalfWidthAreTheSameLetters(t *testing.T) {
	numbers, _ := groupsOf(t, strings.Fields("Ｍｅｙｅｒ Meyer ﾔﾏﾀﾞ ヤマダ"), "-a", "ratio", "--min", "100")
	assert.Equal(t, []string{"1", "1", "2", "2"}, numbers)
}
