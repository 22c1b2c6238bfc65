package cli

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func encodeArgs(more ...string) []string { return append([]string{"encode", "-a", "koeln"}, more...) }

func TestEachWrittenFormatIsReadBack(t *testing.T) {
	const want = "id\tname\tinput_koeln\tkoeln\n00123\tAlbrecht, Jörg\t05174274\t05174274\n2\t\t\t\n"
	in := tempFile(t, "in.csv", "id,name\n00123,\"Albrecht, Jörg\"\n2,\n")
	for _, name := range []string{"a.csv", "a.tsv", "a.txt", "a.jsonl", "a.XLSX", "a.csv.gz", "a.xlsx.gz", "plain"} {
		out := filepath.Join(t.TempDir(), name)
		assert.Empty(t, runOK(t, "", encodeArgs("--in", in, "--column", "name", "--out", out)...))
		assert.Equal(t, want, runOK(t, "", encodeArgs("--in", out, "--column", "Name ")...), name)
		assert.Equal(t, want, runOK(t, fileContents(t, out), encodeArgs("--in", "-", "--column", "2")...), name+", piped")
	}
}

func TestReadingFlagsOverrideTheGuesses(t *testing.T) {
	for _, tt := range []struct{ name, content, flags, want string }{
		{"a.csv", "Müller, H\n", "--in-format list", "text\tkoeln\nMüller, H\t657\n"},
		{"a.txt", "Kunde\nMüller\n", "--in-format csv", "Kunde\tkoeln\nMüller\t657\n"},
		{"a.txt", "M\x81ller\n", "--encoding cp850", "text\tkoeln\nMüller\t657\n"},
		{"a.txt", "a:b\n1:Müller\n", "--separator : --column b", "a\tb\tkoeln\n1\tMüller\t657\n"},
		{"a.csv", "1;Müller\n", "--no-header --column 2", "column1\tcolumn2\tkoeln\n1\tMüller\t657\n"},
	} {
		assert.Equal(t, tt.want, runOK(t, "", encodeArgs(append(strings.Fields(tt.flags), "--in", tempFile(t, tt.name, tt.content))...)...), tt.flags)
	}
}

func TestALateLegacyByteIsNotedAndDecoded(t *testing.T) {
	var in, want strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&in, "%0220d,Meyer\n", i)
		fmt.Fprintf(&want, "%0220d\tMeyer\t67\n", i)
	}
	require.Greater(t, in.Len(), 1<<20)
	got := run(t, "id,name\n"+in.String()+"x,M\xfcller\n", encodeArgs("--in", "-", "--column", "name")...)
	assert.True(t, got.stdout == "id\tname\tkoeln\n"+want.String()+"x\tMüller\t657\n")
	assert.Contains(t, got.stderr, "standard input: line 5002: not UTF-8")
}

func TestFileMistakesAreExplained(t *testing.T) {
	in, dir := tempFile(t, "in.csv", "id,name\n1,a\n"), t.TempDir()
	for _, tt := range []struct {
		args    []string
		status  int
		message string
	}{
		{[]string{"--in", in}, exitUsage, `the columns are "id", "name"; name one with --column`},
		{[]string{"--in", in, "--column", "city"}, exitFailure, `in.csv: cannot choose a column: there is no column "city"; the columns are "id", "name"`},
		{[]string{"--in", filepath.Join(dir, "absent")}, exitFailure, "cannot read"},
		{[]string{"--in", dir}, exitFailure, "it is a folder"},
		{[]string{"--in", in, "--in-format", "xml"}, exitUsage, "list, csv, tsv, jsonl, xlsx"},
		{[]string{"--in", in, "--encoding", "x"}, exitUsage, "windows-1252"},
		{[]string{"--in", in, "--separator", ";;"}, exitUsage, "one character"},
		{[]string{"--in", in, "--column", "id", "--format", "xml"}, exitUsage, "table, tsv, csv, jsonl, xlsx"},
		{[]string{"--in", in, "--column", "id", "--out", filepath.Join(dir, "a.xls")}, exitUsage, ".xlsx"},
		{[]string{"--in", in, "--column", "id", "--out", filepath.Join(dir, "absent", "a.csv")}, exitFailure, "its folder is missing"},
	} {
		got := run(t, "", encodeArgs(tt.args...)...)
		assert.Equal(t, tt.status, got.status, tt.args)
		assert.Contains(t, got.stderr, tt.message)
		assert.Empty(t, got.stdout)
	}
}

