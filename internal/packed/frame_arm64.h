// What the NEON kernels share: the loops over blocks, planes and columns, and the test of the result.
//
// Each byte of a register belongs to one text, and each bit of that byte to one character of the query. A block has 32
// texts, so every value takes a pair of registers, and every step is written once and used for each half. A query of
// more than 8 characters is run as several planes of 8, one after the other. For each column, a plane leaves the next
// one up to three pairs, in whose top bits is what a shift or a sum carries out.

#define WORK      R0
#define FIRST     R1
#define LAST      R2
#define COLUMNS   R3
#define COUNTS    R4
#define LENGTH    R5
#define LIVE      R6
#define HITS      R7
#define INDEX     R8  // of the block
#define BLOCK     R9
#define PLANE     R10
#define TEXT_AT   R11
#define TO_GO     R12 // columns
#define CARRY_IN  R13
#define CARRY_OUT R14
#define IN_STRIDE R15
#define SCRATCH   R16
#define SCRATCH2  R17
#define CARRIES   R19

// V0 and V1 hold a column. V2 to V15 are a kernel's own.
#define COUNT_A V16
#define COUNT_B V17
#define EQ      V18.B16
#define T1      V19.B16
#define T2      V20.B16
#define SAME    V21.B16
#define EXTRA   V22.B16 // a kernel's own, for both halves
#define USED    V23.B16 // the bits of the plane that stand for a character
#define LOW     V24.B16
#define HIGH    V25.B16
#define NEED    V26.B16
#define PLACES  V27.B16 // 1, 2, 4 to 128, twice
#define NIBBLE  V28.B16
#define ZERO    V29.B16
#define ONES    V30.B16

// CLEAR is x &^= bits. The assembler lacks that instruction, but can insert zeros.
#define CLEAR(bits, x) VBIT bits, ZERO, x

#define SET_PAIR(from, a, b) \
	VMOV from, a.B16 \
	VMOV from, b.B16

// LOWEST sets to to the lowest bit of each byte of x.
#define LOWEST(x, to) \
	VSUB x, ZERO, to \
	VAND x, to, to

#define ADD_BITS(x, count) \
	VCNT x, T1 \
	VADD T1, count.B16, count.B16

// LOOK_UP sets a bit of EQ where the query has the character in codes.
#define LOOK_UP(codes) \
	VUSHR $4, codes.B16, T1 \
	VAND  NIBBLE, codes.B16, EQ \
	VTBL  T1, [HIGH], T1 \
	VTBL  EQ, [LOW], EQ \
	VAND  T1, EQ, EQ

// BEGIN_KERNEL follows the loading of the arguments, with need in SCRATCH.
#define BEGIN_KERNEL \
	VDUP  SCRATCH, NEED \
	MOVD  $0x8040201008040201, SCRATCH \
	VDUP  SCRATCH, V27.D2 \
	VMOVI $0x0f, NIBBLE \
	VMOVI $0, ZERO \
	VMOVI $0xff, ONES \
	ADD   $workspace_carries, WORK, CARRIES \
	MOVD  ZR, HITS

#define BEGIN_BLOCK \
	RBIT LIVE, INDEX \
	CLZ  INDEX, INDEX \
	MUL  INDEX, LENGTH, SCRATCH \
	ADD  SCRATCH<<5, COLUMNS, BLOCK

// The first plane reads the same zeros for every column.
#define BEGIN_PLANES \
	MOVD FIRST, PLANE \
	MOVD $noCarries<>(SB), CARRY_IN \
	MOVD ZR, IN_STRIDE

#define BEGIN_PLANE \
	FMOVQ plane_low(PLANE), F24 \
	FMOVQ plane_high(PLANE), F25 \
	MOVD  BLOCK, TEXT_AT \
	MOVD  LENGTH, TO_GO \
	MOVD  CARRIES, CARRY_OUT

#define BEGIN_COLUMN VLD1.P 32(TEXT_AT), [V0.B16, V1.B16]

#define END_COLUMN(again) \
	SUBS $1, TO_GO \
	BNE  again

// END_PLANE takes the bytes that the kernel carries for each column.
#define END_PLANE(again, carried) \
	MOVD CARRIES, CARRY_IN \
	MOVD $carried, IN_STRIDE \
	CMP  LAST, PLANE \
	ADD  $plane__size, PLANE \
	BNE  again

// KEEP_HITS stores the counts, and keeps the lanes that reach the count needed. It sets Z if none is left.
#define KEEP_HITS \
	ADD   INDEX<<5, COUNTS, SCRATCH \
	VST1  [COUNT_A.B16, COUNT_B.B16], (SCRATCH) \
	VUMAX NEED, COUNT_A.B16, T1 \
	VUMAX NEED, COUNT_B.B16, T2 \
	VCMEQ COUNT_A.B16, T1, T1 \
	VCMEQ COUNT_B.B16, T2, T2 \
	VAND  PLACES, T1, T1 \
	VAND  PLACES, T2, T2 \
	VADDP T2, T1, T1 \
	VADDP T1, T1, T1 \
	VADDP T1, T1, T1 \
	VMOV  V19.S[0], SCRATCH \
	ADD   INDEX<<2, WORK, TEXT_AT \
	MOVWU workspace_lanes(TEXT_AT), SCRATCH2 \
	ANDS  SCRATCH, SCRATCH2 \
	MOVW  SCRATCH2, workspace_lanes(TEXT_AT) \
	CSET  NE, SCRATCH \
	LSL   INDEX, SCRATCH \
	ORR   SCRATCH, HITS

#define END_BLOCK(again) \
	SUB  $1, LIVE, SCRATCH \
	ANDS SCRATCH, LIVE \
	BNE  again

GLOBL noCarries<>(SB), RODATA|NOPTR, $96
