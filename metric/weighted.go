package metric

import (
	"fmt"
	"maps"
	"math"

	"github.com/phonetic/phonetic/internal/tidy"
)

// Weighted is Levenshtein's distance with other [Costs]. Make one with [NewWeighted]. Where an edit and its reverse
// cost differently, the order of the strings matters: the distance is the cost of turning a into b.
type Weighted struct {
	usual, dearest prices
	insert, remove map[rune]float64
	substitute     map[rune][]substitution // by the character that goes
}

type prices struct{ insert, remove, substitute float64 }

type substitution struct {
	to   rune
	cost float64
}

// NewWeighted returns the metric with these costs, which it copies. If one is negative, NaN or above [MaxCost], the
// error is [ErrBadOption].
func NewWeighted(costs Costs) (*Weighted, error) {
	w := &Weighted{
		usual:  prices{math.Abs(costs.Insert), math.Abs(costs.Delete), math.Abs(costs.Substitute)}, // no negative zero
		insert: maps.Clone(costs.InsertRune), remove: maps.Clone(costs.DeleteRune), substitute: map[rune][]substitution{},
	}
	var err error
	admit := func(dearest *float64, cost float64, edit string, chars ...rune) {
		if *dearest = max(*dearest, cost); err == nil && !within(cost, MaxCost) {
			if len(chars) > 0 {
				edit += fmt.Sprintf(" %q", chars)
			}
			err = fmt.Errorf("%w: the cost to %s is %v: it must be from 0 to %v", ErrBadOption, edit, cost, MaxCost)
		}
	}
	admit(&w.dearest.insert, costs.Insert, "insert")
	admit(&w.dearest.remove, costs.Delete, "delete")
	admit(&w.dearest.substitute, costs.Substitute, "substitute")
	for r, cost := range costs.InsertRune {
		admit(&w.dearest.insert, cost, "insert", r)
	}
	for r, cost := range costs.DeleteRune {
		admit(&w.dearest.remove, cost, "delete", r)
	}
	for pair, cost := range costs.SubstitutePair {
		admit(&w.dearest.substitute, cost, "substitute", pair[0], pair[1])
		w.substitute[pair[0]] = append(w.substitute[pair[0]], substitution{pair[1], cost})
	}
	if err != nil {
		return nil, err
	}
	return w, nil
}

// Distance returns the least cost of turning a into b.
func (w *Weighted) Distance(a, b string) float64 { return w.distance(a, b, math.Inf(1)) }

// DistanceAtMost returns the distance and true if it is at most cutoff, and otherwise 0 and false.
func (w *Weighted) DistanceAtMost(a, b string, cutoff float64) (float64, bool) {
	if cutoff >= 0 {
		if d := w.distance(a, b, cutoff*(1+leeway)); d <= cutoff {
			return d, true
		}
	}
	return 0, false
}

// Similarity is 1 less the distance divided by the most that strings of these lengths can cost.
func (w *Weighted) Similarity(a, b string) float64 {
	similarity, _ := w.SimilarityAtLeast(a, b, 0)
	return similarity
}

// SimilarityAtLeast returns the similarity and true if it is at least cutoff, and otherwise 0 and false.
func (w *Weighted) SimilarityAtLeast(a, b string, cutoff float64) (float64, bool) {
	similarity := 1.0
	if worst := w.dearest.worst(length(a), length(b)); worst > 0 && cutoff <= 1 {
		saved := worst - w.distance(a, b, (1-cutoff+leeway)*worst)
		if saved < worst*1e-12 { // what is left of 0 when two sums are rounded differently
			saved = 0
		}
		similarity = tidy.Number(saved / worst)
	}
	if similarity >= cutoff {
		return similarity, true
	}
	return 0, false
}

// leeway widens a cutoff by more than any rounding error, so that only the final comparison can reject a pair.
const leeway = 1e-9

func (p prices) worst(m, n int) float64 {
	return least(p.indels(m, n, 0), p.indels(m, n, min(m, n))+float64(float64(min(m, n))*p.substitute))
}

// indels is the cost of deleting and inserting all but kept characters of strings of the lengths m and n.
func (p prices) indels(m, n, kept int) float64 {
	return float64(float64(m-kept)*p.remove) + float64(float64(n-kept)*p.insert)
}

// distance returns the distance if it is at most cutoff, and otherwise that or +Inf.
func (w *Weighted) distance(a, b string, cutoff float64) float64 {
	p, uniform := w.usual, len(w.insert)+len(w.remove)+len(w.substitute) == 0
	if uniform && p.substitute > 0 && p.insert == p.substitute && p.remove == p.substitute {
		edits, ok := ByLevenshtein.DistanceAtMost(a, b, int(min(cutoff/p.substitute, math.MaxInt32)))
		if !ok {
			return math.Inf(1)
		}
		return tidy.Number(float64(edits) * p.substitute)
	}
	if uniform && p.substitute >= p.insert+p.remove {
		m, n := length(a), length(b)
		return tidy.Number(p.indels(m, n, (m+n-Indel(a, b))/2))
	}
	var bufA, bufB [wordSize]rune
	x, y := appendRunes(bufA[:0], a), appendRunes(bufB[:0], b)
	if uniform {
		x, y = trimSharedEnds(x, y)
	}
	return tidy.Number(w.byTable(x, y, cutoff))
}

func (w *Weighted) byTable(a, b []rune, cutoff float64) float64 {
	type column struct {
		char             rune
		insert, distance float64
	}
	columns := make([]column, 0, wordSize)
	last := 0.0 // the cell of the last column
	for _, r := range b {
		insert := costOf(w.insert, r, w.usual.insert)
		last += insert
		columns = append(columns, column{r, insert, last})
	}
	first := 0.0 // the cell before the first column
	for _, r := range a {
		remove, exceptions := costOf(w.remove, r, w.usual.remove), w.substitute[r]
		diagonal := first
		first += remove
		last = first
		lowest := first
		for j := range columns {
			c := &columns[j]
			if c.char != r {
				diagonal += substitutionCost(exceptions, c.char, w.usual.substitute)
			}
			last = least(last+c.insert, least(c.distance+remove, diagonal))
			diagonal, c.distance, lowest = c.distance, last, least(lowest, last)
		}
		if lowest > cutoff {
			return math.Inf(1)
		}
	}
	return last
}

func costOf(exceptions map[rune]float64, r rune, usual float64) float64 {
	if cost, ok := exceptions[r]; ok {
		return cost
	}
	return usual
}

func substitutionCost(exceptions []substitution, to rune, usual float64) float64 {
	for _, e := range exceptions {
		if e.to == to {
			return e.cost
		}
	}
	return usual
}

// least is min for numbers that are neither negative nor NaN. Their bits sort as they do, and compare faster.
func least(x, y float64) float64 {
	return math.Float64frombits(min(math.Float64bits(x), math.Float64bits(y)))
}
