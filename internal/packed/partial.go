package packed

import (
	"math/bits"
	"slices"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/tidy"
)

// SiftPartial is [Set.Sift] for metric.PartialRatio times a weight, which depends on the length of the text; a
// weight of 0 leaves a length out. visit also gets the score before weighting, or [bulk.Unscored].
func (s *Set) SiftPartial(query string, cutoff float64, weight func(length int) float64, visit func(i int, score float64) (cutoff float64)) {
	q := s.newSearch(goal{metric: bulk.Indel, query: query, cutoff: cutoff})
	defer q.release()
	m := len(q.codes)
	// At best, the common subsequence is a window by itself.
	bound := func(length, count int) float64 {
		if w := weight(length); w > 0 {
			return w * 200 * float64(count) / float64(min(m, length)+count)
		}
		return -1
	}
	unscored := func(i int) float64 { return visit(i, bulk.Unscored) }
	if m > wordSize {
		q.sift(bound, func(c candidate) float64 { return unscored(c.id) }, unscored)
		return
	}

	w := windows{forward: &q.masks, m: m}
	for i, code := range q.codes {
		if code != absent {
			w.backward[code] |= 1 << (m - 1 - i)
		}
	}
	exact := int(slices.Max(q.codes)) < s.firstShared
	length, least := 0, 0.0
	q.sift(bound, func(c candidate) float64 {
		if c.length != length || q.cutoff != cutoff {
			length, cutoff, least = c.length, q.cutoff, (q.cutoff-slack)/(100*weight(c.length))
		}
		switch similarity := w.best(c, least); {
		case similarity < least:
			return q.cutoff
		case exact:
			return visit(c.id, tidy.Percent(similarity))
		}
		return unscored(c.id)
	}, unscored)
}

// windows compare the shorter of a query and a text with the parts of the longer. Each comparison is a run of [LCSStep].
type windows struct {
	forward  *[256]uint64 // the places of each code in the query
	backward [256]uint64  // and counted from its end
	m        int

	// The best so far is twice common over total.
	common, total int
}

// best returns the partial ratio if it is at least least, and otherwise a lower number.
func (w *windows) best(c candidate, least float64) float64 {
	shorter := min(w.m, c.length)
	w.common, w.total = 0, 1
	if w.m <= c.length {
		w.endsOfText(c)
	}
	if w.m >= c.length {
		w.endsOfQuery(c)
	}
	// A full window counts only if it has this much in common with the shorter text. Moving it gains at most one a step.
	need := max(int(least*float64(shorter)-slack+1), 2*w.common*shorter/w.total+1)
	for start := 0; start <= max(w.m, c.length)-shorter && need <= c.count; {
		common := w.full(c, start)
		if common >= need {
			w.common, w.total, need = common, 2*shorter, common+1
		}
		start += need - common
	}
	return float64(2*w.common) / float64(w.total)
}

func (w *windows) offer(common, total int) {
	if common*w.total > w.common*total {
		w.common, w.total = common, total
	}
}

// endsOfText tries the beginnings and endings of the text that are shorter than the query.
func (w *windows) endsOfText(c candidate) {
	head, tail := ^uint64(0), ^uint64(0)
	for size := 1; size < w.m; size++ {
		head = LCSStep(head, w.forward[c.codes[(size-1)*blockSize]])
		tail = LCSStep(tail, w.backward[c.codes[(c.length-size)*blockSize]])
		w.offer(max(bits.OnesCount64(^head), bits.OnesCount64(^tail)), w.m+size)
	}
}

// endsOfQuery tries the beginnings and endings of the query that are shorter than the text.
func (w *windows) endsOfQuery(c candidate) {
	head, tail := ^uint64(0), ^uint64(0)
	for j := range c.length {
		head = LCSStep(head, w.forward[c.codes[j*blockSize]])
		tail = LCSStep(tail, w.backward[c.codes[(c.length-1-j)*blockSize]])
	}
	for size := 1; size < c.length; size++ {
		part := firstBits(size)
		w.offer(max(bits.OnesCount64(part&^head), bits.OnesCount64(part&^tail)), c.length+size)
	}
}

// full returns what the shorter text has in common with as many characters of the longer, from start on.
func (w *windows) full(c candidate, start int) int {
	state := ^uint64(0)
	if w.m <= c.length {
		for j := range w.m {
			state = LCSStep(state, w.forward[c.codes[(start+j)*blockSize]])
		}
		return bits.OnesCount64(^state)
	}
	part := firstBits(c.length) << start
	for j := range c.length {
		state = LCSStep(state, w.forward[c.codes[j*blockSize]]&part)
	}
	return bits.OnesCount64(^state)
}
