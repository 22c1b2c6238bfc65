// Package nameword knows the words that stand around and within names: the titles, generations and particles of
// people's, and the legal forms and common words of companies'.
//
// Its callers fold text in their own ways, so each reads the tables with its own [Key], once and on first use:
//
//	var people = sync.OnceValue(func() *nameword.People { return nameword.ReadPeople(key) })
package nameword

import (
	"iter"
	"strings"
)

// A Key returns the text by which an entry such as "G.m.b.H." or "Señora" is looked up: its words, folded and run
// together.
type Key func(entry string) string

// Rows yields the rows of a data file, each as the label before its colon and the rest. # starts a comment line.
func Rows(file string) iter.Seq2[string, string] {
	return func(yield func(label, rest string) bool) {
		for line := range strings.Lines(file) {
			label, rest, found := strings.Cut(line, ":")
			if found && line[0] != '#' && !yield(label, strings.TrimSpace(rest)) {
				return
			}
		}
	}
}
