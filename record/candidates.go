package record

import (
	"cmp"
	"context"
	"slices"
)

// Candidates are the pairs within blocks: the rows that share a key, or two keys. The smallest blocks are taken first,
// until the budget is spent, so no frequent value can make the work quadratic.
const (
	budgetPerRow = 12 // pairs, which count once for each block that they are in
	leastBudget  = 2_000_000
	allPairs     = 200_000 // up to so many, no pair is left out
	mostLoad     = 1000    // of a block: the partners of its average row
	lightLoad    = 4       // a block up to this is not cut by a second key
	mostCombined = 12      // keys that are combined in pairs
)

// blocks is a list of blocks, each in ascending order.
type blocks struct {
	rows []int32
	ends []int32
}

func (b *blocks) add(rows ...int32) {
	b.rows = append(b.rows, rows...)
	b.ends = append(b.ends, int32(len(b.rows)))
}

func (b *blocks) all(yield func([]int32) bool) {
	start := int32(0)
	for _, end := range b.ends {
		if !yield(b.rows[start:end]) {
			return
		}
		start = end
	}
}

// cost returns the pairs of a block, and its load.
func (m *matcher) cost(block []int32) (pairs, load int) {
	left := 0
	if m.linking {
		left, _ = slices.BinarySearch(block, m.right)
	}
	return costOf(len(block), left, m.linking)
}

func costOf(rows, left int, linking bool) (pairs, load int) {
	if pairs = rows * (rows - 1) / 2; linking {
		pairs = left * (rows - left)
	}
	return pairs, (2*pairs + rows - 1) / max(1, rows)
}

// loadLimit returns the greatest load that the budget of so many rows allows, given the pairs in the blocks of each load.
func loadLimit(pairsAt *[mostLoad + 1]int, rows int) (limit int) {
	for spent := 0; limit < mostLoad; limit++ {
		if spent += pairsAt[limit+1]; limit >= lightLoad && spent > max(leastBudget, budgetPerRow*rows) {
			break
		}
	}
	return limit
}

// A pass is the blocks of one key or two.
type pass struct {
	blocks
	crowded []int32 // the rows of blocks that are too big to list
}

func (m *matcher) addBlock(p *pass, block []int32) {
	if pairs, load := m.cost(block); load > mostLoad {
		p.crowded = append(p.crowded, block...)
	} else if pairs > 0 {
		p.add(block...)
	}
}

func (m *matcher) allKeys(ctx context.Context) ([]key, error) {
	parts, err := inParts(ctx, m, "indexing", len(m.fields)+len(m.swaps), 1, func(i, _ int) ([]key, error) {
		if i >= len(m.fields) {
			return []key{m.swappedKey(m.swaps[i-len(m.fields)])}, nil
		}
		keys := m.fields[i].keys()
		for k := range keys {
			keys[k].field = i
		}
		return keys, nil
	})
	keys := slices.Concat(parts...)
	slices.SortStableFunc(keys, func(a, b key) int {
		return cmp.Compare(m.fields[a.field].chance[exact], m.fields[b.field].chance[exact])
	})
	combined := 0
	for i := range keys {
		combined += oneIf(!keys[i].alone)
		keys[i].alone = keys[i].alone || combined > mostCombined || m.fields[keys[i].field].kind.is(KindSex, KindGeneration)
	}
	return keys, err
}

// passesOf returns the blocks of keys[i], and of it with each later key.
func (m *matcher) passesOf(ctx context.Context, keys []key, i int) []pass {
	byKey := gather(keys[i].ids, keys[i].count)
	passes := make([]pass, 1)
	var heavy [][]int32
	for id := int32(1); int(id) < byKey.len(); id++ {
		block := byKey.at(id)
		m.addBlock(&passes[0], block)
		if _, load := m.cost(block); load > lightLoad {
			heavy = append(heavy, block)
		}
	}
	var sorted []uint64
	var block []int32
	for _, second := range keys[i+1:] {
		if keys[i].alone || second.alone || ctx.Err() != nil {
			continue
		}
		var p pass
		for _, rows := range heavy {
			sorted = sorted[:0]
			for _, row := range rows {
				if id := second.ids[row]; id != 0 {
					sorted = append(sorted, uint64(id)<<32|uint64(row))
				}
			}
			slices.Sort(sorted)
			for n, both := range sorted {
				if block = append(block, int32(both)); n+1 == len(sorted) || sorted[n+1]>>32 != both>>32 {
					if len(block) > 1 {
						m.addBlock(&p, block)
					}
					block = block[:0]
				}
			}
		}
		passes = append(passes, p)
	}
	return passes
}

func (f *field) hasWordPass() bool { return f.words != nil && f.kind.is(KindCompany, KindText) }

