package main

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/phonetic/phonetic/algorithms/internal/scripts/internal/transducer"
)

// What a context of each level needs to be kept, and a chunk in it.
var (
	leastUses      = [transducer.Levels]int{1, 2, 5}
	leastChunkUses = [transducer.Levels]int{1, 1, 2}
)

// discount is taken from the uses of each chunk, and given to the wider context.
const discount = 0.8

// A tally is the uses of one context.
type tally struct {
	wider   *tally
	uses    map[transducer.Chunk]int
	chances map[transducer.Chunk]float64 // of the chunks that are kept
	escape  float64
}

func (t *tally) chance(chunk transducer.Chunk) float64 {
	if t == nil {
		return unknownChance(len(chunk.String()))
	}
	if chance, kept := t.chances[chunk]; kept {
		return chance
	}
	return t.escape * t.wider.chance(chunk)
}

// estimate sets the chances by absolute discounting. Those of the wider context must be set.
func (t *tally) estimate(level int) {
	total := 0
	for _, uses := range t.uses {
		total += uses
	}
	t.chances, t.escape = map[transducer.Chunk]float64{}, 1
	if total < leastUses[level] {
		return
	}
	kept := 0
	for chunk, uses := range t.uses {
		if uses >= leastChunkUses[level] {
			t.chances[chunk], kept = (float64(uses)-discount)/float64(total), kept+uses
		}
	}
	t.escape = (float64(total-kept) + discount*float64(len(t.chances))) / float64(total)
	for chunk := range t.chances {
		t.chances[chunk] += t.escape * t.wider.chance(chunk)
	}
}

// count returns the tables for the cuts, without weights.
func count(cuts []cut) *transducer.Tables {
	var levels [transducer.Levels]map[uint32]*tally
	for level := range levels {
		levels[level] = map[uint32]*tally{}
	}
	var latins []string
	for _, c := range cuts {
		latins = append(latins, c.latin)
		for i, unit := range c.units {
			var wider *tally
			for level, key := range unit {
				if levels[level][key] == nil {
					levels[level][key] = &tally{wider: wider, uses: map[transducer.Chunk]int{}}
				}
				wider = levels[level][key]
				wider.uses[c.chunks[i]]++
			}
		}
	}
	tables := &transducer.Tables{Header: transducer.Header{Pairs: letterPairs(latins)}}
	for level, tallies := range levels {
		for _, key := range slices.Sorted(maps.Keys(tallies)) {
			t := tallies[key]
			if t.estimate(level); len(t.chances) == 0 {
				continue
			}
			tables.Contexts = append(tables.Contexts, transducer.Context{Key: key, Chunks: uint16(len(t.chances)), Escape: costOf(t.escape)})
			for _, chunk := range slices.SortedFunc(maps.Keys(t.chances), func(a, b transducer.Chunk) int {
				return cmp.Or(cmp.Compare(t.chances[b], t.chances[a]), cmp.Compare(a, b))
			}) {
				tables.Chunks, tables.Costs = append(tables.Chunks, chunk), append(tables.Costs, costOf(t.chances[chunk]))
			}
		}
	}
	return tables
}

func costOf(chance float64) uint8 {
	return uint8(min(math.Round(-transducer.PerNat*math.Log(chance)), math.MaxUint8))
}

// letterPairs returns the cost of each letter after each other.
func letterPairs(latins []string) (costs [27][27]uint8) {
	var uses [27][27]float64
	var totals [27]float64
	for _, latin := range latins {
		var before byte
		for _, letter := range []byte(latin + "\x00") {
			uses[before][letter&31]++
			totals[before]++
			before = letter & 31
		}
	}
	for before := range uses {
		for letter := range uses[before] {
			costs[before][letter] = costOf((uses[before][letter] + 1) / (totals[before] + 27))
		}
	}
	return costs
}
