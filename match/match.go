// Package match works on lists of names, with any [phonetic.Scorer]: a metric, an encoder, a plugin or a function.
//
//   - A [Matcher] finds the texts of a list that are most like a query.
//   - A [Linker] finds the best rows of one table for each row of another.
//   - [Group] gathers the spellings of each name.
//   - [SetMedian] picks the most typical text, and [GreedyMedian] builds one.
//   - [Matrix] measures every pair, of any type.
//
// Scores run from 0 to 100. Ties keep the order of the input. A blank text matches nothing, not even another.
//
// The built-in metrics run on many texts at once or search an index, and encoders look their codes up. Both
// give just what a plain loop over the scorer would. Only a scorer with an index of its own, such as "names", may
// miss a match; see [Options.FullScan].
package match

import (
	"errors"
	"fmt"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bounds"
	"github.com/phonetic/phonetic/internal/search"
)

var (
	// ErrBadOption means that an option or an argument, such as a limit, a weight or a pattern, makes no sense.
	ErrBadOption = errors.New("bad option")
	// ErrNoDistance means that a distance was asked of a scorer that is no [phonetic.Distancer].
	ErrNoDistance = errors.New("the algorithm has no distance")
	// ErrTooBig means that a result would not fit in the memory allowed.
	ErrTooBig = errors.New("too big")
)

// Options say how a list is prepared and worked on. The zero value is the default.
type Options struct {
	// Clean, if set, is applied to each text and each query first, for example to fold case for a metric. It must
	// be safe for concurrent use. A text that it leaves blank matches nothing.
	Clean func(string) string

	// Missing, if set, reports the texts that stand for no value, as normalize.IsPlaceholder does. They count as
	// blank, in the list and as a query. It sees a text before Clean does, and must be safe for concurrent use.
	Missing func(string) bool

	// FullScan turns off the index of a scorer that has an approximate one. It changes nothing for other scorers.
	FullScan bool

	// Jobs is the number of goroutines that a long call works on; 0 is one for each core. It never changes a result.
	Jobs int

	// Progress, if set, is called during a long call, on the caller's goroutine. A total of 0 means unknown.
	Progress func(done, total int)
}

func (o Options) check() error { return checkJobs(o.Jobs) }

// FindOptions say which matches are wanted. The zero value asks for the whole list, sorted by score.
type FindOptions struct {
	Limit    int     // the most matches; 0 is no limit
	MinScore float64 // the least score, from 0 to 100

	// MaxDistance, if set, is the greatest distance, as in MaxDistance: new(2.0). Matches are still ranked by score.
	MaxDistance *float64
}

func (o FindOptions) check(scorer phonetic.Scorer) error {
	if o.MaxDistance != nil {
		if !(*o.MaxDistance >= 0) {
			return fmt.Errorf("%w: the maximum distance is %v; it must be 0 or more", ErrBadOption, *o.MaxDistance)
		}
		if err := checkDistancer(scorer); err != nil {
			return err
		}
	}
	return bounds.Check(ErrBadOption, o.Limit, o.MinScore)
}

func (o FindOptions) maxDistance() float64 {
	if o.MaxDistance == nil {
		return search.Unlimited
	}
	return *o.MaxDistance
}

func checkMinScore(score float64) error { return bounds.Check(ErrBadOption, 0, score) }

func checkDistancer(scorer phonetic.Scorer) error {
	if _, ok := scorer.(phonetic.Distancer); !ok {
		return fmt.Errorf("%w: use scores, or a metric such as levenshtein", ErrNoDistance)
	}
	return nil
}

// A Match is one text or row of a list, and how like the query it is.
type Match struct {
	Index int     // its place in the list, from 0
	Score float64 // from 0 to 100
}

// Alike reports whether a and b score at least minScore. It is false if either is blank.
func Alike(scorer phonetic.Scorer, a, b string, minScore float64) (bool, error) {
	if err := checkMinScore(minScore); err != nil || search.IsBlank(a) || search.IsBlank(b) {
		return false, err
	}
	score, err := search.ScoreAtLeast(scorer, a, b, minScore)
	return err == nil && score >= minScore, err
}
