//go:build !purego

package near

import "golang.org/x/sys/cpu"

func scan(out *batch, rows []row, blocks []byte, count, n int, limit uint8) {
	if cpu.X86.HasAVX2 {
		scanAVX2(out, rows, blocks, count, n, limit)
	} else {
		scanPlain(out, rows, blocks, count, n, limit)
	}
}

//go:noescape
func scanAVX2(out *batch, rows []row, blocks []byte, count, n int, limit uint8)
