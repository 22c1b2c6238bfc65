// Package classes is the format of the learned frequency classes: sorted big-endian numbers of four bytes, each with
// 28 bits of a word's hash, two of its class as a given name and two of its class as a surname.
package classes

import (
	"encoding/binary"
	"maps"
	"slices"
	"sort"
)

const classBits = 4

// hash is the upper part of FNV-1a.
func hash(word string) uint32 {
	h := uint32(2166136261)
	for i := range len(word) {
		h = (h ^ uint32(word[i])) * 16777619
	}
	return h >> classBits
}

// Marshal returns the table of the words' classes, which run from 1 to 3.
func Marshal(given, surnames map[string]uint8) []byte {
	byHash := map[uint32][2]uint8{}
	for kind, words := range []map[string]uint8{given, surnames} {
		for word, class := range words {
			both := byHash[hash(word)]
			both[kind] = max(both[kind], class)
			byHash[hash(word)] = both
		}
	}
	var table []byte
	for _, h := range slices.Sorted(maps.Keys(byHash)) {
		table = binary.BigEndian.AppendUint32(table, h<<classBits|uint32(byHash[h][0])<<2|uint32(byHash[h][1]))
	}
	return table
}

// Find returns the classes of a word, 0 where it has none. About one unknown word in 8,000 gets another's.
func Find(table, word string) (given, surname uint8) {
	at := func(i int) uint32 { return binary.BigEndian.Uint32([]byte(table[4*i : 4*i+4])) }
	h, count := hash(word), len(table)/4
	i := sort.Search(count, func(i int) bool { return at(i)>>classBits >= h })
	if i == count || at(i)>>classBits != h {
		return 0, 0
	}
	return uint8(at(i) >> 2 & 3), uint8(at(i) & 3)
}
