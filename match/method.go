package match

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/internal/search"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/normalize"
)

// A Method is a [phonetic.Scorer] that only says yes or no: 100 or 0. Its value is its name. All ignore case. A
// search by a Method returns only the texts that score 100, whatever its minimum score.
type Method string

// The plain ways to match a query with a text.
const (
	MethodExact Method = "exact" // the text is the query
	MethodStart Method = "start" // the text starts with the query
	MethodIn    Method = "in"    // the text contains the query
	MethodRegex Method = "regex" // the text contains a match of the query, in the syntax of package regexp; it is never cleaned
)

// String returns the method's name.
func (m Method) String() string { return string(m) }

// Score returns 100 if text matches query, and otherwise 0.
func (m Method) Score(query, text string) (float64, error) {
	matches, err := m.compile(translit.NFC(query))
	if err != nil || search.IsBlank(query) || search.IsBlank(text) {
		return 0, err
	}
	return yesOrNo(matches(m.fold(translit.NFC(text)))), nil
}

func yesOrNo(yes bool) float64 {
	if yes {
		return 100
	}
	return 0
}

// fold leaves case to a regular expression, which may turn its (?i) off.
func (m Method) fold(text string) string {
	if m == MethodRegex {
		return text
	}
	return normalize.FoldCase(text)
}

// compile returns the test of a folded text.
func (m Method) compile(query string) (func(text string) bool, error) {
	query = m.fold(query)
	switch m {
	case MethodExact:
		return func(text string) bool { return text == query }, nil
	case MethodStart:
		return func(text string) bool { return strings.HasPrefix(text, query) }, nil
	case MethodIn:
		return func(text string) bool { return strings.Contains(text, query) }, nil
	case MethodRegex:
		// The error should quote the pattern as it was typed.
		pattern, err := regexp.Compile(query)
		if err == nil {
			pattern, err = regexp.Compile("(?i)" + query)
		}
		if err != nil {
			return nil, fmt.Errorf("%w: %w", ErrBadOption, err)
		}
		return pattern.MatchString, nil
	}
	return nil, fmt.Errorf("%w: unknown method %q; use %s, %s, %s or %s", ErrBadOption, string(m), MethodExact, MethodStart, MethodIn, MethodRegex)
}

// literal is the engine of a [Method].
type literal struct {
	search.Scan
	method Method
	folded []string
	order  []int // the texts that are not blank; for Exact and Start sorted, which puts a query's matches together
}

func newLiteral(plain search.Scan, method Method) (*literal, error) {
	if _, err := method.compile(""); err != nil {
		return nil, err
	}
	l := &literal{Scan: plain, method: method, folded: make([]string, len(plain.Texts))}
	for i, text := range l.Texts {
		if l.folded[i] = method.fold(text); text != "" {
			l.order = append(l.order, i)
		}
	}
	if l.sorted() {
		slices.SortFunc(l.order, func(a, b int) int { return strings.Compare(l.folded[a], l.folded[b]) })
	}
	return l, nil
}

func (l *literal) sorted() bool { return l.method == MethodExact || l.method == MethodStart }

func (l *literal) Search(ctx context.Context, q search.Query, r *search.Request) error {
	matches, err := l.method.compile(q.Text)
	if err != nil {
		return err
	}
	from, together := 0, l.sorted() && r.Cutoff > 0
	if together {
		from, _ = slices.BinarySearchFunc(l.order, l.method.fold(q.Text), func(i int, text string) int {
			return strings.Compare(l.folded[i], text)
		})
	}
	for _, i := range l.order[from:] {
		yes := matches(l.folded[i])
		if err := ctx.Err(); err != nil || together && !yes || r.Offer(i, yesOrNo(yes)) >= search.Stop {
			return err
		}
	}
	return nil
}

func (l *literal) ScoreSome(ctx context.Context, q search.Query, ids []int, out []float64) error {
	matches, err := l.method.compile(q.Text)
	if err != nil {
		return err
	}
	for k, i := range ids {
		out[k] = yesOrNo(matches(l.folded[i]))
	}
	return ctx.Err()
}

func (l *literal) ScoreAll(ctx context.Context, q search.Query, out []float64) error {
	return search.ScoreBySearch(ctx, l, q, search.AboveZero, out)
}
