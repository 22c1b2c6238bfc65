package beam

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/phonetic/phonetic/record"
)

// candidates adds the steps that bring each candidate pair together at the home of one of its rows. It returns each
// row's entry, the visitors, and a mark for the rows whose copies were too many to meet.
func (j *job) candidates() (entries, visitors, cuts beam.PCollection) {
	read := j.step("read", j.cells)
	index := j.step("index", read.out[0])
	j.tally = beam.Combine(j.scope, addTallies, beam.Flatten(j.scope, j.tally, index.tallies, read.tallies))
	pair := j.step("pair", index.out[0])
	visit := j.step("visit", read.out[1], index.out[1], pair.out[0])
	return visit.out[0], visit.out[1], read.out[2]
}

// A key is one of a row, with the short hashes of those that may cut its block. Of these, 0 is none.
type key struct {
	hash  uint64
	later body
}

// pairs returns the hashes of k together with each later key.
func (k key) pairs() (hashes []uint64) {
	for i := range len(k.later) / 4 {
		if second := k.later.hashAt(i); second != 0 {
			hashes = append(hashes, mix(k.hash+uint64(second)))
		}
	}
	return hashes
}

// Values are hashed with the number of their field, and these follow.
const keySeed, copySeed = 1 << 20, 1 << 21

func (w *worker) keysOf(ctx context.Context, values [][]string) ([][]key, error) {
	named, err := w.matcher.Keys(ctx, values)
	all := make([][]key, len(named))
	for row, names := range named {
		short := make(body, 0, 4*len(names.Combined))
		for _, name := range names.Combined {
			if name == "" {
				short = short.hash(0)
				continue
			}
			hash := hashOf(keySeed, name)
			short = short.hash(uint32(hash) | 1)
			all[row] = append(all[row], key{hash, short[len(short):cap(short)]})
		}
		for _, name := range names.Alone {
			all[row] = append(all[row], key{hash: hashOf(keySeed, name)})
		}
	}
	return all, err
}

// copyKeys each leave out a third of the values. They find partners for the rows of which there are so many copies
// that all their blocks are too big.
func copyKeys(values []string) (hashes []uint64) {
	const thirds = 3
	for without := range thirds {
		hash, some := uint64(copySeed+without), false
		for field, value := range values {
			if field%thirds != without {
				hash, some = hashOf(hash, value), some || value != ""
			}
		}
		if some {
			hashes = append(hashes, hash)
		}
	}
	return hashes
}

// read takes rows. It sends their values and keys to be indexed, their values home, and the marks of those cut off.
func (w *worker) read(t *turn) (err error) {
	if err := w.start(t.ctx); err != nil {
		return err
	}
	if w.heat == nil {
		if w.heat, err = w.measureHeat(t.ctx); err != nil {
			return err
		}
	}
	values := make([][]string, len(t.in))
	for i, m := range t.in {
		if i > 0 && m.key == t.in[i-1].key {
			return fmt.Errorf("%w: two rows have the ID %d; give each its own", record.ErrBadTable, idOf(m.key))
		}
		values[i] = w.matcher.Values(sideOf(m.key), m.body.readTexts())
	}
	keys, err := w.keysOf(t.ctx, values)
	if err != nil {
		return err
	}
	index, home, cuts := &t.out[0], &t.out[1], &t.out[2]
	var b body
	for i, m := range t.in {
		home.send(m.key, kindValues, b[:0].texts(values[i]))
		whole := printOf(values[i])
		for field, value := range values[i] {
			if value == "" {
				continue
			}
			if w.heat.rows[whole] == 0 { // a flood of copies does not make other values rarer either
				addAt(&t.tally.Valued, field, 1)
			}
			if hash := hashOf(uint64(field), value); w.heat.values[hash] > 0 {
				home.send(m.key, kindCount, b[:0].number(uint64(field)).number(uint64(w.heat.values[hash])))
			} else {
				b = b[:0].hash(uint32(whole)).number(uint64(field)).number(m.key)
				index.send(hash, kindValue, b)
			}
		}
		self := body(nil).number(m.key)
		for _, k := range keys[i] {
			if w.heat.keys[k.hash] == 0 {
				b = append(b[:0].number(m.key), k.later...)
				index.send(k.hash, kindKey, b)
				continue
			}
			for _, hash := range k.pairs() {
				if w.heat.keys[hash] == 0 {
					index.send(hash, kindKey, self)
				}
			}
		}
		for _, hash := range copyKeys(values[i]) {
			if rows := w.heat.copies[hash]; rows > 0 {
				// With powers of two, the pieces of one key lie within those of another, and do not connect them.
				pieces := uint64(1) << bits.Len(uint(2*rows/w.Sizes.Component))
				hash = mix(hash + mix(m.key+copySeed)%pieces)
				cuts.send(m.key, kindCut, nil)
			}
			index.send(hash, kindCopy, self)
		}
	}
	return nil
}

// A holder is a row in the block of a key.
type holder struct {
	node  node
	later body
}

