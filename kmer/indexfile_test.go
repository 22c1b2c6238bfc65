package kmer

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func store(t testing.TB, index *Index) []byte {
	t.Helper()
	var buf bytes.Buffer
	n, err := index.WriteTo(&buf)
	require.NoError(t, err)
	require.EqualValues(t, buf.Len(), n)
	return buf.Bytes()
}

func reload(t *testing.T, index *Index) *Index {
	t.Helper()
	again, err := ReadIndex(bytes.NewReader(store(t, index)))
	require.NoError(t, err)
	return again
}

// versionOne is never to be written again: it stands for the files that users have. It was built with k=4, a minimum
// length of 5, the valid characters "A-Z_" and underscores from: "dna" ACGTACGG, "short" ACGT, "prose" "to be or 2 be",
// and 300 sequences "t0" to "t299" of TTTTT, which give a bitmap.
func versionOne(t testing.TB) []byte {
	t.Helper()
	raw, err := os.ReadFile("testdata/version1.kmer")
	require.NoError(t, err)
	return raw
}

func TestAVersionOneFileStaysReadable(t *testing.T) {
	for _, raw := range [][]byte{versionOne(t), gzipped(versionOne(t))} {
		assert.True(t, IsIndex(raw[:min(len(raw), 1024)]))
		index, err := ReadIndex(bytes.NewReader(raw))
		require.NoError(t, err)
		assert.Equal(t, Options{WordLength: 4, MinLength: 5, ValidChars: "A-Z_", Underscores: true}, index.Options())
		assert.Equal(t, []int{303, 1}, []int{index.Len(), index.Skipped()})
		assert.Equal(t, []Match{{"dna", 0, 75}}, search(t, index, "ACGTACC", SearchOptions{}))
		assert.Equal(t, []Match{{"prose", 2, 75}}, search(t, index, "to-be.x", SearchOptions{}))
		assert.Equal(t, Match{"t299", 302, 100}, search(t, index, "TTTT", SearchOptions{})[299])
	}
}

func TestTheSameInputGivesTheSameBytes(t *testing.T) {
	const fasta = ">a\nthe quick brown fox\n>b\njumps over ACGTACGT"
	assert.Equal(t, store(t, build(t, fasta, Options{MinLength: 1})), store(t, build(t, fasta, Options{MinLength: 1})))
}

func TestEveryCutIsRefused(t *testing.T) {
	raw := versionOne(t)
	for n := 1; n < len(raw); n++ {
		_, err := ReadIndex(bytes.NewReader(raw[:n]))
		require.ErrorIs(t, err, ErrDamaged, n)
	}
}

// smallDisk takes so many bytes.
type smallDisk struct{ room int }

func (d *smallDisk) Write(p []byte) (int, error) {
	n := min(len(p), d.room)
	if d.room -= n; n < len(p) {
		return n, errDisk
	}
	return n, nil
}

func TestAFailingDiskIsNeverPassedOver(t *testing.T) {
	whole := versionOne(t)
	index, err := ReadIndex(bytes.NewReader(whole))
	require.NoError(t, err)
	for size := range len(whole) + 1 {
		if size > 20 && size < len(whole)-20 && size%37 != 0 {
			continue
		}
		_, err := ReadIndex(io.MultiReader(bytes.NewReader(whole[:size]), iotest.ErrReader(errDisk)))
		require.ErrorIs(t, err, errDisk, size)
		written, err := index.WriteTo(&smallDisk{size})
		require.EqualValues(t, size, written)
		require.Equal(t, size < len(whole), errors.Is(err, errDisk), size)
	}
}

func TestEveryChangedByteIsRefused(t *testing.T) {
	raw := versionOne(t)
	for i := len(magic) + 4; i < len(raw); i++ {
		damaged := slices.Clone(raw)
		damaged[i] ^= 1 << (i % 8)
		_, err := ReadIndex(bytes.NewReader(damaged))
		require.ErrorIs(t, err, ErrDamaged, i)
	}
	_, err := ReadIndex(bytes.NewReader(append(raw, 0)))
	assert.ErrorIs(t, err, ErrDamaged)
}

func TestOtherFilesAreRefusedByName(t *testing.T) {
	newer := versionOne(t)
	newer[len(magic)] = 2
	_, err := ReadIndex(bytes.NewReader(newer))
	require.ErrorIs(t, err, ErrVersion)
	assert.ErrorContains(t, err, "version 2")
	for _, other := range []string{"", ">a\nACGT\n"} {
		assert.False(t, IsIndex([]byte(other)))
		_, err = ReadIndex(bytes.NewReader([]byte(other)))
		assert.ErrorIs(t, err, ErrNotIndex)
	}
}

func FuzzReadIndex(f *testing.F) {
	for _, raw := range [][]byte{versionOne(f), store(f, build(f, ">a\nACGTN", Options{WordLength: 2, MinLength: 1}))} {
		f.Add(raw[:len(raw)-4])
	}
	// The checksum is made right, so that what lies behind it is reached.
	f.Fuzz(func(t *testing.T, body []byte) {
		index, err := ReadIndex(bytes.NewReader(binary.LittleEndian.AppendUint32(slices.Clip(body), crc32.ChecksumIEEE(body))))
		if err != nil {
			return
		}
		for _, hit := range search(t, index, "ACGTACGGTTTTTN to be", SearchOptions{}) {
			require.True(t, hit.Score > 0 && hit.Score <= 100, hit)
		}
	})
}
