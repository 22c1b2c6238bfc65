package shortcut

import (
	"encoding/binary"

	"github.com/phonetic/phonetic/algorithms/internal/letters"
)

// The symbols 1 to 26 are A to Z.
const (
	edge  = 0 // beyond either end of the word
	other = 27
)

const (
	room = 64 // a power of two, so that a mask does for a bounds check
	// maxLetters leaves room for two characters of code for each.
	maxLetters = room/2 - 1
)

// A Word is a short text in upper case, and its two codes so far. Each Word is read once.
type Word struct {
	text    [maxLetters]byte
	symbols [room]byte // from 1 on, with an edge at each side
	length  int
	codes   [2][room]byte
	lengths [2]uint
}

// ReadPlain takes s if it is nothing but 4 to 16 ASCII letters, as most names are. It needs no loop, whose end the
// processor could not predict.
func (w *Word) ReadPlain(s string) bool {
	if len(s) < 4 || len(s) > 16 {
		return false
	}
	last := len(s) - 4
	w.length = len(s)
	return w.readFour(s, 0)&w.readFour(s, min(4, last))&w.readFour(s, min(8, last))&w.readFour(s, last)&0x80808080 == 0x80808080
}

// readFour returns the top bit of each byte set if that is a letter.
func (w *Word) readFour(s string, i int) uint32 {
	x := binary.LittleEndian.Uint32([]byte(s[i:i+4])) &^ 0x20202020
	binary.LittleEndian.PutUint32(w.text[i&15:], x)
	binary.LittleEndian.PutUint32(w.symbols[i&15+1:], x&0x1f1f1f1f)
	return (x + (0x80-'A')*0x01010101) &^ (x + (0x7f-'Z')*0x01010101) &^ x
}

// Read takes a text in upper case, unless it is too long.
func (w *Word) Read(text []byte) bool {
	if len(text) > maxLetters {
		return false
	}
	w.length, w.symbols = copy(w.text[:], text), [room]byte{}
	for i, c := range text {
		if w.symbols[i+1] = other; letters.Is(c) {
			w.symbols[i+1] = c & 31
		}
	}
	return true
}

// Text returns the text that was read.
func (w *Word) Text() []byte { return w.text[:w.length] }

// Add adds a sound that the rules gave to the codes.
func (w *Word) Add(s Sound) {
	for n, code := range [...]string{s.Primary, s.Alternate} {
		for i := range len(code) {
			w.codes[n][w.lengths[n]%room] = code[i]
			w.lengths[n]++
		}
	}
}

// Primary returns the first code.
func (w *Word) Primary() []byte { return w.codes[0][:w.lengths[0]] }

// Alternate returns the second code.
func (w *Word) Alternate() []byte { return w.codes[1][:w.lengths[1]] }
