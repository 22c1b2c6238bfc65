package doublemetaphone

import (
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/shortcut"
)

// lookFurther are the places at which the rules look beyond a letter's two neighbours, in a word that is not germanic.
var lookFurther = []shortcut.Place{
	{"", "C", "CHZ", ""},
	{"^", "C", "A", "E"},
	{"", "C", "I", "AEO"},
	{"", "D", "G", ""},
	{"", "G", "EHINY", ""},
	{"AO", "G", "G", "I"},
	{"", "G", "L", "I"},
	{"", "J", "", ""},
	{"AI", "L", "L", "AEO"},
	{"U", "M", "B", ""},
	{"E", "R", "$", ""},
	{"", "S", "C", ""},
	{"", "S", "H", "EO"},
	{"", "ST", "I", "AO"},
	{"^", "S", "U", "G"},
	{"I", "S", "$", ""},
	{"", "T", "CT", "H"},
	{"", "T", "H", "AO"},
	{"", "W", "I", "CT"},
	{"EO", "W", "S", "K"},
	{"", "X", "$", ""},
	{"", "Z", "", ""},
}

// There are few codes of the default length, so each is a part of one shared string. Its place there is its
// characters as a number, whose digits are codeCharacters.
const codeCharacters = "0AFHJKLMNPRSTX"

type tables struct {
	sounds   *shortcut.Table
	allCodes string
	digitOf  [256]uint8
}

var sharedTables shortcut.Later[tables]

func newTables() *tables {
	t := &tables{sounds: shortcut.New(func(text []byte, i int) shortcut.Sound {
		w := word{text: text}
		return w.soundAt(i)
	}, []string{"A", "E", "I", "O", "U", "Y"}, lookFurther)}

	const base = len(codeCharacters)
	var all strings.Builder
	all.Grow(base * base * base * base * defaultMaxLength)
	var row [base * defaultMaxLength]byte // the codes that differ only in their last character
	for n := range base * base * base {
		for last := range base {
			code := row[last*defaultMaxLength:]
			code[0], code[1], code[2], code[3] = codeCharacters[n/base/base], codeCharacters[n/base%base], codeCharacters[n%base], codeCharacters[last]
		}
		all.Write(row[:])
	}
	t.allCodes = all.String()
	for digit, c := range codeCharacters {
		t.digitOf[c] = uint8(digit)
	}
	return t
}

// encodeShort gives what encode does with the default limit.
func encodeShort(short *shortcut.Word) (primary, alternate string) {
	w := word{text: short.Text()}
	t := sharedTables.Get(newTables)
	if first := w.at(0); t == nil || (first == 'S' || first == 'V') && w.germanic() {
		return encode(w.text, defaultMaxLength)
	}
	for i := 0; ; {
		var done bool
		if i, done = t.sounds.Run(short, i, defaultMaxLength); done {
			return t.shared(short.Primary()), t.shared(short.Alternate())
		}
		s := w.soundAt(i)
		short.Add(s)
		i += s.Length
	}
}

// shared returns the start of code as a string. It reads on into the capacity of code, where any bytes will do.
func (t *tables) shared(code []byte) string {
	const base = len(codeCharacters)
	c := code[:defaultMaxLength]
	n := ((int(t.digitOf[c[0]])*base+int(t.digitOf[c[1]]))*base+int(t.digitOf[c[2]]))*base + int(t.digitOf[c[3]])
	return t.allCodes[n*defaultMaxLength:][:min(len(code), defaultMaxLength)]
}
