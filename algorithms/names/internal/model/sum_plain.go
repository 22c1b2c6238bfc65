package model

import "encoding/binary"

// sumRowsPlain adds up the rows at the offsets, on any processor.
func sumRowsPlain(sums *[Width]uint16, rows []byte, offsets []uint32) {
	// Each sum holds four units of 16 bits: those of the even or the odd bytes of one word of a row.
	const lanes = 0x00ff00ff00ff00ff
	var even0, even1, even2, even3, odd0, odd1, odd2, odd3 uint64
	for _, offset := range offsets {
		row := (*Row)(rows[offset:])
		w0, w1 := binary.LittleEndian.Uint64(row[0:]), binary.LittleEndian.Uint64(row[8:])
		w2, w3 := binary.LittleEndian.Uint64(row[16:]), binary.LittleEndian.Uint64(row[24:])
		even0, even1, even2, even3 = even0+w0&lanes, even1+w1&lanes, even2+w2&lanes, even3+w3&lanes
		odd0, odd1, odd2, odd3 = odd0+w0>>8&lanes, odd1+w1>>8&lanes, odd2+w2>>8&lanes, odd3+w3>>8&lanes
	}
	for k, four := range [...]uint64{even0, odd0, even1, odd1, even2, odd2, even3, odd3} {
		own := sums[k/2*8+k%2:]
		own[0], own[2], own[4], own[6] = uint16(four), uint16(four>>16), uint16(four>>32), uint16(four>>48)
	}
}
