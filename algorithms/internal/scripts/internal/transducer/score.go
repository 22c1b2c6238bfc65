package transducer

import "math"

// LogitScale is the value of a logit of 1.
const LogitScale = 1 << 16

// The facts of Evidence. All but the first are in the units of a cost.
const (
	always      = iota
	gain        // how much likelier the letters are as a spelling of the word than as any name
	firstGain   // the same up to a limit, as the first of it says the most
	regret      // how much dearer they are than the word's likeliest spelling
	worstRegret // the same for the one unit or stray letter with the most
	regretEach  // the same for ten letters and units
	letterCount
	unitCount
	Facts
)

// Signs has 1 for the facts that can only speak for a match, and -1 for those that can only speak against.
var Signs = [Facts]float64{gain: 1, firstGain: 1, regret: -1, worstRegret: -1, regretEach: -1}

// Evidence is what tells whether Latin letters spell a word.
type Evidence [Facts]int32

// Gain returns how much likelier the letters are as a spelling of the word than as any name.
func (e Evidence) Gain() int32 { return e[gain] }

// Probability returns how likely it is that latin, of the letters a to z, spells the word.
func (w Word) Probability(latin string) float64 {
	e, ok := w.Weigh(latin)
	if !ok {
		return 0
	}
	// Letters that are hardly likelier for this word than for any other are doubtful, however short both are.
	const sure, least = PerNat, -PerNat
	byGain := lift(int64(e[gain]-sure)*LogitScale/PerNat, (least-sure)*LogitScale/PerNat)
	logit := min(lift(w.model.Logit(e), int64(w.model.Even)), byGain)
	return 1 / (1 + math.Exp(-float64(logit)/LogitScale))
}

// lift brings the doubtful logits that pass a bar under 0 to just over 0, in their order: far enough to score 50 of 99.
func lift(logit, bar int64) int64 {
	const (
		flattened = 64
		justOver  = LogitScale / 32
	)
	if logit < bar {
		return logit - bar
	}
	return max(logit, justOver+(logit-bar)/flattened)
}

// Logit returns the weighted sum of the evidence.
func (c *Calibration) Logit(e Evidence) (logit int64) {
	for i, fact := range e {
		logit += int64(fact) * int64(c.Weights[i])
	}
	return logit
}

// A path is its cost<<8 | its worst regret, so that the cheaper of two is the smaller.
type path int32

const noPath path = 1 << 30

func (p path) then(cost, regret int32) path {
	return (p>>8+path(cost))<<8 | max(p&255, path(min(max(regret, 0), 255)))
}

// Weigh finds the cheapest way to cut latin into the chunks of the word's units. It fails if either is too long, or
// if the two are far from alike.
func (w Word) Weigh(latin string) (e Evidence, ok bool) {
	const (
		strayCost = 8 * PerNat // of a letter that belongs to no unit
		hopeless  = 36 * PerNat
	)
	m, n := w.model, len(latin)
	if n == 0 || n > MaxLetters || len(w.units) > MaxLetters {
		return e, false
	}
	// here[j] is the best path on which the units so far spell latin[:j].
	var rows [2][MaxLetters + 1]path
	here, next := rows[0][:n+1], rows[1][:n+1]
	for j := range n {
		here[j+1] = here[j].then(strayCost, strayCost)
	}
	var least int32
	for i := range w.units {
		unit := &w.units[i]
		cheapest, escape := m.limits(unit)
		letters := &m.contexts[unit[0]].letters
		silent, known := m.cost(unit, 0)
		if !known {
			silent = escape + UnknownCost(0)
		}
		for j := range next {
			next[j] = noPath
		}
		for j, from := range here {
			if int32(from>>8)-least > hopeless {
				continue
			}
			next[j] = min(next[j], from.then(silent, silent-cheapest))
			chunk, possible := Chunk(0), true
			for k := range min(MaxChunk, n-j) {
				letter := latin[j+k]
				chunk, possible = chunk.With(letter), possible && letters[k]>>(letter&31)&1 == 1
				cost := escape + UnknownCost(k+1)
				if possible {
					if stored, known := m.cost(unit, chunk); known {
						cost = min(cost, stored)
					}
				} else if k >= 3 {
					break
				}
				next[j+k+1] = min(next[j+k+1], from.then(cost, cost-cheapest))
			}
		}
		for j := range n {
			next[j+1] = min(next[j+1], next[j].then(strayCost, strayCost))
		}
		here, next, least = next, here, least+cheapest
	}
	cost := int32(here[n] >> 8)
	if cost-least > hopeless {
		return e, false
	}
	e[always], e[letterCount], e[unitCount] = PerNat, PerNat*int32(n), PerNat*int32(len(w.units))
	e[gain] = m.AsAnyName(latin) - cost
	e[firstGain] = min(e[gain], 5*PerNat)
	e[regret], e[worstRegret] = cost-least, int32(here[n]&255)
	e[regretEach] = 10 * e[regret] / int32(n+len(w.units))
	return e, true
}

// AsAnyName returns what latin costs if nothing is known of the word that it spells.
func (h *Header) AsAnyName(latin string) (cost int32) {
	var before byte
	for _, letter := range []byte(latin) {
		cost, before = cost+int32(h.Pairs[before][letter&31]), letter&31
	}
	return cost + int32(h.Pairs[before][0])
}
