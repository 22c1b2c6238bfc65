// Package daitchmokotoff is the Soundex of Randy Daitch and Gary Mokotoff (1985) for Slavic, Germanic and Yiddish
// surnames: six digits, with a code for each way in which the name can be read.
//
// It gives the codes on which Apache Commons Codec and abydos agree.
package daitchmokotoff

import (
	"cmp"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/registry"
)

const (
	codeLength = 6

	// chartLetters are the Polish and Romanian letters that have rules of their own.
	chartLetters = "ĄąĘęŢţȚț"
)

var published = sync.OnceValue(func() *variant { return &variant{trie: compile(chart)} })

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "daitchmokotoff",
		Aliases:     []string{"dmsoundex"},
		Description: "Daitch-Mokotoff Soundex: six digits for each reading of a name",
		Languages:   []string{"Yiddish", "Polish", "Russian", "German"},
		Options:     []registry.Option{dialect.Option()},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			return dialect.Choose(v,
				phonetic.Algorithm{Letters: chartLetters, Encode: func(text string) (phonetic.Codes, error) {
					var word letters.Buffer
					return published().encode(narrow(word[:0], append(word[:0], text...))), nil
				}},
				phonetic.Algorithm{Encode: encodeTextPhonetic},
			), nil
		},
	})
}

// Encode returns every code of s in ascending order, or none if it has no letter.
func Encode(s string) []string {
	var word letters.Buffer
	if translit.IsASCII(s) {
		return published().encode(letters.OnlyASCII(word[:0], s))
	}
	return published().encode(narrow(word[:0], translit.Append(word[:0], s, chartLetters)))
}

// narrow appends the letters of text in upper case, each of chartLetters as one of the bytes after Z. dst may be text[:0].
func narrow(dst, text []byte) []byte {
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch r {
		case 'Ą', 'ą':
			dst = append(dst, 'Z'+1)
		case 'Ę', 'ę':
			dst = append(dst, 'Z'+2)
		case 'Ţ', 'ţ', 'Ț', 'ț':
			dst = append(dst, 'Z'+3)
		default:
			dst = letters.OnlyASCII(dst, text[:1])
		}
		text = text[size:]
	}
	return dst
}

// A branch is one reading of the name so far.
type branch struct {
	digits uint32 // four bits each, from bit 20 down
	length uint8
	last   sound
}

func (b branch) add(s sound) branch {
	if s > 0xf {
		b = b.addDigit(s >> 4)
	}
	if s != 0 {
		b = b.addDigit(s & 0xf)
	}
	return b
}

func (b branch) addDigit(digit sound) branch {
	if b.length < codeLength {
		b.length++
		b.digits |= uint32(digit-1) << (4 * (codeLength - b.length) & 31)
	}
	return b
}

type variant struct {
	trie *trie
	// repeats, if set, replaces the published rule that neighbours with the same sound are coded once.
	repeats func(before, r reading) bool
}

func (d *variant) follow(b branch, s sound) branch {
	if d.repeats != nil || s != b.last && s != b.last&0xf {
		b = b.add(s)
	}
	b.last = s
	return b
}

func (d *variant) encode(word []byte) []string {
	if len(word) == 0 {
		return nil
	}
	var buf [16]branch
	branches := buf[:1]
	var r reading
	for i := 0; i < len(word); {
		before := r
		if r, i = d.trie.match(word, i); d.repeats != nil && d.repeats(before, r) {
			continue
		}
		for n, b := range branches {
			branches[n] = d.follow(b, r.sounds[0])
			if r.fork != 0 && b.length < codeLength {
				branches = append(branches, d.follow(b, r.sounds[1]))
			}
		}
		// Six digits allow few distinct branches, so merging equal ones keeps the time linear.
		if r.fork != 0 && len(branches) > len(buf)/2 {
			slices.SortFunc(branches, func(a, b branch) int { return cmp.Compare(a.key(), b.key()) })
			branches = slices.Compact(branches)
		}
		if !slices.ContainsFunc(branches, func(b branch) bool { return b.length < codeLength }) {
			break
		}
	}
	return format(branches)
}

func (b branch) key() uint64 { return uint64(b.digits)<<16 | uint64(b.length)<<8 | uint64(b.last) }

// format returns the distinct codes in ascending order, cut from one string.
func format(branches []branch) []string {
	var numberBuf [16]uint32
	numbers := numberBuf[:0]
	for _, b := range branches {
		numbers = append(numbers, b.digits)
	}
	if len(numbers) > 1 {
		slices.Sort(numbers)
		numbers = slices.Compact(numbers)
	}
	var textBuf letters.Buffer
	text := textBuf[:0]
	for _, n := range numbers {
		digit := func(place int) byte { return '0' + byte(n>>(4*place)&0xf) }
		text = append(text, digit(5), digit(4), digit(3), digit(2), digit(1), digit(0))
	}
	all, codes := string(text), make([]string, len(numbers))
	for i := range codes {
		codes[i] = all[i*codeLength:][:codeLength]
	}
	return codes
}
