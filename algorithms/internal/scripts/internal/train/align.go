package main

import (
	"math"
	"slices"

	"github.com/phonetic/phonetic/algorithms/internal/scripts/internal/transducer"
)

const (
	alignRounds = 8
	wrongShare  = 0.05 // of the pairs, as a first guess
)

// A rule is that a unit, in its widest context, stands for a chunk.
type rule struct {
	unit  uint32
	chunk transducer.Chunk
}

// An aligner cuts Latin spellings into the chunks of their units.
type aligner struct {
	longest int
	numbers map[rule]int32
	rules   []rule
	chances []float64 // of each rule, given its unit
	anyName transducer.Header
}

// A lattice has the number of the rule for each unit i, start j and length k of a pair, or -1 past the end.
type lattice struct {
	rules                 []int32
	units, places, widths int
}

func (l lattice) at(i, j int) []int32 {
	return l.rules[(i*l.places+j)*l.widths:][:min(l.widths, l.places-j)]
}

func (a *aligner) latticeOf(p pair) lattice {
	l := lattice{units: len(p.units), places: len(p.latin) + 1, widths: a.longest + 1}
	l.rules = make([]int32, l.units*l.places*l.widths)
	for i, unit := range p.units {
		for j := range l.places {
			r, numbers := rule{unit: unit[0]}, l.at(i, j)
			for k := range numbers {
				if k > 0 {
					r.chunk = r.chunk.With(p.latin[j+k-1])
				}
				number, known := a.numbers[r]
				if !known {
					number = int32(len(a.rules))
					a.numbers[r], a.rules = number, append(a.rules, r)
					a.chances = append(a.chances, unknownChance(k)*unknownShare)
				}
				numbers[k] = number
			}
		}
	}
	return l
}

// unknownShare is the chance that a unit stands for any chunk at all.
const unknownShare = 0.01

func unknownChance(letters int) float64 { return chanceOf(transducer.UnknownCost(letters)) }

func chanceOf(cost int32) float64 { return math.Exp(-float64(cost) / transducer.PerNat) }

// align learns the chance of each rule by expectation maximisation.
func align(pairs []pair, longest int) *aligner {
	a := &aligner{longest: longest, numbers: map[rule]int32{}}
	lattices, latins := make([]lattice, len(pairs)), make([]string, len(pairs))
	for n, p := range pairs {
		lattices[n], latins[n] = a.latticeOf(p), p.latin
	}
	a.anyName.Pairs = letterPairs(latins)
	floors := slices.Clone(a.chances)
	for round := range alignRounds {
		counts := make([]float64, len(a.rules))
		for n, l := range lattices {
			asWrong := 0.0 // At first no pair can be told to be wrong.
			if round >= 3 {
				asWrong = a.asWrong(latins[n])
			}
			a.expect(l, asWrong, counts)
		}
		totals := map[uint32]float64{}
		for number, r := range a.rules {
			totals[r.unit] += counts[number]
		}
		for number, r := range a.rules {
			// The discount keeps a rule from living on one pair alone.
			discount := min(counts[number], 1) * 0.8
			a.chances[number] = (counts[number]-discount)/(totals[r.unit]+0.5) + floors[number]
		}
	}
	return a
}

// asWrong returns the chance of a spelling in a wrong pair.
func (a *aligner) asWrong(latin string) float64 {
	return wrongShare * chanceOf(a.anyName.AsAnyName(latin))
}

// expect adds to counts how often each rule is used in a pair, by the forward-backward algorithm.
func (a *aligner) expect(l lattice, asWrong float64, counts []float64) {
	size := (l.units + 1) * l.places
	forward, backward := make([]float64, size), make([]float64, size)
	forward[0], backward[size-1] = 1, 1
	for i := range l.units {
		for j := range l.places {
			for k, number := range l.at(i, j) {
				forward[(i+1)*l.places+j+k] += forward[i*l.places+j] * a.chances[number]
			}
		}
	}
	if forward[size-1] == 0 {
		return
	}
	scale := 1 / (forward[size-1] + asWrong)
	for i := l.units - 1; i >= 0; i-- {
		for j := range l.places {
			for k, number := range l.at(i, j) {
				onward := a.chances[number] * backward[(i+1)*l.places+j+k]
				backward[i*l.places+j] += onward
				counts[number] += forward[i*l.places+j] * onward * scale
			}
		}
	}
}

// A cut is a pair with the chunk of each unit.
type cut struct {
	pair
	chunks []transducer.Chunk
}

// of returns the likeliest cut of each pair that does not seem to be wrong.
func (a *aligner) of(pairs []pair) (cuts []cut) {
	for _, p := range pairs {
		l := a.latticeOf(p)
		size := (l.units + 1) * l.places
		best, lengths := make([]float64, size), make([]int, size)
		best[0] = 1
		for i := range l.units {
			for j := range l.places {
				for k, number := range l.at(i, j) {
					if to, chance := (i+1)*l.places+j+k, best[i*l.places+j]*a.chances[number]; chance > best[to] {
						best[to], lengths[to] = chance, k
					}
				}
			}
		}
		if best[size-1] <= a.asWrong(p.latin) {
			continue
		}
		c := cut{p, make([]transducer.Chunk, l.units)}
		for i, j := l.units, len(p.latin); i > 0; i-- {
			k := lengths[i*l.places+j]
			j -= k
			c.chunks[i-1] = a.rules[l.at(i-1, j)[k]].chunk
		}
		cuts = append(cuts, c)
	}
	return cuts
}
