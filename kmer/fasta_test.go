package kmer

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var errDisk = errors.New("input/output error")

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
	genome, id := strings.Repeat("ACGGT", (plainBlocks+2)*blockSize/5), strings.Repeat("i", 200_000)
	got, err := readAll(">" + id + " " + id + "\n;" + id + "\n" + genome + "\n>b\nAC")
	require.NoError(t, err)
	assert.True(t, slices.Equal([]Sequence{{id, genome, 1}, {"b", "AC", 4}}, got))
}

func TestAVeryLongSequenceIsHeldPacked(t *testing.T) {
	random, block := rand.New(rand.NewPCG(1, 2)), make([]byte, blockSize)
	for i := range block {
		block[i] = "ACGT"[random.IntN(4)]
	}
	var b body
	for range plainBlocks + 1 {
		b.add(block)
	}
	assert.Less(t, len(b.blocks[plainBlocks]), blockSize/3)
}

func TestASequenceOverTheLimitIsRefused(t *testing.T) {
	r := NewReader(strings.NewReader(">a\nAC\nGTA\n"), ReadOptions{})
	r.body.size = maxSequence - len("AC\nGT")
	_, err := r.Read()
	assert.ErrorContains(t, err, "line 3: malformed FASTA: the sequence is longer than 512 MiB")
}

func TestPositionsAndCommentsAreNoResidues(t *testing.T) {
	for body, want := range map[string]string{
		"        1 acgtacgtta gccgataggc\n       21 ttaac\n//": "acgtacgtta gccgataggc\nttaac",
		"     ACGTACGTTA GCCGATAGGC     20\n     TTAAC     25": "ACGTACGTTA GCCGATAGGC\nTTAAC",
		"101\tMKV-LA\t105\n\n106\tGT*\t108":                    "MKV-LA\nGT*",
		"12 ACGTAC\n6 GTACGT":                                  "ACGTAC\nGTACGT",
		"1 ACGTACGTTA GCC":                                     "ACGTACGTTA GCC",
		"501 ACGTACGTTA GCCGATAGGC":                            "ACGTACGTTA GCCGATAGGC",
		"AC\n# the second batch\nGT":                           "AC\nGT",
	} {
		var notes []string
		seq, err := NewReader(strings.NewReader("# exported\n>a\n"+body+"\n"), ReadOptions{Note: func(m string) { notes = append(notes, m) }}).Read()
		require.NoError(t, err)
		assert.Equal(t, want, seq.Text)
		assert.Len(t, notes, 1, body)
	}
	for _, prose := range []string{"1 Broadway", "1 MAIN STREET", "12 WASHINGTON", "1 BROADWAY\n2 PARKWAY", "1ST", "42", "ACGT 4\nACGT", "a\n #b"} {
		got, err := readAll(">a\n" + prose)
		require.NoError(t, err)
		assert.Equal(t, prose, got[0].Text)
	}
}

func TestAFailingSourceGivesNoPartOfASequence(t *testing.T) {
	const fasta = ">a b\nACGT\nAC\n>b\nGG\n"
	for size := range len(fasta) + 1 {
		r := NewReader(io.MultiReader(strings.NewReader(fasta[:size]), iotest.ErrReader(errDisk)), ReadOptions{})
		seq, err := r.Read()
		if err == nil {
			require.Equal(t, "ACGT\nAC", seq.Text)
			_, err = r.Read()
		}
		require.ErrorIs(t, err, errDisk, size)
	}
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
