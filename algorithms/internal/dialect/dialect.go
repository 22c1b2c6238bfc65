// Package dialect holds the option by which an algorithm gives the codes of another system.
package dialect

import (
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/registry"
)

// A Name is a value of the option.
type Name string

// The dialects. Every algorithm that has the option has the first two.
const (
	Published    Name = "published"
	TextPhonetic Name = "text-phonetic"
	PostgreSQL   Name = "postgresql"
	PHP          Name = "php"
	SQLite       Name = "sqlite"
	MySQL        Name = "mysql"
)

const (
	optionName = "dialect"
	flatScore  = 50
)

// Option returns the "dialect" option, with more choices than the two that are always there.
func Option(more ...Name) registry.Option {
	choices := []string{string(Published), string(TextPhonetic)}
	for _, name := range more {
		choices = append(choices, string(name))
	}
	return registry.Choice(optionName, choices, "give the exact codes of another system; text-phonetic is Perl's Text::Phonetic 2.09")
}

// Of returns the dialect that was chosen.
func Of(v registry.Values) Name { return Name(v.String(optionName)) }

// Choose returns perl with Text::Phonetic's comparison if that dialect was chosen, and otherwise published.
func Choose(v registry.Values, published, perl phonetic.Algorithm) phonetic.Algorithm {
	if Of(v) != TextPhonetic {
		return published
	}
	perl.SharedScore = flatScore
	return perl
}

// CString returns as much of text as a program in C sees: all before the first NUL.
func CString(text string) string {
	text, _, _ = strings.Cut(text, "\x00")
	return text
}
