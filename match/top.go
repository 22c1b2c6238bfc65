package match

import (
	"cmp"
	"slices"
)

// top gathers the best matches. Once it has limit of them they are a heap, with the worst at the root.
type top struct {
	limit   int // 0 is none
	cutoff  float64
	matches []Match
}

func rank(a, b Match) int {
	switch {
	case a.Score > b.Score:
		return -1
	case a.Score < b.Score:
		return 1
	}
	return cmp.Compare(a.Index, b.Index)
}

func (t *top) full() bool { return t.limit > 0 && len(t.matches) == t.limit }

// add takes a match that reaches the cutoff, and returns the new cutoff. That is the worst score kept, not just
// above it: matches come in any order, and an earlier text wins a tie.
func (t *top) add(i int, score float64) float64 {
	m := Match{i, score}
	switch {
	case !t.full():
		if t.matches = append(t.matches, m); !t.full() {
			return t.cutoff
		}
		for root := t.limit/2 - 1; root >= 0; root-- {
			t.sink(root)
		}
	case rank(m, t.matches[0]) < 0:
		t.matches[0] = m
		t.sink(0)
	}
	t.cutoff = t.matches[0].Score
	return t.cutoff
}

func (t *top) sink(parent int) {
	heap := t.matches
	for child := 2*parent + 1; child < len(heap); parent, child = child, 2*child+1 {
		if child+1 < len(heap) && rank(heap[child+1], heap[child]) > 0 {
			child++
		}
		if rank(heap[child], heap[parent]) < 0 {
			return
		}
		heap[child], heap[parent] = heap[parent], heap[child]
	}
}

func (t *top) sorted() []Match {
	slices.SortFunc(t.matches, rank)
	return t.matches
}
