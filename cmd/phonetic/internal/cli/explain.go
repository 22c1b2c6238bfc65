package cli

import (
	"context"
	"fmt"

	"github.com/phonetic/phonetic/algorithms/names"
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
	explainer, ok := scorer.(interface {
		Explain(a, b string) (names.Explanation, error)
	})
	if !ok {
		return usagef(`--explain works with -a names, not %s; "phonetic encode" shows codes, and "phonetic diff" edits`, spec)
	}
	clean, err := c.clean.cleaner()
	if err != nil {
		return err
	}
	why, err := explainer.Explain(clean(args[0]), clean(args[1]))
	if err == nil {
		_, err = fmt.Fprintln(c.stdout, why)
	}
	return err
}
