package wholename

import (
	"fmt"
	"strings"
)

// An Explanation says why a pair of names has its score.
type Explanation struct {
	Score float64
	Steps []Step // their points add up to Score, unless that would be under 0
}

// A Step is a part of each name, and what it added or cost. A or B is empty for a part that has no partner, and both
// are for what concerns the whole names.
type Step struct {
	A, B   string // in lower case
	Part   string // such as "given name" or "legal form"
	Reason string // for a person to read; the wording may change
	Points float64
}

// anyStep is [Step], or the twin of it that a public package declares so that its documentation shows the fields.
type anyStep interface {
	~struct {
		A, B, Part, Reason string
		Points             float64
	}
}

// ConvertSteps returns the steps as those of another package.
func ConvertSteps[To, From anyStep](steps []From) (converted []To) {
	for _, s := range steps {
		converted = append(converted, To(s))
	}
	return converted
}

// String returns the explanation as lines for a person to read. Their wording may change.
func (e Explanation) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "score %v", e.Score)
	for _, s := range e.Steps {
		fmt.Fprintf(&text, "\n%+4g  %s", s.Points, s.Part)
		switch {
		case s.A != "" && s.B != "":
			fmt.Fprintf(&text, " %s ~ %s", s.A, s.B)
		case s.A != "" || s.B != "":
			fmt.Fprintf(&text, " %s", s.A+s.B)
		}
		fmt.Fprintf(&text, ": %s", s.Reason)
	}
	return text.String()
}

// An Account adds up what the differences of two names cost. It keeps the steps only if asked to.
type Account struct {
	Cost    int
	explain bool
	steps   []Step
	sharers []int // the steps that share the 100 points
}

// Fresh returns an empty account of the same kind, to try another reading in.
func (c *Account) Fresh() Account { return Account{explain: c.explain} }

// Explains reports whether reasons are wanted.
func (c *Account) Explains() bool { return c.explain }

// Charge notes a difference. a or b may be empty.
func (c *Account) Charge(part string, a, b []Word, l Likeness) {
	if c.Cost += l.Cost; c.explain {
		c.steps = append(c.steps, Step{Show(a), Show(b), part, l.Reason, float64(-l.Cost)})
	}
}

// Link is Charge for words that carry the name. Each such pair adds its share of 100, less its cost.
func (c *Account) Link(part string, a, b []Word, l Likeness) {
	if c.explain {
		c.sharers = append(c.sharers, len(c.steps))
	}
	c.Charge(part, a, b, l)
}

func (c *Account) score() float64 { return float64(min(100, max(0, 100-c.Cost))) }

func (c *Account) explanation(swapped bool) Explanation {
	for n, i := range c.sharers {
		c.steps[i].Points += float64((100 + len(c.sharers) - 1 - n) / len(c.sharers))
	}
	if swapped {
		for i := range c.steps {
			c.steps[i].A, c.steps[i].B = c.steps[i].B, c.steps[i].A
		}
	}
	return Explanation{c.score(), c.steps}
}
