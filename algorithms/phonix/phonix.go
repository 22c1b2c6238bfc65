// Package phonix is T. N. Gadd's Phonix (Program 24, 1990): Soundex after 85 spelling rules, which gives
// a letter and seven digits. A name that opens with a vowel has a "v" for its letter.
//
// Published versions of the rules differ. These give the codes of Perl's Text::Phonetic.
package phonix

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/registry"
)

const (
	// A letter with a - is dropped.
	//        ABCDEFGHIJKLMNOPQRSTUVWXYZ
	digits = "-123-72--22455-12683-7-8-8"

	codeLength = 8
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "phonix",
		Description: "Gadd's Phonix: spelling rules, then a letter and seven digits",
		Languages:   []string{"English"},
		Options:     []registry.Option{dialect.Option()},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			return dialect.Choose(v, letters.Algorithm(appendCode), letters.Algorithm(appendTextPhonetic)), nil
		},
	})
}

// Encode returns the code of s, or "" if it has no letter to code.
func Encode(s string) string {
	var code [codeLength]byte
	return string(Append(code[:0], s))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var word letters.Buffer
	return appendCode(dst, letters.Only(word[:0], s))
}

func appendCode(dst, word []byte) []byte {
	var spare letters.Buffer
	word = spelling().Apply(word, spare[:0])
	if len(word) == 0 {
		return dst
	}
	code := [codeLength]byte{word[0], '0', '0', '0', '0', '0', '0', '0'}
	if letters.IsVowel(word[0]) || word[0] == 'Y' {
		code[0] = 'v'
	}
	rest := word[:0]
	for _, c := range word[1:] {
		if digits[c-'A'] != '-' {
			rest = append(rest, c)
		}
	}
	for n := 1; n < codeLength && len(rest) > 0; {
		run := doubledRun(rest)
		for _, c := range rest[:min(max(run, 1), codeLength-n)] {
			code[n] = digits[c-'A']
			n++
		}
		rest = rest[max(2*run, 1):]
	}
	return append(dst, code[:]...)
}

// doubledRun returns the length of the longest run of consonants that stands twice at the start of word, or 0.
func doubledRun(word []byte) int {
	n, recurs := 0, false
	for ; n < len(word) && word[n] != 'K'; n++ { // Of the letters that are left, only K is not in the class.
		recurs = recurs || n > 0 && word[n] == word[0]
	}
	if !recurs {
		return 0
	}
	// The Z algorithm keeps this linear: agree[i] is how far word[i:n] agrees with the start of word.
	var buf [len(letters.Buffer{}) / 2]int
	agree, longest := buf[:1], 0
	for i, left, right := 1, 0, 0; i <= n/2; i++ {
		k := 0
		if i < right {
			k = min(agree[i-left], right-i)
		}
		for i+k < n && word[k] == word[i+k] {
			k++
		}
		if i+k > right {
			left, right = i, i+k
		}
		if k >= i {
			longest = i
		}
		agree = append(agree, k)
	}
	return longest
}
