//go:build !purego

#include "textflag.h"

// func sumRowsAVX2(sums *[Width]uint16, rows []byte, offsets []uint32)
TEXT ·sumRowsAVX2(SB), NOSPLIT, $0-56
	MOVQ  sums+0(FP), DI
	MOVQ  rows_base+8(FP), SI
	MOVQ  offsets_base+32(FP), BX
	MOVQ  offsets_len+40(FP), CX
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	TESTQ CX, CX
	JEQ   done

row:
	MOVL      -4(BX)(CX*4), AX
	VPMOVZXBW (SI)(AX*1), Y2
	VPMOVZXBW 16(SI)(AX*1), Y3
	VPADDW    Y2, Y0, Y0
	VPADDW    Y3, Y1, Y1
	DECQ      CX
	JNE       row

done:
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	VZEROUPPER
	RET
