package search

import (
	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
)

// DefaultApart is the score under which two texts plainly differ. Only the scorers of names have one: they say no under 50.
func DefaultApart(scorer phonetic.Scorer) float64 {
	if _, readsNames := scorer.(bulk.Indexer); readsNames {
		return 50
	}
	return 0
}
