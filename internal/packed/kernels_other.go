//go:build !(amd64 || arm64) || purego

package packed

// vectors says whether the vector kernels are in use.
var vectors = false

func (p *probe) sieve(lacks []uint32, blocks, allowed int) uint64 {
	return sievePlain(&p.lanes, lacks, p.rows, blocks, allowed)
}

func (p *probe) count(columns, counts []byte, n, need int, live uint64) uint64 {
	return p.countPlain(columns, counts, n, need, live)
}
