package match

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/search"
	"github.com/phonetic/phonetic/internal/tidy"
)

// unknownScore is the score of a right row's blank cell.
const unknownScore = 50

// seeds is how many rows with an equal cell a limited search scores first, for each column. They are likely to hold
// the best, and so to raise the cutoff for the rest.
const seeds = 32

// A cell is a filled cell of a left row, and the right table's column for it.
type cell struct {
	*list
	q search.Query
}

// rowScratch is the memory of one rowSearch at a time.
type rowScratch struct {
	seen         []uint64 // a bit for each right row that has been dealt with
	pending      []int    // rows that wait to be scored
	ids          []int
	sums, scores []float64
}

// A rowSearch finds the right rows that match a left row of several cells.
//
// A mean reaches a cutoff only if one of its terms does, so it searches each column alone and scores in full only
// the rows that turn up. Where those are too many for that to pay, it scores every column whole.
type rowSearch struct {
	*rowScratch
	cells  []cell
	r      *search.Request
	budget int // how many more rows may be scored one by one
}

// rowSearcher returns the search for a left row. The cutoff can rise if the search is limited.
func rowSearcher(ctx context.Context, cells []cell, limited bool, scratch *rowScratch) searcher {
	return func(r *search.Request) error {
		switch len(cells) {
		case 0:
			return nil
		case 1:
			return cells[0].Search(ctx, cells[0].q, r)
		}
		s := &rowSearch{rowScratch: scratch, cells: cells, r: r}
		return s.run(ctx, limited)
	}
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func (s *rowSearch) run(ctx context.Context, limited bool) error {
	rows := len(s.cells[0].texts)
	s.seen, s.pending = resized(s.seen, rows/64+1), s.pending[:0]
	clear(s.seen)

	// One row scored alone costs about as much as this many in a whole column.
	const rowCost = 16
	switch e := s.cells[0].Engine.(type) {
	case search.Scan:
		if _, batched := e.Scorer.(bulk.Batcher); !batched {
			return s.scoreEveryRow(ctx, limited)
		}
	case search.Indexed:
		if s.budget = math.MaxInt; s.r.Exact {
			return s.scoreEveryRow(ctx, limited)
		}
	case search.Vector:
		if s.budget = rows / rowCost; s.r.HasMaxDistance() {
			s.budget = math.MaxInt
		}
	case *search.Coded:
		if e.ByCode() {
			s.budget = rows / rowCost
		}
	case *literal, search.Sifted:
		s.budget = rows / rowCost
	}

	for c := 0; limited && c < len(s.cells) && s.budget > 0; c++ {
		if err := s.searchColumn(ctx, s.cells[c], 100, seeds); err != nil {
			return err
		}
	}
	for c := 0; c < len(s.cells) && s.budget > 0; c++ {
		if err := s.searchColumn(ctx, s.cells[c], 0, math.MaxInt); err != nil {
			return err
		}
	}
	if s.budget > 0 {
		return nil
	}
	if _, ok := s.cells[0].Engine.(search.Sifted); ok {
		return s.scoreEveryRow(ctx, false)
	}
	return s.scoreWholeColumns(ctx)
}

// scoreEveryRow is for a scorer with no faster way than pair by pair, where dropping a row early is all there is to gain.
func (s *rowSearch) scoreEveryRow(ctx context.Context, limited bool) error {
	for _, c := range s.cells {
		for i, left := 0, seeds; limited && i < len(c.texts) && left > 0; i++ {
			if c.texts[i] == c.q.Text && !s.isSeen(i) {
				if err := s.enqueue(ctx, i); err != nil {
					return err
				}
				left--
			}
		}
	}
	for i := range s.cells[0].texts {
		if !s.isSeen(i) && s.overlaps(i) {
			if err := s.enqueue(ctx, i); err != nil {
				return err
			}
		}
	}
	return s.scorePending(ctx)
}

// enqueue has a row scored, now or with the next few.
func (s *rowSearch) enqueue(ctx context.Context, i int) error {
	const batch = 16
	s.seen[i/64] |= 1 << (i % 64)
	if s.pending = append(s.pending, i); len(s.pending) < batch {
		return nil
	}
	return s.scorePending(ctx)
}

// overlaps reports whether a right row fills any of the left row's columns.
func (s *rowSearch) overlaps(i int) bool {
	return slices.ContainsFunc(s.cells, func(c cell) bool { return c.texts[i] != "" })
}

func (s *rowSearch) isSeen(i int) bool { return s.seen[i/64]>>(i%64)&1 != 0 }

// columnCutoff is a score that some filled cell of every matching row reaches. The worst case is one filled cell,
// where the blank ones score more than the cutoff.
func (s *rowSearch) columnCutoff() float64 {
	k := float64(len(s.cells))
	return max(0, min(s.r.Cutoff, k*s.r.Cutoff-(k-1)*unknownScore)-k*search.Rounding)
}

// searchColumn scores up to limit new rows whose cell in one column reaches both floor and the column cutoff.
func (s *rowSearch) searchColumn(ctx context.Context, c cell, floor float64, limit int) error {
	var failure error
	r := search.NewRequest(max(floor, s.columnCutoff()), func(i int, _ float64) float64 {
		failure = s.enqueue(ctx, i)
		if s.budget, limit = s.budget-1, limit-1; failure != nil || s.budget == 0 || limit == 0 {
			return search.Stop
		}
		return max(floor, s.columnCutoff())
	})
	r.MaxDistance, r.Skip = s.r.MaxDistance, s.isSeen
	if err := c.Search(ctx, c.q, r); err != nil || failure != nil {
		return cmp.Or(failure, err)
	}
	return s.scorePending(ctx)
}

// scorePending scores the pending rows column by column, and drops each as soon as it cannot reach the cutoff.
func (s *rowSearch) scorePending(ctx context.Context) error {
	rows := s.pending
	s.pending, s.sums, s.scores = s.pending[:0], resized(s.sums, len(rows)), resized(s.scores, len(rows))
	clear(s.sums)
	k := float64(len(s.cells))
	for done, c := range s.cells {
		s.ids = slices.DeleteFunc(append(s.ids[:0], rows...), func(i int) bool { return c.texts[i] == "" })
		if err := c.ScoreSome(ctx, c.q, s.ids, s.scores); err != nil {
			return err
		}
		scores, kept := s.scores, 0
		for n, i := range rows {
			score := float64(unknownScore)
			if c.texts[i] != "" {
				score, scores = scores[0], scores[1:]
			}
			if sum := s.sums[n] + score; (sum+100*(k-1-float64(done)))/k+search.Rounding >= s.r.Cutoff {
				rows[kept], s.sums[kept] = i, sum
				kept++
			}
		}
		rows = rows[:kept]
	}
	for n, i := range rows {
		if err := s.offer(i, s.sums[n]/k); err != nil {
			return err
		}
	}
	return nil
}

// scoreWholeColumns adds the columns up in the same order as scorePending, so that both give the same bits.
func (s *rowSearch) scoreWholeColumns(ctx context.Context) error {
	rows := len(s.cells[0].texts)
	sums, scores := resized(s.sums, rows), resized(s.scores, rows)
	s.sums, s.scores = sums, scores
	clear(sums)
	for _, c := range s.cells {
		if err := c.ScoreAll(ctx, c.q, scores); err != nil {
			return err
		}
		for _, i := range c.blanks {
			scores[i] = unknownScore
		}
		for i, score := range scores {
			sums[i] += score
		}
	}
	k := float64(len(s.cells))
	for i, sum := range sums {
		if sum < k*(s.r.Cutoff-search.Rounding) || s.isSeen(i) || !s.overlaps(i) {
			continue
		}
		if err := s.offer(i, sum/k); err != nil {
			return err
		}
	}
	return nil
}

// offer passes a row on if it is within the distance.
func (s *rowSearch) offer(i int, score float64) error {
	if score = tidy.Number(max(score, 0)); score < s.r.Cutoff {
		return nil
	}
	total := 0.0
	for _, c := range s.cells {
		if s.r.HasMaxDistance() && c.texts[i] != "" {
			distance, err := search.Scan{Scorer: c.scorer, Texts: c.texts}.DistanceAtMost(c.q, i, s.r.MaxDistance)
			if total += distance; err != nil || total > s.r.MaxDistance {
				return err
			}
		}
	}
	s.r.Offer(i, score)
	return nil
}
