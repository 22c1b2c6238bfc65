// Package nysiis is the code of the New York State Identification and Intelligence System (R. L. Taft, "Name Search
// Techniques", 1970): up to six letters, which keep the places of the vowels.
//
// It agrees with Apache Commons Codec, except that the first letter is never removed, so every name has a code.
package nysiis

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/registry"
)

const defaultMaxLength = 6

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "nysiis",
		Description: "New York State's code: six letters that keep the places of vowels",
		Languages:   []string{"English", "Spanish"},
		Options:     []registry.Option{letters.MaxLength(defaultMaxLength)},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			limit := v.Int("max_length")
			return letters.Algorithm(func(dst, word []byte) []byte { return appendCode(dst, word, limit) }), nil
		},
	})
}

// Encode returns the code of s, or "" if it has no letter.
func Encode(s string) string {
	var code [defaultMaxLength]byte
	return string(Append(code[:0], s))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var word letters.Buffer
	return appendCode(dst, letters.Only(word[:0], s), defaultMaxLength)
}

func appendCode(dst, word []byte, limit int) []byte {
	if len(word) == 0 {
		return dst
	}
	respellStart(word)
	return append(dst, letters.Cut(trimKey(key(respellEnd(word))), limit)...)
}

func respellStart(word []byte) {
	switch first, second, third := word[0], letters.At(word, 1), letters.At(word, 2); {
	case first == 'M' && second == 'A' && third == 'C':
		copy(word, "MCC")
	case first == 'K' && second == 'N':
		copy(word, "NN")
	case first == 'K':
		copy(word, "C")
	case first == 'P' && (second == 'H' || second == 'F'):
		copy(word, "FF")
	case first == 'S' && second == 'C' && third == 'H':
		copy(word, "SSS")
	}
}

func respellEnd(word []byte) []byte {
	stem := max(len(word)-2, 0)
	switch string(word[stem:]) {
	case "EE", "IE":
		return append(word[:stem], 'Y')
	case "DT", "RT", "RD", "NT", "ND":
		return append(word[:stem], 'D')
	}
	return word
}

const (
	// A letter with a * depends on its neighbours.
	//         ABCDEFGHIJKLMNOPQRSTUVWXYZ
	singles = "ABCDAFG*AJ*LNNAPGRSTAV*XYS"
)

// key translates the letters after the first and collapses runs, in place.
func key(word []byte) []byte {
	n, last := 1, word[0]
	for i := 1; i < len(word); i++ {
		c, next := word[i], letters.At(word, i+1)
		switch uint16(c)<<8 | uint16(next) {
		case 'E'<<8 | 'V':
			copy(word[i:], "AF")
		case 'P'<<8 | 'H':
			copy(word[i:], "FF")
		case 'S'<<8 | 'C':
			if letters.At(word, i+2) == 'H' {
				copy(word[i:], "SSS")
			}
		}
		if c = singles[word[i]-'A']; c == '*' {
			c = inContext(last, word[i], next)
		}
		word[n] = c
		if c != last {
			n++
		}
		last = c
	}
	return word[:n]
}

func inContext(last, c, next byte) byte {
	switch {
	case c == 'K' && next == 'N':
		return 'N'
	case c == 'K':
		return 'C'
	case c == 'H' && (!letters.IsVowel(last) || !letters.IsVowel(next)), c == 'W' && letters.IsVowel(last):
		return last
	}
	return c
}

// trimKey drops a final S, turns a final AY into Y and drops a final A, but spares the first letter.
func trimKey(key []byte) []byte {
	n := len(key)
	if n > 1 && key[n-1] == 'S' {
		n--
	}
	switch {
	case n > 2 && key[n-2] == 'A' && key[n-1] == 'Y':
		key[n-2] = 'Y'
		n--
	case n > 1 && key[n-1] == 'A':
		n--
	}
	return key[:n]
}
