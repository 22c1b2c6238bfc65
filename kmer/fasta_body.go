package kmer

import (
	"bytes"
	"compress/flate"
	"io"
	"strconv"
	"strings"
)

const (
	blockSize = 1 << 20
	// plainBlocks is how many blocks of a sequence are held as they are. Most bacteria's genomes fit.
	plainBlocks = 8
)

// body collects a sequence of unknown length. One slice would leave a copy
// behind each time it grew; blocks do not, and those of a very long sequence
// are packed, so that one over the limit is refused in a fraction of its size.
type body struct {
	blocks [][]byte
	last   []byte
	size   int
	packer *flate.Writer
	packed bytes.Buffer
}

func (b *body) add(text []byte) {
	b.last, b.size = append(b.last, text...), b.size+len(text)
	if len(b.last) < blockSize {
		return
	}
	block := b.last
	if len(b.blocks) >= plainBlocks {
		block = b.pack(block)
	}
	b.blocks, b.last = append(b.blocks, bytes.Clone(block)), b.last[:0]
}

// pack codes each letter by its frequency, which gives a base two or three bits. Nothing in it can fail, as it writes to memory.
func (b *body) pack(block []byte) []byte {
	if b.packer == nil {
		b.packer, _ = flate.NewWriter(nil, flate.HuffmanOnly)
	}
	b.packed.Reset()
	b.packer.Reset(&b.packed)
	_, _ = b.packer.Write(block)
	_ = b.packer.Close()
	return b.packed.Bytes()
}

// take returns the sequence, and starts another.
func (b *body) take() string {
	var text strings.Builder
	text.Grow(b.size)
	for i, block := range b.blocks {
		if i < plainBlocks {
			text.Write(block)
		} else {
			_, _ = io.Copy(&text, flate.NewReader(bytes.NewReader(block))) // cannot fail: pack made it
		}
	}
	text.Write(b.last)
	b.blocks, b.last, b.size = nil, b.last[:0], 0
	return text.String()
}

// withoutPositions takes the numbers off a sequence that is laid out as GenBank
// and EMBL do: each line has blocks of residues, and a position before or after
// them. Any other text keeps its numbers, for it may be prose.
func withoutPositions(text string) (residues string, numbered bool) {
	if text == "" {
		return "", false
	}
	var kept strings.Builder
	lines, first := 0, numberedLine{}
	for line := range strings.Lines(strings.TrimSuffix(text, "//")) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		parsed, ok := parseNumbered(line)
		// With "1 BROADWAY" above "2 MAIN ST", the numbers count something else.
		if lines++; !ok || lines == 2 && !parsed.follows(first) {
			return "", false
		}
		if lines == 1 {
			first = parsed
		}
		kept.WriteString(parsed.blocks)
		kept.WriteByte('\n')
	}
	alone := lines == 1 && (first.before == 1 || first.after == first.letters || first.full > 1)
	return strings.TrimSpace(kept.String()), lines > 1 || alone
}

type numberedLine struct {
	before, after int // the positions; 0 for none
	blocks        string
	letters, gaps int
	full          int // blocks of the usual ten
}

// follows allows for a strand that is numbered downwards, and for gaps being counted or not.
func (l numberedLine) follows(above numberedLine) bool {
	counts := func(step int, of numberedLine) bool {
		step = max(step, -step)
		return step == of.letters || step == of.letters+of.gaps
	}
	return counts(l.before-above.before, above) || counts(l.after-above.after, l)
}

func parseNumbered(line string) (l numberedLine, ok bool) {
	const digits, usualBlock = "0123456789", 10
	rest := strings.TrimLeft(line, digits)
	blocks := strings.TrimRight(rest, digits)
	l.before, _ = strconv.Atoi(line[:len(line)-len(rest)])
	l.after, _ = strconv.Atoi(rest[len(blocks):])
	if l.blocks = strings.TrimSpace(blocks); l.before == 0 && l.after == 0 || l.blocks == "" {
		return l, false
	}
	if l.before > 0 && blocks[0] == l.blocks[0] || l.after > 0 && strings.HasSuffix(blocks, l.blocks) {
		return l, false // the number is a part of a word
	}
	size, previous := 0, 0
	for block := range strings.FieldsSeq(l.blocks) {
		if size == 0 {
			size, previous = len(block), len(block)
		}
		if previous != size || len(block) > size || !l.count(block) {
			return l, false
		}
		if previous = len(block); previous == usualBlock {
			l.full++
		}
	}
	return l, true
}

// count adds up a block, and reports whether it is residues and not a word such as "Broadway".
func (l *numberedLine) count(block string) bool {
	lower := 0
	for _, c := range []byte(block) {
		switch {
		case c >= 'a' && c <= 'z':
			lower++
			l.letters++
		case c >= 'A' && c <= 'Z', c == '*':
			l.letters++
		case c == '-' || c == '.':
			l.gaps++
		default:
			return false
		}
	}
	capitalised := len(block) > 1 && block[0] <= 'Z' && lower == len(block)-1
	return !capitalised || strings.Trim(block[1:], "acgtun") == ""
}
