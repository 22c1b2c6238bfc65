package givenname

//go:generate go run ./internal/learn -out fame.bin

import (
	_ "embed" // for the classes
	"strings"
	"sync"

	"github.com/phonetic/phonetic/internal/givenname/internal/classes"
)

// learned holds frequency classes learned from the name lists of the Variant names project
// (github.com/tfmorris/Names, Apache-2.0). It holds hashes, and no names.
//
//go:embed fame.bin
var learned string

// Fame says how well known a name is.
type Fame uint8

// The degrees of Fame.
const (
	Unknown   Fame = iota
	Rare           // among the first 5,000 given names or 30,000 surnames
	Known          // among the first 1,500 given names or 6,000 surnames
	WellKnown      // among the first 400 given names or 1,000 surnames, or in this package's own tables
)

// FameOf returns how well known a word is as a given name. A regional name has only the fame that was learned.
func FameOf(word string) Fame {
	if entry := Lookup(word); entry != nil && !entry.Regional {
		return WellKnown
	}
	given, _ := classes.Find(learned, word)
	return Fame(given)
}

//go:embed surnames.txt
var surnames string

// worldSurnames has for each surname the first of its spellings.
var worldSurnames = sync.OnceValue(func() map[string]string {
	usual := map[string]string{}
	for line := range lines(surnames) {
		for group := range strings.FieldsSeq(line) {
			spellings := strings.Split(group, "/")
			for _, word := range spellings {
				usual[word] = spellings[0]
			}
		}
	}
	return usual
})

// AreOneSurname reports whether two words are well-known spellings of one surname, as Reid and Reed are.
func AreOneSurname(a, b string) bool {
	usual := worldSurnames()[a]
	return usual != "" && usual == worldSurnames()[b]
}

// FameAsSurname returns how well known a word is as a surname, mostly in Europe and North America.
func FameAsSurname(word string) Fame {
	if worldSurnames()[word] != "" {
		return WellKnown
	}
	_, surname := classes.Find(learned, word)
	return Fame(surname)
}
