package overlap

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
)

// The stored form is a part of the k-mer index file, which docs/kmer.md
// describes. A change here, or to BlockSets, needs a new version of that file.

// ErrInvalid means that stored bytes are no index.
var ErrInvalid = errors.New("a number is out of range")

// Store writes the index, but for its length. Any error is that of w's Flush.
func (x *Index) Store(w *bufio.Writer) {
	number := func(n uint64) { _, _ = w.Write(binary.AppendUvarint(w.AvailableBuffer(), n)) }
	for _, b := range x.blocks {
		for _, size := range b.sizes {
			number(uint64(size))
		}
		number(uint64(len(b.denseKeys)))
		last := uint64(0)
		for i, key := range b.denseKeys {
			number(key - last)
			last = key
			buf := w.AvailableBuffer()
			for _, word := range b.bitmaps[i] {
				buf = binary.LittleEndian.AppendUint64(buf, word)
			}
			_, _ = w.Write(buf)
		}
		number(uint64(len(b.sparseKeys)))
		last = 0
		for i, key := range b.sparseKeys {
			number(key - last)
			last = key
			number(uint64(b.ends[i+1] - b.ends[i]))
			previous := uint16(0)
			for _, member := range b.members[b.ends[i]:b.ends[i+1]] {
				number(uint64(member - previous))
				previous = member
			}
		}
	}
}

// Decoder reads the parts of a stored file. After an error it yields zeros, so
// loops must test Err. Memory is taken only as bytes arrive, whatever a count claims.
type Decoder struct {
	From *bufio.Reader
	Err  error
}

// Number reads a varint of at most limit.
func (d *Decoder) Number(limit uint64) uint64 {
	if d.Err != nil {
		return 0
	}
	buf, err := d.From.Peek(binary.MaxVarintLen64)
	n, size := binary.Uvarint(buf)
	switch {
	case size == 0 && err != nil:
		d.Err = err
	case size <= 0 || n > limit:
		d.Err = ErrInvalid
	default:
		_, _ = d.From.Discard(size) // cannot fail: the bytes are buffered
		return n
	}
	return 0
}

// Count reads a varint that fits an int on every platform.
func (d *Decoder) Count() int { return int(d.Number(math.MaxInt32)) }

// Text reads a length and as many bytes.
func (d *Decoder) Text() string {
	var text []byte
	for left := d.Count(); left > 0 && d.Err == nil; {
		piece := make([]byte, min(left, 4096))
		_, d.Err = io.ReadFull(d.From, piece)
		text, left = append(text, piece...), left-len(piece)
	}
	return string(text)
}

// Index reads what Store wrote of an index of so many sets.
func (d *Decoder) Index(sets int) *Index {
	x := new(Index)
	for x.sets < sets && d.Err == nil {
		x.add(d.block(min(sets-x.sets, BlockSets)))
	}
	return x
}

func (d *Decoder) block(sets int) *block {
	b := &block{sizes: make([]uint32, sets), ends: []int{0}}
	for i := range b.sizes {
		b.sizes[i] = uint32(d.Count())
	}
	var raw [blockWords * 8]byte
	for left, key := d.Count(), uint64(0); left > 0 && d.Err == nil; left-- {
		if key += d.Number(math.MaxUint64 - key); d.Err == nil {
			_, d.Err = io.ReadFull(d.From, raw[:])
		}
		bits := new(bitmap)
		for w := range bits {
			bits[w] = binary.LittleEndian.Uint64(raw[w*8:])
		}
		b.denseKeys, b.bitmaps = append(b.denseKeys, key), append(b.bitmaps, bits)
	}
	for left, key := d.Count(), uint64(0); left > 0 && d.Err == nil; left-- {
		key += d.Number(math.MaxUint64 - key)
		member := uint64(0)
		for range d.Number(uint64(sets)) {
			member += d.Number(uint64(sets-1) - member)
			b.members = append(b.members, uint16(member))
		}
		b.sparseKeys, b.ends = append(b.sparseKeys, key), append(b.ends, len(b.members))
	}
	return b
}
