package packed

import (
	"cmp"
	"slices"
)

const (
	maxRepeats = 8   // the most repeats of a character that are tracked
	maxTraits  = 192 // each costs a bit for each text
	maxAllowed = 15  // the most missing traits that the sieve can count
)

// What traits.row holds in place of a row.
const (
	unseen    = -1 // no text has the trait
	untracked = -2 // any text may have it
)

// A trait is a fact such as "has at least two e". The number of a query's traits that a text has is the number of
// characters that they share. Each of the commonest traits has a row of bits, one for each slot, set where the text
// lacks it.
type traits struct {
	row    [256][maxRepeats]int16
	lacks  []uint32
	stride int
}

func newTraits(buckets []bucket, blocks int) traits {
	type trait struct{ code, repeat int }
	var counts [256][maxRepeats]int
	eachTrait(buckets, func(_ int, code, repeat uint8) { counts[code][repeat]++ })

	t := traits{stride: blocks}
	var seen []trait
	for code := range counts {
		for repeat, n := range counts[code] {
			t.row[code][repeat] = unseen
			if n > 0 {
				t.row[code][repeat] = untracked
				seen = append(seen, trait{code, repeat})
			}
		}
	}
	slices.SortStableFunc(seen, func(a, b trait) int { return cmp.Compare(counts[b.code][b.repeat], counts[a.code][a.repeat]) })
	seen = seen[:min(len(seen), maxTraits)]
	for row, tr := range seen {
		t.row[tr.code][tr.repeat] = int16(row)
	}

	t.lacks = slices.Repeat([]uint32{^uint32(0)}, len(seen)*blocks+groupBlocks)
	eachTrait(buckets, func(slot int, code, repeat uint8) {
		if row := t.row[code][repeat]; row >= 0 {
			t.lacks[int(row)*blocks+slot/blockSize] &^= 1 << (slot % blockSize)
		}
	})
	return t
}

func eachTrait(buckets []bucket, visit func(slot int, code, repeat uint8)) {
	var repeats [256]uint8
	for _, b := range buckets {
		for slot := b.first * blockSize; slot < (b.first+b.size)*blockSize; slot++ {
			text := b.block(slot / blockSize)[slot%blockSize:]
			for j := range b.length {
				code := text[j*blockSize]
				if code != absent && repeats[code] < maxRepeats {
					visit(slot, code, repeats[code])
				}
				repeats[code]++
			}
			for j := range b.length {
				repeats[text[j*blockSize]] = 0
			}
		}
	}
}

// appendRows appends the offset in lacks of each tracked trait of a query, and counts those that no text has.
func (t *traits) appendRows(rows []int, codes []byte) (_ []int, missing int) {
	var repeats [256]uint8
	for _, code := range codes {
		switch repeat := repeats[code]; {
		case code == absent, t.row[code][min(repeat, maxRepeats-1)] == unseen:
			missing++
		case repeat < maxRepeats && t.row[code][repeat] != untracked:
			rows = append(rows, int(t.row[code][repeat])*t.stride)
		}
		repeats[code]++
	}
	return rows, missing
}

// sievePlain sets lanes to the texts of some blocks that lack at most allowed of the traits at rows, and returns
// the blocks that have such a text. Both may run past the last block.
func sievePlain(lanes *[chunkBlocks]uint32, lacks []uint32, rows []int, blocks, allowed int) (live uint64) {
	// Each bit of a word is one text, and d0 to d3 are a binary counter that overflows at one more than allowed.
	start := func(bit int) uint64 { return uint64(allowed>>bit&1) - 1 }
	s0, s1, s2, s3 := start(0), start(1), start(2), start(3)
	for block := 0; block < blocks; block += 2 {
		d0, d1, d2, d3, over := s0, s1, s2, s3, uint64(0)
		for _, row := range rows {
			pair := lacks[row+block : row+block+2]
			carry := uint64(pair[0]) | uint64(pair[1])<<32
			d0, carry = d0^carry, d0&carry
			d1, carry = d1^carry, d1&carry
			d2, carry = d2^carry, d2&carry
			d3, carry = d3^carry, d3&carry
			over |= carry
		}
		low, high := ^uint32(over), ^uint32(over>>32)
		lanes[block], lanes[block+1] = low, high
		live |= (nonZero(low) | nonZero(high)<<1) << (block % chunkBlocks)
	}
	return live
}

func nonZero(x uint32) uint64 { return (uint64(x) + 1<<32 - 1) >> 32 }
