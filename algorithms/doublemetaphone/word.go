package doublemetaphone

import (
	"bytes"

	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/shortcut"
)

// A word is the text in upper case, with the questions that the rules ask of it.
type word struct {
	text                []byte
	slavic, knowsSlavic bool
}

// A sound is what some letters add to each of the two codes.
type sound shortcut.Sound

func same(code string, length int) sound { return sound{code, code, length} }

func isVowel(c byte) bool { return letters.IsVowel(c) || c == 'Y' }

// at returns the letter at i. The rules take a word to be followed by spaces.
func (w *word) at(i int) byte {
	if i >= len(w.text) {
		return ' '
	}
	return letters.At(w.text, i)
}

func (w *word) has(i int, parts ...string) bool { return letters.Has(w.text, i, parts...) }

// hasWord reports whether part stands at i and is followed by a space or the end.
func (w *word) hasWord(i int, part string) bool { return w.has(i, part) && w.at(i+len(part)) == ' ' }

func (w *word) vowelAt(i int) bool { return isVowel(letters.At(w.text, i)) }

func (w *word) last() int { return len(w.text) - 1 }

// once returns 2 if the letter at i is doubled, and otherwise 1.
func (w *word) once(i int) int { return lengthIf(w.at(i+1) == w.text[i]) }

func lengthIf(takesNext bool) int {
	if takesNext {
		return 2
	}
	return 1
}

func (w *word) germanic() bool { return w.hasWord(0, "VAN") || w.hasWord(0, "VON") || w.has(0, "SCH") }

func (w *word) slavoGermanic() bool {
	if !w.knowsSlavic {
		w.slavic = bytes.IndexByte(w.text, 'W') >= 0 || bytes.IndexByte(w.text, 'K') >= 0 || bytes.Contains(w.text, []byte("CZ"))
		w.knowsSlavic = true
	}
	return w.slavic
}
