//go:build !purego

package near

// scan is the NEON kernel, which every arm64 processor can run.
//
//go:noescape
func scan(out *batch, rows []row, blocks []byte, count, n int, limit uint8)
