//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "frame_arm64.h"

#define LOAD_ARGUMENTS \
	MOVD work+0(FP), WORK \
	MOVD first+8(FP), FIRST \
	MOVD last+16(FP), LAST \
	MOVD columns+24(FP), COLUMNS \
	MOVD counts+32(FP), COUNTS \
	MOVD length+40(FP), LENGTH \
	MOVD offset+48(FP), SCRATCH \
	VDUP SCRATCH, EXTRA \
	MOVD need+56(FP), SCRATCH \
	MOVD live+64(FP), LIVE

// Levenshtein and OSA are Myers's algorithm in Hyyrö's form, as in kernels_plain.go. The count is the longer length
// less the distance: offset, less each step up in the last column, plus each step down.

// FIND_SAME sets SAME where a cell equals the one above and to the left, and T2 to the bit that rowDown carries in.
#define FIND_SAME(up, down, rowDown) \
	VUSHR $7, rowDown.B16, T2 \
	VORR  T2, EQ, EQ \
	VAND  up.B16, EQ, SAME \
	VADD  up.B16, SAME, SAME \
	VORR  down.B16, EQ, EQ \
	VEOR  up.B16, SAME, SAME \
	VORR  EQ, SAME, SAME

// ADVANCE makes the next column, and leaves the steps along the row for the next plane.
#define ADVANCE(up, down, rowDown, notRowUp) \
	VUSHR $7, notRowUp.B16, T1 \
	VAND  SAME, up.B16, rowDown.B16 \
	VORR  SAME, up.B16, notRowUp.B16 \
	CLEAR(down.B16, notRowUp.B16) \
	VSLI  $1, rowDown.B16, T2 \
	VSLI  $1, notRowUp.B16, T1 \
	VAND  T1, SAME, EQ \
	VEOR  EQ, SAME, down.B16 \
	VEOR  EQ, T1, T1 \
	VORR  T2, T1, up.B16

#define LEVENSHTEIN(codes, up, down, rowDown, notRowUp) \
	LOOK_UP(codes) \
	FIND_SAME(up, down, rowDown) \
	ADVANCE(up, down, rowDown, notRowUp)

#define OSA(codes, up, down, rowDown, notRowUp, starts, lastEq, lastSame) \
	LOOK_UP(codes) \
	VUSHR $7, starts.B16, T1 \
	VMOV  EQ, starts.B16 \
	CLEAR(lastSame.B16, starts.B16) \
	VSLI  $1, starts.B16, T1 \
	VAND  lastEq.B16, T1, T1 \
	VMOV  EQ, lastEq.B16 \
	FIND_SAME(up, down, rowDown) \
	VORR  T1, SAME, SAME \
	VMOV  SAME, lastSame.B16 \
	ADVANCE(up, down, rowDown, notRowUp)

// FIND_USED sets USED. A plane records it only if it is the last.
#define FIND_USED \
	FMOVQ plane_used(PLANE), F23 \
	VCMEQ ZERO, USED, T1 \
	VORR  T1, USED, USED

#define ADD_STEPS(up, down, count) \
	VAND USED, down.B16, T2 \
	ADD_BITS(T2, count) \
	VAND USED, up.B16, T2 \
	VCNT T2, T2 \
	VSUB T2, count.B16, count.B16

TEXT ·levenshteinVector(SB), NOSPLIT, $0-80
	LOAD_ARGUMENTS
	BEGIN_KERNEL

block:
	BEGIN_BLOCK
	SET_PAIR(EXTRA, COUNT_A, COUNT_B)
	BEGIN_PLANES

plane:
	BEGIN_PLANE
	SET_PAIR(ONES, V8, V9)
	SET_PAIR(ZERO, V10, V11)

column:
	BEGIN_COLUMN
	VLD1.P (CARRY_IN)(IN_STRIDE), [V2.B16, V3.B16, V4.B16, V5.B16]
	LEVENSHTEIN(V0, V8, V10, V2, V4)
	LEVENSHTEIN(V1, V9, V11, V3, V5)
	VST1.P [V2.B16, V3.B16, V4.B16, V5.B16], 64(CARRY_OUT)
	END_COLUMN(column)

	FIND_USED
	ADD_STEPS(V8, V10, COUNT_A)
	ADD_STEPS(V9, V11, COUNT_B)
	END_PLANE(plane, 64)
	KEEP_HITS
	END_BLOCK(block)
	MOVD HITS, ret+72(FP)
	RET

TEXT ·osaVector(SB), NOSPLIT, $0-80
	LOAD_ARGUMENTS
	BEGIN_KERNEL

block:
	BEGIN_BLOCK
	SET_PAIR(EXTRA, COUNT_A, COUNT_B)
	BEGIN_PLANES

plane:
	BEGIN_PLANE
	SET_PAIR(ONES, V8, V9)
	SET_PAIR(ZERO, V10, V11)
	SET_PAIR(ZERO, V12, V13)
	SET_PAIR(ZERO, V14, V15)

column:
	BEGIN_COLUMN
	FLDPQ  64(CARRY_IN), (F6, F7)
	VLD1.P (CARRY_IN)(IN_STRIDE), [V2.B16, V3.B16, V4.B16, V5.B16]
	OSA(V0, V8, V10, V2, V4, V6, V12, V14)
	OSA(V1, V9, V11, V3, V5, V7, V13, V15)
	VST1.P [V2.B16, V3.B16, V4.B16, V5.B16], 64(CARRY_OUT)
	VST1.P [V6.B16, V7.B16], 32(CARRY_OUT)
	END_COLUMN(column)

	FIND_USED
	ADD_STEPS(V8, V10, COUNT_A)
	ADD_STEPS(V9, V11, COUNT_B)
	END_PLANE(plane, 96)
	KEEP_HITS
	END_BLOCK(block)
	MOVD HITS, ret+72(FP)
	RET

