package wholename

import (
	"cmp"
	"context"
	"strings"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/translit"
)

// Rules are what one scorer knows of its kind of name. N is a name that has been read.
type Rules[N any] interface {
	// Read takes the words of a name, at least one, and may change them.
	Read(words []Word) (N, error)
	// Compare charges the differences of two names to the account, with at least one Link.
	Compare(x, y N, account *Account)
	// Outline describes a name to the index. For a query it adds the words that may stand for the name's own.
	Outline(name N, isQuery bool, outline *Outline)
	// MostByOneWord returns the most that two names can score if only one word of each is like one of the other.
	MostByOneWord(x, y Shape) float64
}

// A Scorer scores texts by its Rules.
type Scorer[N any] struct{ Rules Rules[N] }

type rulesAt[N, R any] interface {
	*R
	Rules[N]
}

// An Indexer makes a public scorer that embeds it a [bulk.Indexer], and gives it nothing else. It holds the rules by
// value, so that a zero scorer works.
type Indexer[N, R any, P rulesAt[N, R]] struct{ rules R }

// NewIndexer returns the Indexer of the rules.
func NewIndexer[N, R any, P rulesAt[N, R]](rules R) Indexer[N, R, P] { return Indexer[N, R, P]{rules} }

// NewIndex prepares texts for a search.
func (x Indexer[N, R, P]) NewIndex(ctx context.Context, texts []string) (bulk.Index, error) {
	return Scorer[N]{P(&x.rules)}.NewIndex(ctx, texts)
}

// A reading is a text that has been read.
type reading[N any] struct {
	text     string
	name     N
	wordless bool
}

func (s Scorer[N]) read(text string) (r reading[N], err error) {
	words, err := Split(text)
	r.text, r.wordless = translit.NFC(strings.TrimSpace(text)), len(words) == 0
	if err == nil && !r.wordless {
		r.name, err = s.Rules.Read(words)
	}
	return r, err
}

// compare takes the names in a fixed order, so that ties fall the same way whichever comes first.
func (s Scorer[N]) compare(x, y reading[N], account *Account) (swapped bool) {
	switch {
	case x.wordless && x.text == y.text && x.text != "":
		account.Link("whole name", nil, nil, Equal)
	case x.wordless || y.wordless:
		account.Link("whole name", nil, nil, Likeness{100, "one has no letter or digit"})
	case x.text > y.text:
		s.Rules.Compare(y.name, x.name, account)
		return true
	default:
		s.Rules.Compare(x.name, y.name, account)
	}
	return false
}

func (s Scorer[N]) settle(a, b string, account *Account) (swapped bool, err error) {
	x, errA := s.read(a)
	y, errB := s.read(b)
	if err := cmp.Or(errA, errB); err != nil {
		return false, err
	}
	return s.compare(x, y, account), nil
}

// Score returns the score of a pair.
func (s Scorer[N]) Score(a, b string) (float64, error) {
	var account Account
	if _, err := s.settle(a, b, &account); err != nil {
		return 0, err
	}
	return account.score(), nil
}

// Explain is Score with the reasons.
func (s Scorer[N]) Explain(a, b string) (Explanation, error) {
	account := Account{explain: true}
	swapped, err := s.settle(a, b, &account)
	if err != nil {
		return Explanation{}, err
	}
	return account.explanation(swapped), nil
}
