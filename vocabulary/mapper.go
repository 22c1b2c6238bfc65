package vocabulary

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bounds"
)

// Options adjust a [Mapper]. The zero value scores by [Similarity].
type Options struct {
	// Scorer replaces Similarity.
	Scorer phonetic.Scorer
	// Clean, if set, is applied to every text before it is scored.
	Clean func(string) string
}

// MapOptions say which terms are wanted. The zero value asks for all that score above 0.
type MapOptions struct {
	// Limit is the most terms to return. Zero means all.
	Limit int
	// MinScore is the lowest score to return. A score of 0 is never a match.
	MinScore float64
}

// Match is a term that a text may stand for.
type Match struct {
	Term    Term
	Synonym string // the synonym that matched; empty if the label did
	Score   float64
}

// String names the match as similarity_match.pl does: by the label, or as
// "SYN: micron OF: micrometer".
func (m Match) String() string {
	if m.Synonym == "" {
		return m.Term.Label
	}
	return "SYN: " + m.Synonym + " OF: " + m.Term.Label
}

// name is a label or a synonym.
type name struct {
	text string
	term int
}

// A lookup offers best every name that may reach its cutoff.
type lookup func(ctx context.Context, query string, best *ranking) error

// Mapper finds the terms that are most like a text. It is safe for concurrent use.
type Mapper struct {
	opts   Options
	terms  []Term
	names  []name // the labels, one for each term, and then the synonyms
	lookup lookup
}

// NewMapper indexes terms, which must not change afterwards.
func NewMapper(ctx context.Context, terms []Term, opts Options) (*Mapper, error) {
	if len(terms) == 0 {
		return nil, fmt.Errorf("%w to map onto", ErrNoTerms)
	}
	if opts.Clean == nil {
		opts.Clean = func(text string) string { return text }
	}
	m := &Mapper{opts: opts, terms: terms}
	for i, term := range terms {
		m.names = append(m.names, name{term.Label, i})
	}
	for i, term := range terms {
		for _, synonym := range term.Synonyms {
			m.names = append(m.names, name{synonym, i})
		}
	}
	texts := make([]string, len(m.names))
	for i, n := range m.names {
		texts[i] = opts.Clean(n.text)
	}
	var err error
	if opts.Scorer == nil {
		m.lookup = bigramLookup(texts)
	} else if m.lookup, err = scorerLookup(ctx, opts.Scorer, texts); err != nil {
		return nil, err
	}
	return m, nil
}

// Map returns the best terms for text, best first, each with the best of its
// names. Among equal scores, a name identical to text comes first (mM before
// mm), then labels before synonyms, then the order of the terms.
func (m *Mapper) Map(ctx context.Context, text string, opts MapOptions) ([]Match, error) {
	if err := cmp.Or(bounds.Check(ErrBadOption, opts.Limit, opts.MinScore), ctx.Err()); err != nil || strings.TrimSpace(text) == "" {
		return nil, err
	}
	best := &ranking{names: m.names, query: text, limit: min(cmp.Or(opts.Limit, len(m.terms)), len(m.terms)), cutoff: opts.MinScore}
	if err := m.lookup(ctx, m.opts.Clean(text), best); err != nil {
		return nil, err
	}
	best.prune()
	matches := make([]Match, len(best.kept))
	for i, c := range best.kept {
		n := m.names[c.name]
		matches[i] = Match{Term: m.terms[n.term], Score: c.score}
		// "SYN: cell OF: Cell" would tell nobody anything.
		if !strings.EqualFold(n.text, m.terms[n.term].Label) {
			matches[i].Synonym = n.text
		}
	}
	return matches, nil
}

type candidate struct {
	name  int
	score float64
}

// ranking keeps the best name of each of the best terms.
type ranking struct {
	names  []name
	query  string
	limit  int
	cutoff float64 // a lower score is of no use; it never falls
	kept   []candidate
}

func (r *ranking) offer(name int, score float64) {
	if score >= r.cutoff && score > 0 {
		if r.kept = append(r.kept, candidate{name, score}); len(r.kept) >= 2*r.limit {
			r.prune()
		}
	}
}

func (r *ranking) prune() {
	differs := func(c candidate) int {
		if r.names[c.name].text == r.query {
			return 0
		}
		return 1
	}
	better := func(a, b candidate) int {
		if a.score != b.score {
			return cmp.Compare(b.score, a.score)
		}
		return cmp.Or(differs(a)-differs(b), a.name-b.name)
	}
	term := func(c candidate) int { return r.names[c.name].term }
	slices.SortFunc(r.kept, func(a, b candidate) int { return cmp.Or(term(a)-term(b), better(a, b)) })
	r.kept = slices.CompactFunc(r.kept, func(a, b candidate) bool { return term(a) == term(b) })
	slices.SortFunc(r.kept, better)
	if len(r.kept) >= r.limit {
		r.kept = r.kept[:r.limit]
		r.cutoff = r.kept[r.limit-1].score
	}
}
