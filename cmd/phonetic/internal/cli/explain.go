package cli

import (
	"context"
	"fmt"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/company"
	"github.com/phonetic/phonetic/algorithms/names"
	"github.com/phonetic/phonetic/algorithms/person"
)

// writeExplanation is compare --explain.
func (c *compareCommand) writeExplanation(ctx context.Context, args []string) error {
	if len(args) != 2 || len(c.specs) > 1 || c.distance || c.out.given() {
		return usagef("--explain takes two names as arguments and at most one -a, and no --distance, --format or --out")
	}
	spec := append(c.specs, "names")[0]
	scorer, err := c.loadScorer(ctx, spec)
	if err != nil {
		return err
	}
	explain := explainerOf(scorer)
	if explain == nil {
		return usagef(`--explain works with -a names, person or company, not %s; "phonetic encode" shows codes, and "phonetic diff" edits`, spec)
	}
	clean, err := c.clean.cleaner()
	if err != nil {
		return err
	}
	why, err := explain(clean(args[0]), clean(args[1]))
	if err == nil {
		_, err = fmt.Fprintln(c.stdout, why)
	}
	return err
}

// An explainer is a scorer that can say why.
type explainer[E fmt.Stringer] interface {
	Explain(a, b string) (E, error)
}

type explainFunc func(a, b string) (fmt.Stringer, error)

// explainerOf returns nil for a scorer that cannot explain itself.
func explainerOf(scorer phonetic.Scorer) explainFunc {
	switch s := scorer.(type) {
	case *person.Scorer:
		return explainBy(s)
	case *company.Scorer:
		return explainBy(s)
	case explainer[names.Explanation]:
		return explainBy(s)
	}
	return nil
}

func explainBy[E fmt.Stringer](s explainer[E]) explainFunc {
	return func(a, b string) (fmt.Stringer, error) { return s.Explain(a, b) }
}
