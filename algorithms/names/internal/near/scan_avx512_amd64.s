//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This is scanAVX2 for two blocks at once, one in each half of a register, and for two columns at once. It never gives
// up early: so many words are seldom all over the limit before their last letters, and asking costs more than it saves.

// STEP turns above into the cell below it. Z8 has the costs of replacing, and Z10 that of dropping.
#define STEP(letters, adding, diagonal, left, above) \
	VPERMB   Z8, letters, Z13   \
	VPADDUSB diagonal, Z13, Z13 \
	VPADDUSB left, adding, Z14  \
	VPMINUB  Z13, Z14, Z13      \
	VPADDUSB Z10, above, above  \
	VPMINUB  Z13, above, above

#define BEGIN_ROW \
	VBROADCASTI64X4 row_replace(R10), Z8 \
	VBROADCASTI64X4 row_drop(R10), Z10

#define END_ROW \
	VMOVDQA64 Z9, Z6            \
	VMOVDQU64 Z5, row_Cell(R10) \
	ADDQ      $row__size, R10   \
	CMPQ      R10, R9

// TWO_CELLS turns the cell of the row at R10, which Z9 holds, into that of the column after the next. Z6, Z12 and Z5
// have the cells above those three.
#define TWO_CELLS \
	BEGIN_ROW                  \
	VMOVDQA64 Z12, Z15         \
	STEP(Z0, Z2, Z6, Z9, Z12)  \
	STEP(Z1, Z3, Z15, Z12, Z5) \
	END_ROW

// COLUMN loads the column at R11 and that of the next block. It moves Z4, the cell above the first row, on into top.
#define COLUMN(lettersY, letters, addingY, adding, top) \
	VMOVDQU      (R11), lettersY                            \
	VINSERTI64X4 $1, (R11)(BX*1), letters, letters          \
	VMOVDQU      const_lanes(R11), addingY                  \
	VINSERTI64X4 $1, const_lanes(R11)(BX*1), adding, adding \
	VPADDUSB     adding, Z4, Z4                             \
	VMOVDQA64    Z4, top                                    \
	ADDQ         $const_columnSize, R11

#define TWO_COLUMNS \
	MOVQ      R8, R10           \
	VMOVDQA64 Z4, Z6            \
	COLUMN(Y0, Z0, Y2, Z2, Z12) \
	COLUMN(Y1, Z1, Y3, Z3, Z5)

// func scanAVX512(out *batch, rows []row, blocks []byte, count, n int, limit uint8)
TEXT ·scanAVX512(SB), NOSPLIT, $0-73
	MOVQ         out+0(FP), DI
	LEAQ         batch_costs(DI), DX
	MOVQ         rows_base+8(FP), R8
	MOVQ         rows_len+16(FP), R9
	IMULQ        $row__size, R9
	ADDQ         R8, R9
	MOVQ         blocks_base+32(FP), SI
	MOVQ         count+56(FP), CX
	MOVQ         n+64(FP), BX
	IMULQ        $const_columnSize, BX
	MOVBLZX      limit+72(FP), AX
	VPBROADCASTB AX, Z11

block:
	MOVQ  SI, R11
	ADDQ  BX, SI
	VPXOR Y4, Y4, Y4
	TESTQ $const_columnSize, BX // Of an odd number of columns, the first goes alone.
	JEQ   even
	MOVQ  R8, R10
	VPXOR Y6, Y6, Y6
	COLUMN(Y0, Z0, Y2, Z2, Z5)

oddCell:
	VBROADCASTI64X4 row_start(R10), Z9
	BEGIN_ROW
	STEP(Z0, Z2, Z6, Z9, Z5)
	END_ROW
	JNE             oddCell
	JMP             next

even:
	TWO_COLUMNS

firstCells:
	VBROADCASTI64X4 row_start(R10), Z9
	TWO_CELLS
	JNE             firstCells

next:
	CMPQ R11, SI
	JEQ  last
	TWO_COLUMNS

cells:
	VMOVDQU64 row_Cell(R10), Z9
	TWO_CELLS
	JNE       cells
	JMP       next

last:
	VMOVDQU64 Z5, (DX)
	VPCMPUB   $2, Z11, Z5, K1 // at most the limit
	KMOVQ     K1, batch_within(DI)
	ADDQ      $8, DI
	ADDQ      $(2*const_lanes), DX
	ADDQ      BX, SI
	SUBQ      $2, CX
	JNE       block
	VZEROUPPER
	RET
