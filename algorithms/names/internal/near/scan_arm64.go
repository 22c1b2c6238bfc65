//go:build !purego

package near

func kernels() []kernel { return []kernel{scanNEON, scanPlain} }

//go:noescape
func scanNEON(out *batch, rows []row, blocks []byte, count, n int, limit uint8)
