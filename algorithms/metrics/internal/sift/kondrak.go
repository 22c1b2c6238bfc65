package sift

import (
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
)

// Kondrak sifts for metric.NGram.
//
// An alignment of n-grams is one of their last characters. A substitution costs 1/n in each of n n-grams, so it is
// cheaper than 1 only shortly before an insertion, a deletion or the end. rate is the least mean cost of the edits
// in such a stretch, which makes Levenshtein's distance a first bound.
func Kondrak(n int) Maker {
	rate := 1.0
	for j := range n {
		rate = min(rate, (1+float64(j*(j+1))/float64(2*n))/float64(j+1))
	}
	return method{fitsKernels, func(texts []string) func(*run) {
		set := packed.New(texts)
		return func(r *run) {
			var query places
			query.fill(r.query)
			set.Sift(bulk.Levenshtein, r.query, r.cutoff, func(length, count int) float64 {
				longer := max(length, r.length)
				distance := max(rate*float64(longer-count+1)-1, float64(longer-min(length, r.length)))
				return 100 * (1 - distance/float64(longer))
			}, func(i int) float64 {
				if gramsMayReach(&query, texts[i], n, r.cutoff) {
					return r.propose(i)
				}
				return r.cutoff
			})
		}
	}}.newSieve
}

// gramsMayReach is the second bound: Kondrak's table in whole numbers of 1/n, on only those diagonals from which the
// cutoff is within reach. It falls short of the distance only in the first n-grams, and where n is above 7.
func gramsMayReach(query *places, text string, n int, cutoff float64) bool {
	const far, tracked = 1 << 20, 7
	m, size := query.length, length(text)
	if m > wordSize || min(m, size) < n || cutoff <= 0 {
		return true
	}
	allowed := int((1-cutoff/100)*float64(n*max(m, size)) + slack)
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
	j := 0
	for _, r := range text {
		var ones, twos, fours uint64
		for t, next := 0, ^query.of(r); t < min(n, tracked); t++ {
			unequal[t], next = next, unequal[t]<<1
			carry := ones & unequal[t]
			ones, twos, fours = ones^unequal[t], twos^carry, fours|twos&carry
		}
		from, to := max(j-above, 0), min(j+below+1, m)
		j++
		diagonal, last, lowest := column[from], far, far
		if from == 0 {
			column[0], last, lowest = j*n, j*n, j*n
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
