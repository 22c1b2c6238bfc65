package evaluate

import "strings"

// A Grouping counts pairs of rows, to hold groups against known identities. The zero value has no rows.
type Grouping struct {
	True   int64 // pairs with one identity
	Joined int64 // pairs in one group
	Right  int64 // pairs with both

	rows map[[2]string]int64 // by identity and group, or one of them
}

// Add counts a row. The identity is not empty. An empty group is that of a row alone.
func (g *Grouping) Add(identity, group string) {
	if g.rows == nil {
		g.rows = map[[2]string]int64{}
	}
	identity, group = strings.Clone(identity), strings.Clone(group)
	count := func(pairs *int64, key [2]string) {
		*pairs += g.rows[key]
		g.rows[key]++
	}
	if count(&g.True, [2]string{identity, ""}); group != "" {
		count(&g.Joined, [2]string{"", group})
		count(&g.Right, [2]string{identity, group})
	}
}

// Precision is the share of the joined pairs that are right; NaN if none is joined.
func (g *Grouping) Precision() float64 { return float64(g.Right) / float64(g.Joined) }

// Recall is the share of the true pairs that are joined; NaN if none is true.
func (g *Grouping) Recall() float64 { return float64(g.Right) / float64(g.True) }

// F1 is the harmonic mean of the two.
func (g *Grouping) F1() float64 { return 2 * float64(g.Right) / float64(g.True+g.Joined) }
