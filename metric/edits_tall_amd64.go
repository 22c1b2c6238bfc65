//go:build !purego

package metric

import "sync"

// hasTallKernel asks the processor on first use. Package x/sys/cpu would do so at the start of every program that
// imports an encoder.
var hasTallKernel = sync.OnceValue(hasAVX2)

func hasAVX2() bool

// levenshteinTall is [levenshteinStripe] for a tall stripe and at least one column.
//
//go:noescape
func levenshteinTall(masks, idleRows *tallMask, b *rune, edges *edge, columns int)
