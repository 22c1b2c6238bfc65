package packed

import (
	"math/bits"
	"sort"

	"github.com/phonetic/phonetic/internal/bulk"
)

// A Bound is the highest score that some other metric can give a text of a length, if a kernel counts no more than
// count for it: the longest common subsequence for Indel, and otherwise the longer length less the distance. It must
// not fall as count rises.
type Bound func(length, count int) float64

// Sift calls visit once for each text that is not empty and whose bound may reach cutoff, in no fixed order. visit
// returns the cutoff from then on, as in [Set.Search]. The kernel counts edits, and the query is neither empty nor
// [TooLong].
func (s *Set) Sift(kernel bulk.Kernel, query string, cutoff float64, bound Bound, visit func(i int) (cutoff float64)) {
	q := s.newSearch(goal{metric: kernel, query: query, cutoff: cutoff})
	defer q.release()
	q.sift(bound, func(c candidate) float64 { return visit(c.id) }, visit)
}

// SiftLoosely is [Set.Sift] with a second count, for which a character of the query also matches those that are
// alike, and maybe a few more. The bound must not fall as either count rises.
func (s *Set) SiftLoosely(kernel bulk.Kernel, query string, alike map[rune][]rune, cutoff float64,
	bound func(length, count, looseCount int) float64, visit func(i int) (cutoff float64),
) {
	q := s.newSearch(goal{metric: kernel, query: query, cutoff: cutoff})
	defer q.release()
	loose := s.newProbe(kernel, query)
	defer loose.release()
	defer clear(loose.masks[:])
	loose.reserve(chunkBlocks * blockSize)
	for i, r := range []rune(query) {
		for _, code := range s.appendCodes(nil, string(alike[r])) {
			loose.admit(i, code)
		}
	}
	m := len(q.codes)
	byLoose := func(b *bucket, first int, live uint64) uint64 {
		// The strict count is never above the loose one.
		need := sort.Search(min(m, b.length), func(count int) bool { return bound(b.length, count, count)+slack >= q.cutoff })
		loose.lanes = q.lanes
		live = loose.reaching(b, first, need, live)
		q.lanes = loose.lanes
		return live
	}
	// The count that weighs more in the bound rules more texts out, so it goes first.
	if top, allAlike := bound(m, m, m), bound(m, 0, m); allAlike-bound(m, 0, 0) > top-allAlike {
		q.before = byLoose
	} else {
		q.after = byLoose
	}
	q.sift(func(length, count int) float64 { return bound(length, count, min(m, length)) }, func(c candidate) float64 {
		if bound(c.length, c.count, int(loose.counts[c.at]))+slack < q.cutoff {
			return q.cutoff
		}
		return visit(c.id)
	}, visit)
}

// SiftWinkler is [Set.Sift] for Jaro's metric with a bonus of weight for each common first character, up to most.
func (s *Set) SiftWinkler(query string, cutoff, weight float64, most int, visit func(i int) (cutoff float64)) {
	q := s.newSearch(goal{metric: bulk.Jaro, query: query, cutoff: cutoff})
	defer q.release()
	most = min(most, len(q.codes))
	highest := func(length, matches, swaps, prefix int) float64 {
		jaro := jaroScore(bulk.Jaro, len(q.codes), length, matches, swaps, 0)
		return jaro + float64(prefix)*weight*(100-jaro)
	}
	q.sift(func(length, matches int) float64 {
		if q.near {
			return highest(length, matches, 0, most)
		}
		return highest(length, matches, 0, 0)
	}, func(c candidate) float64 {
		prefix, swaps := q.prefix(c.codes, min(most, c.length)), 0
		if q.exact {
			swaps = int(q.swaps[c.at])
		}
		if highest(c.length, c.count, swaps, prefix)+slack < q.cutoff {
			return q.cutoff
		}
		return visit(c.id)
	}, visit)
}

// A sifting replaces the metric of a search with a bound.
type sifting struct {
	bound Bound
	// If set, these clear the lanes of more texts of a chunk, before or after it is counted, and return the blocks left.
	before, after func(b *bucket, first int, live uint64) uint64
	take          func(candidate) (cutoff float64)
}

// A candidate is a text whose bound reaches the cutoff.
type candidate struct {
	id, length, count int
	at                int    // its place in the chunk
	codes             []byte // every 32nd
}

// sift gives the texts in buckets to take, and the others to takeLong. Both return the cutoff.
func (q *search) sift(bound Bound, take func(candidate) float64, takeLong func(i int) float64) {
	q.bound, q.take = bound, take
	q.buckets()
	for _, i := range q.set.long {
		if q.cutoff <= 100 {
			q.cutoff = takeLong(int(i))
		}
	}
}

// reportSifted is report for a sifting. Every hit reached the cutoff as it stood for the kernel.
func (q *search) reportSifted(b *bucket, first int, hits uint64) {
	if q.after != nil && hits != 0 {
		hits = q.after(b, first, hits)
	}
	for cutoff := q.cutoff; hits != 0; hits &= hits - 1 {
		block := bits.TrailingZeros64(hits)
		for lanes := q.lanes[block]; lanes != 0; lanes &= lanes - 1 {
			lane := bits.TrailingZeros32(lanes)
			at := block*blockSize + lane
			id, count := int(q.set.ids[first*blockSize+at]), int(q.counts[at])
			if id >= 0 && (q.cutoff == cutoff || q.suffices(count, b.length, 0)) {
				q.cutoff = q.take(candidate{id, b.length, count, at, b.block(first + block)[lane : b.length*blockSize]})
			}
		}
	}
}
