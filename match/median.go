package match

import (
	"context"
	"maps"
	"math"
	"slices"
)

// MedianOptions are the options of the medians that build a text. The zero value is the default.
type MedianOptions struct {
	// Weights say how much each text counts; nil is 1 for all.
	Weights []float64

	// Progress, if set, is told how many characters are settled. The total is an estimate.
	Progress func(done, total int)
}

// A sample is a distinct text that a median is measured against.
type sample struct {
	text   []rune
	weight float64
	row    []int // the Levenshtein distance from the median so far to each prefix of text
}

// samples are the evidence for a median. A text that is blank or has no weight is none.
type samples struct {
	all      []sample
	alphabet []rune // rising, which settles ties
	longest  int
}

func newSamples(texts []string, weights []float64) (samples, error) {
	weights, err := checkWeights(texts, weights)
	if err != nil {
		return samples{}, err
	}
	var s samples
	places, used := map[string]int{}, map[rune]bool{}
	for i, text := range texts {
		if text = (cleaner{}).apply(text); text == "" || weights[i] == 0 {
			continue
		}
		if _, known := places[text]; !known {
			runes := []rune(text)
			row := make([]int, len(runes)+1)
			for j, r := range runes {
				row[j+1], used[r] = j+1, true
			}
			places[text], s.all, s.longest = len(s.all), append(s.all, sample{text: runes, row: row}), max(s.longest, len(runes))
		}
		s.all[places[text]].weight += weights[i]
	}
	s.alphabet = slices.Sorted(maps.Keys(used))
	return s, nil
}

// step sets next, which may be row, to the row of the distance table that follows row by the character r.
func step(next, row []int, text []rune, r rune) {
	diagonal := row[0]
	next[0] = diagonal + 1
	for j, c := range text {
		if c != r {
			diagonal++
		}
		diagonal, next[j+1] = row[j+1], min(diagonal, row[j+1]+1, next[j]+1)
	}
}

// extend adds r to the median, and returns its total distance.
func (s samples) extend(r rune) (total float64) {
	for _, t := range s.all {
		step(t.row, t.row, t.text, r)
		total += t.weight * float64(t.row[len(t.text)])
	}
	return total
}

// GreedyMedian builds a text with a low total Levenshtein distance to texts, one character at a time; it need not
// be one of them. Finding the lowest is NP-hard. This is the algorithm of python-Levenshtein's median.
func GreedyMedian(ctx context.Context, texts []string, opts MedianOptions) (string, error) {
	s, err := newSamples(texts, opts.Weights)
	if err != nil || len(s.all) == 0 {
		return "", err
	}
	var median []rune
	bestLength, bestTotal, lastTotal := 0, math.Inf(1), 0.0
	next, promise := make([]int, s.longest+1), make([]float64, len(s.alphabet))
	for len(median) <= 2*s.longest {
		// The least of a row is the distance that the best ending would give.
		clear(promise)
		for _, t := range s.all {
			for k, r := range s.alphabet {
				step(next, t.row, t.text, r)
				promise[k] += t.weight * float64(slices.Min(next[:len(t.row)]))
			}
			if err := ctx.Err(); err != nil {
				return "", err
			}
		}
		r := s.alphabet[slices.Index(promise, slices.Min(promise))]
		median = append(median, r)
		total := s.extend(r)
		if total < bestTotal {
			bestLength, bestTotal = len(median), total
		}
		Options{Progress: opts.Progress}.report(min(len(median), s.longest), s.longest)
		if len(median) > s.longest && total > lastTotal {
			break
		}
		lastTotal = total
	}
	return string(median[:bestLength]), nil
}

