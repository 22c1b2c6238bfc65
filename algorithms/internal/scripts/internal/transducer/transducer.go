// Package transducer is the learned part of package scripts: how likely a word is to be spelt by given Latin letters.
//
// A word is a row of units, such as letters or syllables. Each stands for a chunk of Latin letters, which may be
// empty. What a chunk costs is looked up in the narrowest context of the unit that knows it. A cost is the negative
// logarithm of a probability, in integers so that every machine gets the same result.
package transducer

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	// PerNat is the cost of a probability of 1/e.
	PerNat = 8
	// MaxChunk is the most letters that a unit stands for.
	MaxChunk = 6
	// MaxLetters is the length of the longest Latin word, and the most units, that a model reads.
	MaxLetters = 48
	// Levels is the number of contexts of a unit.
	Levels = 3
)

// A Unit is the keys of its contexts, from the widest to the narrowest.
type Unit [Levels]uint32

// A Chunk is letters of five bits each, the last lowest.
type Chunk uint32

// With returns the chunk with one of the letters a to z at its end.
func (c Chunk) With(letter byte) Chunk { return c<<5 | Chunk(letter&31) }

func (c Chunk) String() string {
	if c == 0 {
		return ""
	}
	return (c >> 5).String() + string(rune('a'-1+c&31))
}

// UnknownCost is the cost of a chunk of n letters, beyond the escapes, where no context knows it.
func UnknownCost(n int) int32 { return PerNat + 3*PerNat*int32(n) }

// Tables are a model as it is stored.
type Tables struct {
	Header
	Contexts []Context
	Chunks   []Chunk // of each context in turn, the cheapest first
	Costs    []uint8 // of each chunk
}

// A Header is the part of a model that has a fixed size.
type Header struct {
	// Pairs holds the cost of a letter after another in any Latin name, by letter&31. 0 is an end of the word.
	Pairs [27][27]uint8
	Calibration
}

// A Calibration turns Evidence into a probability.
type Calibration struct {
	Weights [Facts]int32 // give a logit, in which 1 is LogitScale
	Even    int32        // the logit, at most 0, that is given a probability of a half
}

// A Context is a unit with some of its surroundings.
type Context struct {
	Key    uint32
	Chunks uint16 // how many it knows
	Escape uint8  // the cost of any other, on top of its cost in the next wider context
}

// Marshal returns the file of a model, all little-endian: the header, the number of contexts, and the three lists.
func (t *Tables) Marshal() ([]byte, error) {
	var file bytes.Buffer
	write := func(data any) error { return binary.Write(&file, binary.LittleEndian, data) }
	err := errors.Join(write(&t.Header), write(uint32(len(t.Contexts))), write(t.Contexts), write(t.Chunks), write(t.Costs))
	return file.Bytes(), err
}

// Unmarshal reads what Marshal wrote.
func Unmarshal(file []byte) (*Model, error) {
	var t Tables
	r := bytes.NewReader(file)
	read := func(data any) error { return binary.Read(r, binary.LittleEndian, data) }
	var contexts uint32
	if err := errors.Join(read(&t.Header), read(&contexts)); err != nil {
		return nil, err
	}
	t.Contexts = make([]Context, min(int(contexts), len(file)))
	if err := read(t.Contexts); err != nil {
		return nil, err
	}
	chunks := 0
	for _, c := range t.Contexts {
		chunks += int(c.Chunks)
	}
	t.Chunks, t.Costs = make([]Chunk, chunks), make([]uint8, chunks)
	if err := errors.Join(read(t.Chunks), read(t.Costs)); err != nil {
		return nil, err
	}
	return New(&t), nil
}

// A Model is ready for use, also concurrently.
type Model struct {
	Header
	numbers  map[uint32]uint32 // of each context, by its key
	contexts []context         // the first is empty, and stands for any that the model lacks
	costs    map[uint64]uint8  // by the number of a context<<32 | chunk
}

type context struct {
	chunks  []Chunk
	costs   []uint8
	escape  int32
	letters [MaxChunk]uint32 // bit letter&31 for each that a chunk has in that place
}

// New returns the model of tables, which it keeps.
func New(t *Tables) *Model {
	m := &Model{
		Header:   t.Header,
		numbers:  make(map[uint32]uint32, len(t.Contexts)),
		contexts: make([]context, 1, 1+len(t.Contexts)),
		costs:    make(map[uint64]uint8, len(t.Chunks)),
	}
	from := 0
	for _, stored := range t.Contexts {
		number, to := uint32(len(m.contexts)), from+int(stored.Chunks)
		c := context{chunks: t.Chunks[from:to], costs: t.Costs[from:to], escape: int32(stored.Escape)}
		for i, chunk := range c.chunks {
			m.costs[uint64(number)<<32|uint64(chunk)] = c.costs[i]
			for place, letter := range []byte(chunk.String()) {
				c.letters[place] |= 1 << (letter & 31)
			}
		}
		m.numbers[stored.Key], m.contexts, from = number, append(m.contexts, c), to
	}
	return m
}

// A Word is a row of units, as one model knows them.
type Word struct {
	model *Model
	units [][Levels]uint32 // the numbers of their contexts
}

// Read prepares a word.
func (m *Model) Read(units []Unit) Word {
	w := Word{m, make([][Levels]uint32, len(units))}
	for i, unit := range units {
		for level, key := range unit {
			w.units[i][level] = m.numbers[key]
		}
	}
	return w
}

// cost returns what a chunk costs for a unit, if its widest context knows the chunk.
func (m *Model) cost(unit *[Levels]uint32, chunk Chunk) (cost int32, known bool) {
	for level, number := range unit {
		if stored, ok := m.costs[uint64(number)<<32|uint64(chunk)]; ok {
			cost = int32(stored)
		} else if level == 0 {
			return 0, false
		} else {
			cost += m.contexts[number].escape
		}
	}
	return cost, true
}

// limits returns the cost of a unit's cheapest chunk, and that of escaping from all its contexts.
func (m *Model) limits(unit *[Levels]uint32) (cheapest, escape int32) {
	cheapest = UnknownCost(1)
	for _, number := range unit {
		c := &m.contexts[number]
		cheapest, escape = cheapest+c.escape, escape+c.escape
		if len(c.costs) > 0 {
			cheapest = min(cheapest, int32(c.costs[0]))
		}
	}
	return cheapest, escape
}
