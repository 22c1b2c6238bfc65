package beam

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"hash/fnv"
	"iter"
	"math"
	"slices"
)

// Steps talk by messages. The keys are spread over partitions of a few thousand rows, and Beam shuffles the messages
// for a partition in batches: package record works on many rows at a time, and a runner's cost is mostly by the element.
// Messages last only as long as a job, so their form is free to change.

// A node is a row of either table: its ID, and in the last bit its side.
type node = uint64

func nodeOf(id int64, side int) node { return uint64(id)<<1 | uint64(side) }
func idOf(n node) int64              { return int64(n >> 1) }
func sideOf(n node) int              { return int(n & 1) }

// leftFirst orders nodes as the rows of a part are.
func leftFirst(a, b node) int { return cmp.Or(sideOf(a)-sideOf(b), cmp.Compare(a, b)) }

type kind byte

// The kinds of message, each with its key and then its body. Those of one key arrive in this order.
const (
	kindCells   kind = iota // node: cells
	kindValues              // node: values
	kindEntry               // node: values, counts
	kindState               // node: label, neighbours
	kindValue               // hash of a value: print of the row, field, node
	kindKey                 // hash of a key: node, hashes of the later keys
	kindCopy                // hash of most values: node
	kindBlock               // any: load, nodes
	kindCount               // node: field, count
	kindHosts               // node: the nodes to visit
	kindVisitor             // a host: node, entry, hosts
	kindEdge                // node: neighbour
	kindOffer               // node: a neighbour's label
	kindLabel               // label: node
	kindPiece               // node: the label to take in place of its own
	kindMember              // label: node, entry, neighbours
	kindGroup               // node: first node of its group, score
	kindCut                 // node
	kindLink                // right node: left node, score
	kindMatch               // left node: right node, score, cells
)

type message struct {
	key  uint64
	kind kind
	body body
}

// A body is written by appending, and read from the front.
type body []byte

func (b body) number(n uint64) body { return binary.AppendUvarint(b, n) }
func (b body) hash(h uint32) body   { return binary.LittleEndian.AppendUint32(b, h) }
func (b body) score(s float64) body { return b.number(math.Float64bits(s)) }
func (b body) nested(x body) body   { return append(b.number(uint64(len(x))), x...) }

func (b body) numbers(ns []uint64) body {
	for _, n := range ns {
		b = b.number(n)
	}
	return b
}

func (b body) texts(texts []string) body {
	b = b.number(uint64(len(texts)))
	for _, text := range texts {
		b = append(b.number(uint64(len(text))), text...)
	}
	return b
}

func (b *body) readNumber() uint64 {
	n, size := binary.Uvarint(*b)
	*b = (*b)[size:]
	return n
}

func (b *body) readScore() float64 { return math.Float64frombits(b.readNumber()) }

func (b *body) readNested() (x body) {
	size := b.readNumber()
	x, *b = (*b)[:size:size], (*b)[size:]
	return x
}

// readNumbers reads to the end.
func (b *body) readNumbers() (ns []uint64) {
	for len(*b) > 0 {
		ns = append(ns, b.readNumber())
	}
	return ns
}

func (b *body) readTexts() []string {
	texts := make([]string, b.readNumber())
	for i := range texts {
		texts[i] = string(b.readNested())
	}
	return texts
}

// hashAt reads a body of hashes. Beyond its end it returns 0.
func (b body) hashAt(i int) uint32 {
	if 4*i >= len(b) {
		return 0
	}
	return binary.LittleEndian.Uint32(b[4*i:])
}

func (b body) message(m message) body { return append(b.number(m.key), byte(m.kind)).nested(m.body) }

// receive returns the messages of all batches, in an order that does not depend on the runner.
func receive(batches func(*[]byte) bool) (in []message) {
	for batch := []byte(nil); batches(&batch); {
		for b := body(batch); len(b) > 0; {
			m := message{key: b.readNumber()}
			m.kind, b = kind(b[0]), b[1:]
			m.body = b.readNested()
			in = append(in, m)
		}
	}
	slices.SortFunc(in, func(x, y message) int {
		if x.key != y.key {
			return cmp.Compare(x.key, y.key)
		}
		return cmp.Or(cmp.Compare(x.kind, y.kind), bytes.Compare(x.body, y.body))
	})
	return in
}

// runs yields the stretches of items that have one key.
func runs[T any](items []T, key func(T) uint64) iter.Seq2[uint64, []T] {
	return func(yield func(uint64, []T) bool) {
		for from, to := 0, 0; from < len(items); from = to {
			k := key(items[from])
			for to < len(items) && key(items[to]) == k {
				to++
			}
			if !yield(k, items[from:to]) {
				return
			}
		}
	}
}

func byKey(in []message) iter.Seq2[uint64, []message] {
	return runs(in, func(m message) uint64 { return m.key })
}

// An outbox gathers messages into a batch for each partition.
type outbox struct {
	ctx        context.Context
	partitions uint64
	emit       func(int64, []byte)
	batches    map[int64]body
	sent       int64
}

// fullBatch is the size in bytes at which a batch is sent at once.
const fullBatch = 1 << 20

func partitionOf(key, partitions uint64) int64 { return int64(mix(key) % partitions) }

// send copies b.
func (o *outbox) send(key uint64, k kind, b body) {
	if o.batches == nil {
		o.batches = map[int64]body{}
	}
	o.sent++
	to := partitionOf(key, o.partitions)
	if o.batches[to] = o.batches[to].message(message{key, k, b}); len(o.batches[to]) >= fullBatch {
		o.post(to)
	}
}

func (o *outbox) post(to int64) {
	bytesCounter.Inc(o.ctx, int64(len(o.batches[to])))
	o.emit(to, o.batches[to])
	delete(o.batches, to)
}

func (o *outbox) flush() {
	messagesCounter.Inc(o.ctx, o.sent)
	for to := range o.batches {
		o.post(to)
	}
}

// mix spreads every bit of x over the result.
func mix(x uint64) uint64 {
	x = (x ^ x>>30 + 1) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// hashOf is the same on every worker. Two texts with one hash cost only a needless comparison, or a count too high.
func hashOf(seed uint64, text string) uint64 {
	h := fnv.New64a()
	h.Write([]byte(text))
	return mix(h.Sum64() + mix(seed))
}
