package metaphone

import (
	"math"

	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/shortcut"
)

// lookFurther are the places at which the rules look at the letter after the next.
var lookFurther = []shortcut.Place{
	{"", "C", "I", "A"},
	{"", "D", "G", "EIY"},
	{"", "G", "H", "AEIOU"},
	{"", "ST", "I", "AO"},
	{"", "T", "C", "H"},
}

var table shortcut.Later[shortcut.Table]

func newTable() *shortcut.Table {
	places := lookFurther
	for c := 'A'; c <= 'Z'; c++ { // A letter three times in a row.
		places = append(places, shortcut.Place{"", string(c), string(c), string(c)})
	}
	return shortcut.New(soundAt, []string{"C", "M", "S", "GPT"}, places)
}

// soundAt is the sound at i with the repeats that follow it, in a word that opens with neither WH nor X.
func soundAt(word []byte, i int) shortcut.Sound {
	var s shortcut.Sound
	switch {
	case i == 0 && letters.Has(word, 0, "AE"):
		s.Primary, s.Length = "E", 2
	case i == 0 && letters.Has(word, 0, "KN", "GN", "PN", "WR"):
		s.Length = 1
	case i == 0 && (letters.IsVowel(word[0]) || len(word) == 1):
		s.Primary, s.Length = string(word[:1]), 1
	default:
		s.Primary, s.Length = sound(word, i)
	}
	for end := i + s.Length; end < len(word) && word[end] == word[end-1] && word[end] != 'C'; end++ {
		s.Length++
	}
	s.Alternate = s.Primary
	return s
}

// codeOf gives what appendByRules does, in the memory of w.
func codeOf(w *shortcut.Word) []byte {
	word := w.Text()
	t := table.Get(newTable)
	if t == nil || respelled(word) {
		return appendByRules(w.Primary(), word)
	}
	for i := 0; ; {
		var done bool
		if i, done = t.Run(w, i, math.MaxUint); done {
			return w.Primary()
		}
		s := soundAt(word, i)
		w.Add(s)
		i += s.Length
	}
}

// respelled reports whether the rules change the first letters of word, which the table cannot follow.
func respelled(word []byte) bool {
	return letters.At(word, 0) == 'X' || letters.At(word, 0) == 'W' && letters.At(word, 1) == 'H'
}
