//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This is scanAVX2 for two blocks at once, one in each half of a register.

// CELL turns the cell of the row at R10, which Z9 holds, into that of the next column. Z5 has the cell above it, and Z6
// that above and before it.
#define CELL \
	VBROADCASTI64X4 row_replace(R10), Z8 \
	VBROADCASTI64X4 row_drop(R10), Z10   \
	VPERMB          Z8, Z0, Z8           \
	VPADDUSB        Z6, Z8, Z8           \
	VMOVDQA64       Z9, Z6               \
	VPADDUSB        Z9, Z3, Z9           \
	VPMINUB         Z8, Z9, Z8           \
	VPADDUSB        Z10, Z5, Z5          \
	VPMINUB         Z8, Z5, Z5           \
	VMOVDQU64       Z5, row_Cell(R10)    \
	VPMINUB         Z5, Z7, Z7           \
	ADDQ            $row__size, R10      \
	CMPQ            R10, R9

// COLUMN loads the column at R11 and that of the next block: Z0 has the letters, and Z3 the cost of adding them. Z4 has
// the cell above the first row, and Z7 the least of the column.
#define COLUMN \
	VMOVDQU      (R11), Y0                          \
	VINSERTI64X4 $1, (R11)(BX*1), Z0, Z0            \
	VMOVDQU      const_lanes(R11), Y3               \
	VINSERTI64X4 $1, const_lanes(R11)(BX*1), Z3, Z3 \
	VMOVDQA64    Z4, Z6                             \
	VPADDUSB     Z3, Z4, Z4                         \
	VMOVDQA64    Z4, Z5                             \
	VMOVDQA64    Z4, Z7                             \
	MOVQ         R8, R10                            \
	ADDQ         $const_columnSize, R11

// WITHIN sets a bit of AX for each byte of costs that is at most the limit.
#define WITHIN(costs) \
	VPCMPUB $2, Z11, costs, K1 \
	KMOVQ   K1, AX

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
	COLUMN

firstCell:
	VBROADCASTI64X4 row_start(R10), Z9
	CELL
	JNE             firstCell

column:
	CMPQ  R11, SI
	JEQ   last
	WITHIN(Z7)
	TESTQ AX, AX
	JEQ   done
	COLUMN

cell:
	VMOVDQU64 row_Cell(R10), Z9
	CELL
	JNE       cell
	JMP       column

last:
	VMOVDQU64 Z5, (DX)
	WITHIN(Z5)

done:
	MOVQ AX, batch_within(DI)
	ADDQ $8, DI
	ADDQ $(2*const_lanes), DX
	ADDQ BX, SI
	SUBQ $2, CX
	JNE  block
	VZEROUPPER
	RET
