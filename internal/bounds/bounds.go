// Package bounds checks the limit and the minimum score that every search takes.
package bounds

import "fmt"

// Check returns an error that wraps kind if the limit or the score makes no sense.
func Check(kind error, limit int, minScore float64) error {
	switch {
	case limit < 0:
		return fmt.Errorf("%w: the limit is %d; give a count, or 0 for no limit", kind, limit)
	case !(minScore >= 0 && minScore <= 100):
		return fmt.Errorf("%w: the minimum score is %v; it must be from 0 to 100", kind, minScore)
	}
	return nil
}