// LCS is Hyyrö's algorithm for the longest common subsequence, whose length is the number of zeros in s. The sum
// carries out where the top bit is set in both terms, or in s and no longer in the sum.
#define LCS(codes, s, carry) \
	LOOK_UP(codes) \
	VAND  s.B16, EQ, EQ \
	VADD  s.B16, EQ, T1 \
	VUSRA $7, carry.B16, T1 \
	VEOR  EQ, s.B16, T2 \
	VORR  T1, T2, s.B16 \
	CLEAR(T1, T2) \
	VORR  EQ, T2, carry.B16

TEXT ·lcsVector(SB), NOSPLIT, $0-80
	LOAD_ARGUMENTS
	BEGIN_KERNEL

block:
	BEGIN_BLOCK
	SET_PAIR(ZERO, COUNT_A, COUNT_B)
	BEGIN_PLANES

plane:
	BEGIN_PLANE
	SET_PAIR(ONES, V8, V9)

column:
	BEGIN_COLUMN
	VLD1.P (CARRY_IN)(IN_STRIDE), [V2.B16, V3.B16]
	LCS(V0, V8, V2)
	LCS(V1, V9, V3)
	VST1.P [V2.B16, V3.B16], 32(CARRY_OUT)
	END_COLUMN(column)

	VEOR ONES, V8.B16, T2
	ADD_BITS(T2, COUNT_A)
	VEOR ONES, V9.B16, T2
	ADD_BITS(T2, COUNT_B)
	END_PLANE(plane, 32)
	KEEP_HITS
	END_BLOCK(block)
	MOVD HITS, ret+72(FP)
	RET

#define WINDOW    R20 // of the plane's first column
#define WINDOW_AT R21
#define FLAGS     R22

// MATCH gives a character of a text the first free equal character of the query in its window, which is in EXTRA.
// matched is all ones once the column has found one.
#define MATCH(codes, taken, matched) \
	LOOK_UP(codes) \
	VAND   EXTRA, EQ, EQ \
	CLEAR(matched.B16, EQ) \
	CLEAR(taken.B16, EQ) \
	LOWEST(EQ, T1) \
	VORR   T1, taken.B16, taken.B16 \
	VCMTST EQ, EQ, T1 \
	VORR   T1, matched.B16, matched.B16

// PAIR gives a matched column that is still waiting the first matched character of the query that is left, and marks
// that character if the two differ.
#define PAIR(codes, left, wrong, waiting) \
	LOOK_UP(codes) \
	VAND  waiting.B16, left.B16, T2 \
	LOWEST(T2, T1) \
	VEOR  T1, left.B16, left.B16 \
	CLEAR(EQ, T1) \
	VORR  T1, wrong.B16, wrong.B16 \
	VCMEQ ZERO, T2, T2 \
	VAND  T2, waiting.B16, waiting.B16

TEXT ·jaroVector(SB), NOSPLIT, $0-80
	LOAD_ARGUMENTS
	BEGIN_KERNEL

block:
	BEGIN_BLOCK
	SET_PAIR(ZERO, COUNT_A, COUNT_B)
	ADD $(workspace_window+256), WORK, WINDOW
	ADD $workspace_flags, WORK, FLAGS
	BEGIN_PLANES

matchPlane:
	BEGIN_PLANE
	SET_PAIR(ZERO, V8, V9)
	MOVD WINDOW, WINDOW_AT

matchColumn:
	BEGIN_COLUMN
	VLD1R.P 1(WINDOW_AT), [EXTRA]
	VLD1.P  (CARRY_IN)(IN_STRIDE), [V2.B16, V3.B16]
	MATCH(V0, V8, V2)
	MATCH(V1, V9, V3)
	VST1.P  [V2.B16, V3.B16], 32(CARRY_OUT)
	END_COLUMN(matchColumn)

	VST1.P [V8.B16, V9.B16], 32(FLAGS)
	ADD_BITS(V8.B16, COUNT_A)
	ADD_BITS(V9.B16, COUNT_B)
	SUB    $8, WINDOW
	END_PLANE(matchPlane, 32)
	KEEP_HITS
	BEQ    next

	// The swaps are counted only for a block that has a hit. The first plane reads what the matching left.
	SET_PAIR(ZERO, COUNT_A, COUNT_B)
	ADD  $workspace_flags, WORK, FLAGS
	MOVD FIRST, PLANE

pairPlane:
	BEGIN_PLANE
	VLD1.P 32(FLAGS), [V8.B16, V9.B16]
	SET_PAIR(ZERO, V10, V11)

pairColumn:
	BEGIN_COLUMN
	VLD1.P 32(CARRY_IN), [V2.B16, V3.B16]
	PAIR(V0, V8, V10, V2)
	PAIR(V1, V9, V11, V3)
	VST1.P [V2.B16, V3.B16], 32(CARRY_OUT)
	END_COLUMN(pairColumn)

	ADD_BITS(V10.B16, COUNT_A)
	ADD_BITS(V11.B16, COUNT_B)
	END_PLANE(pairPlane, 32)
	ADD  INDEX<<5, WORK, SCRATCH
	ADD  $workspace_swaps, SCRATCH
	VST1 [COUNT_A.B16, COUNT_B.B16], (SCRATCH)

next:
	END_BLOCK(block)
	MOVD HITS, ret+72(FP)
	RET
