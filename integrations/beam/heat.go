package beam

import (
	"context"
	"math"
)

// heat is what the sample shows to be frequent. That never enters a shuffle as it is, so a key that does has hardly
// more than a thousandth of a big table's rows.
type heat struct {
	values map[uint64]int // by hash, the different rows that have it
	rows   map[uint64]int // by print
	keys   map[uint64]int // and pairs of keys
	copies map[uint64]int
}

// How often the sample must have a thing for it to be hot. The count of a value is then taken from the sample, and
// so needs more.
const seenValue, seenKey = 32, 8

// A census estimates from the sample how many rows have each hash.
type census map[uint64]struct {
	seen int
	rows float64
}

func (c census) add(hash uint64, weight float64) {
	e := c[hash]
	e.seen, e.rows = e.seen+1, e.rows+weight
	c[hash] = e
}

// above returns the estimates of more than so many rows.
func (c census) above(rows, seen int) map[uint64]int {
	hot := map[uint64]int{}
	for hash, e := range c {
		if e.seen >= seen && e.rows > float64(rows) {
			hot[hash] = int(math.Round(e.rows))
		}
	}
	return hot
}

func (w *worker) measureHeat(ctx context.Context) (*heat, error) {
	var rows [][]string
	var weights []float64
	for side, t := range w.tables {
		for _, cells := range t.Sample {
			rows, weights = append(rows, w.matcher.Values(side, cells)), append(weights, float64(t.Rows)/float64(len(t.Sample)))
		}
	}
	all, err := w.keysOf(ctx, rows)
	if err != nil {
		return nil, err
	}
	values, different, prints, keys, copies := census{}, census{}, census{}, census{}, census{}
	for i, row := range rows {
		whole := printOf(row)
		prints.add(whole, weights[i])
		for field, value := range row {
			hash := hashOf(uint64(field), value)
			if values.add(hash, weights[i]); prints[whole].seen == 1 {
				different.add(hash, weights[i])
			}
		}
		for _, hash := range copyKeys(row) {
			copies.add(hash, weights[i])
		}
		for _, k := range all[i] {
			keys.add(k.hash, weights[i])
		}
	}
	_, most := w.matcher.Loads()
	hot := keys.above(most+1, seenKey)
	for i := range rows {
		for _, k := range all[i] {
			if hot[k.hash] > 0 {
				for _, hash := range k.pairs() {
					keys.add(hash, weights[i])
				}
			}
		}
	}
	h := &heat{values.above(most, seenValue), prints.above(0, seenKey), keys.above(most+1, seenKey), copies.above(w.Sizes.Component, seenKey)}
	for hash := range h.values {
		h.values[hash] = int(math.Round(different[hash].rows))
	}
	return h, nil
}

// printOf is the same for equal rows, which count as one so that the copies of a rare name do not make it seem common.
func printOf(values []string) (hash uint64) {
	for _, value := range values {
		hash = hashOf(hash, value)
	}
	return hash
}
