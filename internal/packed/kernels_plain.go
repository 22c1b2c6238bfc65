package packed

import (
	"math/bits"

	"github.com/phonetic/phonetic/internal/bulk"
)

// wordSize is the longest query of the plain kernels.
const wordSize = 64

// countPlain sets counts to what the query has in common with each text in p.lanes of the live blocks, which start
// at columns. It keeps in p.lanes the texts that reach need, and returns the blocks that have one.
func (p *probe) countPlain(columns, counts []byte, n, need int, live uint64) (hits uint64) {
	m := len(p.codes)
	for ; live != 0; live &= live - 1 {
		block := bits.TrailingZeros64(live)
		for lanes := p.lanes[block]; lanes != 0; lanes &= lanes - 1 {
			lane := bits.TrailingZeros32(lanes)
			text := columns[block*n*blockSize+lane : (block+1)*n*blockSize]
			var count, swaps int
			switch {
			case m > wordSize:
				count = min(m, n)
			case p.kernel == bulk.Levenshtein:
				count = max(m, n) - levenshteinPlain(&p.masks, m, n, text)
			case p.kernel == bulk.OSA:
				count = max(m, n) - osaPlain(&p.masks, m, n, text)
			case p.isJaro():
				count, swaps = jaroPlain(&p.masks, reach(m, n), need, text)
			default:
				count = lcsPlain(&p.masks, text)
			}
			counts[block*blockSize+lane], p.swaps[block*blockSize+lane] = byte(count), byte(swaps)
			if count < need {
				p.lanes[block] &^= 1 << lane
			}
		}
		hits |= nonZero(p.lanes[block]) << block
	}
	return hits
}

// In these kernels, text is every 32nd byte. A bit of up or down is set where the column grows or shrinks by one.

func levenshteinPlain(masks *[256]uint64, m, n int, text []byte) int {
	up, down := ^uint64(0), uint64(0)
	for j := 0; j < len(text); j += blockSize {
		eq := masks[text[j]]
		same := ((eq&up + up) ^ up) | eq | down
		notRowUp := ((same | up) &^ down) << 1
		up, down = (same&up)<<1|notRowUp&^same, same&^notRowUp
	}
	return n + bits.OnesCount64(up&firstBits(m)) - bits.OnesCount64(down&firstBits(m))
}

func osaPlain(masks *[256]uint64, m, n int, text []byte) int {
	up, down := ^uint64(0), uint64(0)
	var same, lastEq uint64
	for j := 0; j < len(text); j += blockSize {
		eq := masks[text[j]]
		same = ((eq&up + up) ^ up) | eq | down | (eq&^same)<<1&lastEq
		notRowUp := ((same | up) &^ down) << 1
		up, down, lastEq = (same&up)<<1|notRowUp&^same, same&^notRowUp, eq
	}
	return n + bits.OnesCount64(up&firstBits(m)) - bits.OnesCount64(down&firstBits(m))
}

// LCSStep is Hyyrö's algorithm for the longest common subsequence, for a character that the query has at the bits of eq.
// The state starts as all ones, and has a zero for each character of the query that lengthens the subsequence.
func LCSStep(state, eq uint64) uint64 { return (state + state&eq) | state&^eq }

func lcsPlain(masks *[256]uint64, text []byte) int {
	s := ^uint64(0)
	for j := 0; j < len(text); j += blockSize {
		s = LCSStep(s, masks[text[j]])
	}
	return bits.OnesCount64(^s)
}

// jaroPlain counts the swaps only if there are at least need matches.
func jaroPlain(masks *[256]uint64, reach, need int, text []byte) (matches, swaps int) {
	var taken uint64
	var matched [wordSize * 2]byte
	window := firstBits(reach + 1)
	for j := 0; j < len(text); j += blockSize {
		free := masks[text[j]] & window &^ taken
		taken |= free & -free
		matched[matches%len(matched)] = text[j]
		matches += int((free | -free) >> 63)
		window <<= 1
		if j < reach*blockSize {
			window |= 1
		}
	}
	if matches < need {
		return matches, 0
	}
	var wrong uint64
	for _, code := range matched[:matches] {
		wrong |= taken & -taken &^ masks[code]
		taken &= taken - 1
	}
	return matches, bits.OnesCount64(wrong)
}
