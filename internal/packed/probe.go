package packed

import (
	"slices"
	"sync"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/weights"
)

// A plane is eight characters of a query. Bit i of low[c&15] & high[c>>4] is set where the ith has the code c.
type plane struct {
	low, high [16]byte
	used      [16]byte // 16 times the bits that stand for a character
}

// A workspace is the memory of the kernels. The generator in asm mirrors its layout, and that of plane.
type workspace struct {
	lanes   [chunkBlocks]uint32           // in: the texts to consider; out: those that reach the count needed
	swaps   [chunkBlocks * blockSize]byte // out, for Jaro: the matches that are out of order
	window  [512]byte                     // for Jaro: at 256+d, the bits of a plane in reach of its dth column
	flags   [32][blockSize]byte
	carries [3][MaxLength + 1][blockSize]byte
}

// A probe is a query made ready for one set.
type probe struct {
	workspace // first, which aligns it

	set    *Set
	kernel bulk.Kernel
	text   string
	codes  []byte
	exact  bool // the counts are true, not upper bounds

	planes []plane     // for the vector kernels
	masks  [256]uint64 // for the plain kernels: the places of each code in the query

	rows    []int // the query's traits
	missing int   // how many more it has, which no text shares

	counts []byte
	values []float64                                 // see gather
	known  [32][16][weights.PrefixLength + 1]float64 // see scatterJaro
}

var probes = sync.Pool{New: func() any { return new(probe) }}

func (s *Set) newProbe(kernel bulk.Kernel, query string) *probe {
	p := probes.Get().(*probe)
	p.set, p.kernel, p.text, p.codes = s, kernel, query, s.appendCodes(p.codes[:0], query)
	// No kernel runs Damerau's metric. Each of its edits breaks at most one character of a common subsequence.
	p.exact = kernel != bulk.Damerau && int(slices.Max(p.codes)) < s.firstShared && (vectors || len(p.codes) <= wordSize)

	p.planes = append(p.planes[:0], make([]plane, (len(p.codes)+7)/8)...)
	for i, code := range p.codes {
		p.admit(i, code)
	}
	last := &p.planes[len(p.planes)-1]
	for i := range last.used {
		last.used[i] = 0xff >> (-len(p.codes) & 7)
	}
	return p
}

// admit lets the ith character of the query match a code.
func (p *probe) admit(i int, code byte) {
	if code != absent {
		p.planes[i/8].low[code&15] |= 1 << (i % 8)
		p.planes[i/8].high[code>>4] |= 1 << (i % 8)
		p.masks[code] |= 1 << i
	}
}

func (p *probe) release() {
	for _, code := range p.codes {
		p.masks[code] = 0
	}
	p.set, p.text = nil, ""
	probes.Put(p)
}

func (p *probe) reserve(counts int) { p.counts = slices.Grow(p.counts[:0], counts)[:counts] }

func (p *probe) isJaro() bool { return p.kernel == bulk.Jaro || p.kernel == bulk.JaroWinkler }

// openAll lets every text of some blocks through to the kernel.
func (p *probe) openAll(blocks int) (live uint64) {
	for i := range blocks {
		p.lanes[i] = ^uint32(0)
	}
	return firstBits(blocks)
}

// reaching counts the texts in the lanes of a chunk's live blocks, keeps those that reach need, and returns their blocks.
func (p *probe) reaching(b *bucket, first, need int, live uint64) uint64 {
	if kernel := p.kernel; (kernel == bulk.Levenshtein || kernel == bulk.OSA) && 3*need > len(p.codes) {
		// No count of edits is above the longest common subsequence, which takes under half the time.
		p.kernel = bulk.LCS
		live = p.count(b.block(first), p.counts, b.length, need, live)
		if p.kernel = kernel; live == 0 {
			return 0
		}
	}
	return p.count(b.block(first), p.counts, b.length, need, live)
}

func firstBits(n int) uint64 { return 1<<n - 1 }

// prefix counts the first characters, up to most, that the query shares with a text, which is every 32nd byte.
func (p *probe) prefix(text []byte, most int) int {
	n := 0
	for n < min(most, len(p.codes)) && text[n*blockSize] == p.codes[n] {
		n++
	}
	return n
}

// reach is how far apart two characters can be and still match in Jaro's metric.
func reach(m, n int) int { return max(0, max(m, n)/2-1) }
