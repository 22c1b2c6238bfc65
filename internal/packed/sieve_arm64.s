//go:build !purego

#include "textflag.h"

// This is the twin of sievePlain. Each bit of a register is one text, and a pair of registers is a group of eight
// blocks. Four pairs are a binary counter of the traits that a text lacks, started so that it overflows at one more
// than allowed.

#define LANES  R0
#define LACKS  R1
#define ROWS   R2
#define TRAITS R3
#define BLOCKS R4
#define DONE   R5 // blocks
#define LIVE   R6
#define ROW_AT R7
#define TO_GO  R8
#define T      R9

// START sets a digit to all ones if that bit of allowed is clear.
#define START(bit, digit) \
	UBFX $bit, T, $1, TO_GO \
	SUB  $1, TO_GO \
	VDUP TO_GO, digit.B16

#define RESET(from, a, b) \
	VMOV from.B16, a.B16 \
	VMOV from.B16, b.B16

// COUNT adds the bits of carry to a counter, and uses carry up.
#define COUNT(carry, d0, d1, d2, d3, over) \
	VAND carry.B16, d0.B16, V12.B16 \
	VEOR carry.B16, d0.B16, d0.B16 \
	VAND V12.B16, d1.B16, carry.B16 \
	VEOR V12.B16, d1.B16, d1.B16 \
	VAND carry.B16, d2.B16, V12.B16 \
	VEOR carry.B16, d2.B16, d2.B16 \
	VAND V12.B16, d3.B16, carry.B16 \
	VEOR V12.B16, d3.B16, d3.B16 \
	VORR carry.B16, over.B16, over.B16

TEXT ·sieveVector(SB), NOSPLIT, $0-64
	MOVD lanes+0(FP), LANES
	MOVD lacks+8(FP), LACKS
	MOVD rows_base+16(FP), ROWS
	MOVD rows_len+24(FP), TRAITS
	MOVD blocks+40(FP), BLOCKS
	MOVD allowed+48(FP), T
	START(0, V16)
	START(1, V17)
	START(2, V18)
	START(3, V19)
	VMOVI $0, V20.B16
	VMOVI $0xff, V21.B16
	VMOVQ $0x0008000400020001, $0x0080004000200010, V22 // a bit for each block of a group
	MOVD  ZR, DONE
	MOVD  ZR, LIVE

group:
	RESET(V16, V2, V3)
	RESET(V17, V4, V5)
	RESET(V18, V6, V7)
	RESET(V19, V8, V9)
	RESET(V20, V10, V11)
	MOVD ROWS, ROW_AT
	MOVD TRAITS, TO_GO

trait:
	MOVD.P 8(ROW_AT), T
	ADD    T<<2, LACKS, T
	VLD1   (T), [V0.B16, V1.B16]
	COUNT(V0, V2, V4, V6, V8, V10)
	COUNT(V1, V3, V5, V7, V9, V11)
	SUBS   $1, TO_GO
	BNE    trait

	VEOR   V21.B16, V10.B16, V10.B16
	VEOR   V21.B16, V11.B16, V11.B16
	VST1.P [V10.B16, V11.B16], 32(LANES)
	VCMTST V10.S4, V10.S4, V10.S4
	VCMTST V11.S4, V11.S4, V11.S4
	VUZP1  V11.H8, V10.H8, V10.H8
	VAND   V22.B16, V10.B16, V10.B16
	VADDV  V10.H8, V10
	VMOV   V10.H[0], T
	LSL    DONE, T
	ORR    T, LIVE

	ADD  $32, LACKS
	ADD  $8, DONE
	CMP  BLOCKS, DONE
	BLT  group
	MOVD LIVE, ret+56(FP)
	RET
