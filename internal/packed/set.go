// Package packed scores one query against many texts at once, by the standard metrics of [bulk.Kernel]. Its results
// are those of package metric, to the last bit. For other metrics it sifts: it rules texts out by a bound
// that rests on one of the standard ones.
//
// The texts are sorted into buckets by length, and stored in blocks of 32 with their nth characters side by side, so
// that one vector instruction takes a step for a whole block. Every metric comes down to a count of what two texts
// have in common, which cannot exceed the number of characters that they share. A search works out the least count
// that a bucket needs, sieves out the texts that share too few characters, and runs the metric on the blocks left.
package packed

import (
	"slices"
	"unicode/utf8"
)

//go:generate go run -C asm . -out ../kernels_amd64.s -pkg packed

const (
	// MaxLength is the most code points of a text or a query that is handled fast. Longer ones are scored pair by pair.
	MaxLength = 255

	blockSize   = 32 // texts in a block
	chunkBlocks = 64 // blocks in one call of a kernel
	groupBlocks = 8  // blocks in one step of the sieve, which may read that far past the last block
)

// A Set is a list of texts, packed. It is safe for concurrent use.
type Set struct {
	texts []string
	alphabet
	traits

	buckets []bucket // by rising length
	ids     []int32  // the text in each slot, 32 to a block; -1 pads the last block of a bucket
	firsts  []byte   // the first code of each block's first text
	slots   []uint32 // the slot of each text
	lengths []uint8  // the length of each text; 0 for one that is in no bucket
	long    []int32  // the texts beyond MaxLength
	empty   []int32
}

// A bucket holds the texts of one length, sorted by their first characters, which puts the survivors of the sieve
// into few blocks.
type bucket struct {
	length      int
	first, size int    // in blocks
	columns     []byte // for each block, for each position, the codes of 32 texts
}

// block returns the columns from a block on, which is counted from the start of the set.
func (b *bucket) block(n int) []byte { return b.columns[(n-b.first)*b.length*blockSize:] }

// New packs texts, which it keeps and which must not change. There must be fewer than 2³¹. Texts and queries are
// taken as they are: to agree with a scorer, pass them in NFC.
func New(texts []string) *Set {
	s := &Set{texts: texts, alphabet: newAlphabet(texts), slots: make([]uint32, len(texts)), lengths: make([]uint8, len(texts))}
	var byLength [MaxLength + 1][]uint64
	var codes []byte
	for i, text := range texts {
		switch {
		case text == "":
			s.empty = append(s.empty, int32(i))
		case TooLong(text):
			s.long = append(s.long, int32(i))
		default:
			codes = s.appendCodes(codes[:0], text)
			var key uint64
			for k, code := range codes[:min(len(codes), 4)] {
				key |= uint64(code) << (56 - 8*k)
			}
			s.lengths[i] = uint8(len(codes))
			byLength[len(codes)] = append(byLength[len(codes)], key|uint64(i))
		}
	}
	blocks := 0
	for length, keys := range byLength {
		if size := (len(keys) + blockSize - 1) / blockSize; size > 0 {
			s.buckets = append(s.buckets, bucket{length: length, first: blocks, size: size})
			blocks += size
		}
	}
	s.ids, s.firsts = slices.Repeat([]int32{-1}, blocks*blockSize), make([]byte, blocks)
	for i := range s.buckets {
		s.fill(&s.buckets[i], byLength[s.buckets[i].length])
	}
	s.traits = newTraits(s.buckets, blocks)
	return s
}

// TooLong reports whether text is beyond [MaxLength].
func TooLong(text string) bool {
	return len(text) > MaxLength && utf8.RuneCountInString(text) > MaxLength
}

// fill lays out a bucket. A key is the first four codes of a text above its index.
func (s *Set) fill(b *bucket, keys []uint64) {
	slices.Sort(keys)
	b.columns = make([]byte, b.size*b.length*blockSize)
	var codes []byte
	for k, key := range keys {
		id, slot := int32(key), b.first*blockSize+k
		s.ids[slot], s.slots[id] = id, uint32(slot)
		codes = s.appendCodes(codes[:0], s.texts[id])
		block, lane := b.block(slot/blockSize), k%blockSize
		for j, code := range codes {
			block[j*blockSize+lane] = code
		}
		if lane == 0 {
			s.firsts[slot/blockSize] = codes[0]
		}
	}
}
