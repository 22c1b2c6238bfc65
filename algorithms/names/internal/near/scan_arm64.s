//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each byte of a pair of registers belongs to one word of a block. No cell may pass the cap in V30, which is over the
// limit and leaves room to add a cost, so no sum overflows.

// HALF makes the next cell for 16 words. It finds the costs of the row in V16 and V17, and of dropping it in V18.
#define HALF(letters, add, above, diagonal, old, least) \
	VTBL  letters.B16, [V16.B16, V17.B16], V24.B16 \
	VADD  diagonal.B16, V24.B16, V24.B16           \
	VADD  add.B16, old.B16, V25.B16                \
	VUMIN V25.B16, V24.B16, V24.B16                \
	VUMIN V30.B16, V24.B16, V24.B16                \
	VADD  V18.B16, above.B16, above.B16            \
	VUMIN V24.B16, above.B16, above.B16            \
	VUMIN above.B16, least.B16, least.B16          \
	VMOV  old.B16, diagonal.B16

// BITS gathers into R12 a bit for each byte of two registers that is at most the limit.
#define BITS(low, high) \
	VUMIN low.B16, V31.B16, V24.B16   \
	VUMIN high.B16, V31.B16, V25.B16  \
	VCMEQ low.B16, V24.B16, V24.B16   \
	VCMEQ high.B16, V25.B16, V25.B16  \
	VAND  V29.B16, V24.B16, V24.B16   \
	VAND  V29.B16, V25.B16, V25.B16   \
	VADDP V25.B16, V24.B16, V24.B16   \
	VADDP V24.B16, V24.B16, V24.B16   \
	VADDP V24.B16, V24.B16, V24.B16   \
	VMOV  V24.S[0], R12

// func scanNEON(out *batch, rows []row, blocks []byte, count, n int, limit uint8)
TEXT ·scanNEON(SB), NOSPLIT, $0-73
	MOVD  out+0(FP), R0
	ADD   $batch_costs, R0, R1
	MOVD  rows_base+8(FP), R2
	MOVD  rows_len+16(FP), R3
	MOVD  $row__size, R12
	MADD  R12, R2, R3, R3
	MOVD  blocks_base+32(FP), R4
	MOVD  count+56(FP), R5
	MOVD  n+64(FP), R6
	MOVD  $const_columnSize, R12
	MUL   R12, R6
	MOVBU limit+72(FP), R12
	VDUP  R12, V31.B16
	VMOVI $(255-const_MaxCost), V30.B16
	MOVD  $0x8040201008040201, R12
	VDUP  R12, V29.D2

block:
	MOVD R4, R7
	ADD  R6, R4
	MOVD $row_start, R9            // where in a row the column before is
	VEOR V4.B16, V4.B16, V4.B16    // V4 and V5 have the cell above the first row
	VEOR V5.B16, V5.B16, V5.B16

column:
	VLD1.P 64(R7), [V0.B16, V1.B16, V2.B16, V3.B16] // the letters, and the cost of adding them
	VMOV   V4.B16, V8.B16
	VMOV   V5.B16, V9.B16
	VADD   V2.B16, V4.B16, V4.B16
	VADD   V3.B16, V5.B16, V5.B16
	VUMIN  V30.B16, V4.B16, V4.B16
	VUMIN  V30.B16, V5.B16, V5.B16
	VMOV   V4.B16, V6.B16
	VMOV   V5.B16, V7.B16
	VMOV   V4.B16, V10.B16
	VMOV   V5.B16, V11.B16
	MOVD   R2, R8

cell:
	VLD1 (R8), [V16.B16, V17.B16, V18.B16]
	ADD  R9, R8, R10
	VLD1 (R10), [V20.B16, V21.B16]
	HALF(V0, V2, V6, V8, V20, V10)
	HALF(V1, V3, V7, V9, V21, V11)
	ADD  $row_Cell, R8, R10
	VST1 [V6.B16, V7.B16], (R10)
	ADD  $row__size, R8
	CMP  R8, R3
	BNE  cell

	CMP  R7, R4
	BEQ  last
	MOVD $row_Cell, R9
	BITS(V10, V11)
	CBNZ R12, column
	B    done

last:
	VST1 [V6.B16, V7.B16], (R1)
	BITS(V6, V7)

done:
	MOVW.P R12, 4(R0)
	ADD    $const_lanes, R1
	SUBS   $1, R5
	BNE    block
	RET
