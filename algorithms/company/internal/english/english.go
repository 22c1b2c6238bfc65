// Package english tells everyday English words from other strings of letters.
package english

//go:generate go run ./internal/gather -out words.txt.gz

import (
	"compress/gzip"
	_ "embed" // for the words
	"io"
	"slices"
	"strings"
	"sync"
)

// file has the words in order, one a line. They are from SCOWL, © Kevin Atkinson: see SCOWL-LICENSE.
//
//go:embed words.txt.gz
var file string

var words = sync.OnceValue(func() []string {
	var text strings.Builder
	r, err := gzip.NewReader(strings.NewReader(file))
	if err == nil {
		_, err = io.Copy(&text, io.LimitReader(r, 1<<20))
	}
	if err != nil {
		panic("english: the built-in words are damaged: " + err.Error())
	}
	return strings.Fields(text.String())
})

// IsWord reports whether text, in lower case, is a word of three letters or more, or such a word and an s. Words that
// Britain and America spell differently are none, so two words are never spellings of one.
func IsWord(text string) bool {
	_, found := slices.BinarySearch(words(), text)
	if stem, cut := strings.CutSuffix(text, "s"); cut && !found && !strings.HasSuffix(stem, "s") {
		_, found = slices.BinarySearch(words(), stem)
	}
	return found
}
