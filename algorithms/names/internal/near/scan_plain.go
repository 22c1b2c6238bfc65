package near

// scanPlain is the kernel for any processor. A word reuses the columns of the start that it shares with the one before.
func scanPlain(out *batch, rows []row, blocks []byte, count, n int, limit uint8) {
	var (
		table [MaxLetters + 1][MaxLetters + 1]int32 // by letter of the word, then of the query
		path  [MaxLetters][2]byte                   // the letter and cost that each column was made for
		made  int                                   // columns
		lost  bool                                  // all of the last column is over the limit
	)
	for i := range rows {
		table[0][i+1] = int32(rows[i].start[0])
	}
	for block := range count {
		columns := blocks[block*n*columnSize:][:n*columnSize]
		out.within[block] = 0
		for lane := range lanes {
			at := func(j int) [2]byte { return [2]byte{columns[j*columnSize+lane], columns[j*columnSize+lanes+lane]} }
			for j := range made {
				if path[j] != at(j) {
					made, lost = j, false
					break
				}
			}
			for ; made < n && !lost; made++ {
				path[made] = at(made)
				lost = nextColumn(&table[made+1], &table[made], rows, path[made][0], int32(path[made][1])) > int32(limit)
			}
			if cost := table[n][len(rows)]; !lost && cost <= int32(limit) {
				out.within[block] |= 1 << lane
				out.costs[block][lane] = uint8(cost)
			}
		}
	}
}

// nextColumn fills a column from the one before, and returns its least cost.
func nextColumn(column, before *[MaxLetters + 1]int32, rows []row, letter byte, add int32) (least int32) {
	cost := before[0] + add
	column[0], least = cost, cost
	for i := range rows[:min(len(rows), MaxLetters)] {
		r := &rows[i]
		cost = min(before[i]+int32(r.replace[letter&31]), before[i+1]+add, cost+int32(r.drop[0]))
		column[i+1], least = cost, min(least, cost)
	}
	return least
}
