// Package evaluate holds scores, groups and links against what is known to be true.
package evaluate

import (
	"cmp"
	"errors"
	"slices"
)

// ErrOneLabel means that all pairs have the same label, so that nothing can be told apart.
var ErrOneLabel = errors.New("the pairs must include both some that are the same and some that are not")

// A Point is the outcome of taking every pair that scores at least Cut. Its other figures run from 0 to 1.
type Point struct{ Cut, Precision, Recall float64 }

// F1 is the harmonic mean of precision and recall.
func (p Point) F1() float64 {
	if p.Recall == 0 {
		return 0
	}
	return 2 * p.Precision * p.Recall / (p.Precision + p.Recall)
}

// A Curve has the outcome of every cut.
type Curve struct {
	// Area is the area under the ROC curve: the chance that a true pair scores above a false one, with ties as half.
	Area   float64
	points []Point // one for each distinct score, the highest first
}

// NewCurve takes the score and the label of each pair.
func NewCurve(scores []float64, same []bool) (Curve, error) {
	if !slices.Contains(same, true) || !slices.Contains(same, false) {
		return Curve{}, ErrOneLabel
	}
	order := make([]int, len(scores))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(scores[j], scores[i]) })

	var c Curve
	var right, wrong, rightBefore, wrongBefore float64
	for n, i := range order {
		if same[i] {
			right++
		} else {
			wrong++
		}
		if n+1 == len(order) || scores[order[n+1]] != scores[i] {
			c.Area += (wrong - wrongBefore) * (right + rightBefore) / 2
			c.points = append(c.points, Point{Cut: scores[i], Precision: right / (right + wrong), Recall: right})
			rightBefore, wrongBefore = right, wrong
		}
	}
	c.Area /= right * wrong
	for i := range c.points {
		c.points[i].Recall /= right
	}
	return c, nil
}

// At returns the outcome of one cut.
func (c Curve) At(cut float64) Point {
	var at Point
	for _, p := range c.points {
		if p.Cut < cut {
			break
		}
		at = p
	}
	at.Cut = cut
	return at
}

// Best returns the cut with the highest F1. A score of 0 means no match, so 0 is never the cut unless it is the only score.
func (c Curve) Best() Point {
	best := c.points[0]
	for _, p := range c.points {
		if p.Cut > 0 && p.F1() > best.F1() {
			best = p
		}
	}
	return best
}

// RecallAt returns the highest recall of a cut that reaches precision.
func (c Curve) RecallAt(precision float64) (recall float64) {
	for _, p := range c.points {
		if p.Precision >= precision && p.Cut > 0 {
			recall = p.Recall
		}
	}
	return recall
}
