package daitchmokotoff

import (
	"slices"
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
)

// departures are the rules in which Text::Phonetic differs from the chart.
var departures = []rule{
	{"CK", "4|45", "4|45", "4|45"},
	{"UE", "0", "1", ""},
}

var textPhonetic = sync.OnceValue(func() *variant {
	return &variant{trie: compile(slices.Concat(chart, departures)), repeats: repeatsInTextPhonetic}
})

func encodeTextPhonetic(text string) (phonetic.Codes, error) {
	var word letters.Buffer
	return textPhonetic().encode(letters.OnlyASCII(word[:0], text)), nil
}

// repeatsInTextPhonetic compares whole cells of the chart. One that branches equals only itself: the second C of
// "Mcclam" is dropped, but neither C of "Gucci", as one stands before a vowel.
func repeatsInTextPhonetic(before, r reading) bool { return before == r }
