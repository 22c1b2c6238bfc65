package kmer

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func readAll(fasta string) (all []Sequence, _ error) {
	for r := NewReader(strings.NewReader(fasta), ReadOptions{}); ; {
		seq, err := r.Read()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return all, err
		}
		all = append(all, seq)
	}
}

func gzipped(raw []byte) []byte {
	var buf bytes.Buffer
	w := gzip.NewWriter(&buf)
	_, _ = w.Write(raw)
	_ = w.Close()
	return buf.Bytes()
}

func TestFASTAAsItComes(t *testing.T) {
	id := "gi|1|" + strings.Repeat("x", 300)
	clean := ">" + id + " a > b\nACGT\nac-t\n>b\tother\nTT\n"
	for name, fasta := range map[string]string{
		"clean":            clean,
		"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"byte-order mark":  "\ufeff" + clean,
		"gzipped":          string(gzipped([]byte(clean))),
		"no last line end": strings.TrimSpace(clean),
		"loose":            strings.Replace(clean, ">b", "> b", 1) + ";comment\n\n",
		"Latin-1 header":   strings.Replace(clean, "other", "K\xf6ln", 1),
	} {
		got, err := readAll(fasta)
		require.NoError(t, err, name)
		assert.Equal(t, []Sequence{{id, "ACGT\nac-t", 1}, {"b", "TT", 4}}, got, name)
	}
}

func TestAGenomeMayBeOnOneLine(t *testing.T) {
	got, err := readAll(">a\n" + strings.Repeat("ACGT", 2<<20))
	require.NoError(t, err)
	assert.Len(t, got[0].Text, 8<<20)
}

func TestACutGzipFileGivesNoPartOfASequence(t *testing.T) {
	whole := gzipped([]byte(">a\nACGT\n>b\nACGT\n"))
	got, err := readAll(string(whole[:len(whole)-4]))
	require.ErrorContains(t, err, "cut off")
	assert.Len(t, got, 1)
}

func FuzzReader(f *testing.F) {
	f.Add(">a b\nAC-GT\r\nnn\n;c\n>b\n>c\nMüller", uint8(2), false)
	f.Add("@a\nAC\n+", uint8(40), true)
	f.Fuzz(func(t *testing.T, fasta string, k uint8, underscores bool) {
		all, err := readAll(fasta)
		index, buildErr := Build(t.Context(), NewReader(strings.NewReader(fasta), ReadOptions{}), Options{WordLength: int(k), MinLength: 1, Underscores: underscores})
		if buildErr != nil {
			return
		}
		require.NoError(t, err)
		found := 0
		for i, seq := range all {
			if hits := search(t, index, seq.Text, SearchOptions{MinScore: 100}); hits != nil {
				require.Contains(t, hits, Match{seq.ID, i, 100})
				found++
			}
		}
		require.Equal(t, index.Len()-index.Skipped(), found)
	})
}
