// Package part lets a worker of a cluster match a part of a table with the code of package record, which exports
// nothing for it. The worker brings what a part cannot tell: a sample of the table, its size, and counts of its values.
//
// The module integrations/beam is built against later versions of this one too, so these names must keep working.
package part

import "context"

// Open returns the matcher for one table, or for a left and a right one. Importing package record sets it.
var Open func(ctx context.Context, opts Options, tables ...Table) (Matcher, error)

// Options are those of package record. Specs are loaded from the default registry.
type Options struct {
	Model    []byte // as JSON
	MinScore float64
	Limit    int
}

// A Table is what every worker knows of one.
type Table struct {
	Columns []string
	Rows    int
	Sample  [][]string // drawn evenly; it tells how dates are written, and which words are common
}

// A Matcher works on any parts of its tables. It is safe for concurrent use.
type Matcher interface {
	// Values reads the cells of a row of the table numbered side. It returns a value for each field, or "" for none.
	Values(side int, cells []string) []string
	// Keys returns the keys of rows, given their values.
	Keys(ctx context.Context, values [][]string) ([]Keys, error)

	// Cost returns the pairs in a block of so many rows, some of them left ones, and the partners of its average row.
	Cost(rows, left int) (pairs, load int)
	// Loads returns the load up to which a block is not cut by a second key, and that beyond which none is compared.
	Loads() (light, most int)
	// LoadLimit returns the greatest load that is compared, given the pairs in all blocks of each load.
	LoadLimit(pairsAt []int) int

	// Edges returns the candidates of p that may be one.
	Edges(ctx context.Context, p Part) ([]Edge, error)
	// Groups returns a member for each row of p, which should have all rows that edges connect with them.
	Groups(ctx context.Context, p Part) ([]Member, error)
	// Links returns those of the left rows of p, which must have all their candidates.
	Links(ctx context.Context, p Part) ([]Link, error)
}

// Keys name the blocks of a row, within which duplicates are likely.
type Keys struct {
	Combined []string // the same keys in each row, "" where it has none; a later one cuts the blocks of an earlier
	Alone    []string
}

// A Part is some rows, and the pairs of them to compare.
type Part struct {
	Rows       []Row
	Left       int // for two tables, how many of Rows are of the left one; they come first
	Candidates [][2]int32
	Totals     []Total // by field
}

// A Row has for each field its value, and how many rows of the whole tables have that. Here and in a
// [Total], rows that are equal in all values count as one.
type Row struct {
	Values []string
	Counts []int
}

// A Total counts in the whole tables the rows that have a field, and the values that one row has, and two.
type Total struct{ Rows, Once, Twice int }

// An Edge is two rows of a part that may be one.
type Edge struct {
	A, B     int32
	Strength Strength
}

// Strength says what an edge can do to the groups of its rows.
type Strength byte

// The strengths.
const (
	Faint  Strength = iota // it joins them only if other rows speak for it
	Rival                  // it may also keep them out of other groups
	Likely                 // it reaches the least score
)

// A Member is the place of a row in its group.
type Member struct {
	First int32   // the group's first row
	Score float64 // 0 for a row alone
}

// A Link is a left and a right row of a part, with their score.
type Link struct {
	A, B  int32
	Score float64
}
