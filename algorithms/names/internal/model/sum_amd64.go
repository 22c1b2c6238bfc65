//go:build !purego

package model

import "golang.org/x/sys/cpu"

func sumRows(sums *[Width]uint16, rows []byte, offsets []uint32) {
	if cpu.X86.HasAVX2 {
		sumRowsAVX2(sums, rows, offsets)
	} else {
		sumRowsPlain(sums, rows, offsets)
	}
}

//go:noescape
func sumRowsAVX2(sums *[Width]uint16, rows []byte, offsets []uint32)
