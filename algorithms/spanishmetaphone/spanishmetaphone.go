// Package spanishmetaphone is Alejandro Mosquera's Metaphone for Spanish (2012): the consonant sounds of a word, with
// X for CH.
//
// It agrees with abydos.
package spanishmetaphone

import (
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/rewrite"
	"github.com/phonetic/phonetic/registry"
)

const (
	own              = letters.Latin1("ÇçÑñÜü")
	defaultMaxLength = 6
)

// spellings apply first, in this order. Package rewrite explains the notation.
var spellings = []rewrite.Rule{{"CH", "X"}, {"Ç", "S"}, {"Ñ", "NY"}, {"GÜ", "W"}, {"Ü", "U"}, {"B", "V"}, {"LL", "Y"}}

// sounds give the code. The first rule that fits at a place counts, and most vowels have none.
var sounds = []rewrite.Rule{
	{"^[v]", "&"},
	{"^S([^v])", "ES"},
	{"^X([^v$])", "EX"},
	{"CC", "X"},
	{"C[EI]", "Z"},
	{"C|QU?", "K"},
	{"G[EI]", "J"},
	{"Hv", ""}, // leaves the vowel
	{"W", "U"},
	{"DD|FF|JJ|KK|MM|NN|PP|TT|VV|YY", "D|F|J|K|M|N|P|T|V|Y"},
	{"[DFGHJKLMNPRSTVXYZ]", "&"},
}

var (
	respelling = sync.OnceValue(func() *rewrite.Table { return rewrite.Compile(spellings, nil) })
	coder      = sync.OnceValue(func() *rewrite.Coder { return rewrite.NewCoder(sounds, rewrite.Classes{'v': "AEIOU"}) })
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "spanishmetaphone",
		Description: "Mosquera's Metaphone for Spanish: the consonant sounds of a word",
		Languages:   []string{"Spanish"},
		Options:     []registry.Option{letters.MaxLength(defaultMaxLength)},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			limit := v.Int("max_length")
			return own.Algorithm(func(dst, text []byte) []byte { return appendCode(dst, text, limit) }), nil
		},
	})
}

// Encode returns the code of s, of up to six characters, or "" if it has no letter to code.
func Encode(s string) string {
	var code letters.Buffer
	return string(Append(code[:0], s))
}

// Append appends the code of s to dst.
func Append(dst []byte, s string) []byte {
	var text letters.Buffer
	return appendCode(dst, own.Read(text[:0], s), defaultMaxLength)
}

func appendCode(dst, text []byte, limit int) []byte {
	var spare, code letters.Buffer
	word := respelling().Apply(text, spare[:0])
	return append(dst, letters.Cut(coder().Append(code[:0], word), limit)...)
}
