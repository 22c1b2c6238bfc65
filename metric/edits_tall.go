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

// placeOf returns where in a tallMask the nth word from the top is.
func placeOf(n uint) uint { return (n%2*tallLanes + n/2) % (2 * tallLanes) }

// tallStripe is [sweeper.stripe] for at most tallRows rows.
func (s *sweeper) tallStripe(a, b []rune, edges []edge) {
	if len(b) == 0 {
		return
	}
	s.tall = resized(s.tall, len(s.masks))
	idle := tallRows - len(a)
	for row, rest := uint(idle), a; len(rest) > 0; {
		place, bit := placeOf(row/wordSize), uint64(1)<<(row%wordSize)
		rows := min(len(rest), int(wordSize-row%wordSize))
		for _, c := range rest[:rows] {
			s.tall[c][place] |= bit
			bit <<= 1
		}
		row, rest = row+uint(rows), rest[rows:]
	}
	var idleRows tallMask
	for n := 0; n*wordSize < idle; n++ {
		idleRows[placeOf(uint(n))] = 1<<uint(idle-n*wordSize) - 1
	}
	// The kernel checks no bounds. renumber has put every character within s.tall.
	levenshteinTall(&s.tall[0], &idleRows, &b[0], &edges[:len(b)][0], len(b))
	for _, c := range a {
		s.tall[c] = tallMask{}
	}
}
