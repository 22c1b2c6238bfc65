package names

import (
	"hash/maphash"
	"math"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/algorithms/names/internal/model"
)

// A word is a word, number or initial of a name, prepared. It does not change.
type word struct {
	model.Word               // in ASCII
	foreign    *scripts.Word // nil for one in Latin script
}

// recent holds words in other scripts that were prepared lately, by their hash. Preparing one costs more than scoring
// a pair, and most come again.
var (
	recent     [1 << 13]atomic.Pointer[word]
	recentSeed = maphash.MakeSeed()
)

// prepare takes a word from scripts.Fold.
func prepare(text string) *word { return prepareAs(text, false) }

// prepareAs is told whether the word is part of a Korean or Chinese name.
func prepareAs(text string, native bool) *word {
	if scripts.Of(text) == scripts.Latin {
		return &word{Word: model.NewWord(text)}
	}
	at, read := maphash.String(recentSeed, text)%uint64(len(recent)), scripts.Prepare
	if native {
		at, read = at^1, scripts.PrepareNative // The two readings of a word never share a slot.
	}
	w := recent[at].Load()
	if w == nil || w.foreign.Text != text {
		foreign := read(strings.Clone(text)) // The clone lets go of the text around it.
		w = &word{model.NewWord(foreign.Rough), foreign}
		recent[at].Store(w)
	}
	return w
}

// spelling returns the word in its own script.
func (w *word) spelling() string {
	if w.foreign != nil {
		return w.foreign.Text
	}
	return w.Text
}

func (w *word) script() scripts.Script {
	if w.foreign != nil {
		return w.foreign.Script
	}
	return scripts.Latin
}

// inLatin returns the likely Latin spellings of the word.
func (w *word) inLatin() []string {
	if w.foreign != nil {
		return w.foreign.Spellings()
	}
	return []string{w.Text}
}

func (w *word) isNumber() bool { return isDigit(w.Text[0]) }

func (w *word) isInitial() bool {
	if w.foreign == nil {
		return len(w.Text) == 1 && w.Readable
	}
	return isLetter(w.foreign.Text)
}

// isLetter reports whether text is one character that is less than a syllable.
func isLetter(text string) bool {
	switch scripts.Of(text) {
	case scripts.Han, scripts.Hangul, scripts.Kana:
		return false
	}
	return utf8.RuneCountInString(text) == 1
}

// These are set by judgement, for two words of one script that is not Latin.
const (
	sameInASCII = 90 // though written differently

	// The share of the score that is left for two Korean or Chinese names, or two common Arabic or Hebrew ones. There
	// other characters make another name, however alike they sound.
	otherName       = 0.35
	otherCharacters = 0.75 // in a foreign name, for which writers of Chinese choose among several
)

// scoreWords returns 100 for equal words, and otherwise 0 to 99, to two decimals.
func (s scorer) scoreWords(a, b *word) float64 {
	if a.foreign == nil && b.foreign == nil {
		return s.network.Score(s.head, &a.Word, &b.Word)
	}
	if a.foreign == nil {
		a, b = b, a
	}
	switch {
	case a.script() == b.script():
		return s.scoreInOneScript(a, b)
	case b.foreign != nil:
		return a.foreign.Against(b.foreign)
	case a.script() == scripts.Cyrillic: // It has vowels, so letter by letter it is a Latin name like any other.
		return max(a.foreign.Score(b.Text), s.network.Score(s.head, &a.Word, &b.Word))
	}
	return a.foreign.Score(b.Text)
}

func (s scorer) scoreInOneScript(a, b *word) float64 {
	x, y := a.foreign, b.foreign
	switch {
	case x.Text == y.Text:
		return 100
	case x.Script == scripts.Han && scripts.Simplified(x.Text) == scripts.Simplified(y.Text):
		return mostIfUnequal
	}
	score := s.network.Score(s.head, &a.Word, &b.Word)
	if score == 100 {
		score = sameInASCII
	}
	switch {
	case x.MayBeNative() && y.MayBeNative(), x.IsCommon() && y.IsCommon() && x.Spellings()[0] != y.Spellings()[0]:
		score *= otherName
	case x.Script == scripts.Han:
		score *= otherCharacters
	}
	return math.Round(100*score) / 100
}

// startAlike reports whether two words may start with the same letter.
func startAlike(a, b *word) bool {
	if a.script() == b.script() {
		x, _ := utf8.DecodeRuneInString(a.spelling())
		y, _ := utf8.DecodeRuneInString(b.spelling())
		return x == y
	}
	for _, x := range a.inLatin() {
		for _, y := range b.inLatin() {
			if x[0] == y[0] {
				return true
			}
		}
	}
	return false
}
