package packed

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/weights"
)

// AnyDistance is the maxDistance of a search that has none.
const AnyDistance = math.MaxInt

// slack is far above any rounding error in a score. It keeps a bound safe where rounding is not monotonic.
const slack = 1e-9

// Search calls visit once for each text that is not empty, scores at least cutoff (from 0 to 100) and is within
// maxDistance of query, in no fixed order. visit returns the cutoff from then on, which must not fall; a cutoff above
// 100 ends the search. Jaro and JaroWinkler count no edits, and take only [AnyDistance].
func (s *Set) Search(kernel bulk.Kernel, query string, cutoff float64, maxDistance int, visit func(i int, score float64) (cutoff float64)) {
	g := goal{kernel, query, cutoff, maxDistance, visit}
	if query == "" || TooLong(query) {
		for i, text := range s.texts {
			if text != "" {
				g.verify(i, text)
			}
		}
		return
	}
	q := s.newSearch(g)
	defer q.release()
	q.buckets()
	for _, i := range s.long {
		q.verify(int(i), s.texts[i])
	}
}

func (s *Set) newSearch(g goal) search {
	q := search{goal: g, probe: s.newProbe(g.metric, g.query)}
	q.rows, q.missing = s.appendRows(q.rows[:0], q.codes)
	q.reserve(chunkBlocks * blockSize)
	return q
}

func (q *search) buckets() {
	s := q.set
	// The texts that start like the query and are about as long come first, as they raise the cutoff soonest. They
	// are also the only ones that can earn Winkler's bonus.
	middle, _ := slices.BinarySearchFunc(s.buckets, len(q.codes), func(b bucket, m int) int { return b.length - m })
	for _, q.near = range [...]bool{true, false} {
		for above, below := middle, middle-1; above < len(s.buckets) || below >= 0; above, below = above+1, below-1 {
			if above < len(s.buckets) {
				q.bucket(&s.buckets[above])
			}
			if below >= 0 {
				q.bucket(&s.buckets[below])
			}
		}
	}
}

// A goal is what a search was asked for.
type goal struct {
	metric      bulk.Kernel
	query       string
	cutoff      float64
	maxDistance int
	visit       func(int, float64) float64
}

// verify scores one text the slow way.
func (g *goal) verify(i int, text string) {
	if g.cutoff > 100 {
		return
	}
	if score, distance := measure(g.metric, g.query, text); score >= g.cutoff && distance <= float64(g.maxDistance) {
		g.cutoff = g.visit(i, score)
	}
}

type search struct {
	goal
	*probe
	sifting // if it has a bound

	near bool // the blocks at hand may start like the query
}

// bucket searches the blocks that may start like the query if q.near is set, and otherwise the rest.
func (q *search) bucket(b *bucket) {
	prefix := 0
	if q.near {
		prefix = min(weights.PrefixLength, len(q.codes), b.length)
	}
	if !q.suffices(q.most(b), b.length, prefix) {
		return
	}
	firsts, code := q.set.firsts[b.first:b.first+b.size], q.codes[0]
	from, _ := slices.BinarySearch(firsts, code)
	to := b.first + from + sort.Search(len(firsts)-from, func(i int) bool { return firsts[from+i] > code })
	from = b.first + max(from-1, 0)
	if q.near {
		q.blocks(b, from, to, prefix)
	} else {
		q.blocks(b, b.first, from, prefix)
		q.blocks(b, to, b.first+b.size, prefix)
	}
}

// most is the highest count that a text of a bucket can have.
func (q *search) most(b *bucket) int { return min(len(q.codes)-q.missing, b.length) }

// suffices reports whether a text of length n with this count can be a match.
func (q *search) suffices(count, n, prefix int) bool {
	if q.bound != nil {
		return q.cutoff <= 100 && q.bound(n, count)+slack >= q.cutoff
	}
	if q.isJaro() {
		return jaroScore(q.kernel, len(q.codes), n, count, 0, prefix)+slack >= q.cutoff
	}
	distance, score := edits(q.kernel, len(q.codes), n, count)
	return distance <= q.maxDistance && score >= q.cutoff
}

func (q *search) blocks(b *bucket, from, to, prefix int) {
	need := 0
	for cutoff := math.Inf(-1); from < to; from += chunkBlocks {
		if cutoff != q.cutoff {
			cutoff = q.cutoff
			need = sort.Search(q.most(b)+1, func(count int) bool { return q.suffices(count, b.length, prefix) })
			if need > q.most(b) {
				return
			}
		}
		var live uint64
		size := min(to-from, chunkBlocks)
		if allowed := len(q.codes) - q.missing - need; allowed < len(q.rows) && allowed <= maxAllowed {
			live = q.sieve(q.set.lacks[from:], size, allowed) & firstBits(size)
		} else {
			live = q.openAll(size)
		}
		if live != 0 && q.before != nil {
			live = q.before(b, from, live)
		}
		if live != 0 {
			q.report(b, from, q.reaching(b, from, need, live))
		}
	}
}

// report visits the matches among the hits of a kernel.
func (q *search) report(b *bucket, first int, hits uint64) {
	if q.bound != nil {
		q.reportSifted(b, first, hits)
		return
	}
	m := len(q.codes)
	low := -1 // a count that is known to fall short
	for ; hits != 0; hits &= hits - 1 {
		block := bits.TrailingZeros64(hits)
		for lanes := q.lanes[block]; lanes != 0; lanes &= lanes - 1 {
			lane := bits.TrailingZeros32(lanes)
			at := block*blockSize + lane
			count := int(q.counts[at])
			if count <= low {
				continue
			}
			var score float64
			if q.isJaro() {
				swaps := 0
				if q.exact {
					swaps = int(q.swaps[at])
				}
				score = jaroScore(q.kernel, m, b.length, count, swaps, q.prefix(b.block(first + block)[lane:], min(weights.PrefixLength, b.length)))
			} else if _, score = edits(q.kernel, m, b.length, count); score < q.cutoff {
				low = count
			}
			if score+slack < q.cutoff {
				continue
			}
			switch id := int(q.set.ids[first*blockSize+at]); {
			case id < 0:
			case !q.exact:
				q.verify(id, q.set.texts[id])
			case score >= q.cutoff:
				q.cutoff = q.visit(id, score)
			}
		}
	}
}
