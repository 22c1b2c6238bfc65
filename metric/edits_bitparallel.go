package metric

import (
	"math/bits"
	"unicode/utf8"
)

// The kernels in this file hold a whole column of the table of distances in one word, a row for each character of
// a, and take one step for each character of b (Myers 1999, Hyyrö 2003). Neighbouring cells differ by at most one,
// so only the differences are kept. Bit i is set in
//
//	vp, vn  where row i is one more, or one less, than the row above
//	hp, hn  where it is one more, or one less, than in the column before
//	d0      where it equals the cell above and to the left
//	eq      where a[i] is the column's character

type (
	// text is ASCII, or the output of narrow.
	text interface{ string | []byte }
	// mask has a bit for each character of a text. Clearing a table of masks is much of the work for a name, so
	// short texts get narrow ones.
	mask interface{ uint16 | uint64 }
	// maskTable tells where each character stands in a text.
	maskTable[M mask] [utf8.RuneSelf]M
)

const shortMask = 16

// fill returns the bits that are set in any byte of a.
func fill[M mask, T text](masks *maskTable[M], a T) (seen byte) {
	bit := M(1)
	for i := range len(a) {
		seen |= a[i]
		masks[a[i]%utf8.RuneSelf] |= bit
		bit <<= 1
	}
	return seen
}

// bitParallel is distance for ByLevenshtein, ByOSA, ByDamerau and ByIndel.
func (e Edits) bitParallel(a, b string, cutoff int) int {
	if len(a) > shortMask && len(b) < len(a) {
		a, b = b, a
	}
	if len(a) <= wordSize && mayBeASCII(a, b) {
		if d, ascii := editsInWord(e, a, b); ascii {
			return d
		}
	}
	return e.decoded(a, b, cutoff)
}

func (e Edits) decoded(a, b string, cutoff int) int {
	if x, y, ok := narrow(new([2 * wordSize]byte), a, b); ok {
		d, _ := editsInWord(e, x, y)
		return d
	}
	return e.striped(a, b, cutoff)
}

// editsInWord needs a to fit in a word. The distance is void unless both texts prove to be ASCII, which costs less
// to learn on the way than beforehand.
func editsInWord[T text](e Edits, a, b T) (d int, ascii bool) {
	if len(a) <= shortMask {
		return editsInMask[uint16](e, a, b)
	}
	return editsInMask[uint64](e, a, b)
}

func editsInMask[M mask, T text](e Edits, a, b T) (d int, ascii bool) {
	var masks maskTable[M]
	seenA := fill(&masks, a)
	var vp, vn uint64
	var seenB byte
	switch e {
	case ByOSA:
		vp, vn, seenB = osaColumn(&masks, b)
	case ByDamerau:
		vp, vn, seenB = damerauColumn(&masks, b)
	case ByIndel:
		vp, vn, seenB = indelColumn(&masks, b)
	default:
		vp, vn, seenB = levenshteinColumn(&masks, b)
	}
	rows := uint64(1)<<uint(len(a)) - 1
	return len(b) + bits.OnesCount64(vp&rows) - bits.OnesCount64(vn&rows), seenA|seenB < utf8.RuneSelf
}

// flood returns seeds and every bit that is reached from one by going up out of a bit of through.
func flood(seeds, through uint64) uint64 { return ((seeds&through + through) ^ through) | seeds }

// levenshteinColumn returns the last column. It keeps hp and vn inverted, which saves operations.
func levenshteinColumn[M mask, T text](masks *maskTable[M], b T) (vp, vn uint64, seen byte) {
	vp, notVN := ^uint64(0), ^uint64(0)
	for j := range len(b) {
		seen |= b[j]
		eq := uint64(masks[b[j]%utf8.RuneSelf])
		sum := eq&vp + vp
		notHP := ((sum | (vp | eq)) & notVN) << 1
		hn := ((^sum | eq) & vp) << 1
		notDown := notVN &^ eq
		vp, notVN = hn|notHP&notDown, notHP|notDown
	}
	return vp, ^notVN, seen
}

func osaColumn[M mask, T text](masks *maskTable[M], b T) (vp, vn uint64, seen byte) {
	vp = ^uint64(0)
	var d0, lastEq uint64
	for j := range len(b) {
		seen |= b[j]
		eq := uint64(masks[b[j]%utf8.RuneSelf])
		swapped := (eq &^ d0) << 1 & lastEq
		d0 = flood(eq, vp) | (swapped | vn)
		hp, hn := (vn|^(d0|vp))<<1|1, (d0&vp)<<1
		vp, vn, lastEq = hn|^(d0|hp), hp&d0, eq
	}
	return vp, vn, seen
}

// damerauColumn extends osaColumn to swaps with characters in between. With unit costs it is enough to allow those
// in one of the two strings at a time (Lowrance and Wagner 1975). Such a swap beats a substitution only if the
// distance grew at its first pair and at every character in between: along a row, which open remembers, or down the
// last column, which is a run of vp. The cell where it ends then counts as a match.
func damerauColumn[M mask, T text](masks *maskTable[M], b T) (vp, vn uint64, seen byte) {
	vp = ^uint64(0)
	var d0, lastEq, open uint64
	for j := range len(b) {
		seen |= b[j]
		eq := uint64(masks[b[j]%utf8.RuneSelf])
		swapped := open&(eq<<1) | flood((eq&^d0)<<1, vp)&lastEq
		d0 = flood(eq|swapped, vp) | vn
		hp, hn := (vn|^(d0|vp))<<1|1, (d0&vp)<<1
		open = (^d0<<1)&eq | open&hp
		vp, vn, lastEq = hn|^(d0|hp), hp&d0, eq
	}
	return vp, vn, seen
}

// indelColumn relies on every row being one more or one less than the row above (Hyyrö 2004).
func indelColumn[M mask, T text](masks *maskTable[M], b T) (vp, vn uint64, seen byte) {
	vp = ^uint64(0)
	for j := range len(b) {
		seen |= b[j]
		matched := uint64(masks[b[j]%utf8.RuneSelf]) & vp
		vp = (vp + matched) | (vp - matched)
	}
	return vp, ^vp, seen
}
