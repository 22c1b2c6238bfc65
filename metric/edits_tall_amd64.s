//go:build !purego

#include "textflag.h"

// func hasAVX2() bool
TEXT ·hasAVX2(SB), NOSPLIT, $0-1
	MOVB  $0, ret+0(FP)
	XORL  AX, AX
	CPUID
	CMPL  AX, $7 // the leaf that tells of AVX2
	JLT   done
	MOVL  $1, AX
	CPUID
	NOTL  CX
	TESTL $(3<<27), CX // OSXSAVE and AVX
	JNE   done
	XORL  CX, CX
	XGETBV
	NOTL  AX
	TESTL $6, AX // the system saves both halves of a register
	JNE   done
	MOVL  $7, AX
	CPUID
	BTL   $5, BX
	SETCS ret+0(FP)

done:
	RET

// LAG is how many columns the last lane runs behind the first.
#define LAG 6

#define UPPER_VP     Y0
#define UPPER_NOT_VN Y1
#define LOWER_VP     Y2
#define LOWER_NOT_VN Y3
#define EDGE_NOT_HP  Y4 // 0 or 1 in each lane
#define EDGE_HN      Y5
#define EDGES_NEW    Y6 // what the lane above left in the last step, as the Go type edge
#define EDGES_DUE    Y7 // and in the step before
#define ONE          Y8
#define EQ           Y9
#define NOT_DOWN     Y10
#define SUM          Y11
#define NOT_HP       Y12
#define HN           Y13

// STEP is the loop body of levenshteinStripe, for the four words at the offset half of a tallMask. BX and R8 to R13
// point to the masks of the last seven columns, the newest first. It replaces EDGE_NOT_HP and EDGE_HN.
#define STEP(half, vp, notVN) \
	VMOVDQU  half(BX), EQ                  \
	VPBLENDD $0x0c, half(R9), EQ, EQ       \
	VPBLENDD $0x30, half(R11), EQ, EQ      \
	VPBLENDD $0xc0, half(R13), EQ, EQ      \
	VPANDN   notVN, EQ, NOT_DOWN           \
	VPOR     EDGE_HN, EQ, EQ               \
	VPAND    vp, EQ, SUM                   \
	VPADDQ   vp, SUM, SUM                  \
	VPOR     vp, EQ, NOT_HP                \
	VPOR     SUM, NOT_HP, NOT_HP           \
	VPAND    notVN, NOT_HP, NOT_HP         \
	VPANDN   SUM, EQ, HN                   \
	VPANDN   vp, HN, HN                    \
	VPADDQ   HN, HN, vp                    \
	VPOR     EDGE_HN, vp, vp               \
	VPADDQ   NOT_HP, NOT_HP, notVN         \
	VPOR     EDGE_NOT_HP, notVN, notVN     \
	VPSRLQ   $63, HN, EDGE_HN              \
	VPSRLQ   $63, NOT_HP, EDGE_NOT_HP      \
	VPAND    NOT_DOWN, notVN, SUM          \
	VPOR     SUM, vp, vp                   \
	VPOR     NOT_DOWN, notVN, notVN

// func levenshteinTall(masks, idleRows *tallMask, b *rune, edges *edge, columns int)
TEXT ·levenshteinTall(SB), NOSPLIT, $0-40
	MOVQ idleRows+8(FP), BX
	MOVQ b+16(FP), SI
	MOVQ edges+24(FP), DI
	MOVQ columns+32(FP), DX
	DECQ DX // the last column

	VPCMPEQQ UPPER_NOT_VN, UPPER_NOT_VN, UPPER_NOT_VN
	VMOVDQA  UPPER_NOT_VN, LOWER_NOT_VN
	VPXOR    0(BX), UPPER_NOT_VN, UPPER_VP
	VPXOR    32(BX), LOWER_NOT_VN, LOWER_VP
	VPSRLQ   $63, UPPER_NOT_VN, ONE

	// Until its first column comes, a lane gets a level edge and a character that only the idle rows have. That
	// changes nothing.
	VMOVDQA ONE, EDGES_NEW
	VMOVDQA ONE, EDGES_DUE
	MOVQ    BX, R8
	MOVQ    BX, R9
	MOVQ    BX, R10
	MOVQ    BX, R11
	MOVQ    BX, R12

	MOVQ $-LAG, CX // the column of the last lane

column:
	// Past its last column, the first lane reads that one again. Nothing that comes of this is stored.
	LEAQ    LAG(CX), AX
	CMPQ    AX, DX
	CMOVQGT DX, AX
	MOVQ    R12, R13
	MOVQ    R11, R12
	MOVQ    R10, R11
	MOVQ    R9, R10
	MOVQ    R8, R9
	MOVQ    BX, R8
	MOVL    (SI)(AX*4), BX
	SHLQ    $6, BX
	ADDQ    masks+0(FP), BX

	VMOVD    (DI)(AX*4), X14
	VPBLENDD $0x03, Y14, EDGES_DUE, Y14
	VPAND    ONE, Y14, EDGE_NOT_HP
	VPSRLQ   $8, Y14, EDGE_HN

	STEP(0, UPPER_VP, UPPER_NOT_VN)
	STEP(32, LOWER_VP, LOWER_NOT_VN)

	// Each edge moves down a lane. That of the last comes round to the first, where it is stored from.
	VMOVDQA EDGES_NEW, EDGES_DUE
	VPSLLQ  $8, EDGE_HN, EDGE_HN
	VPOR    EDGE_NOT_HP, EDGE_HN, EDGES_NEW
	VPERMQ  $0x93, EDGES_NEW, EDGES_NEW
	TESTQ   CX, CX
	JLT     next
	VMOVD   X6, (DI)(CX*4)

next:
	INCQ CX
	CMPQ CX, DX
	JLE  column
	VZEROUPPER
	RET
