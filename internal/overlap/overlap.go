// Package overlap counts how many keys a query shares with each of many sets.
// It is the search behind all work on n-grams, which differs only in how it
// makes keys of text and a score of the count.
//
// Sets are kept in blocks. Within a block each key has a bitmap, or a short
// list, of the sets that hold it, and the bitmaps of a query are summed for 64
// sets at a time.
package overlap

import (
	"cmp"
	"math/bits"
	"slices"
	"sync"
)

const (
	// BlockSets is the number of sets in each block of a built index but the last.
	BlockSets  = 4096
	blockWords = BlockSets / 64
	// denseFrom is the number of sets from which a bitmap is no larger than a list.
	denseFrom = BlockSets / 16
)

// bitmap has a bit for each set of a block.
type bitmap [blockWords]uint64

func (b *bitmap) set(i uint16) { b[i/64%blockWords] |= 1 << (i % 64) }

type block struct {
	first             int // the number of its first set
	sizes             []uint32
	smallest, largest int

	denseKeys []uint64 // ascending
	bitmaps   []*bitmap

	sparseKeys []uint64 // ascending
	ends       []int    // the list of key i is members[ends[i]:ends[i+1]]
	members    []uint16
}

// Index is a fixed collection of sets, numbered from 0. It is safe for concurrent use.
type Index struct {
	blocks []*block
	sets   int
}

func (x *Index) add(b *block) {
	b.first, b.smallest, b.largest = x.sets, int(slices.Min(b.sizes)), int(slices.Max(b.sizes))
	x.blocks = append(x.blocks, b)
	x.sets += len(b.sizes)
}

// Distinct sorts keys in place and drops repeats, as Search requires.
func Distinct(keys []uint64) []uint64 {
	slices.Sort(keys)
	return slices.Compact(keys)
}

var counters = sync.Pool{New: func() any { return new(counter) }}

// Search calls visit, in no fixed order, for the sets that share enough keys
// with query, which is Distinct. Enough is at least one, and at least what
// need returns for the range that the set's size lies in. The answers of need
// may rise as the search goes on; to let them rise early, sets near the query
// in size come first.
func (x *Index) Search(query []uint64, need func(smallest, largest int) int, visit func(set, shared, size int)) {
	c := counters.Get().(*counter)
	defer counters.Put(c)
	gap := func(b *block) int { return max(0, b.smallest-len(query), len(query)-b.largest) }
	blocks := slices.Clone(x.blocks)
	slices.SortFunc(blocks, func(a, b *block) int { return cmp.Compare(gap(a), gap(b)) })
	for _, b := range blocks {
		least := func() int { return max(1, need(b.smallest, b.largest)) }
		if least() <= b.largest {
			// No set shares more than its size in an index that was built; one that was read may be forged.
			b.search(query, c, least, func(set, shared int) { visit(set, shared, max(shared, int(b.sizes[set-b.first]))) })
		}
	}
}

// SearchFrom is [Index.Search] for a caller that knows what is in each block. It goes outwards from the block of the
// set near. The query is sorted, and a key that is repeated counts again. need is asked about a block by its number,
// and may answer 0.
func (x *Index) SearchFrom(near int, query []uint64, need func(block int) int, visit func(set, shared int)) {
	c := counters.Get().(*counter)
	defer counters.Put(c)
	search := func(n int) {
		if n >= 0 && n < len(x.blocks) {
			x.blocks[n].search(query, c, func() int { return need(n) }, visit)
		}
	}
	for above, below := near/BlockSets, near/BlockSets-1; above < len(x.blocks) || below >= 0; above, below = above+1, below-1 {
		search(above)
		search(below)
	}
}

func (b *block) search(query []uint64, c *counter, need func() int, visit func(set, shared int)) {
	least := need()
	if least > len(query) {
		return
	}
	c.reset(len(query))
	b.count(query, c)
	for word := 0; word*64 < len(b.sizes); word++ {
		hits := c.atLeast(word, least)
		if hits == 0 {
			continue
		}
		for ; hits != 0; hits &= hits - 1 {
			if i := word*64 + bits.TrailingZeros64(hits); i < len(b.sizes) {
				visit(b.first+i, c.value(i))
			}
		}
		least = need()
	}
}

func (b *block) count(query []uint64, c *counter) {
	dense, sparse := 0, 0
	for _, key := range query {
		if dense = seek(b.denseKeys, dense, key); dense < len(b.denseKeys) && b.denseKeys[dense] == key {
			c.add(b.bitmaps[dense])
		} else if sparse = seek(b.sparseKeys, sparse, key); sparse < len(b.sparseKeys) && b.sparseKeys[sparse] == key {
			c.addList(b.members[b.ends[sparse]:b.ends[sparse+1]])
		}
	}
	c.flush()
}

// seek returns the first index from start on whose key is not below key. It
// gallops, because the keys of a long query lie close together.
func seek(keys []uint64, start int, key uint64) int {
	step := 16
	for start+step < len(keys) && keys[start+step] < key {
		start += step
		step *= 2
	}
	i, _ := slices.BinarySearch(keys[start:min(start+step, len(keys))], key)
	return start + i
}
