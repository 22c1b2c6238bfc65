//go:build !amd64 || purego

package model

func sumRows(sums *[Width]uint16, rows []byte, offsets []uint32) { sumRowsPlain(sums, rows, offsets) }