// wordPass makes a block of the rows that have each word of a name.
func (m *matcher) wordPass(f *field) (p pass) {
	var words, rows []int32
	for row, value := range f.ids {
		own := f.words.of(value)
		for n, word := range own {
			if !slices.Contains(own[:n], word) {
				words, rows = append(words, word), append(rows, int32(row))
			}
		}
	}
	byWord := gather(words, len(f.words.all))
	for word := range int32(byWord.len()) {
		block := byWord.at(word)
		for n, at := range block {
			block[n] = rows[at]
		}
		m.addBlock(&p, block)
	}
	p.crowded = nil
	return p
}

// chooseBlocks returns the blocks whose pairs are compared.
func (m *matcher) chooseBlocks(ctx context.Context) (chosen blocks, err error) {
	if m.pairs() <= allPairs {
		chosen.add(newForest(m.rows)...)
		return chosen, nil
	}
	keys, err := m.allKeys(ctx)
	if err != nil {
		return chosen, err
	}
	parts, err := inParts(ctx, m, "choosing pairs", len(keys), 1, func(i, _ int) ([]pass, error) { return m.passesOf(ctx, keys, i), nil })
	if err != nil {
		return chosen, err
	}
	passes := slices.Concat(parts...)
	for _, f := range m.fields {
		if f.hasWordPass() {
			passes = append(passes, m.wordPass(f))
		}
	}

	var pairsAt, rowsAt, blocksAt [mostLoad + 1]int
	for _, p := range passes {
		for block := range p.all {
			pairs, load := m.cost(block)
			pairsAt[load], rowsAt[load], blocksAt[load] = pairsAt[load]+pairs, rowsAt[load]+len(block), blocksAt[load]+1
		}
	}
	limit := loadLimit(&pairsAt, m.rows)
	var rows, count int
	for load := range limit + 1 {
		rows, count = rows+rowsAt[load], count+blocksAt[load]
	}
	chosen = blocks{make([]int32, 0, rows+m.rows/8), make([]int32, 0, count+m.rows/16)} // with room for neighbours

	crowded := make([]uint16, m.rows) // by row, its blocks that are too big
	for i := range passes {
		for block := range passes[i].all {
			if _, load := m.cost(block); load <= limit {
				chosen.add(block...)
				continue
			}
			for _, row := range block {
				crowded[row]++
			}
		}
		for _, row := range passes[i].crowded {
			crowded[row]++
		}
		passes[i] = pass{}
	}
	return chosen, m.addNeighbours(ctx, &chosen, keys, crowded)
}

// addNeighbours finds partners for the rows of which there are so many copies that even blocks of two keys are too
// big. They are sorted once with each field last, and each is compared with the next.
func (m *matcher) addNeighbours(ctx context.Context, chosen *blocks, keys []key, crowded []uint16) error {
	var rows []int32
	for row := range int32(m.rows) {
		combined, single := 0, 0
		for _, k := range keys {
			if k.ids[row] != 0 {
				combined, single = combined+oneIf(!k.alone), single+1
			}
		}
		// As many as it has keys, and a third of those of two keys besides.
		if crowded[row] > 0 && int(crowded[row]) >= single+combined*(combined-1)/6 {
			rows = append(rows, row)
		}
	}
	width := len(m.fields)
	parts, err := inParts(ctx, m, "", min(width, mostCombined), 1, func(first, _ int) (found blocks, _ error) {
		sorted := slices.Clone(rows)
		slices.SortFunc(sorted, func(a, b int32) int {
			xs, ys := m.row(a), m.row(b)
			for n := range width {
				if i := (first + n) % width; xs[i].id != ys[i].id {
					return cmp.Compare(m.fields[i].texts[xs[i].id], m.fields[i].texts[ys[i].id])
				}
			}
			return cmp.Compare(a, b)
		})
		for range 1 + oneIf(m.linking) {
			before := int32(-1)
			for _, row := range sorted {
				if before >= 0 && (!m.linking || row < m.right) {
					found.add(min(before, row), max(before, row))
				}
				if row >= m.right {
					before = row
				}
			}
			slices.Reverse(sorted)
		}
		return found, nil
	})
	for _, part := range parts {
		for block := range part.all {
			chosen.add(block...)
		}
	}
	return err
}

// partners finds for a row the later rows that share a block with it.
type partners struct {
	blocks
	of grouped // by row, its blocks
}

func newPartners(b blocks, rows int) partners {
	p := partners{b, gather(b.rows, rows)}
	blockAt := make([]int32, len(b.rows))
	start := int32(0)
	for block, end := range b.ends {
		for ; start < end; start++ {
			blockAt[start] = int32(block)
		}
	}
	for n, place := range p.of.rows {
		p.of.rows[n] = blockAt[place]
	}
	return p
}

// appendOf appends the partners of a row from the row least on, in ascending order.
func (p partners) appendOf(found []int32, row, least int32) []int32 {
	for _, block := range p.of.at(row) {
		start := int32(0)
		if block > 0 {
			start = p.ends[block-1]
		}
		for at := p.ends[block] - 1; at >= start && p.rows[at] >= least; at-- {
			found = append(found, p.rows[at])
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
