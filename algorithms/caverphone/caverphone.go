// Package caverphone is David Hood's code for the electoral rolls of Dunedin, New Zealand (Caversham Project
// technical papers of 2002 and 2004). Version 2, the default, has ten characters and version 1 has six, padded
// with 1.
//
// It agrees with Apache Commons Codec, except that a text with no letter has no code.
package caverphone

import (
	"slices"
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/rewrite"
	"github.com/phonetic/phonetic/registry"
)

// The papers' marks: a silent letter and a vowel. Both part runs of a letter, and both are dropped in the end.
const silent, vowel = '2', '3'

// The papers' rules are in three steps here, with the same result: those on groups of letters, those on single
// letters, and those that look at the marks.
var (
	groups = []rewrite.Rule{
		{"^COUGH", "COU2F"}, {"^ROUGH", "ROU2F"}, {"^TOUGH", "TOU2F"}, {"^ENOUGH", "ENOU2F"}, {"^GN", "2N"}, {"MB$", "M2"},
		{"CQ", "2Q"}, {"CI", "SI"}, {"CE", "SE"}, {"CY", "SY"}, {"TCH", "2CH"}, {"DG", "2G"}, {"TIO", "SIO"}, {"TIA", "SIA"},
		{"PH", "FH"}, {"SH", "S2"},
	}
	groupsAddedIn2 = []rewrite.Rule{{"E$", ""}, {"^TROUGH", "TROU2F"}}
)

type version struct {
	number  int
	groups  *rewrite.Table
	singles string
	padding string
}

var (
	version1 = sync.OnceValue(func() *version {
		//                                                ABCDEFGHIJKLMNOPQRSTUVWXYZ
		return &version{1, rewrite.Compile(groups, nil), "3PKT3FGH3JKLMN3PKRST3FWKYS", "111111"}
	})
	version2 = sync.OnceValue(func() *version {
		all := slices.Concat(groupsAddedIn2, groups)
		//                                             ABCDEFGHIJKLMNOPQRSTUVWXYZ
		return &version{2, rewrite.Compile(all, nil), "3PKT3FGH33KLMN3PKRST3FWK3S", "1111111111"}
	})
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "caverphone",
		Description: "Hood's code for New Zealand accents: ten characters",
		Languages:   []string{"English"},
		Options:     []registry.Option{registry.Int("version", 2, 1, 2, "the version of the rules")},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			if v.Int("version") == 1 {
				return letters.Algorithm(version1().appendCode), nil
			}
			return letters.Algorithm(version2().appendCode), nil
		},
	})
}

// Encode returns the code of s in version 2, or "" if it has no letter.
func Encode(s string) string {
	var code letters.Buffer
	return string(Append(code[:0], s))
}

// Append appends the code of s in version 2 to dst.
func Append(dst []byte, s string) []byte {
	var word letters.Buffer
	return version2().appendCode(dst, letters.Only(word[:0], s))
}

func (v *version) appendCode(dst, word []byte) []byte {
	if len(word) == 0 {
		return dst
	}
	var spare letters.Buffer
	word = v.groups.Apply(word, spare[:0])
	v.markSingles(word)
	markG(word)
	code := letters.Cut(v.resolve(word), len(v.padding))
	return append(append(dst, code...), v.padding[len(code):]...)
}

func (v *version) markSingles(word []byte) {
	first, second := letters.At(word, 0), letters.At(word, 1)
	for i, c := range word {
		if c != silent {
			word[i] = v.singles[c-'A']
		}
	}
	switch {
	case letters.At(word, 0) != vowel:
	case !letters.IsVowel(first) && letters.IsVowel(second): // a J or Y in version 2
		word[0] = 'Y'
	default:
		word[0] = 'A'
	}
}

// markG turns G into K, but silences a GH that is not between vowels.
func markG(word []byte) {
	free := 0 // A vowel that closed one GH cannot open the next.
	for i, c := range word {
		switch {
		case c != 'G':
		case letters.At(word, i+1) != 'H':
			word[i] = 'K'
		case i > free && word[i-1] == vowel && letters.At(word, i+2) == vowel:
			word[i], free = 'K', i+3
		default:
			word[i], word[i+1] = silent, silent
		}
	}
}

// resolve keeps W, R, L and Y only before a vowel, collapses runs and drops the marks, in place.
func (v *version) resolve(word []byte) []byte {
	code := word[:0]
	var before byte
	endsInVowel := false
	for i, c := range word {
		repeated, next := c == before, letters.At(word, i+1)
		before = c
		switch c {
		case 'H':
			c = silent
			if i == 0 {
				c = 'A'
			}
		case 'W', 'R', 'L':
			c = v.liquid(c, word[i+1:])
		case 'J', 'Y':
			if c = 'Y'; next != vowel {
				c = silent
			}
		default:
			if repeated && c != vowel {
				continue
			}
		}
		if c != silent {
			if endsInVowel = c == vowel; !endsInVowel {
				code = append(code, c)
			}
		}
	}
	if endsInVowel && v.number == 2 {
		code = append(code, 'A')
	}
	return code
}

// liquid says what becomes of a W, R or L before rest.
func (v *version) liquid(c byte, rest []byte) byte {
	next := letters.At(rest, 0)
	if c == 'W' && next == 'H' {
		next = letters.At(rest, 1)
	}
	switch {
	case next == vowel || next == 'Y':
		return c
	case v.number == 1:
		return silent
	case len(rest) == 0:
		return vowel
	case len(rest) == 1 && (next == 'W' && c != 'W' || next == 'R' && c == 'L'):
		// The rules take W, then R, then L, so this final letter is a vowel by now.
		return c
	}
	return silent
}
