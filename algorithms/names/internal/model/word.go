// Package model is the learned part of the names scorer: it describes a pair of words by features, and runs a small
// neural network on them. The trainer and the scorer share it.
package model

import (
	"github.com/phonetic/phonetic/algorithms/doublemetaphone"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/koeln"
	"github.com/phonetic/phonetic/algorithms/nysiis"
	"github.com/phonetic/phonetic/algorithms/soundex"
)

// MaxLetters is the length of the longest word that the model reads.
const MaxLetters = 24

// The codes of a word.
const (
	codeSoundex = iota
	codeKoeln
	codeNYSIIS
	codePrimary
	codeAlternate
	codeCount
)

// A Word is a run of the letters a to z or of digits, with what the features need to know of it.
type Word struct {
	Text     string
	Readable bool // it is 1 to MaxLetters letters, so the network can read it
	codes    codes
}

// codes are hashed.
type codes [codeCount]uint32

// NewWord prepares a word.
func NewWord(text string) Word {
	if !reads(text) {
		return Word{Text: text}
	}
	w := Word{Text: text, Readable: true}
	if len(text) > mostRemembered {
		w.codes = encode(text)
		return w
	}
	key := keyOf(text)
	if m := memoOf(key); !m.recall(key, &w.codes) {
		w.codes = encode(text)
		m.keep(key, &w.codes)
	}
	return w
}

func encode(text string) codes {
	var buf letters.Buffer
	primary, alternate := doublemetaphone.Encode(text)
	return codes{
		codeSoundex:   hashText(soundex.Encode(text)),
		codeKoeln:     hashText(koeln.Append(buf[:0], text)),
		codeNYSIIS:    hashText(nysiis.Append(buf[:0], text)),
		codePrimary:   hashText(primary),
		codeAlternate: hashText(alternate),
	}
}

func hashText[Text string | []byte](text Text) uint32 {
	h := uint32(1)
	for i := range len(text) {
		h = h*67 + uint32(text[i]&63)
	}
	return h
}

// CodeNames are the algorithms of the bits of SharedCodes, the lowest first.
var CodeNames = [...]string{"soundex", "koeln", "nysiis", "doublemetaphone"}

// SharedCodes has a bit for each algorithm under which the words share a code.
func SharedCodes(a, b *Word) (shared uint32) {
	for i := range codePrimary {
		if a.codes[i] == b.codes[i] {
			shared |= 1 << i
		}
	}
	p, q := a.codes[codePrimary], a.codes[codeAlternate]
	if r, s := b.codes[codePrimary], b.codes[codeAlternate]; p == r || p == s || q == r || q == s {
		shared |= 1 << codePrimary
	}
	return shared
}

func reads(text string) bool {
	for i := range len(text) {
		if text[i]-'a' >= 26 {
			return false
		}
	}
	return text != "" && len(text) <= MaxLetters
}
