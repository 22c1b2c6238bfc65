//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each byte of a register belongs to one word of a block. Sums stop at 255.

// CELL turns the cell of the row at R10 into that of the next column. Y5 has the cell above it, and Y6 that above and
// before it. VPSHUFB reads only 16 costs, and gives 0 for an index with its top bit set, so the two halves are joined.
#define CELL(old) \
	VBROADCASTI128 row_replace(R10), Y8      \
	VBROADCASTI128 (row_replace+16)(R10), Y9 \
	VPSHUFB        Y1, Y8, Y8                \
	VPSHUFB        Y2, Y9, Y9                \
	VPOR           Y8, Y9, Y8                \
	VPADDUSB       Y6, Y8, Y8                \
	VMOVDQU        old(R10), Y6              \
	VPADDUSB       Y6, Y3, Y9                \
	VPMINUB        Y8, Y9, Y8                \
	VPADDUSB       row_drop(R10), Y5, Y5     \
	VPMINUB        Y8, Y5, Y5                \
	VMOVDQU        Y5, row_Cell(R10)         \
	VPMINUB        Y5, Y7, Y7                \
	ADDQ           $row__size, R10           \
	CMPQ           R10, R9

// COLUMN loads the column at R11: Y1 and Y2 index the two halves of the costs, and Y3 is the cost of adding the letter.
// Y4 has the cell above the first row, and Y7 the least of the column.
#define COLUMN \
	VMOVDQU  (R11), Y0            \
	VPADDB   Y0, Y13, Y1          \
	VPSUBB   Y14, Y0, Y2          \
	VMOVDQU  const_lanes(R11), Y3 \
	VMOVDQA  Y4, Y6               \
	VPADDUSB Y3, Y4, Y4           \
	VMOVDQA  Y4, Y5               \
	VMOVDQA  Y4, Y7               \
	MOVQ     R8, R10              \
	ADDQ     $const_columnSize, R11

// WITHIN sets a bit of AX for each byte of costs that is at most the limit.
#define WITHIN(costs) \
	VPMINUB   costs, Y15, Y8 \
	VPCMPEQB  costs, Y8, Y8  \
	VPMOVMSKB Y8, AX

#define SPREAD(value, x, y) \
	MOVL         value, AX \
	VMOVD        AX, x     \
	VPBROADCASTB x, y

// func scanAVX2(out *batch, rows []row, blocks []byte, count, n int, limit uint8)
TEXT ·scanAVX2(SB), NOSPLIT, $0-73
	MOVQ    out+0(FP), DI
	LEAQ    batch_costs(DI), DX
	MOVQ    rows_base+8(FP), R8
	MOVQ    rows_len+16(FP), R9
	IMULQ   $row__size, R9
	ADDQ    R8, R9
	MOVQ    blocks_base+32(FP), SI
	MOVQ    count+56(FP), CX
	MOVQ    n+64(FP), BX
	IMULQ   $const_columnSize, BX
	MOVBLZX limit+72(FP), R10
	SPREAD(R10, X15, Y15)
	SPREAD($16, X14, Y14)
	SPREAD($0x70, X13, Y13)

block:
	MOVQ  SI, R11
	ADDQ  BX, SI
	VPXOR Y4, Y4, Y4
	COLUMN

firstCell:
	CELL(row_start)
	JNE firstCell

column:
	CMPQ  R11, SI
	JEQ   last
	WITHIN(Y7)
	TESTL AX, AX
	JEQ   done
	COLUMN

cell:
	CELL(row_Cell)
	JNE cell
	JMP column

last:
	VMOVDQU Y5, (DX)
	WITHIN(Y5)

done:
	MOVL AX, batch_within(DI)
	ADDQ $4, DI
	ADDQ $const_lanes, DX
	DECQ CX
	JNE  block
	VZEROUPPER
	RET
