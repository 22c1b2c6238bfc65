package metric

import (
	"fmt"
	"strings"

	"github.com/phonetic/phonetic/internal/tokens"
)

// LevenshteinScript returns a shortest list of insertions, deletions and replacements that turns a into b.
func LevenshteinScript(a, b string) Script { return align(ByLevenshtein, a, b) }

// IndelScript returns a shortest list of insertions and deletions that turns a into b. What it keeps is a longest
// common subsequence.
func IndelScript(a, b string) Script { return align(ByIndel, a, b) }

// OSAScript is [LevenshteinScript] with transpositions, as [OSA] counts them.
func OSAScript(a, b string) Script { return align(ByOSA, a, b) }

// A Script turns one string, a, into another, b. Making one takes memory in proportion to the lengths.
type Script struct {
	Ops        []Op // from left to right, one for each unit of the distance
	ALen, BLen int  // in code points
}

// An Op is one edit, at the code point A of a and B of b. An insertion puts b[B] before a[A].
type Op struct {
	Kind OpKind
	A, B int
}

// OpKind says what an [Op] or an [Opcode] does.
type OpKind int

// The kinds of edit.
const (
	Equal     OpKind = iota // keeps characters; only in an [Opcode]
	Insert                  // adds a character of b
	Delete                  // removes a character of a
	Replace                 // does both
	Transpose               // swaps a character with the next
)

// String returns the name of the constant in lower case.
func (k OpKind) String() string {
	if k < Equal || k > Transpose {
		return fmt.Sprintf("OpKind(%d)", int(k))
	}
	return [...]string{"equal", "insert", "delete", "replace", "transpose"}[k]
}

// spans returns how many characters of a and of b one edit covers.
func (k OpKind) spans() (inA, inB int) {
	switch k {
	case Insert:
		return 0, 1
	case Delete:
		return 1, 0
	case Transpose:
		return 2, 2
	default:
		return 1, 1
	}
}

// An Opcode says how a range of a becomes a range of b. The ranges count code points and exclude their ends.
type Opcode struct {
	Kind         OpKind
	AStart, AEnd int
	BStart, BEnd int
}

// A Block is a run of Length code points that is the same at A in a and at B in b.
type Block struct{ A, B, Length int }

// Opcodes returns the script as ranges that cover both strings, like those of Python's difflib. Neighbouring edits
// of one kind are merged, except for transpositions.
func (s Script) Opcodes() []Opcode {
	var codes []Opcode
	i, j := 0, 0
	advance := func(kind OpKind, toA, toB int) {
		if n := len(codes) - 1; n >= 0 && codes[n].Kind == kind && kind != Transpose {
			codes[n].AEnd, codes[n].BEnd = toA, toB
		} else if toA > i || toB > j {
			codes = append(codes, Opcode{kind, i, toA, j, toB})
		}
		i, j = toA, toB
	}
	for _, op := range s.Ops {
		advance(Equal, op.A, op.B)
		inA, inB := op.Kind.spans()
		advance(op.Kind, op.A+inA, op.B+inB)
	}
	advance(Equal, s.ALen, s.BLen)
	return codes
}

// MatchingBlocks returns the runs that the script keeps. Unlike difflib, it adds no empty block at the end.
func (s Script) MatchingBlocks() []Block {
	var blocks []Block
	for _, c := range s.Opcodes() {
		if c.Kind == Equal {
			blocks = append(blocks, Block{c.AStart, c.BStart, c.AEnd - c.AStart})
		}
	}
	return blocks
}

// Invert returns the script that turns b into a.
func (s Script) Invert() Script {
	inverse := Script{ALen: s.BLen, BLen: s.ALen}
	for _, op := range s.Ops {
		switch op.Kind {
		case Insert:
			op.Kind = Delete
		case Delete:
			op.Kind = Insert
		default:
		}
		inverse.Ops = append(inverse.Ops, Op{op.Kind, op.B, op.A})
	}
	return inverse
}

// Apply makes the edits in a, taking new characters from b. The whole script gives b, and one with some of its Ops
// removed gives a text in between, with U+FFFD for any invalid byte. If the lengths are not the script's, or an edit
// is out of order or out of range, the error is [ErrBadScript].
func (s Script) Apply(a, b string) (string, error) {
	if m, n := length(a), length(b); m != s.ALen || n != s.BLen {
		return "", fmt.Errorf("%w: it is for strings of %d and %d characters, not %d and %d", ErrBadScript, s.ALen, s.BLen, m, n)
	}
	// Invalid bytes from the two sides must not join up into a character.
	target := b
	a, b = tokens.Valid(a), tokens.Valid(b)
	var out strings.Builder
	i, j := 0, 0
	for n, op := range s.Ops {
		inA, inB := op.Kind.spans()
		if op.Kind < Insert || op.Kind > Transpose || op.A < i || op.B < j || op.A > s.ALen-inA || op.B > s.BLen-inB {
			return "", fmt.Errorf("%w: edit %d, %v, is of no known kind, out of order or out of range", ErrBadScript, n, op)
		}
		var kept, added string
		kept, a = cutRunes(a, op.A-i)
		_, a = cutRunes(a, inA)
		_, b = cutRunes(b, op.B-j)
		added, b = cutRunes(b, inB)
		out.WriteString(kept)
		out.WriteString(added)
		i, j = op.A+inA, op.B+inB
	}
	out.WriteString(a)
	if out.String() == tokens.Valid(target) {
		return target, nil
	}
	return out.String(), nil
}
