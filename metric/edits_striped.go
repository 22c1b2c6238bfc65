package metric

import (
	"math/bits"
	"slices"
	"sync"
)

// Long texts are swept in stripes of one word's rows, top to bottom. All that a stripe leaves for the next is an
// edge for each column, so memory is linear whatever the alphabet. The kernels are those of edits_bitparallel.go,
// with the bits that a shift or a sum carries from one stripe to the next passed in the edges.

// An edge describes a column in the last row that was swept. Its zero value is one more than the column before.
type edge struct {
	notHP uint8 // 1 if the column is not one more than the one before
	hn    uint8 // 1 if it is one less
	swaps uint8 // the bits below
	_     uint8 // a size of four bytes is quicker to index
}

// The numbers of the bits of edge.swaps.
const (
	swapNotD0  = iota // the cell is more than the one above and to the left
	swapEq            // the characters match
	swapOpened        // a swap that runs down the column before is under way
)

func (e edge) swap(bit int) uint64 { return uint64(e.swaps) >> bit & 1 }

// step is the difference from the column before.
func (e edge) step() int { return 1 - int(e.notHP+e.hn) }

func topBit(word uint64) uint8 { return uint8(word >> (wordSize - 1)) }

// A band holds the cells that an alignment with a limited number of edits can pass (Ukkonen 1985). A sweep leaves
// out the others, and in effect fills them with costs that can be had but may be too high.
type band struct {
	low, high int // the least and the greatest column less row
	end       int // column less row in the last cell
	edits     int
}

func newBand(m, n, edits int) band {
	// A swap at the rim looks back at cells just outside, hence the margin.
	slack := (edits-abs(n-m))/2 + 2
	return band{low: min(0, n-m) - slack, high: max(0, n-m) + slack, end: n - m, edits: edits}
}

// A sweeper computes rows of the table for renumbered texts.
type sweeper struct {
	metric Edits
	masks  []uint64 // for each character, its rows in the current stripe
	edges  []edge
	tall   []tallMask // made on first use; see tallStripe
}

func newSweeper(metric Edits, alphabet, columns int) *sweeper {
	s := new(sweeper)
	s.reset(metric, alphabet, columns)
	return s
}

// reset keeps what memory it can. The masks need no clearing, as each stripe does that.
func (s *sweeper) reset(metric Edits, alphabet, columns int) {
	s.metric, s.masks, s.edges = metric, resized(s.masks, alphabet), resized(s.edges, columns)
}

func resized[T any](items []T, n int) []T { return slices.Grow(items[:0], n)[:n] }

// stripedMemory is kept from one pair to the next: up to some thousand characters, getting it anew costs more than
// the sweep.
type stripedMemory struct {
	sweeper
	a, b []rune
}

var stripedMemories = sync.Pool{New: func() any { return new(stripedMemory) }}

// striped is bitParallel for texts of any length.
func (e Edits) striped(a, b string, cutoff int) int {
	const mostKept = 1 << 16 // bytes of text
	m := stripedMemories.Get().(*stripedMemory)
	m.a, m.b = appendRunes(m.a[:0], a), appendRunes(m.b[:0], b)
	x, y := trimSharedEnds(m.a, m.b)
	if len(x) > len(y) {
		x, y = y, x
	}
	m.reset(e, renumber(x, y), len(y))
	d := m.distance(x, y, cutoff)
	if len(a)+len(b) <= mostKept {
		stripedMemories.Put(m)
	}
	return d
}

// distance is Edits.distance.
func (s *sweeper) distance(a, b []rune, cutoff int) int {
	gap := abs(len(a) - len(b))
	cutoff = min(cutoff, s.metric.worst(len(a), len(b)))
	// Long texts that are compared tend to be alike. A narrow band that fails does so early, and costs little.
	for edits := gap + wordSize; edits < cutoff/8; edits *= 4 {
		if d := s.distanceWithin(a, b, edits); d <= edits {
			return d
		}
	}
	return s.distanceWithin(a, b, cutoff)
}

func (s *sweeper) distanceWithin(a, b []rune, edits int) int {
	if !s.sweep(a, b, newBand(len(a), len(b), edits), edits < s.metric.worst(len(a), len(b))) {
		return edits + 1
	}
	return len(a) + sumSteps(s.edges[:len(b)])
}

// lastRow sets row[j] to the distance from a to b[:j], or outside the band to that or more.
func (s *sweeper) lastRow(row []int, a, b []rune, within band) {
	s.sweep(a, b, within, false)
	row[0] = len(a)
	for j, e := range s.edges[:len(b)] {
		row[j+1] = row[j] + e.step()
	}
}

func sumSteps(edges []edge) (sum int) {
	for _, e := range edges {
		sum += e.step()
	}
	return sum
}

