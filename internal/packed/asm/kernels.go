package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// edits emits Myers's algorithm in Hyyrö's form, with his transpositions if asked. The count is the longer length
// less the distance: offset, less each step up in the last column, plus each step down.
func edits(name string, transpose bool) {
	kernel(name, func(f *frame) vec {
		count := spread(param("offset"))
		f.planes(func(first, last bool) {
			// A bit of up or down is set where the column grows or shrinks by one.
			up, down := ones(), zeros()
			var lastEq, lastSame vec
			if transpose {
				lastEq, lastSame = zeros(), zeros()
			}
			f.columns(func(eq vec) {
				x := eq
				if !first {
					x = or(eq, apply(build.VPABSB, f.carry(0)))
				}
				known := or(x, down)
				if transpose {
					known = or(known, and(f.shift(andNot(eq, lastSame), 2, first, last), lastEq))
				}
				same := or(xor(add(and(x, up), up), up), known)
				if transpose {
					build.VMOVDQA(eq, lastEq)
					build.VMOVDQA(same, lastSame)
				}
				// The steps up along the row are kept inverted, which saves two negations.
				rowDown := f.shift(and(same, up), 0, first, last)
				notRowUp := f.shift(andNot(or(same, up), down), 1, first, last)
				build.VPOR(andNot(notRowUp, same), rowDown, up)
				build.VPANDN(same, notRowUp, down)
			})
			if last {
				used := f.table(planeUsed)
				up, down = and(up, used), and(down, used)
			}
			build.VPADDB(sub(f.popcount(down), f.popcount(up)), count, count)
		})
		return count
	}, nil)
}

// lcs emits Hyyrö's algorithm for the longest common subsequence, whose length is the number of zeros in s.
func lcs() {
	kernel("lcsVector", func(f *frame) vec {
		count := zeros()
		f.planes(func(first, last bool) {
			s := ones()
			f.columns(func(eq vec) {
				u := and(s, eq)
				sum := add(s, u)
				if !first {
					sum = sub(sum, f.carry(0))
				}
				if !last {
					build.VMOVDQU(topBits(or(u, andNot(s, sum))), f.carry(0))
				}
				build.VPOR(sum, andNot(s, eq), s)
			})
			build.VPADDB(f.popcount(xor(s, ones())), count, count)
		})
		return count
	}, nil)
}

func lowestBit(x vec) vec { return and(x, sub(zeros(), x)) }

func jaro() { kernel("jaroVector", jaroMatches, jaroSwaps) }

// jaroMatches gives each character of a text the first free equal character of the query in its window. It leaves
// the flags of each plane, and in carry 0 the columns with no match.
func jaroMatches(f *frame) vec {
	count := zeros()
	window, flags := build.GP64(), build.GP64()
	build.LEAQ(at(f.work, workWindow+256), window)
	build.LEAQ(at(f.work, workFlags), flags)
	f.planes(func(first, _ bool) {
		taken, next := zeros(), build.GP64()
		build.MOVQ(window, next)
		f.columns(func(eq vec) {
			eq = and(eq, apply(build.VPBROADCASTB, at(next, 0)))
			build.INCQ(next)
			if !first {
				eq = and(f.carry(0), eq)
			}
			free := andNot(eq, taken)
			build.VPOR(lowestBit(free), taken, taken)
			open := equal(free, zeros())
			if !first {
				open = and(f.carry(0), open)
			}
			build.VMOVDQU(open, f.carry(0))
		})
		build.VMOVDQU(taken, at(flags, 0))
		build.VPADDB(f.popcount(taken), count, count)
		build.ADDQ(operand.U8(32), flags)
		build.SUBQ(operand.U8(8), window)
	})
	return count
}

// jaroSwaps pairs the matched characters of both sides in order, and counts the pairs that differ.
func jaroSwaps(f *frame, index reg.Register) {
	count, flags := zeros(), build.GP64()
	build.LEAQ(at(f.work, workFlags), flags)
	f.planes(func(first, last bool) {
		left, wrong := load(at(flags, 0)), zeros()
		f.columns(func(eq vec) {
			waiting := load(f.carry(0))
			if first {
				waiting = xor(waiting, ones())
			}
			offered := and(left, waiting)
			partner := lowestBit(offered)
			build.VPXOR(partner, left, left)
			build.VPOR(andNot(partner, eq), wrong, wrong)
			if !last {
				build.VMOVDQU(and(waiting, equal(offered, zeros())), f.carry(0))
			}
		})
		build.VPADDB(f.popcount(wrong), count, count)
		build.ADDQ(operand.U8(32), flags)
	})
	build.VMOVDQU(count, vectorAt(f.work, index, workSwaps))
}

// sieve emits the twin of sievePlain. Each bit of a register is one text, and four registers are a binary counter
// of the traits that it lacks, started so that it overflows at one more than allowed.
func sieve() {
	build.TEXT("sieveVector", build.NOSPLIT, "func(lanes *[64]uint32, lacks *uint32, rows []int, blocks, allowed int) uint64")
	lanes, lacks, blocks, allowed := param("lanes"), param("lacks"), param("blocks"), param("allowed")
	rows, count := build.GP64(), build.GP64()
	build.Load(build.Param("rows").Base(), rows)
	build.Load(build.Param("rows").Len(), count)

	var start, digits [4]vec
	for i := range start {
		start[i] = equal(and(spread(allowed), spread(constant(1<<i))), zeros())
	}
	block, live := constant(0), constant(0)

	build.Label("group")
	for i := range digits {
		digits[i] = build.YMM()
		build.VMOVDQA(start[i], digits[i])
	}
	over, trait := zeros(), constant(0)

	build.Label("trait")
	row := build.GP64()
	build.MOVQ(operand.Mem{Base: rows, Index: trait, Scale: 8}, row)
	carry := load(operand.Mem{Base: lacks, Index: row, Scale: 4})
	for _, digit := range digits {
		next := and(digit, carry)
		build.VPXOR(carry, digit, digit)
		carry = next
	}
	build.VPOR(carry, over, over)
	build.INCQ(trait)
	build.CMPQ(trait, count)
	build.JNE(operand.LabelRef("trait"))

	build.VMOVDQU(xor(over, ones()), operand.Mem{Base: lanes, Index: block, Scale: 4})
	dead, mask := build.YMM(), build.GP64()
	build.VPCMPEQD(over, ones(), dead)
	build.VMOVMSKPS(dead, mask.As32())
	build.XORQ(operand.U32(0xff), mask)
	build.SHLXQ(block, mask, mask)
	build.ORQ(mask, live)
	build.ADDQ(operand.U8(32), lacks)
	build.ADDQ(operand.U8(8), block)
	build.CMPQ(block, blocks)
	build.JLT(operand.LabelRef("group"))

	build.Store(live, build.ReturnIndex(0))
	build.VZEROUPPER()
	build.RET()
}
