package packed

import (
	"slices"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/weights"
)

// Scores sets out[i] to the score of query against the ith text, from 0 to 100.
func (s *Set) Scores(kernel bulk.Kernel, query string, out []float64) {
	s.all(kernel, query, false, out[:len(s.texts)])
}

// Distances sets out[i] to the number of edits between query and the ith text. It is not for Jaro and JaroWinkler.
func (s *Set) Distances(kernel bulk.Kernel, query string, out []float64) {
	s.all(kernel, query, true, out[:len(s.texts)])
}

func (s *Set) all(kernel bulk.Kernel, query string, wantDistance bool, out []float64) {
	slowly := func(i int) {
		score, distance := measure(kernel, query, s.texts[i])
		if out[i] = score; wantDistance {
			out[i] = distance
		}
	}
	if query == "" || TooLong(query) || len(s.buckets) == 0 {
		for i := range out {
			slowly(i)
		}
		return
	}
	p := s.newProbe(kernel, query)
	defer p.release()
	p.reserve(len(s.ids))
	for i := range s.buckets {
		b := &s.buckets[i]
		for from, to := b.first, b.first+b.size; from < to; from += chunkBlocks {
			size := min(to-from, chunkBlocks)
			p.count(b.block(from), p.counts[from*blockSize:], b.length, 0, p.openAll(size))
			if p.isJaro() {
				p.scatterJaro(b, from, size, out)
			}
		}
	}
	if !p.isJaro() {
		p.gather(wantDistance, out)
	}
	if !p.exact {
		for i, slot := range s.slots {
			if p.counts[slot] > 0 { // An upper bound of nothing is exact.
				slowly(i)
			}
		}
	}
	for _, others := range [...][]int32{s.long, s.empty} {
		for _, i := range others {
			slowly(int(i))
		}
	}
}

// gather turns counts into results through a table by length and count. It goes in the order of out, as reading
// bytes at random is cheaper than writing floats at random.
func (p *probe) gather(wantDistance bool, out []float64) {
	m, buckets := len(p.codes), p.set.buckets
	stride := m + 1
	size := (buckets[len(buckets)-1].length + 1) * stride
	p.values = slices.Grow(p.values[:0], size)[:size]
	for _, b := range buckets {
		for count := range min(m, b.length) + 1 {
			distance, value := edits(p.kernel, m, b.length, count)
			if wantDistance {
				value = float64(distance)
			}
			p.values[b.length*stride+count] = value
		}
	}
	lookUp(out, p.values, stride, p.set.lengths, p.counts, p.set.slots)
}

// lookUp is a function of its own so that its loop has all the registers.
//
//go:noinline
func lookUp(out, values []float64, stride int, lengths, counts []byte, slots []uint32) {
	lengths, slots = lengths[:len(out)], slots[:len(out)]
	for i := range out {
		out[i] = values[int(lengths[i])*stride+int(counts[slots[i]])]
	}
}

// scatterJaro writes the scores of some blocks. Working one out takes six divisions, so it remembers those of short
// texts, by matches, transpositions and prefix.
func (p *probe) scatterJaro(b *bucket, first, size int, out []float64) {
	if first == b.first {
		clear(p.known[:min(b.length+1, len(p.known))])
	}
	most := min(weights.PrefixLength, b.length)
	for block := range size {
		slot, columns := (first+block)*blockSize, b.block(first+block)
		for lane, id := range p.set.ids[slot : slot+blockSize] {
			if id < 0 {
				break
			}
			matches, swaps, prefix := int(p.counts[slot+lane]), int(p.swaps[block*blockSize+lane]), p.prefix(columns[lane:], most)
			var fresh float64
			score := &fresh
			if matches < len(p.known) {
				score = &p.known[matches][swaps/2][prefix]
			}
			if *score == 0 {
				*score = jaroScore(p.kernel, len(p.codes), b.length, matches, swaps, prefix)
			}
			out[id] = *score
		}
	}
}
