// Package names scores how likely two personal names are spellings of the same one, from 0 to 100. 50 is a
// sensible cut.
//
// A small model, trained on name pairs that Ancestry.com labelled for the Variant names project, weighs where two
// words differ and by which letters. It knows no nicknames. A name of several words is compared word by word, in any
// order, allowing for initials, hyphens and particles. Case and accents do not matter.
//
// Arabic, Chinese, Cyrillic, Hebrew, Japanese kana and Korean are compared with Latin spellings by a model of each
// script, learned from Wikidata, and Korean and Chinese names also by the rules of their romanisations.
//
// The package registers the scorer as "names", with the option kind=surname or kind=given.
package names

//go:generate go run ./internal/train -out weights.bin
//go:generate go run ./internal/train -index-for weights.bin -out costs.bin

import (
	_ "embed" // for the weights
	"fmt"
	"strings"
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/names/internal/model"
	"github.com/phonetic/phonetic/registry"
)

//go:embed weights.bin
var weights []byte

var loadNetwork = sync.OnceValues(func() (*model.Network, error) { return model.Unmarshal(weights) })

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "names",
		Description: "A trained model of name variants; the best choice for people's names",
		Options:     []registry.Option{registry.Choice("kind", []string{string(KindSurname), string(KindGiven)}, "the kind of name; surname suits full names too")},
		NewScorer: func(v registry.Values) (phonetic.Scorer, error) {
			return newScorer(Options{Kind: Kind(v.String("kind"))})
		},
	})
}

// Kind is a kind of name.
type Kind string

// The kinds that there is a model for.
const (
	KindSurname Kind = "surname" // suits full names too
	KindGiven   Kind = "given"
)

// Options choose the model. The zero value is the default.
type Options struct {
	Kind Kind // empty means KindSurname
}

// Score returns the score of a pair, to two decimals. It is the same in either order, 100 for equal names, and 0
// if either is blank. A text of over [phonetic.MaxTextBytes] bytes or over 64 words gives [phonetic.ErrTooLong].
func Score(a, b string, opts Options) (float64, error) {
	s, err := newScorer(opts)
	if err != nil {
		return 0, err
	}
	return s.Score(a, b)
}

type scorer struct {
	network *model.Network
	head    int
}

func newScorer(opts Options) (s scorer, err error) {
	switch opts.Kind {
	case KindSurname, "":
		s.head = model.Surname
	case KindGiven:
		s.head = model.Given
	default:
		return s, fmt.Errorf("%w: the kind %q is not %s or %s", registry.ErrBadOption, opts.Kind, KindSurname, KindGiven)
	}
	s.network, err = loadNetwork()
	return s, err
}

func (s scorer) Score(a, b string) (float64, error) {
	if isOneWord(a) && isOneWord(b) {
		x, y := model.NewWord(strings.ToLower(a)), model.NewWord(strings.ToLower(b))
		return s.network.Score(s.head, &x, &y), nil
	}
	var room [usualParts]part
	x, err := parse(room[:0], a)
	if err != nil {
		return 0, err
	}
	return s.scoreAgainst(x, b)
}

func (s scorer) Prepare(query string) (phonetic.Prepared, error) {
	x, err := parse(nil, query)
	if err != nil {
		return nil, err
	}
	oneWord := isOneWord(query)
	return func(text string, _ float64) (float64, error) {
		if oneWord && isOneWord(text) {
			y := model.NewWord(strings.ToLower(text))
			return s.network.Score(s.head, &x.parts[0].full.Word, &y), nil
		}
		return s.scoreAgainst(x, text)
	}, nil
}

func (s scorer) scoreAgainst(x name, text string) (float64, error) {
	var room [usualParts]part
	y, err := parse(room[:0], text)
	if err != nil {
		return 0, err
	}
	return s.compare(x, y, nil), nil
}

// isOneWord reports whether text is only letters that the network reads, and no initial. Such a name needs no parsing.
func isOneWord(text string) bool {
	if len(text) < 2 || len(text) > model.MaxLetters {
		return false
	}
	for i := range len(text) {
		if (text[i]|' ')-'a' >= 26 {
			return false
		}
	}
	return true
}
