//go:build !purego

package packed

import (
	"math/bits"

	"github.com/phonetic/phonetic/internal/bulk"
)

// vectors says whether the vector kernels are in use. Every arm64 processor that Go supports has NEON.
var vectors = true

// sieve is [sievePlain] for a query that has rows.
func (p *probe) sieve(lacks []uint32, blocks, allowed int) uint64 {
	if !vectors {
		return sievePlain(&p.lanes, lacks, p.rows, blocks, allowed)
	}
	return sieveNEON(&p.lanes, &lacks[0], p.rows, blocks, allowed)
}

// count is [probe.countPlain] for at least one live block. It sets the counts of all its texts.
func (p *probe) count(columns, counts []byte, n, need int, live uint64) uint64 {
	if !vectors {
		return p.countPlain(columns, counts, n, need, live)
	}
	// The assembly checks no bounds.
	blocks := bits.Len64(live)
	_, _ = columns[blocks*n*blockSize-1], counts[blocks*blockSize-1]

	kernel, m := lcsNEON, len(p.codes)
	switch {
	case p.kernel == bulk.Levenshtein:
		kernel = levenshteinNEON
	case p.kernel == bulk.OSA:
		kernel = osaNEON
	case p.isJaro():
		kernel = jaroNEON
		r := reach(m, n)
		for d := 8 - 8*len(p.planes); d < n; d++ {
			p.window[256+d] = byte(firstBits(min(max(d+r+1, 0), 8)) &^ firstBits(min(max(d-r, 0), 8)))
		}
	}
	return kernel(&p.workspace, &p.planes[0], &p.planes[len(p.planes)-1], &columns[0], &counts[0], n, max(m, n)-n, need, live)
}

// These run the planes from first to last over texts of one length. offset is how much longer the query is than they
// are, or 0.

func levenshteinNEON(work *workspace, first, last *plane, columns, counts *byte, length, offset, need int, live uint64) uint64

func osaNEON(work *workspace, first, last *plane, columns, counts *byte, length, offset, need int, live uint64) uint64

func lcsNEON(work *workspace, first, last *plane, columns, counts *byte, length, offset, need int, live uint64) uint64

func jaroNEON(work *workspace, first, last *plane, columns, counts *byte, length, offset, need int, live uint64) uint64

func sieveNEON(lanes *[chunkBlocks]uint32, lacks *uint32, rows []int, blocks, allowed int) uint64
