package near

import (
	"cmp"
	"math/bits"
	"slices"
)

// spanWords is how many words the widest kernel takes at once.
const spanWords = 2 * lanes

// Lists are many short lists of words, packed end to end, of which a query searches a few. They are safe for
// concurrent use.
type Lists struct {
	costs *Costs
	scan  kernel
	// List i is the entries from starts[i] to starts[i+1].
	starts  []int
	numbers []uint32
	lengths []uint8
	// Span i is blocks[spans[i]:spans[i+1]], two blocks as long as its longest word. The other words are filled up
	// with the letter 0, which is free to add and so changes no cost.
	spans  []int
	blocks []byte
}

// NewLists packs lists, and reorders each. Of a word that is too long it takes the start.
func NewLists(costs *Costs, lists [][]Entry) *Lists {
	l := &Lists{costs: costs, scan: kernels()[0], starts: []int{0}, spans: []int{0}}
	count := 0
	for _, list := range lists {
		count += len(list)
	}
	words := make([]string, 0, count)
	l.numbers, l.lengths = make([]uint32, 0, count), make([]uint8, 0, count)
	for _, list := range lists {
		slices.SortStableFunc(list, func(a, b Entry) int { return cmp.Compare(len(a.Word), len(b.Word)) })
		for _, e := range list {
			n := min(len(e.Word), MaxLetters)
			words, l.numbers, l.lengths = append(words, e.Word[:n]), append(l.numbers, e.Number), append(l.lengths, uint8(n))
		}
		l.starts = append(l.starts, len(words))
	}
	size := 0
	for lengths := range slices.Chunk(l.lengths, spanWords) {
		size += 2 * int(slices.Max(lengths)) * columnSize
		l.spans = append(l.spans, size)
	}
	l.blocks = make([]byte, size)
	for at, word := range words {
		span := l.span(at / spanWords)
		costs.pack(span[at%spanWords/lanes*len(span)/2:], at%lanes, word)
	}
	return l
}

func (l *Lists) span(i int) []byte { return l.blocks[l.spans[i]:l.spans[i+1]] }

// A Query is a word that is prepared for searches in Lists. It is not safe for concurrent use.
type Query struct {
	in     *Lists
	rows   []row
	bases  [MaxLetters + 1]Level // what the level is beyond the cost of the edits, by the length of the word
	lowest [MaxLetters + 1]Level // of the bases up to that length
	out    batch
}

// Prepare takes one or more of the letters a to z.
func (l *Lists) Prepare(query string) *Query {
	query = query[:min(len(query), MaxLetters)]
	q := &Query{in: l, rows: l.costs.rowsOf(query)}
	q.lowest[0] = MaxLevel
	for n := 1; n <= MaxLetters; n++ {
		q.bases[n] = Level(l.costs.term(Lengths(len(query), n)))
		q.lowest[n] = min(q.lowest[n-1], q.bases[n])
	}
	return q
}

// Search is [Set.Search] for one of the lists.
func (q *Query) Search(list int, limit Level, visit func(number uint32, level Level)) {
	l, limit := q.in, min(limit, MaxLevel)
	for from, to := l.starts[list], l.starts[list+1]; from < to; {
		span, first := l.span(from/spanWords), from/spanWords*spanWords
		n, end := len(span)/(2*columnSize), min(to, first+spanWords)
		if most := limit - q.lowest[n]; most >= 0 {
			l.scan(&q.out, q.rows, span, 2, n, uint8(min(most, mostCost)))
			within := uint64(q.out.within[0]) | uint64(q.out.within[1])<<lanes
			within &= 1<<(end-first) - 1<<(from-first)
			for ; within != 0; within &= within - 1 {
				at := bits.TrailingZeros64(within)
				if level := q.bases[l.lengths[first+at]] + Level(q.out.costs[at/lanes][at%lanes]); level <= limit {
					visit(l.numbers[first+at], max(0, level))
				}
			}
		}
		from = end
	}
}
