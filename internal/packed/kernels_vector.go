//go:build (amd64 || arm64) && !purego

package packed

import (
	"math/bits"
	"runtime"

	"golang.org/x/sys/cpu"

	"github.com/phonetic/phonetic/internal/bulk"
)

// vectors says whether the vector kernels are in use. Every arm64 processor that Go supports has NEON.
var vectors = runtime.GOARCH == "arm64" || cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

// sieve is [sievePlain] for a query that has rows.
func (p *probe) sieve(lacks []uint32, blocks, allowed int) uint64 {
	if !vectors {
		return sievePlain(&p.lanes, lacks, p.rows, blocks, allowed)
	}
	return sieveVector(&p.lanes, &lacks[0], p.rows, blocks, allowed)
}

// count is [probe.countPlain] for at least one live block. It sets the counts of all its texts.
func (p *probe) count(columns, counts []byte, n, need int, live uint64) uint64 {
	if !vectors {
		return p.countPlain(columns, counts, n, need, live)
	}
	// The assembly checks no bounds.
	blocks := bits.Len64(live)
	_, _ = columns[blocks*n*blockSize-1], counts[blocks*blockSize-1]

	kernel, m := lcsVector, len(p.codes)
	switch {
	case p.kernel == bulk.Levenshtein:
		kernel = levenshteinVector
	case p.kernel == bulk.OSA:
		kernel = osaVector
	case p.isJaro():
		kernel = jaroVector
		r := reach(m, n)
		for d := 8 - 8*len(p.planes); d < n; d++ {
			p.window[256+d] = byte(firstBits(min(max(d+r+1, 0), 8)) &^ firstBits(min(max(d-r, 0), 8)))
		}
	}
	return kernel(&p.workspace, &p.planes[0], &p.planes[len(p.planes)-1], &columns[0], &counts[0], n, max(m, n)-n, need, live)
}

// These are in assembly, for AVX2 and for NEON. The first four run the planes from first to last over texts of one
// length. offset is how much longer the query is than they are, or 0.

func levenshteinVector(work *workspace, first, last *plane, columns, counts *byte, length, offset, need int, live uint64) uint64

func osaVector(work *workspace, first, last *plane, columns, counts *byte, length, offset, need int, live uint64) uint64

func lcsVector(work *workspace, first, last *plane, columns, counts *byte, length, offset, need int, live uint64) uint64

func jaroVector(work *workspace, first, last *plane, columns, counts *byte, length, offset, need int, live uint64) uint64

func sieveVector(lanes *[chunkBlocks]uint32, lacks *uint32, rows []int, blocks, allowed int) uint64
