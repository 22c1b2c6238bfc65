//go:build !purego

package near

import "golang.org/x/sys/cpu"

// kernels returns those that this processor can run, the fastest first.
func kernels() []kernel {
	all := []kernel{scanAVX512, scanAVX2, scanPlain}
	switch {
	case cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VBMI:
		return all
	case cpu.X86.HasAVX2:
		return all[1:]
	}
	return all[2:]
}

//go:noescape
func scanAVX512(out *batch, rows []row, blocks []byte, count, n int, limit uint8)

//go:noescape
func scanAVX2(out *batch, rows []row, blocks []byte, count, n int, limit uint8)