// QuickMedian stretches all texts to their mean length, and lets them vote on each character. It takes linear time,
// and is rougher than [GreedyMedian].
func QuickMedian(ctx context.Context, texts []string, opts MedianOptions) (string, error) {
	s, err := newSamples(texts, opts.Weights)
	if err != nil || len(s.all) == 0 {
		return "", err
	}
	var characters, weight float64
	for _, t := range s.all {
		characters, weight = characters+t.weight*float64(len(t.text)), weight+t.weight
	}
	median := make([]rune, int(math.Ceil(characters/weight-0.5)))
	votes, size := map[rune]float64{}, int64(len(median))
	for i := range size {
		if err := ctx.Err(); err != nil {
			return "", err
		}
		clear(votes)
		for _, t := range s.all {
			// In units that make both lengths whole, a character of t is size long, and one of the median n.
			n := int64(len(t.text))
			for j := i * n / size; j*size < (i+1)*n; j++ {
				votes[t.text[j]] += t.weight * float64(min((j+1)*size, (i+1)*n)-max(j*size, i*n))
			}
		}
		most := 0.0
		for r, vote := range votes {
			if vote > most || vote == most && r < median[i] {
				median[i], most = r, vote
			}
		}
		Options{Progress: opts.Progress}.report(int(i)+1, len(median))
	}
	return string(median), nil
}

// ImproveMedian goes once through median, and at each place makes the one edit, if any, that most lowers its total
// Levenshtein distance to texts. Calling it again may lower that further.
func ImproveMedian(ctx context.Context, median string, texts []string, opts MedianOptions) (string, error) {
	s, err := newSamples(texts, opts.Weights)
	if err != nil {
		return "", err
	}
	if len(s.all) == 0 {
		return median, nil
	}
	var settled []rune
	for rest := []rune(cleaner{}.apply(median)); ; {
		totals, err := s.editTotals(ctx, rest)
		if err != nil {
			return "", err
		}
		best := 0
		for k, total := range totals {
			if clearlyAbove(totals[best], total) {
				best = k
			}
		}
		switch n := len(s.alphabet); {
		case best == 0 && len(rest) == 0:
			return string(settled), nil
		case best == 0:
			settled, rest = append(settled, rest[0]), rest[1:]
		case best <= n:
			settled, rest = append(settled, s.alphabet[best-1]), rest[1:]
		case best <= 2*n:
			settled = append(settled, s.alphabet[best-1-n])
		default:
			rest = rest[1:]
			continue
		}
		s.extend(settled[len(settled)-1])
		Options{Progress: opts.Progress}.report(len(settled), len(settled)+len(rest))
	}
}

// editTotals returns the total distance of the median so far followed by rest, after each choice at the start of
// rest: no edit, each replacement, each insertion, and deletion. One that is impossible gives +Inf.
func (s samples) editTotals(ctx context.Context, rest []rune) ([]float64, error) {
	n := len(s.alphabet)
	totals := make([]float64, 2*n+2)
	next, whole, tail := make([]int, s.longest+1), make([]int, s.longest+1), make([]int, s.longest+1)
	var reversed []rune
	for _, t := range s.all {
		// whole and tail are rows from the other end: of rest, and of rest less its first character.
		reversed = append(reversed[:0], t.text...)
		slices.Reverse(reversed)
		for j := range t.row {
			whole[j] = j
		}
		for _, r := range slices.Backward(rest) {
			whole, tail = tail, whole
			step(whole, tail, reversed, r)
		}
		meet := func(front, back []int) float64 {
			least := math.MaxInt
			for j := range t.row {
				least = min(least, front[j]+back[len(t.text)-j])
			}
			return t.weight * float64(least)
		}
		totals[0] += meet(t.row, whole)
		totals[2*n+1] += meet(t.row, tail)
		for k, r := range s.alphabet {
			step(next, t.row, t.text, r)
			totals[1+k] += meet(next, tail)
			totals[1+n+k] += meet(next, whole)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	if len(rest) == 0 {
		for k := range n {
			totals[1+k] = math.Inf(1)
		}
		totals[2*n+1] = math.Inf(1)
	}
	return totals, nil
}
