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
	"context"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/bulk"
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

// An Explanation says why a pair of names has its score. Its fields are Score and Steps, and it prints as lines for a
// person to read.
type Explanation = wholename.Explanation

// A Step of an [Explanation] has the fields A and B (a part of each name; one may be empty), Part (such as
// "legal form"), Reason and Points. The points of all steps add up to the score, unless that would be under 0.
type Step = wholename.Step

// A Scorer compares companies' names. [New] makes one. It is safe for concurrent use.
type Scorer struct{ rules rules }

type rules struct{ ignored wholename.Ignored }

// New returns a scorer. A phrase to ignore that has no letter or digit gives [registry.ErrBadOption].
func New(opts Options) (*Scorer, error) {
	ignored, err := wholename.NewIgnored(opts.Ignore)
	if err != nil {
		return nil, err
	}
	return &Scorer{rules{ignored}}, nil
}

func (s *Scorer) engine() wholename.Scorer[*name] { return wholename.Scorer[*name]{Rules: &s.rules} }

// Score returns the score of a pair, a whole number. It is the same in either order, 100 for equal names, and 0 if
// either is blank. A text of over [phonetic.MaxTextBytes] bytes or over 64 words gives [phonetic.ErrTooLong].
func (s *Scorer) Score(a, b string) (float64, error) { return s.engine().Score(a, b) }

// Explain is [Scorer.Score] with the reasons: how the words were paired, and what each added or cost.
func (s *Scorer) Explain(a, b string) (Explanation, error) { return s.engine().Explain(a, b) }

// NewIndex is how package match searches a long list. Other programs have no need of it.
func (s *Scorer) NewIndex(ctx context.Context, texts []string) (bulk.Index, error) {
	return s.engine().NewIndex(ctx, texts)
}
