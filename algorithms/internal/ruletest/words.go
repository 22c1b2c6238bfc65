package ruletest

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
)

// Words yields texts in upper case on which to hold a fast path against the rules: each of up to three characters,
// and then count random ones, made of single characters and of pieces.
func Words(count int, pieces ...string) iter.Seq[string] {
	singles := strings.Split("ABCDEFGHIJKLMNOPQRSTUVWXYZ -\x00[@", "")
	return func(yield func(string) bool) {
		optional := append([]string{""}, singles...)
		for _, a := range singles {
			for _, b := range optional {
				for _, c := range optional {
					if !yield(a + b + c) {
						return
					}
				}
			}
		}
		random := rand.New(rand.NewPCG(5, 6))
		all := slices.Concat(singles, pieces)
		for range count {
			var text strings.Builder
			for range 1 + random.IntN(1+random.IntN(20)) {
				text.WriteString(all[random.IntN(len(all))])
			}
			if !yield(text.String()) {
				return
			}
		}
	}
}
