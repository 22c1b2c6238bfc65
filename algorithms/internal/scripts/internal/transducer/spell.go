package transducer

import (
	"cmp"
	"slices"
)

type spelling struct {
	letters string
	cost    int32
}

// Spellings returns up to n likely spellings of the word, the likeliest first.
func (w Word) Spellings(n int) []string {
	const tried = 4 // of the chunks of each context
	if len(w.units) > MaxLetters {
		return nil
	}
	best := []spelling{{}}
	var longer []spelling
	var chunks []Chunk
	for i := range w.units {
		unit := &w.units[i]
		chunks, longer = chunks[:0], longer[:0]
		for _, number := range unit {
			known := w.model.contexts[number].chunks
			chunks = append(chunks, known[:min(tried, len(known))]...)
		}
		slices.Sort(chunks)
		for _, chunk := range slices.Compact(chunks) {
			if cost, known := w.model.cost(unit, chunk); known {
				letters := chunk.String()
				for _, s := range best {
					longer = append(longer, spelling{s.letters + letters, s.cost + cost})
				}
			}
		}
		if len(longer) > 0 {
			best = cheapest(best[:0], longer, n+1) // One may be empty.
		}
	}
	var spellings []string
	for _, s := range best {
		if s.letters != "" && len(spellings) < n {
			spellings = append(spellings, s.letters)
		}
	}
	return spellings
}

// cheapest appends the n cheapest distinct spellings of all to room.
func cheapest(room, all []spelling, n int) []spelling {
	slices.SortFunc(all, func(a, b spelling) int {
		if a.cost != b.cost {
			return cmp.Compare(a.cost, b.cost)
		}
		return cmp.Compare(a.letters, b.letters)
	})
	for _, s := range all {
		if len(room) < n && !slices.ContainsFunc(room, func(kept spelling) bool { return kept.letters == s.letters }) {
			room = append(room, s)
		}
	}
	return room
}