func TestFormulasAreGuardedWhereASpreadsheetMayLook(t *testing.T) {
	for _, tt := range []struct {
		file, flags string
		guarded     bool
	}{
		{"", "", false}, {"", "--out /dev/stdout", false}, {"", "--format csv", true}, {"", "--format csv --no-formula-guard", false},
		{"a.csv", "", true}, {"a.tsv", "", true}, {"a.txt", "", true}, {"a.jsonl", "", false}, {"a.csv", "--no-formula-guard", false},
	} {
		args, out := encodeArgs(append(strings.Fields(tt.flags), "--in", "-")...), filepath.Join(t.TempDir(), tt.file)
		var got string
		if tt.file == "" {
			got = runOK(t, "=1+1", args...)
		} else {
			runOK(t, "=1+1", append(args, "--out", out)...)
			got = fileContents(t, out)
		}
		assert.Contains(t, got, "=1+1")
		assert.Equal(t, tt.guarded, strings.Contains(got, "'=1+1"), tt)
	}
}

func assertOnlyFile(t *testing.T, path, want string) {
	t.Helper()
	assert.True(t, fileContents(t, path) == want)
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestOutMayBeTheInput(t *testing.T) {
	rows := strings.Repeat("1,Meyer\n", 30_000)
	path := tempFile(t, "a.csv", "id,name\n"+rows)
	runOK(t, "", encodeArgs("--in", path, "--column", "name", "--out", path)...)
	assertOnlyFile(t, path, "id,name,koeln\n"+strings.ReplaceAll(rows, "\n", ",67\n"))

	bad := "id,name\n" + rows + "2,a,b\n"
	path = tempFile(t, "a.csv", bad)
	got := run(t, "", encodeArgs("--in", path, "--column", "name", "--out", path)...)
	assert.Equal(t, exitFailure, got.status)
	assert.Contains(t, got.stderr, "a.csv: line 30002")
	assertOnlyFile(t, path, bad)
}

func TestAFailureLeavesWholeRowsOnStandardOutput(t *testing.T) {
	got := run(t, "id,name\n"+strings.Repeat("1,Meyer\n", 30_000)+"2,a,b\n", encodeArgs("--in", "-", "--column", "name")...)
	assert.Equal(t, exitFailure, got.status)
	assert.True(t, got.stdout == "id\tname\tkoeln\n"+strings.Repeat("1\tMeyer\t67\n", 30_000))
}

// stalledPipe gives many names, calls then, and never ends.
func stalledPipe(t *testing.T, then func()) io.Reader {
	r, w := io.Pipe()
	t.Cleanup(func() { _ = r.Close() })
	go func() {
		_, _ = io.WriteString(w, strings.Repeat(strings.Repeat("Meyer", 20)+"\n", 5000))
		then()
	}()
	return r
}

func TestAnInterruptLeavesTheOldFile(t *testing.T) {
	for _, name := range []string{"a.csv", "a.xlsx"} {
		path := tempFile(t, name, "old")
		ctx, interrupt := context.WithCancel(t.Context())
		assert.Equal(t, exitInterrupted, Run(ctx, encodeArgs("--in", "-", "--out", path), stalledPipe(t, interrupt), io.Discard, io.Discard))
		assertOnlyFile(t, path, "old")
	}
}

type refusingWriter struct{ err error }

func (w refusingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestAFailingOutputEndsTheRunThoughTheInputGoesOn(t *testing.T) {
	var stderr strings.Builder
	assert.Equal(t, exitFailure, Run(t.Context(), encodeArgs("--in", "-"), stalledPipe(t, func() {}), refusingWriter{errors.New("disk full")}, &stderr))
	assert.Contains(t, stderr.String(), "disk full")
	if runtime.GOOS != "windows" {
		stderr.Reset()
		assert.Equal(t, exitOK, Run(t.Context(), encodeArgs("--in", "-"), stalledPipe(t, func() {}), refusingWriter{syscall.EPIPE}, &stderr))
		assert.Empty(t, stderr.String())
	}
}

func TestAFullDeviceIsAFailure(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux has /dev/full")
	}
	for _, format := range []string{"table", "tsv", "csv", "jsonl", "xlsx"} {
		got := run(t, "Meyer", encodeArgs("--in", "-", "--out", "/dev/full", "--format", format)...)
		assert.Equal(t, exitFailure, got.status, format)
		assert.Contains(t, got.stderr, "cannot write /dev/full: no space left")
	}
}

func TestAGzipNameGivesGzip(t *testing.T) {
	out := filepath.Join(t.TempDir(), "a.csv.gz")
	runOK(t, "Meyer", encodeArgs("--in", "-", "--out", out)...)
	r, err := gzip.NewReader(strings.NewReader(fileContents(t, out)))
	require.NoError(t, err)
	got, err := io.ReadAll(r)
	require.NoError(t, err)
	assert.Equal(t, "text,koeln\nMeyer,67\n", string(got))
}
