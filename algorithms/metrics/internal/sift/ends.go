package sift

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/metric"
)

// Prefix sifts for [metric.ByPrefix].
func Prefix() Maker { return byEnd(metric.ByPrefix, strings.Compare) }

// Postfix sifts for [metric.ByPostfix].
func Postfix() Maker { return byEnd(metric.ByPostfix, compareBackwards) }

func compareBackwards(a, b string) int {
	for i := 1; i <= min(len(a), len(b)); i++ {
		if x, y := a[len(a)-i], b[len(b)-i]; x != y {
			return cmp.Compare(x, y)
		}
	}
	return cmp.Compare(len(a), len(b))
}

// byEnd sorts the texts from one end. The further a text then is from where the query would stand, the less of that
// end they share.
func byEnd(by metric.Edits, compare func(a, b string) int) Maker {
	return method{utf8.ValidString, func(texts []string) func(*run) {
		order := make([]int32, 0, len(texts))
		for i, text := range texts {
			if text != "" {
				order = append(order, int32(i))
			}
		}
		slices.SortFunc(order, func(i, j int32) int { return compare(texts[i], texts[j]) })
		return func(r *run) {
			// try reports the text at a place, and whether any beyond it can match.
			try := func(at int) bool {
				if at < 0 || at >= len(order) {
					return false
				}
				text := texts[order[at]]
				longer := max(r.length, length(text))
				shared := longer - by.Distance(r.query, text)
				r.report(int(order[at]), tidy.Percent(float64(shared)/float64(longer)))
				return 100*float64(shared)/float64(r.length)+slack >= r.cutoff && float64(r.length-shared) <= r.maxDistance
			}
			middle, _ := slices.BinarySearchFunc(order, r.query, func(i int32, query string) int { return compare(texts[i], query) })
			for step, up, down := 0, true, true; up || down; step++ {
				up, down = up && try(middle+step), down && try(middle-1-step)
			}
		}
	}}.newSieve
}
