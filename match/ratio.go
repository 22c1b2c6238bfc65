package match

import (
	"context"
	"math"
	"slices"

	"github.com/phonetic/phonetic"
)

// SequenceRatio rates how alike two lists are, from 0 to 100. It pairs their texts, in order, so that the scores
// of the pairs add up to the most, and returns that total over the lists' mean length. Two empty lists give 100.
//
// With the scorer "ratio" it is python-Levenshtein's seqratio.
func SequenceRatio(ctx context.Context, scorer phonetic.Scorer, a, b []string, opts Options) (float64, error) {
	best := make([]float64, len(b)+1) // for each prefix of b, against the rows so far
	for scores, err := range ScoreRows(ctx, scorer, a, b, ScoreRowsOptions{Options: opts}) {
		if err != nil {
			return 0, err
		}
		diagonal := 0.0
		for j, score := range scores {
			diagonal, best[j+1] = best[j+1], max(diagonal+score, best[j+1], best[j])
		}
	}
	return listRatio(best[len(b)], len(a)+len(b)), nil
}

// SetRatio is [SequenceRatio] with the texts paired in any order. It takes cubic time, and returns [ErrTooBig] if
// the scores of all pairs would take more than [DefaultMaxBytes].
//
// With the scorer "ratio" it is python-Levenshtein's setratio.
func SetRatio(ctx context.Context, scorer phonetic.Scorer, a, b []string, opts Options) (float64, error) {
	if err := checkSize(float64(len(a))*float64(len(b)), 8, DefaultMaxBytes); err != nil {
		return 0, err
	}
	var scores [][]float64
	for row, err := range ScoreRows(ctx, scorer, a, b, ScoreRowsOptions{Options: opts}) {
		if err != nil {
			return 0, err
		}
		scores = append(scores, row)
	}
	rows, columns, score := len(a), len(b), func(i, j int) float64 { return scores[i][j] }
	if rows > columns {
		rows, columns, score = columns, rows, func(i, j int) float64 { return scores[j][i] }
	}
	total, err := bestAssignment(ctx, rows, columns, score)
	if err != nil {
		return 0, err
	}
	return listRatio(total, len(a)+len(b)), nil
}

func listRatio(total float64, texts int) float64 {
	if texts == 0 {
		return 100
	}
	return 2 * total / float64(texts)
}

// bestAssignment gives each row a column of its own so that the scores add up to the most, and returns that total.
// It is the Hungarian method: each new row takes the cheapest path of reassignments that ends in a free column, and
// prices keep the cost of every step from being negative.
func bestAssignment(ctx context.Context, rows, columns int, score func(i, j int) float64) (float64, error) {
	const free = -1
	start := columns // an extra column, where the new row stands
	owner := slices.Repeat([]int{free}, columns+1)
	rowPrice, columnPrice := make([]float64, rows), make([]float64, columns+1)
	cost, previous, reached := make([]float64, columns), make([]int, columns), make([]bool, columns+1)
	for row := range rows {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		clear(reached)
		for j := range cost {
			cost[j] = math.Inf(1)
		}
		at := start
		for owner[start] = row; owner[at] != free; {
			reached[at] = true
			i, nearest := owner[at], free
			for j := range columns {
				if reached[j] {
					continue
				}
				if c := -score(i, j) - rowPrice[i] - columnPrice[j]; c < cost[j] {
					cost[j], previous[j] = c, at
				}
				if nearest == free || cost[j] < cost[nearest] {
					nearest = j
				}
			}
			rise := cost[nearest]
			for j := range reached {
				if reached[j] {
					rowPrice[owner[j]] += rise
					columnPrice[j] -= rise
				} else {
					cost[j] -= rise
				}
			}
			at = nearest
		}
		for ; at != start; at = previous[at] {
			owner[at] = owner[previous[at]]
		}
	}
	total := 0.0
	for j, i := range owner[:columns] {
		if i != free {
			total += score(i, j)
		}
	}
	return total, nil
}