// index takes values and keys. It sends on the blocks, and sends counts and the partners among copies home.
func (w *worker) index(t *turn) error {
	if err := w.start(t.ctx); err != nil {
		return err
	}
	var holders []holder
	var nodes []node
	var b body
	for hash, all := range byKey(t.in) {
		for k, same := range runs(all, func(m message) uint64 { return uint64(m.kind) }) {
			if kind(k) == kindValue {
				countValue(t, same)
				continue
			}
			if len(same) == 1 {
				continue
			}
			holders, nodes = holders[:0], nodes[:0]
			for _, m := range same {
				n := m.body.readNumber()
				holders = append(holders, holder{n, m.body})
			}
			slices.SortFunc(holders, func(x, y holder) int { return leftFirst(x.node, y.node) })
			for _, h := range holders {
				nodes = append(nodes, h.node)
			}
			if kind(k) == kindKey {
				if light, _ := w.matcher.Loads(); w.addBlock(t, hash, nodes) > light {
					w.cutBlock(t, hash, holders)
				}
			} else if visitors, hosts := w.sides(nodes); len(visitors) > 0 && len(hosts) > 0 {
				b = b[:0].numbers(hosts)
				t.out[1].send(visitors[0], kindHosts, b)
			}
		}
	}
	return nil
}

// countValue tells the rows that share a value how many they are. One that hears nothing is alone with it.
func countValue(t *turn, same []message) {
	var room [20]byte
	var field, different int
	for range runs(same, func(m message) uint64 { return uint64(m.body.hashAt(0)) }) {
		different++
	}
	for _, m := range same {
		rest := m.body[4:]
		if field = int(rest.readNumber()); different > 1 {
			t.out[1].send(rest.readNumber(), kindCount, body(room[:0]).number(uint64(field)).number(uint64(different)))
		}
	}
	switch different {
	case 1:
		addAt(&t.tally.Once, field, 1)
	case 2:
		addAt(&t.tally.Twice, field, 1)
	}
}

// sides returns the rows of a block that visit others, and those that the first of them visits. A left row stays at
// home, where its rivals meet.
func (w *worker) sides(block []node) (visitors, hosts []node) {
	if !w.linking() {
		return block[:len(block)-1], block[1:]
	}
	left, _ := slices.BinarySearchFunc(block, nodeOf(0, 1), leftFirst)
	return block[left:], block[:left]
}

// addBlock returns the load of a block, which it sends on unless that is beyond any limit.
func (w *worker) addBlock(t *turn, hash uint64, block []node) (load int) {
	_, hosts := w.sides(block)
	pairs, load := w.matcher.Cost(len(block), len(hosts))
	// One left row and any number of right ones are a light load.
	if _, most := w.matcher.Loads(); load > most || len(block) > most+1 {
		skippedCounter.Inc(t.ctx, 1)
		return most + 1
	}
	if pairs > 0 {
		addAt(&t.tally.PairsAt, load, pairs)
		t.out[0].send(hash, kindBlock, body(nil).number(uint64(load)).numbers(block))
	}
	return load
}

// cutBlock adds the blocks of a key together with each later one.
func (w *worker) cutBlock(t *turn, hash uint64, holders []holder) {
	var block []node
	sorted := make([]uint64, len(holders)) // the second key, and then the holder's place
	for i := range len(holders[0].later) / 4 {
		for place, h := range holders {
			sorted[place] = uint64(h.later.hashAt(i))<<32 | uint64(place)
		}
		slices.Sort(sorted)
		for second, same := range runs(sorted, func(both uint64) uint64 { return both >> 32 }) {
			if second == 0 || len(same) == 1 {
				continue
			}
			block = block[:0]
			for _, both := range same {
				block = append(block, holders[uint32(both)].node)
			}
			w.addBlock(t, hash+second, block)
		}
	}
}

// pair takes blocks. For those within the budget, it tells each visitor its hosts.
func (w *worker) pair(t *turn) error {
	if err := w.start(t.ctx); err != nil {
		return err
	}
	limit := w.matcher.LoadLimit(w.tally.PairsAt)
	var b body
	for _, m := range t.in {
		if int(m.body.readNumber()) > limit {
			skippedCounter.Inc(t.ctx, 1)
			continue
		}
		visitors, hosts := w.sides(m.body.readNumbers())
		for _, visitor := range visitors {
			b = b[:0].numbers(hosts)
			if t.out[0].send(visitor, kindHosts, b); !w.linking() {
				hosts = hosts[1:]
			}
		}
	}
	return nil
}

// visit takes the values, counts and hosts of rows. It sends each row's entry home, and once to each partition that
// has hosts of it.
func (w *worker) visit(t *turn) error {
	var hosts []node
	var b body
	partition := func(n node) uint64 { return uint64(partitionOf(n, t.out[1].partitions)) }
	for self, all := range byKey(t.in) {
		values := all[0].body
		counts := slices.Repeat([]uint64{1}, int(all[0].body.readNumber()))
		hosts = hosts[:0]
		for _, m := range all[1:] {
			if m.kind == kindCount {
				field := m.body.readNumber()
				counts[field] = m.body.readNumber()
			} else {
				hosts = append(hosts, m.body.readNumbers()...)
			}
		}
		entry := values.numbers(counts)
		t.out[0].send(self, kindEntry, entry)
		slices.Sort(hosts)
		hosts = slices.Compact(hosts)
		slices.SortStableFunc(hosts, func(x, y node) int { return cmp.Compare(partition(x), partition(y)) })
		for _, together := range runs(hosts, partition) {
			b = b[:0].number(self).nested(entry).numbers(together)
			t.out[1].send(together[0], kindVisitor, b)
		}
	}
	return nil
}
