package packed

import "github.com/phonetic/phonetic/internal/bulk"

// SiftKondrak is [Set.Sift] for metric.NGram.
func (s *Set) SiftKondrak(query string, n int, cutoff float64, visit func(i int) (cutoff float64)) {
	q := s.newSearch(goal{metric: bulk.Levenshtein, query: query, cutoff: cutoff})
	defer q.release()
	q.sift(func(length, count int) float64 {
		longer := max(length, len(q.codes))
		gap := longer - min(length, len(q.codes))
		return 100 * (1 - leastKondrak(n, longer-count, gap)/float64(longer))
	}, func(c candidate) float64 {
		if q.gramsMayReach(c, n) {
			return visit(c.id)
		}
		return q.cutoff
	}, visit)
}

// leastKondrak returns the least distance of two texts from their Levenshtein distance and the gap between their lengths.
//
// Take only the character t places before the end of each n-gram. An alignment of the n-grams is then one of the texts
// without their last t characters, which takes at least edits-t edits. The distance is the mean of that over all t.
func leastKondrak(n, edits, gap int) float64 {
	spared := min(n-1, max(edits-gap, 0)) // the last t that saves an edit
	return float64(n*edits-spared*(spared+1)/2-(n-1-spared)*spared) / float64(n)
}

// gramsMayReach is the second bound: Kondrak's table in whole numbers of 1/n, on only those diagonals from which the
// cutoff is within reach. It falls short of the distance only in the first n-grams, and where n is above 7.
func (q *search) gramsMayReach(c candidate, n int) bool {
	const far, tracked = 1 << 20, 7
	m, size := len(q.codes), c.length
	if m > wordSize || min(m, size) < n || q.cutoff <= 0 {
		return true
	}
	allowed := int((1 - q.cutoff/100 + slack) * float64(n*max(m, size)))
	spare := (allowed/n - max(m-size, size-m)) / 2
	above, below := spare+max(size-m, 0), spare+max(m-size, 0)

	var column [wordSize + 1]int
	for i := range m + 1 {
		column[i] = i * n
	}
	// Bit i of unequal[t] is set where the characters differ that stand t before those of the cell in row i.
	var unequal [tracked]uint64
	for t := range unequal {
		unequal[t] = ^uint64(0) << t
	}
	for j := range size {
		var ones, twos, fours uint64
		for t, next := 0, ^q.masks[c.codes[j*blockSize]]; t < min(n, tracked); t++ {
			unequal[t], next = next, unequal[t]<<1
			carry := ones & unequal[t]
			ones, twos, fours = ones^unequal[t], twos^carry, fours|twos&carry
		}
		from, to := max(j-above, 0), min(j+below+1, m)
		diagonal, last, lowest := column[from], far, far
		if from == 0 {
			last = (j + 1) * n
			column[0], lowest = last, last
		}
		for i := from; i < to; i++ {
			differ := ones>>(i&63)&1 | twos>>(i&63)&1<<1 | fours>>(i&63)&1<<2
			left := column[i+1]
			last = min(min(left, last)+n, diagonal+int(differ))
			column[i+1], diagonal, lowest = last, left, min(lowest, last)
		}
		if lowest > allowed {
			return false
		}
		if to < m {
			column[to+1] = far
		}
	}
	return column[m] <= allowed
}
