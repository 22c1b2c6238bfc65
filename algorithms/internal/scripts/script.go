// Package scripts compares words in Arabic, Chinese, Cyrillic, Hebrew, Japanese kana and Korean with Latin spellings.
//
// [Fold] cuts a text into words. [Prepare] does the work on one such word once; the [Word] then scores Latin words
// and gives its likely Latin spellings. [SplitName] cuts a Korean or Chinese name that is written as one word into
// its family and given name.
//
// Foreign names are read by a model that is learned for each script, and Korean and Chinese names also by the rules
// of their romanisations. The tables of a script are read when its first word is prepared.
package scripts

//go:generate go run ./internal/train -unihan /usr/share/unicode -out data
//go:generate go run ./internal/train -out data

import (
	"unicode"
	"unicode/utf8"
)

// A Script is a way of writing.
type Script uint8

// The scripts. [Fold] spells every other one in Latin letters.
const (
	Latin Script = iota
	Arabic
	Han
	Cyrillic
	Hebrew
	Kana
	Hangul
	Count // the number of scripts
)

// String returns the name of the script's data: "katakana" for Kana.
func (s Script) String() string {
	return [Count]string{"latin", "arabic", "chinese", "russian", "hebrew", "katakana", "korean"}[s]
}

// Of returns the script of a word from [Fold].
func Of(word string) Script {
	if word == "" || word[0] < utf8.RuneSelf {
		return Latin
	}
	r, _ := utf8.DecodeRuneInString(word)
	return ofLetter(r)
}

// ofLetter returns Latin for all but the letters of the other scripts.
func ofLetter(r rune) Script {
	switch {
	case r < 0x400 || !unicode.IsLetter(r):
		return Latin
	case r <= 0x52f:
		return Cyrillic
	case 'א' <= r && r <= 'ײ':
		return Hebrew
	case 0x620 <= r && r <= 0x6ff && r != tatweel:
		return Arabic
	case 'ぁ' <= r && r <= 'ゖ', 'ァ' <= r && r <= 'ヺ':
		return Kana
	case firstHangul <= r && r <= lastHangul:
		return Hangul
	case unicode.Is(unicode.Ideographic, r) && unicode.Is(unicode.Han, r):
		return Han
	}
	return Latin
}
