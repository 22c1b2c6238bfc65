package near

import (
	"math/bits"
	"slices"
	"strings"
)

const (
	lanes      = 32        // the words of a block
	columnSize = 2 * lanes // one letter of each, and then what adding it costs
	batchSize  = 64        // the blocks of one call of a kernel
)

// A Set is a list of words, packed. It is safe for concurrent use.
type Set struct {
	costs    *Costs
	scan     kernel
	byLength [MaxLetters + 1]bucket
}

// A bucket has the words of one length. They are sorted, so that those of a block start alike and are given up together.
type bucket struct {
	numbers []uint32
	blocks  []byte // a column for each letter of each block
}

// An Entry is a word of the letters a to z, and the number by which it is reported. Several may have one number.
type Entry struct {
	Word   string
	Number uint32
}

// New packs entries. Of a word that is too long it takes the start.
func New(costs *Costs, entries []Entry) *Set {
	var byLength [MaxLetters + 1][]Entry
	for _, e := range entries {
		e.Word = e.Word[:min(len(e.Word), MaxLetters)]
		byLength[len(e.Word)] = append(byLength[len(e.Word)], e)
	}
	s := &Set{costs: costs, scan: kernels()[0]}
	for n := 1; n <= MaxLetters; n++ {
		own, b := byLength[n], &s.byLength[n]
		slices.SortFunc(own, func(a, b Entry) int { return strings.Compare(a.Word, b.Word) })
		blocks := blocksFor(len(own))
		b.numbers, b.blocks = make([]uint32, len(own)), make([]byte, blocks*n*columnSize)
		for at := range blocks * lanes {
			word := own[min(at, len(own)-1)].Word // The last one fills the blocks.
			costs.pack(b.blocks[at/lanes*n*columnSize:], at%lanes, word)
		}
		for at, e := range own {
			b.numbers[at] = e.Number
		}
	}
	return s
}

// pack writes a word into a lane of a block.
func (c *Costs) pack(block []byte, lane int, word string) {
	for i := range len(word) {
		cell := i*columnSize + lane
		block[cell], block[cell+lanes] = word[i]&31, c.of(Adding(word, i))
	}
}

// blocksFor returns an even number, as the widest kernel takes two blocks at once.
func blocksFor(words int) int { return (words + 2*lanes - 1) / (2 * lanes) * 2 }

// A row is what the kernels need of one letter of the query. They depend on its layout.
type row struct {
	replace [32]uint8        // by the letter that takes its place
	drop    [lanes]uint8     // the same in every lane
	start   [lanes]uint8     // the cost of dropping it and all before it
	_       [lanes]uint8     // keeps Cell within one cache line
	Cell    [2 * lanes]uint8 // room for the assembly
}

// A batch takes the results of a kernel.
type batch struct {
	within [batchSize]uint32       // a bit for each word that costs at most the limit
	costs  [batchSize][lanes]uint8 // of those words
}

// Search calls visit, in no fixed order, with each entry that is within limit of query, which is one or more of the
// letters a to z. Its level is at least 0.
func (s *Set) Search(query string, limit Level, visit func(number uint32, level Level)) {
	s.SearchByLength(query, func(int) Level { return limit }, visit)
}

// SearchByLength is Search for a limit that changes. It takes the words whose length is nearest to the query's first,
// and asks for the limit before each length, with how many letters that is away.
func (s *Set) SearchByLength(query string, limitFor func(gap int) Level, visit func(number uint32, level Level)) {
	query = query[:min(len(query), MaxLetters)]
	rows, out := s.costs.rowsOf(query), new(batch)
	for step := 1; step < 2*MaxLetters; step++ {
		gap := step / 2
		if n := len(query) + gap*(step%2*2-1); n > 0 && n <= MaxLetters && len(s.byLength[n].numbers) > 0 {
			s.searchLength(out, rows, n, limitFor(gap), visit)
		}
	}
}

const mostCost = 254 - MaxCost

// A kernel finds the words of so many blocks, of n letters, that cost at most limit, which is at most mostCost.
type kernel func(out *batch, rows []row, blocks []byte, count, n int, limit uint8)

func (s *Set) searchLength(out *batch, rows []row, n int, limit Level, visit func(number uint32, level Level)) {
	b, base := &s.byLength[n], Level(s.costs.term(Lengths(len(rows), n)))
	most := min(limit, MaxLevel) - base
	for first := 0; first < len(b.numbers) && most >= 0 && limit >= 0; first += batchSize * lanes {
		numbers := b.numbers[first:min(first+batchSize*lanes, len(b.numbers))]
		count, size := blocksFor(len(numbers)), n*columnSize
		s.scan(out, rows, b.blocks[first/lanes*size:][:count*size], count, n, uint8(min(most, mostCost)))
		for block, within := range out.within[:count] {
			for ; within != 0; within &= within - 1 {
				if lane := bits.TrailingZeros32(within); block*lanes+lane < len(numbers) {
					visit(numbers[block*lanes+lane], max(0, base+Level(out.costs[block][lane])))
				}
			}
		}
	}
}

func (c *Costs) rowsOf(query string) []row {
	rows, start := make([]row, len(query)), 0
	for i := range rows {
		r, drop := &rows[i], c.of(Dropping(query, i))
		r.replace[0] = MaxCost // so that the filling of Lists is no cheaper way to drop a letter
		for letter := byte(1); letter < letters; letter++ {
			r.replace[letter] = c.of(Replacing(query, i, letter))
		}
		start = min(start+int(drop), 255-MaxCost)
		for lane := range lanes {
			r.drop[lane], r.start[lane] = drop, uint8(start)
		}
	}
	return rows
}
