package overlap

import "math/bits"

// group is how many bitmaps are summed in one pass.
const group = 8

// counter holds a count for each set of a block, bit-sliced: bit i of
// planes[p] is the 2^p digit of set i's count.
type counter struct {
	planes  []bitmap
	pending [group]*bitmap
	waiting int
	scratch [group]bitmap
	zero    bitmap
}

// reset prepares for counts of up to most.
func (c *counter) reset(most int) {
	c.planes = append(c.planes[:0], make([]bitmap, max(3, bits.Len(uint(most))))...)
}

func (c *counter) add(b *bitmap) {
	c.pending[c.waiting] = b
	if c.waiting++; c.waiting == group {
		c.flush()
	}
}

func (c *counter) addList(members []uint16) {
	b := &c.scratch[c.waiting]
	*b = bitmap{}
	for _, i := range members {
		b.set(i)
	}
	c.add(b)
}

// flush adds the pending bitmaps with a tree of carry-save adders (Harley and
// Seal), which leaves one carry of weight 8 to ripple through the higher planes.
func (c *counter) flush() {
	if c.waiting == 0 {
		return
	}
	for i := c.waiting; i < group; i++ {
		c.pending[i] = &c.zero
	}
	var eights bitmap
	in, ones, twos, fours := &c.pending, &c.planes[0], &c.planes[1], &c.planes[2]
	for w := range blockWords {
		one, twoA := fullAdd(ones[w], in[0][w], in[1][w])
		one, twoB := fullAdd(one, in[2][w], in[3][w])
		two, fourA := fullAdd(twos[w], twoA, twoB)
		one, twoA = fullAdd(one, in[4][w], in[5][w])
		ones[w], twoB = fullAdd(one, in[6][w], in[7][w])
		two, fourB := fullAdd(two, twoA, twoB)
		twos[w] = two
		fours[w], eights[w] = fullAdd(fours[w], fourA, fourB)
	}
	for p, carried := 3, ^uint64(0); p < len(c.planes) && carried != 0; p++ {
		plane := &c.planes[p]
		carried = 0
		for w := range blockWords {
			plane[w], eights[w] = plane[w]^eights[w], plane[w]&eights[w]
			carried |= eights[w]
		}
	}
	c.waiting, c.pending = 0, [group]*bitmap{}
}

func fullAdd(a, b, c uint64) (sum, carry uint64) {
	half := a ^ b
	return half ^ c, a&b | half&c
}

// atLeast returns the bits of the 64 sets in word whose count is at least n.
func (c *counter) atLeast(word, n int) uint64 {
	if bits.Len(uint(n)) > len(c.planes) {
		return 0
	}
	// After plane p, a bit is set where the low p+1 digits of the count are at least those of n.
	result := ^uint64(0)
	for p := range c.planes {
		if n>>p&1 == 1 {
			result &= c.planes[p][word]
		} else {
			result |= c.planes[p][word]
		}
	}
	return result
}

func (c *counter) value(i int) int {
	n := 0
	for p := range c.planes {
		n |= int(c.planes[p][i/64]>>(i%64)&1) << p
	}
	return n
}
