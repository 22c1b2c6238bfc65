package cli

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOneOfTwoColumnsIsNoLink(t *testing.T) {
	left := tempFile(t, "left.csv", "given,surname\nJohn,Smith\nAnna,Meyer\n")
	right := tempFile(t, "right.csv", "given,surname\nJohn,Kowalski\nAnna,Maier\n")
	out := runOK(t, "", "link", left, right, "--column", "given", "--column", "surname")
	assert.Contains(t, out, "John\tSmith\t\t\t\n")
	assert.Contains(t, out, "Anna\tMeyer\tAnna\tMaier\t")
}

func TestALoneSurnameGathersNoFamily(t *testing.T) {
	assert.Equal(t, "text\tgroup\ttypical\nGreen\t1\tGreen\nAmy Green\t2\tAmy Green\nIndia Green\t3\tIndia Green\n",
		runOK(t, "Green\nAmy Green\nIndia Green\n", "group"))
}

func TestTheRightFileCanBeReadAnotherWay(t *testing.T) {
	left, right := tempFile(t, "left.csv", "id,name\n1,Meyer\n"), tempFile(t, "right.csv", "7;Meyer\n")
	assert.Equal(t, "left_id\tleft_name\tright_column1\tright_column2\tscore\n1\tMeyer\t7\tMeyer\t100\n",
		runOK(t, "", "link", left, right, "--column", "name", "--right-column", "2", "--right-no-header", "--right-separator", ";"))
}

func TestAnEmptyFileHasAnyColumn(t *testing.T) {
	for _, name := range []string{"empty.csv", "empty.txt", "empty.jsonl"} {
		empty := tempFile(t, name, "")
		assert.Equal(t, "row\tname\tscore\n", runOK(t, "", "find", "Meyer", "--in", empty, "--column", "name"), name)
		assert.Equal(t, "column1\tcolumn2\tratio\n", runOK(t, "", "compare", "-a", "ratio", "--in", empty), name)
	}
}

func TestLikelySlipsArePointedOut(t *testing.T) {
	list := tempFile(t, "names.txt", "+49 30 1234\n")
	for says, tt := range map[string]struct {
		args   string
		status int
	}{
		"only once":            {"find Meyer --in LIST -a soundex -a jaro", exitUsage},
		`"--in" flag`:          {"find Meyer --in LIST --in LIST", exitUsage},
		"put --in before it":   {"encode -a soundex LIST", exitOK},
		"--no-formula-guard":   {"encode -a soundex --in LIST --format csv", exitOK},
		"end the name in .txt": {"kmer search LIST --db LIST --out hits.csv", exitUsage},
	} {
		args := strings.Fields(tt.args)
		for i := range args {
			args[i] = strings.ReplaceAll(args[i], "LIST", list)
		}
		got := run(t, "", args...)
		assert.Equal(t, tt.status, got.status, tt.args)
		assert.Contains(t, got.stderr, says)
	}
}

func TestAnEmptyPipeMustBeNamed(t *testing.T) {
	for want, args := range map[int][]string{exitUsage: {"find", "Meyer"}, exitOK: {"find", "Meyer", "--in", "-"}} {
		assert.Equal(t, want, Run(t.Context(), args, strings.NewReader(""), io.Discard, io.Discard))
	}
}
