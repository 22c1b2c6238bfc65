package model

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"

	"github.com/phonetic/phonetic/metric"
)

// Width is the number of hidden units.
const Width = 32

// MaxVocabulary is the most features that a network knows. It keeps the weights under 500 KB.
const MaxVocabulary = 13_500

// LogitScale is the value of a logit of 1 in a Head.
const LogitScale = 1 << 24

// The heads of a network.
const (
	Surname = iota
	Given
	Heads
)

// A Head turns the summed rows into the logit for one kind of name: Offset plus, for each unit, Weight times the
// positive part of its sum plus Bias. All is in integers, so that every machine gets the same result.
type Head struct {
	Bias, Weight [Width]int32
	Offset       int32
}

// A Row is what one feature adds to each hidden unit, plus 128.
type Row [Width]uint8

// Marshal returns the file of a network, all little-endian: the heads, the key of each feature, and their rows.
func Marshal(heads [Heads]Head, keys []uint32, rows []Row) ([]byte, error) {
	var file bytes.Buffer
	err := errors.Join(
		binary.Write(&file, binary.LittleEndian, heads),
		binary.Write(&file, binary.LittleEndian, keys),
		binary.Write(&file, binary.LittleEndian, rows),
	)
	return file.Bytes(), err
}

const slotBits = 15

// A slot holds a feature's key and the offset of its row. A key of 0 is free.
type slot struct{ key, offset uint32 }

// slotsOf returns the two slots in which a key can be (cuckoo hashing), so that looking one up needs no branch.
func slotsOf(key uint32) (first, second uint32) {
	return key >> (32 - slotBits), key >> 1 % (1 << slotBits)
}

// A Network is a trained model. It is safe for concurrent use.
type Network struct {
	heads [Heads]Head
	rows  []byte
	slots [1 << slotBits]slot
}

// Unmarshal reads what Marshal wrote.
func Unmarshal(file []byte) (*Network, error) {
	n := new(Network)
	size, err := binary.Decode(file, binary.LittleEndian, &n.heads)
	if err != nil {
		return nil, err
	}
	file = file[size:]
	count := len(file) / (4 + Width)
	if count > MaxVocabulary || len(file) != count*(4+Width) {
		return nil, errors.New("the weights have the wrong size")
	}
	for i := range count {
		if !n.insert(slot{binary.LittleEndian.Uint32(file[4*i:]), uint32(i * Width)}) {
			return nil, errors.New("the keys of the weights do not fit the table; train with another seed")
		}
	}
	n.rows = bytes.Clone(file[4*count:]) // The copy is aligned, so no row spans two cache lines.
	return n, nil
}

func (n *Network) insert(s slot) bool {
	at, _ := slotsOf(s.key)
	for range n.slots {
		if s, n.slots[at] = n.slots[at], s; s.key == 0 {
			return true
		}
		first, second := slotsOf(s.key)
		at ^= first ^ second
	}
	return false
}

// lookUp replaces keys by the offsets of the rows of those that the network knows.
func (n *Network) lookUp(keys []uint32) (offsets []uint32) {
	known := 0
	for _, key := range keys {
		first, second := slotsOf(key)
		s, other := n.slots[first], n.slots[second]
		if other.key == key {
			s = other
		}
		keys[known] = s.offset
		if s.key == key {
			known++
		}
	}
	return keys[:known]
}

// Score returns 100 for equal words, and otherwise 0 to 99, to two decimals. For a number or a very long word it
// goes by the share of characters that need no edit.
func (n *Network) Score(head int, a, b *Word) float64 {
	var share float64
	switch {
	case a.Text == b.Text:
		return 100
	case a.Readable && b.Readable:
		share = n.probability(head, a, b)
	default:
		share = 1 - float64(metric.OSA(a.Text, b.Text))/float64(max(len(a.Text), len(b.Text)))
		share *= share // so that 50 is about three edits in ten
	}
	return math.Round(9900*share) / 100
}

// probability returns how likely it is that two words are spellings of one name.
func (n *Network) probability(head int, a, b *Word) float64 {
	var f Features
	f.Describe(a, b)

	offsets := n.lookUp(f.Keys())
	var sums [Width]uint16
	sumRows(&sums, n.rows, offsets)

	h, excess := &n.heads[head], 128*int32(len(offsets))
	logit := int64(h.Offset)
	for unit, sum := range &sums {
		logit += int64(max(0, int32(sum)-excess+h.Bias[unit])) * int64(h.Weight[unit])
	}
	return 1 / (1 + math.Exp(-float64(logit)/LogitScale))
}
