// Package textphonetic holds what the seven algorithms of Perl's Text::Phonetic share under dialect=text-phonetic.
package textphonetic

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/registry"
)

const (
	optionName = "dialect"
	dialect    = "text-phonetic"
	flatScore  = 50
)

// Option returns the "dialect" option.
func Option() registry.Option {
	return registry.Choice(optionName, []string{"published", dialect}, "text-phonetic gives the exact codes and scores of Perl's Text::Phonetic 2.09")
}

// Choose returns published, or perl with Text::Phonetic's comparison, as the "dialect" option says.
func Choose(v registry.Values, published, perl phonetic.Algorithm) phonetic.Algorithm {
	if v.String(optionName) != dialect {
		return published
	}
	perl.SharedScore = flatScore
	return perl
}
