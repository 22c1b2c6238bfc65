package kmer

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/phonetic/phonetic/internal/overlap"
	"github.com/phonetic/phonetic/internal/textfile"
)

// docs/kmer.md describes the file.
const (
	magic   = "\x89KMER\r\n\x1a"
	version = 1
	// intactCRC is the CRC-32 of any bytes that end in their own CRC-32, low byte first.
	intactCRC = 0x2144df1c
)

// IsIndex reports whether a file that starts with head, which should be a
// kilobyte or all of it, is an index. The file may be gzipped, or cut off.
func IsIndex(head []byte) bool {
	unpacked, err := textfile.Unpack(bytes.NewReader(head))
	return err == nil && startsLikeIndex(unpacked)
}

func startsLikeIndex(r *bufio.Reader) bool {
	start, _ := r.Peek(len(magic)) // with an error there are fewer bytes
	return len(start) > 0 && bytes.HasPrefix([]byte(magic), start[:min(len(start), 5)])
}

// checksummed counts and sums the bytes written to it.
type checksummed struct {
	to   io.Writer
	size int64
	crc  uint32
}

func (c *checksummed) Write(p []byte) (int, error) {
	n, err := c.to.Write(p)
	c.size += int64(n)
	c.crc = crc32.Update(c.crc, crc32.IEEETable, p[:n])
	return n, err
}

// WriteTo writes the index for [ReadIndex]. The same sequences and options always give the same bytes.
func (x *Index) WriteTo(w io.Writer) (int64, error) {
	sum := &checksummed{to: w}
	out := bufio.NewWriterSize(sum, 64<<10) // it keeps its first error for Flush
	number := func(n int) { _, _ = out.Write(binary.AppendUvarint(out.AvailableBuffer(), uint64(n))) }
	texts := func(list ...string) {
		for _, text := range list {
			number(len(text))
			_, _ = out.WriteString(text)
		}
	}
	opts, underscores := x.Options(), 0
	if opts.Underscores {
		underscores = 1
	}
	words := make([]string, len(x.cutter.words))
	for word, i := range x.cutter.words {
		words[i] = word
	}

	_, _ = out.Write(binary.LittleEndian.AppendUint32([]byte(magic), version))
	number(opts.WordLength)
	number(opts.MinLength)
	number(underscores)
	texts(opts.ValidChars)
	number(x.skipped)
	number(len(x.ids))
	texts(x.ids...)
	number(len(words))
	texts(words...)
	x.sets.Store(out)
	if err := out.Flush(); err != nil {
		return sum.size, err
	}
	_, err := sum.Write(binary.LittleEndian.AppendUint32(nil, sum.crc))
	return sum.size, err
}

// ReadIndex reads a file that [Index.WriteTo] wrote, gzipped or not. It fails
// with [ErrNotIndex], [ErrVersion] or [ErrDamaged] rather than return a doubtful index.
func ReadIndex(r io.Reader) (*Index, error) {
	x, err := readIndex(r)
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("%w: it ends too soon; build it again", ErrDamaged)
	case errors.Is(err, overlap.ErrInvalid), errors.Is(err, ErrBadOption), errors.Is(err, textfile.ErrDamaged):
		return nil, fmt.Errorf("%w: its contents make no sense; build it again", ErrDamaged)
	}
	return x, err
}

func readIndex(r io.Reader) (*Index, error) {
	unpacked, err := textfile.Unpack(r)
	if err != nil {
		return nil, err
	}
	if _, err := unpacked.Peek(len(magic)); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if !startsLikeIndex(unpacked) {
		return nil, fmt.Errorf("%w: build one from the FASTA file", ErrNotIndex)
	}
	sum := &checksummed{to: io.Discard}
	d := &overlap.Decoder{From: bufio.NewReaderSize(io.TeeReader(unpacked, sum), 64<<10)}
	var head [len(magic) + 4]byte
	if _, err := io.ReadFull(d.From, head[:]); err != nil {
		return nil, err
	}
	switch v := binary.LittleEndian.Uint32(head[len(magic):]); {
	case string(head[:len(magic)]) != magic || v == 0:
		return nil, overlap.ErrInvalid
	case v > version:
		return nil, fmt.Errorf("%w: it is version %d, and this program reads version %d; update the program, or build the index again", ErrVersion, v, version)
	}
	x, err := decodeIndex(d)
	if err != nil {
		return nil, err
	}
	// One byte more than the checksum is asked for, to see that the file ends there.
	switch tail, err := d.From.Peek(5); {
	case err != nil && (len(tail) < 4 || !errors.Is(err, io.EOF)):
		return nil, err
	case len(tail) > 4 || sum.crc != intactCRC:
		return nil, fmt.Errorf("%w: its checksum is wrong; build it again", ErrDamaged)
	}
	return x, nil
}

func decodeIndex(d *overlap.Decoder) (*Index, error) {
	opts := Options{WordLength: d.Count(), MinLength: d.Count(), Underscores: d.Number(1) == 1, ValidChars: d.Text()}
	if d.Err != nil {
		return nil, d.Err
	}
	cut, err := newCutter(opts)
	if err != nil {
		return nil, err
	}
	x := &Index{cutter: cut, skipped: d.Count()}
	for left := d.Count(); left > 0 && d.Err == nil; left-- {
		x.ids = append(x.ids, d.Text())
	}
	for left := d.Count(); left > 0 && d.Err == nil; left-- {
		word := d.Text()
		if _, twice := cut.words[word]; twice && d.Err == nil {
			return nil, overlap.ErrInvalid
		}
		cut.list(word)
	}
	x.sets = d.Index(len(x.ids))
	return x, d.Err
}
