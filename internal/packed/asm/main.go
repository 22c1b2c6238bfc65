// Asm writes the AVX2 kernels of package packed. It is a module of its own so that the library does not depend on
// avo. Run "go generate" in the folder above.
//
// Each of the 32 bytes of a register belongs to one text of a block, and each bit of that byte to one character of
// the query. A query of more than 8 characters is run as several planes of 8, one after the other; what a shift or
// an addition carries out of a plane is kept for each column, and read by the next plane.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of the Go types plane and workspace. A test of package packed holds the two equal.
const (
	planeLow  = 0
	planeHigh = 16
	planeUsed = 32
	planeSize = 48

	workLanes   = 0
	workSwaps   = workLanes + 64*4
	workWindow  = workSwaps + 64*32
	workFlags   = workWindow + 512
	workCarries = workFlags + 32*32
	carrySize   = 256 * 32
)

// bitCounts is the number of bits of each nibble, once for each half of a register.
var bitCounts operand.Mem

func main() {
	build.ConstraintExpr("!purego")
	bitCounts = build.GLOBL("bitCounts", build.RODATA|build.NOPTR)
	for i := range 2 {
		build.DATA(16*i, operand.U64(0x0302020102010100))
		build.DATA(16*i+8, operand.U64(0x0403030203020201))
	}
	sieve()
	edits("levenshteinVector", false)
	edits("osaVector", true)
	lcs()
	jaro()
	build.Generate()
}

// vec is a register of 32 bytes.
type vec = reg.VecVirtual

// apply emits an instruction with a new register for its result.
func apply(instruction func(...operand.Op), sources ...operand.Op) vec {
	result := build.YMM()
	instruction(append(sources, result)...)
	return result
}

func and(a, b operand.Op) vec    { r := build.YMM(); build.VPAND(a, b, r); return r }
func or(a, b operand.Op) vec     { r := build.YMM(); build.VPOR(a, b, r); return r }
func xor(a, b operand.Op) vec    { r := build.YMM(); build.VPXOR(a, b, r); return r }
func andNot(a, b operand.Op) vec { r := build.YMM(); build.VPANDN(a, b, r); return r } // a &^ b
func equal(a, b operand.Op) vec  { r := build.YMM(); build.VPCMPEQB(a, b, r); return r }
func load(m operand.Mem) vec     { r := build.YMM(); build.VMOVDQU(m, r); return r }
func add(a, b operand.Op) vec    { return apply(build.VPADDB, a, b) }
func sub(a, b operand.Op) vec    { return apply(build.VPSUBB, b, a) }
func zeros() vec                 { r := build.YMM(); build.VPXOR(r, r, r); return r }
func ones() vec                  { r := build.YMM(); build.VPCMPEQB(r, r, r); return r }

// spread fills a register with the low byte of r.
func spread(r reg.Register) vec {
	x := build.XMM()
	build.VMOVQ(r, x)
	return apply(build.VPBROADCASTB, x)
}

func param(name string) reg.GPVirtual {
	r := build.GP64()
	build.Load(build.Param(name), r)
	return r
}

func constant(value uint64) reg.GPVirtual {
	r := build.GP64()
	build.MOVQ(operand.U32(value), r)
	return r
}

func at(base reg.Register, offset int) operand.Mem { return operand.Mem{Base: base, Disp: offset} }
