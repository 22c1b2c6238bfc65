package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// frame is what all kernels share: the loops over blocks, planes and columns, and the test of the result.
type frame struct {
	work, width, block, plane, column reg.GPVirtual
	nibble, low, high                 vec
	labels                            int
}

// kernel emits a function such as lcsVector. For each live block, count emits the code that finds what
// its texts have in common with the query, and more, if not nil, the code for a block that has a hit.
func kernel(name string, count func(*frame) vec, more func(f *frame, index reg.Register)) {
	build.TEXT(name, build.NOSPLIT, "func(work *byte, first, last, columns, counts *byte, length, offset, need int, live uint64) uint64")
	f := &frame{work: param("work"), width: param("length"), nibble: spread(constant(0x0f))}
	build.SHLQ(operand.U8(5), f.width)
	need, live, hits := spread(param("need")), param("live"), constant(0)

	build.Label("block")
	index := build.GP64()
	build.TZCNTQ(live, index)
	f.block = build.GP64()
	build.MOVQ(index, f.block)
	build.IMULQ(f.width, f.block)
	build.ADDQ(param("columns"), f.block)

	common := count(f)
	build.VMOVDQU(common, vectorAt(param("counts"), index, 0))
	passed := build.GP32()
	build.VPMOVMSKB(equal(apply(build.VPMAXUB, need, common), common), passed)
	build.ANDL(passed, operand.Mem{Base: f.work, Disp: workLanes, Index: index, Scale: 4})
	if more == nil {
		// With no branch, as hits come at random.
		hit := constant(0)
		build.SETNE(hit.As8())
		build.SHLXQ(index, hit, hit)
		build.ORQ(hit, hits)
	} else {
		build.JZ(operand.LabelRef("next"))
		build.BTSQ(index, hits)
		more(f, index)
		build.Label("next")
	}
	build.BLSRQ(live, live)
	build.JNZ(operand.LabelRef("block"))

	build.Store(hits, build.ReturnIndex(0))
	build.VZEROUPPER()
	build.RET()
}

// vectorAt addresses the 32 bytes of a block.
func vectorAt(base, index reg.Register, offset int) operand.Mem {
	scaled := build.GP64()
	build.IMUL3Q(operand.U32(32), index, scaled)
	return operand.Mem{Base: base, Index: scaled, Scale: 1, Disp: offset}
}

func (f *frame) label(name string) operand.LabelRef {
	f.labels++
	return operand.LabelRef(fmt.Sprint(name, f.labels))
}

// planes emits body four times, so that a plane spends nothing on a neighbour that it lacks.
func (f *frame) planes(body func(first, last bool)) {
	only, middle, final, done := f.label("only"), f.label("middle"), f.label("final"), f.label("done")
	f.plane = param("first")
	emit := func(first, last bool) {
		f.low, f.high = f.table(planeLow), f.table(planeHigh)
		body(first, last)
	}
	build.CMPQ(f.plane, param("last"))
	build.JEQ(only)
	emit(true, false)

	build.Label(string(middle))
	build.ADDQ(operand.U8(planeSize), f.plane)
	build.CMPQ(f.plane, param("last"))
	build.JEQ(final)
	emit(false, false)
	build.JMP(middle)

	build.Label(string(final))
	emit(false, true)
	build.JMP(done)

	build.Label(string(only))
	emit(true, true)
	build.Label(string(done))
}

func (f *frame) table(offset int) vec {
	r := build.YMM()
	build.VBROADCASTI128(at(f.plane, offset), r)
	return r
}

// columns emits a loop over the characters of a block's texts. In eq, a bit is set where the query has that character.
func (f *frame) columns(body func(eq vec)) {
	loop := f.label("column")
	f.column = constant(0)
	build.Label(string(loop))
	codes := load(operand.Mem{Base: f.block, Index: f.column, Scale: 1})
	body(and(f.nibbles(codes, f.low, f.high)))
	build.ADDQ(operand.U8(32), f.column)
	build.CMPQ(f.column, f.width)
	build.JNE(loop)
}

// nibbles looks the two halves of each byte up in two tables.
func (f *frame) nibbles(x, low, high vec) (vec, vec) {
	shifted := apply(build.VPSRLW, operand.U8(4), x)
	return apply(build.VPSHUFB, and(x, f.nibble), low), apply(build.VPSHUFB, and(shifted, f.nibble), high)
}

func (f *frame) popcount(x vec) vec {
	table := load(bitCounts)
	return add(f.nibbles(x, table, table))
}

// carry addresses the nth value that one plane leaves to the next for this column.
func (f *frame) carry(n int) operand.Mem {
	return operand.Mem{Base: f.work, Index: f.column, Scale: 1, Disp: workCarries + n*carrySize}
}

// topBits is -1 in each byte whose top bit is set, and otherwise 0.
func topBits(x vec) vec {
	r := build.YMM()
	build.VPCMPGTB(x, zeros(), r)
	return r
}

// shift moves each byte of x one bit up, through the nth carry.
func (f *frame) shift(x vec, n int, first, last bool) vec {
	shifted := add(x, x)
	if !first {
		shifted = sub(shifted, f.carry(n))
	}
	if !last {
		build.VMOVDQU(topBits(x), f.carry(n))
	}
	return shifted
}
