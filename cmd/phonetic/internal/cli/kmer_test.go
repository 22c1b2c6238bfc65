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

func TestKmerReproducesSimrank(t *testing.T) {
	for _, tt := range []struct {
		db, query, expected string
		build, search       []string
	}{
		{"mini_db.fasta", "mini_db.fasta", "mini_db.expected", []string{"-k", "4", "--min-length", "4", "--separators", "underscore"}, nil},
		{"db.fasta", "query.fasta", "query.expected", nil, []string{"--min", "0"}},
	} {
		db, index := testenv.Shared(t, "data/fasta/"+tt.db), filepath.Join(t.TempDir(), "db.kmer")
		want := fileContents(t, testenv.Shared(t, "data/fasta/"+tt.expected))
		search := append([]string{"kmer", "search", testenv.Shared(t, "data/fasta/"+tt.query)}, tt.search...)
		runOK(t, "", append([]string{"kmer", "build", db, "--out", index}, tt.build...)...)
		assert.Equal(t, want, runOK(t, "", append(search, "--db", index)...))
		assert.Equal(t, want, runOK(t, "", append(append(search, "--db", db), tt.build...)...))
	}
}

func TestKmerQueriesTogetherGiveTheSameAsEachAlone(t *testing.T) {
	db := testenv.Shared(t, "data/fasta/long_names.fasta")
	together := runOK(t, "", "kmer", "search", db, "--db", db)
	assert.Regexp(t, `(?m)^E4B88ZC01B3AC1\t.*\tE4B88ZC01B3AC2:97\.45`, together)
	var alone string
	for _, record := range strings.Split(fileContents(t, db), ">")[1:] {
		alone += runOK(t, ">"+record, "kmer", "search", "-", "--db", db)
	}
	assert.Equal(t, alone, together)
}

const smallFASTA = ">tiny\nAC\n>a\nAAAACCCGGGTTT\n>b\nCAAACCCGGGTTT\n"

func TestKmerSearchOptions(t *testing.T) {
	db := tempFile(t, "db.fasta", smallFASTA)
	for _, tt := range []struct{ query, flags, want string }{
		{"AAAACCCGGGTTT", "", "q\ta:100.00\tb:90.00\n"},
		{"AAAACCCGGGTTT", "--limit 1", "q\ta:100.00\n"},
		{"AAAACCCGGGTTT", "--min 90.5", "q\ta:100.00\n"},
		{"AAAACCCGGGTTT", "--no-ids", "q\t1:100.00\t2:90.00\n"},
		{"TTTGGGCCCAAAC", "--reverse", "q\tb:100.00\ta:90.00\n"},
		{"AAAACCCGGGTTT", "--valid-chars AC", "q\ta:100.00\tb:75.00\n"},
		{"AC", "", "q\n"},
	} {
		got := run(t, ">q\n"+tt.query, append([]string{"kmer", "search", "-", "--db", db, "-k", "4", "--min-length", "4"}, strings.Fields(tt.flags)...)...)
		assert.Equal(t, tt.want, got.stdout, tt.flags)
		assert.Contains(t, got.stderr, "skipped 1 of 3 sequences as too short")
	}
}

func TestKmerRefuses(t *testing.T) {
	db, twice := tempFile(t, "db.fasta", smallFASTA), tempFile(t, "twice.fasta", smallFASTA+">a\nAC\n")
	index := filepath.Join(t.TempDir(), "db.kmer")
	runOK(t, "", "kmer", "build", db, "--out", index, "--min-length", "0")
	whole := fileContents(t, index)
	for _, tt := range []struct {
		args    []string
		status  int
		message string
	}{
		{[]string{"build", twice, "--out", index}, exitFailure, `twice.fasta: line 7: duplicate id "a"`},
		{[]string{"build", db}, exitUsage, "--out"},
		{[]string{"build", db, "--out", db}, exitUsage, "would replace the sequences"},
		{[]string{"build", db, "--out", index, "-k", "999"}, exitUsage, "word length"},
		{[]string{"search", db}, exitUsage, "--db"},
		{[]string{"search", db, "--db", index, "-k", "5"}, exitUsage, "built with --word-length 7"},
		{[]string{"search", db, "--db", index, "--min", "101"}, exitUsage, "--min"},
		{[]string{"search", db, "--db", tempFile(t, "cut.kmer", whole[:len(whole)-1])}, exitFailure, "cut.kmer: the index is cut off"},
		{[]string{"search", db, "--db", tempFile(t, "new.kmer", whole[:8]+"\x02"+whole[9:])}, exitFailure, "new.kmer: the index has a newer format"},
		{[]string{"serch"}, exitUsage, "serch"},
	} {
		got := run(t, "", append([]string{"kmer"}, tt.args...)...)
		assert.Equal(t, tt.status, got.status, tt.args)
		assert.Contains(t, got.stderr, tt.message)
	}
	assert.Equal(t, whole, fileContents(t, index))
}

func fileContents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}
