// Package suggest finds the name that someone probably meant to type.
package suggest

import (
	"strings"

	"github.com/phonetic/phonetic/metric"
)

// Nearest returns the one of names that is most like typed, or "" if none is close.
func Nearest(typed string, names []string) string {
	const (
		closeEnough = 0.8
		longestName = 100
	)
	if len(typed) > longestName {
		return ""
	}
	typed = strings.ToLower(typed)
	best, bestScore := "", closeEnough
	for _, name := range names {
		if score := metric.JaroWinkler(typed, strings.ToLower(name)); score > bestScore {
			best, bestScore = name, score
		}
	}
	return best
}