// sweep leaves the last row in s.edges. If it may give up, it does so once the band's edits are spent.
func (s *sweeper) sweep(a, b []rune, within band, mayGiveUp bool) (finished bool) {
	edges := s.edges[:len(b)]
	clear(edges)
	settled, settledSum := 0, 0 // the columns that the band has left behind
	for top, bottom := 0, 0; top < len(a); top = bottom {
		height := s.stripeHeight(len(a)-top, within)
		bottom = top + height
		left, right := min(max(0, top+within.low), len(b)), min(bottom+within.high, len(b))
		if height > wordSize {
			s.tallStripe(a[top:bottom], b[left:right], edges[left:right])
		} else {
			s.stripe(a[top:bottom], b[left:right], edges[left:right])
		}
		// The distance never falls along the diagonal that leads to the last cell.
		if diagonal := bottom + within.end; mayGiveUp && diagonal >= left {
			settled, settledSum = left, settledSum+sumSteps(edges[settled:left])
			if bottom+settledSum+sumSteps(edges[left:diagonal]) > within.edits {
				return false
			}
		}
	}
	return true
}

// stripeHeight returns how many of the rows that are left to take next. Only the first stripe leaves part of a word idle.
func (s *sweeper) stripeHeight(rowsLeft int, within band) int {
	// A tall stripe costs about as much for each column as two others, and runs further beside a narrow band.
	const shortest, narrowest = 2*wordSize + 1, 3 * wordSize
	tall := (rowsLeft-1)%tallRows + 1
	if s.metric == ByLevenshtein && tall >= shortest && within.high-within.low >= narrowest && hasTallKernel() {
		return tall
	}
	return (rowsLeft-1)%wordSize + 1
}

// stripe sweeps at most a word of rows. They take its high bits, and the idle ones below pass the top row on.
func (s *sweeper) stripe(a, b []rune, edges []edge) {
	idle := wordSize - len(a)
	for i, c := range a {
		s.masks[c] |= 1 << uint(idle+i)
	}
	switch rows := ^uint64(0) << uint(idle); s.metric {
	case ByOSA:
		swapStripe(s.masks, b, edges, rows, 0)
	case ByDamerau:
		swapStripe(s.masks, b, edges, rows, ^uint64(0))
	case ByIndel:
		indelStripe(s.masks, b, edges)
	default:
		levenshteinStripe(s.masks, b, edges, rows)
	}
	for _, c := range a {
		s.masks[c] = 0
	}
}

// levenshteinStripe keeps vn inverted too, which saves operations.
func levenshteinStripe(masks []uint64, b []rune, edges []edge, vp uint64) {
	notVN := ^uint64(0)
	edges = edges[:len(b)]
	for j, c := range b {
		e := &edges[j]
		eq, hnAbove := masks[uint32(c)], uint64(e.hn)
		notDown := notVN &^ eq
		eq |= hnAbove
		sum := eq&vp + vp
		notHP := (sum | (vp | eq)) & notVN
		hn := (^sum | eq) & vp
		e.hn = topBit(hn)
		hn = hn<<1 + hnAbove
		shifted := notHP<<1 + uint64(e.notHP)
		e.notHP = topBit(notHP)
		vp, notVN = hn|shifted&notDown, shifted|notDown
	}
}

// swapStripe is Damerau's metric if gaps is all ones, and OSA if it is 0.
func swapStripe(masks []uint64, b []rune, edges []edge, vp, gaps uint64) {
	var vn, d0, lastEq, open uint64
	edges = edges[:len(b)]
	for j, c := range b {
		eq, above := masks[c], edges[j]
		starts, through := eq&^d0, vp&gaps
		reached := flood(starts<<1|above.swap(swapOpened), through)
		swapped := open&(eq<<1|above.swap(swapEq)) | reached&lastEq
		d0 = flood(eq|swapped|uint64(above.hn), vp) | vn
		notHP, hn := (d0|vp)&^vn, d0&vp
		edges[j] = edge{
			notHP: topBit(notHP), hn: topBit(hn),
			swaps: topBit(^d0)<<swapNotD0 | topBit(eq)<<swapEq | topBit(starts|reached&through)<<swapOpened,
		}
		hp := ^(notHP<<1 | uint64(above.notHP))
		open = (^d0<<1|above.swap(swapNotD0))&eq | open&hp&gaps
		vp, vn, lastEq = hn<<1|uint64(above.hn)|^(d0|hp), hp&d0, eq
	}
}

func indelStripe(masks []uint64, b []rune, edges []edge) {
	vp := ^uint64(0)
	edges = edges[:len(b)]
	for j, c := range b {
		matched := masks[c] & vp
		sum, carry := bits.Add64(vp, matched, uint64(edges[j].hn))
		vp = sum | (vp - matched)
		edges[j].notHP, edges[j].hn = uint8(carry), uint8(carry)
	}
}
