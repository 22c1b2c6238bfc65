package metric

import (
	"math"
	"slices"
)

// tableCells is the size up to which a part is aligned with a whole table.
const tableCells = 4096

// An aligner finds a script in linear memory (Hirschberg 1975). It sweeps the upper half of the table forwards and
// the lower half backwards, finds where the best path passes between them, and goes on with the two parts.
type aligner struct {
	*sweeper
	a, b              []rune
	backA, backB      []rune // reversed
	forward, backward []int
	table             []int
	ops               []Op
}

// A part is a range of each string, and the distance between them.
type part struct {
	top, bottom int // in a
	left, right int // in b
	edits       int
}

func align(metric Edits, a, b string) Script {
	x, y := []rune(a), []rune(b)
	l := aligner{sweeper: newSweeper(metric, renumber(x, y), len(y)), a: x, b: y, backA: slices.Clone(x), backB: slices.Clone(y)}
	slices.Reverse(l.backA)
	slices.Reverse(l.backB)
	l.forward, l.backward = make([]int, len(y)+1), make([]int, len(y)+1)
	l.solve(part{0, len(x), 0, len(y), metric.bitParallel(a, b, math.MaxInt)})
	return Script{l.ops, len(x), len(y)}
}

func (l *aligner) solve(p part) {
	prefix, suffix := sharedEnds(l.a[p.top:p.bottom], l.b[p.left:p.right])
	p = part{p.top + prefix, p.bottom - suffix, p.left + prefix, p.right - suffix, p.edits}
	if m, n := p.bottom-p.top, p.right-p.left; m < 2 || n <= tableCells/m {
		l.solveByTable(p)
		return
	}
	middle := (p.top + p.bottom) / 2
	upper, lower, direct := l.split(p, middle, 0)
	if !direct {
		// Every best path jumps over the middle row, so it swaps the characters on either side.
		upper, lower, _ = l.split(p, middle-1, 2)
	}
	l.solve(upper)
	if !direct {
		l.ops = append(l.ops, Op{Transpose, upper.bottom, upper.right})
	}
	l.solve(lower)
}

// split finds a best path that passes a row, and there makes a transposition if jump is 2.
func (l *aligner) split(p part, row, jump int) (upper, lower part, found bool) {
	n := p.right - p.left
	within := newBand(p.bottom-p.top, n, p.edits)
	l.lastRow(l.forward, l.a[p.top:row], l.b[p.left:p.right], within)
	l.lastRow(l.backward, l.backA[len(l.a)-p.bottom:len(l.a)-row-jump], l.backB[len(l.b)-p.right:len(l.b)-p.left], within)
	for j := 0; j+jump <= n; j++ {
		before, after, column := l.forward[j], l.backward[n-j-jump], p.left+j
		if before+jump/2+after == p.edits && (jump == 0 || swapped(l.a[row:], l.b[column:])) {
			return part{p.top, row, p.left, column, before}, part{row + jump, p.bottom, column + jump, p.right, after}, true
		}
	}
	return part{}, part{}, false
}

// swapped reports whether a and b start with the same two characters in opposite orders.
func swapped(a, b []rune) bool { return len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] }

// solveByTable fills in the distances from each cell to the end, so that the edits can be read off in order.
func (l *aligner) solveByTable(p part) {
	a, b := l.a[p.top:p.bottom], l.b[p.left:p.right]
	width := len(b) + 1
	l.table = slices.Grow(l.table[:0], (len(a)+1)*width)[:(len(a)+1)*width]
	best := func(i, j int) (kind OpKind, edits int) {
		cell := i*width + j
		switch {
		case i == len(a):
			return Insert, len(b) - j
		case j == len(b):
			return Delete, len(a) - i
		case a[i] == b[j]:
			return Equal, l.table[cell+width+1]
		}
		kind, edits = Delete, l.table[cell+width]
		if l.table[cell+1] < edits {
			kind, edits = Insert, l.table[cell+1]
		}
		if l.metric != ByIndel && l.table[cell+width+1] <= edits {
			kind, edits = Replace, l.table[cell+width+1]
		}
		if l.metric == ByOSA && swapped(a[i:], b[j:]) && l.table[cell+2*width+2] <= edits {
			kind, edits = Transpose, l.table[cell+2*width+2]
		}
		return kind, edits + 1
	}
	for i := len(a); i >= 0; i-- {
		for j := len(b); j >= 0; j-- {
			_, l.table[i*width+j] = best(i, j)
		}
	}
	for i, j := 0, 0; i < len(a) || j < len(b); {
		kind, _ := best(i, j)
		if kind != Equal {
			l.ops = append(l.ops, Op{kind, p.top + i, p.left + j})
		}
		inA, inB := kind.spans()
		i, j = i+inA, j+inB
	}
}
