// Package norphone is Lars Marius Garshol's code for Norwegian names: the first sound, and then the consonants.
//
// It agrees with abydos on names of the Norwegian and Swedish alphabets. Where abydos copies other characters into the
// code, this transliterates letters and passes over the rest.
package norphone

import (
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/rewrite"
	"github.com/phonetic/phonetic/registry"
)

const own = letters.Latin1("ÅåÆæØøÄäÖö")

// rules are in the notation of package rewrite. The first that fits at a place counts.
var rules = []rewrite.Rule{
	// The start of a name.
	{"^AA", "Å"},
	{"^EI|^Ä", "Æ"},
	{"^Ö", "Ø"},
	{"^GI", "J"},
	{"^SKY|^KY", "X"},
	{"^C", "K"},

	// A vowel and a D at the end are silent, and the vowel softens no K.
	{"[v](D$)|(v)D$", ""},
	{"S(KEID$)|K(E?ID$)", "&"},

	{"SKEI|SKJ|KEI|KJ|KI|SJ", "X"},
	{"CH|CK|GH|HG", "K"},
	{"GJ|HJ", "J"},
	{"HL|LD", "L"},
	{"HR", "R"},
	{"ND", "N"},
	{"PH", "F"},
	{"TH|D", "T"},
	{"G", "K"},
	{"W", "V"},
	{"X", "KS"},
	{"Z", "S"},
	{"^[v]|[^v]", "&"},
}

var coder = sync.OnceValue(func() *rewrite.Coder { return rewrite.NewCoder(rules, rewrite.Classes{'v': "AEIOUYÅÆØÄÖ"}) })

func init() {
	registry.MustRegister(registry.Entry{
		Name:         "norphone",
		Description:  "Garshol's Norphone: the first sound and the consonants",
		Languages:    []string{"Norwegian"},
		NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) { return own.Algorithm(appendCode), nil },
	})
}

// Encode returns the code of s, or "" if it has no letter to code.
func Encode(s string) string {
	var code letters.Buffer
	return string(Append(code[:0], s))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var text letters.Buffer
	return appendCode(dst, own.Read(text[:0], s))
}

func appendCode(dst, text []byte) []byte {
	var code letters.Buffer
	for _, c := range slices.Compact(coder().Append(code[:0], letters.Keep(text))) {
		dst = utf8.AppendRune(dst, rune(c))
	}
	return dst
}
