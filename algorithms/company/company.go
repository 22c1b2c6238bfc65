// Package company scores how likely two names are those of one company, from 0 to 100. 80 and more means the same,
// under 50 different, and what lies between is worth a look.
//
// It knows legal forms in front of a name and behind it, common abbreviations, "&" and dotted initials. A common word
// such as Holdings says little, while a number or one telling word says much. Package names compares the spellings of
// single words for it, across scripts too.
//
// The package registers the scorer as "company", with the options ignore and ignore_file.
package company

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/registry"
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "company",
		Description: "Whether two names are one company's; knows legal forms and abbreviations",
		Options:     wholename.IgnoreOptions(),
		NewScorer: func(v registry.Values) (phonetic.Scorer, error) {
			ignore, err := wholename.IgnoreList(v)
			if err != nil {
				return nil, err
			}
			return New(Options{Ignore: ignore})
		},
	})
}

// Options add to what a [Scorer] knows. Case and accents do not matter in them.
type Options struct {
	Ignore []string // words and phrases that are no part of a name, such as "in liquidation"
}

// A Scorer compares companies' names. [New] makes one. It is safe for concurrent use.
type Scorer struct {
	indexer
	rules rules
}

// An indexer lets package match search a long list. Embedded, its method stays out of this package's documented API.
type indexer = wholename.Indexer[*name, rules, *rules]

type rules struct{ ignored wholename.Ignored }

// New returns a scorer. A phrase to ignore that has no letter or digit gives [registry.ErrBadOption].
func New(opts Options) (*Scorer, error) {
	ignored, err := wholename.NewIgnored(opts.Ignore)
	if err != nil {
		return nil, err
	}
	r := rules{ignored}
	return &Scorer{wholename.NewIndexer[*name](r), r}, nil
}

func (s *Scorer) engine() wholename.Scorer[*name] { return wholename.Scorer[*name]{Rules: &s.rules} }

// Score returns the score of a pair, a whole number. It is the same in either order, 100 for equal names, and 0 if
// either is blank. A text of over [phonetic.MaxTextBytes] bytes or over 64 words gives [phonetic.ErrTooLong].
func (s *Scorer) Score(a, b string) (float64, error) { return s.engine().Score(a, b) }
