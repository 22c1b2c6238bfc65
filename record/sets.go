package record

// grouped is rows gathered by a number, each list in ascending order.
type grouped struct {
	starts []int32
	rows   []int32
}

// gather lists the rows by their keys, which are below n.
func gather(keys []int32, n int) grouped {
	g := grouped{make([]int32, n+2), make([]int32, len(keys))}
	for _, key := range keys {
		g.starts[key+2]++
	}
	for key := range n {
		g.starts[key+2] += g.starts[key+1]
	}
	for row, key := range keys {
		g.rows[g.starts[key+1]] = int32(row)
		g.starts[key+1]++
	}
	g.starts = g.starts[:n+1]
	return g
}

func (g grouped) len() int { return len(g.starts) - 1 }

func (g grouped) at(key int32) []int32 { return g.rows[g.starts[key]:g.starts[key+1]] }

// A forest is disjoint sets of rows: each row points towards the root of its set.
type forest []int32

func newForest(rows int) forest {
	f := make(forest, rows)
	for i := range f {
		f[i] = int32(i)
	}
	return f
}

func (f forest) root(row int32) int32 {
	for f[row] != row {
		f[row] = f[f[row]]
		row = f[row]
	}
	return row
}

// flatten makes each row point at its root, after which f may be read concurrently.
func (f forest) flatten() forest {
	for row := range f {
		f[row] = f.root(int32(row))
	}
	return f
}
