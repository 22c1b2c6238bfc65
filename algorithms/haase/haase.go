// Package haase is the code of Martin Haase and Kai Heitmann (2000) for German names. It extends the Kölner Phonetik:
// every vowel is a 9, and a spelling that can be read in two ways gives a code for each.
//
// It agrees with abydos.
package haase

import (
	"slices"
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/rewrite"
	"github.com/phonetic/phonetic/registry"
)

// readings are the spellings that have a second reading. The first that fits at a place counts.
var readings = []reading{
	{"CH", "SCH", atStart},
	{"ILLE", "I", anywhere},
	{"OWN", "AUN", anywhere},
	{"WSK", "RSK", anywhere},
	{"SCH", "CH", anywhere},
	{"GLI", "LI", anywhere},
	{"AUX", "O", anywhere},
	{"EUX", "O", anywhere},
	{"RB", "RW", anywhere},
	{"EAU", "O", atEnd},
	{"O", "OW", atEnd},
	{"A", "AR", atEnd},
}

// digits code one reading, in the notation of package rewrite. H has no code.
var digits = []rewrite.Rule{
	{"[AEIJOUY]", "9"},
	{"[FVW]|P(H)", "3"},
	{"[BP]", "1"},
	{"[DT]([CSZ])|([SZ])C|([CKQ])X", "8"},
	{"[DT]", "2"},
	{"[GKQ]|C([AHKOQUX])|^C([LR])", "4"},
	{"X", "48"},
	{"L", "5"},
	{"[MN]", "6"},
	{"R", "7"},
	{"[CSZ]", "8"},
}

var coder = sync.OnceValue(func() *rewrite.Coder { return rewrite.NewCoder(digits, nil) })

type reading struct {
	spelling, other string
	place           place
}

type place int

const (
	anywhere place = iota
	atStart
	atEnd
)

// A fork is where a word has a second reading.
type fork struct {
	at int
	*reading
}

// maxForks bounds the codes of a text at 256. Later spellings are read as they stand.
const maxForks = 8

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "haase",
		Description: "Haase and Heitmann's Kölner Phonetik with vowels: a code for each reading",
		Languages:   []string{"German"},
		NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
			return phonetic.Algorithm{Encode: encodePrepared}, nil
		},
	})
}

// Encode returns the codes of s, first that of its spelling as it stands. It returns none if s has no letter to code.
func Encode(s string) []string {
	var word letters.Buffer
	return encode(letters.Only(word[:0], s))
}

func encodePrepared(text string) (phonetic.Codes, error) {
	var word letters.Buffer
	return encode(letters.OnlyASCII(word[:0], text)), nil
}

func encode(word []byte) (codes []string) {
	var room [maxForks]fork
	forks := appendForks(room[:0], word)
	var spelled, coded letters.Buffer
	for choice := range 1 << len(forks) {
		text, copied := spelled[:0], 0
		for n, f := range forks {
			if choice>>(len(forks)-1-n)&1 != 0 {
				text, copied = append(append(text, word[copied:f.at]...), f.other...), f.at+len(f.spelling)
			}
		}
		code := string(slices.Compact(coder().Append(coded[:0], append(text, word[copied:]...))))
		if code != "" && !slices.Contains(codes, code) {
			codes = append(codes, code)
		}
	}
	return codes
}

// openings has, for each letter, a bit for each letter that follows it at the start of a reading, and bit 0 for none.
var openings = sync.OnceValue(func() (next *[32]uint32) {
	next = new([32]uint32)
	for _, r := range readings {
		next[r.spelling[0]&31] |= 1 << (letters.At([]byte(r.spelling), 1) & 31)
	}
	return next
})

func appendForks(forks []fork, word []byte) []fork {
	next := openings()
	for i := 0; i < len(word) && len(forks) < maxForks; i++ {
		if next[word[i]&31]>>(letters.At(word, i+1)&31)&1 == 0 {
			continue
		}
		for n := range readings {
			if r := &readings[n]; r.fits(word, i) {
				forks = append(forks, fork{i, r})
				i += len(r.spelling) - 1
				break
			}
		}
	}
	return forks
}

func (r *reading) fits(word []byte, i int) bool {
	return letters.Has(word, i, r.spelling) && (r.place != atStart || i == 0) && (r.place != atEnd || i+len(r.spelling) == len(word))
}
