// Package phonem is the PHONEM code of Wilde and Meyer ("Nicht wörtlich genommen", c't 10/1988) for German names.
// It respells a name and keeps most vowels, so it is stricter than the Kölner Phonetik. A code can hold an Ö.
//
// It agrees with abydos.
package phonem

import (
	"strings"
	"sync"
	"unicode"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/rewrite"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/registry"
)

// A word in the making has its finished letters in lower case, where no pair can match them, and umlautO for Ö.
const umlautO = 0xf6

// pairs are replaced in this order.
var pairs = []rewrite.Rule{
	{"SC", "C"}, {"SZ", "C"}, {"CZ", "C"}, {"TZ", "C"}, {"TS", "C"}, {"KS", "X"}, {"PF", "V"}, {"QU", "KW"}, {"PH", "V"},
	{"UE", "Y"}, {"AE", "E"}, {"OE", "\xf6"}, {"EI", "AY"}, {"EY", "AY"}, {"EU", "OY"}, {"AU", "Au"}, {"OU", "u"},
}

var pairTable = sync.OnceValue(func() *rewrite.Table { return rewrite.Compile(pairs, nil) })

const (
	// A letter with a - is dropped.
	//         ABCDEFGHIJKLMNOPQRSTUVWXYZ
	singles = "ABCD-VC-YYCLMNOBCRSDUVVXYC"

	// accented are the letters that PHONEM reads itself.
	accented = "ÇÑÁÀÂÃÅÄÆÉÈÊËÌÍÎÏÜÝÚÙÛÔÒÓÕÖØçñáàâãåäæéèêëìíîïüýúùûôòóõöø"
)

func finishAccented(r rune) byte {
	switch unicode.ToUpper(r) {
	case 'Ç':
		return 'c'
	case 'Ñ':
		return 'n'
	case 'Á', 'À', 'Â', 'Ã', 'Å':
		return 'a'
	case 'Ì', 'Í', 'Î', 'Ï', 'Ü', 'Ý':
		return 'y'
	case 'Ú', 'Ù', 'Û':
		return 'u'
	case 'Ô', 'Ò', 'Ó', 'Õ':
		return 'o'
	case 'Ö', 'Ø':
		return umlautO
	}
	return 'e' // which is what Ä, Æ, É, È, Ê and Ë are, and has no code
}

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "phonem",
		Description: "Wilde and Meyer's PHONEM: a strict respelling",
		Languages:   []string{"German"},
		Options:     []registry.Option{dialect.Option()},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			published := phonetic.Single(encodePrepared)
			published.Letters = accented
			return dialect.Choose(v, published, letters.Algorithm(appendTextPhonetic)), nil
		},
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
	return appendCode(dst, translit.Append(text[:0], s, accented))
}

func encodePrepared(text string) string {
	// The sharp S is still there if transliteration is off.
	text = strings.ReplaceAll(strings.ReplaceAll(text, "ß", "SS"), "ẞ", "SS")
	var buf, code letters.Buffer
	return string(appendCode(code[:0], append(buf[:0], text...)))
}

func appendCode(dst, text []byte) []byte {
	var spare letters.Buffer
	var last byte
	for _, c := range pairTable().Apply(letters.Narrow(letters.Upper(text), finishAccented), spare[:0]) {
		if upper := c &^ ' '; letters.Is(upper) {
			c = singles[upper-'A']
		}
		switch {
		case c == last:
		case c == umlautO:
			dst = append(dst, "Ö"...)
		case letters.Is(c):
			dst = append(dst, c)
		}
		last = c
	}
	return dst
}
