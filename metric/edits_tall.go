package metric

// A tall stripe is eight stripes of Levenshtein's metric swept at once, in vector registers. Each of four lanes holds
// two stripes, one in each of two registers. A lane needs the edge that the lane above leaves, so it runs two columns
// behind it; one would do, but the second hides the time that an edge takes to change lanes.

const (
	tallLanes = 4
	tallRows  = 2 * tallLanes * wordSize
)

// A tallMask has a bit for each row of a tall stripe: first the upper word of each lane, then the lower.
type tallMask [2 * tallLanes]uint64

// word returns the nth word from the top.
func (m *tallMask) word(n uint) *uint64 { return &m[(n%2*tallLanes+n/2)%uint(len(m))] }

// tallStripe is [sweeper.stripe] for at most tallRows rows.
func (s *sweeper) tallStripe(a, b []rune, edges []edge) {
	if len(b) == 0 {
		return
	}
	s.tall = resized(s.tall, len(s.masks))
	idle := tallRows - len(a)
	for i, c := range a {
		row := uint(idle + i)
		*s.tall[c].word(row / wordSize) |= 1 << (row % wordSize)
	}
	var idleRows tallMask
	for n := 0; n*wordSize < idle; n++ {
		*idleRows.word(uint(n)) = 1<<uint(idle-n*wordSize) - 1
	}
	// The kernel checks no bounds. renumber has put every character within s.tall.
	levenshteinTall(&s.tall[0], &idleRows, &b[0], &edges[:len(b)][0], len(b))
	for _, c := range a {
		s.tall[c] = tallMask{}
	}
}
