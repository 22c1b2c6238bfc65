package match

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/phonetic/phonetic/internal/ordered"
)

// A leadership forms groups around leaders. It searches only from leaders, each of which claims the later texts that
// it matches. The workers search from every text that is unclaimed so far; whether it does lead is settled
// afterwards, in order, so the number of workers changes nothing.
type leadership struct {
	grouping
	nearest bool    // a text prefers the leader that it is most like, and not the first
	apart   float64 // texts that score under this never share a group

	claimed   []atomic.Bool
	claims    [][]Match // the leaders that a text may join, in order; only the preferred one if none can refuse it
	followers [][]int   // of each leader, if it can refuse any
	scores    []float64
}

func (g grouping) byLeaders(ctx context.Context, nearest bool, apart float64) error {
	n := len(g.texts)
	l := leadership{grouping: g, nearest: nearest, apart: apart, claimed: make([]atomic.Bool, n), claims: make([][]Match, n)}
	if apart > 0 {
		l.followers = make([][]int, n)
	}
	var pace pacer
	i := 0
	for batch, err := range ordered.Map(ctx, g.opts.Jobs, spans(n, func() int { return min(pace.size(), groupBatch) }), l.searchUnclaimed) {
		if err != nil {
			return err
		}
		total := 0
		for _, s := range batch {
			if err := l.settle(ctx, i, s); err != nil {
				return err
			}
			i, total = i+1, total+len(s.matches)
		}
		pace.finished(len(batch), total)
		g.opts.report(i, n)
	}
	return nil
}

// A survey is the later texts that one text matches.
type survey struct {
	done    bool
	matches []Match
}

func (l *leadership) survey(ctx context.Context, i int) (survey, error) {
	firstIsFinal := !l.nearest && l.apart == 0
	t := top{cutoff: l.cutoff}
	err := l.around(ctx, i, func(j int) bool { return j <= i || firstIsFinal && l.claimed[j].Load() }, t.add)
	return survey{true, t.matches}, err
}

func (l *leadership) searchUnclaimed(ctx context.Context, s span) (surveys []survey, err error) {
	surveys = make([]survey, s.to-s.from)
	for i := s.from; i < s.to && err == nil; i++ {
		if !l.claimed[i].Load() {
			surveys[i-s.from], err = l.survey(ctx, i)
		}
	}
	return surveys, err
}

// settle makes text i a follower or a leader. All earlier texts are settled.
func (l *leadership) settle(ctx context.Context, i int, s survey) error {
	follows, err := l.follow(ctx, i)
	if follows || err != nil {
		return err
	}
	if !s.done {
		if s, err = l.survey(ctx, i); err != nil {
			return err
		}
	}
	for _, m := range s.matches {
		claims := &l.claims[m.Index]
		switch claim := (Match{i, m.Score}); {
		case !l.claimed[m.Index].Swap(true) || l.apart > 0:
			*claims = append(*claims, claim)
		case l.nearest && claim.Score > (*claims)[0].Score:
			(*claims)[0] = claim
		}
	}
	return nil
}

// follow joins text i to the best of the leaders that claim it and whose followers admit it, if there is one.
func (l *leadership) follow(ctx context.Context, i int) (bool, error) {
	claims := l.claims[i]
	l.claims[i] = nil
	if l.nearest {
		slices.SortStableFunc(claims, func(a, b Match) int { return cmp.Compare(b.Score, a.Score) })
	}
	for _, leader := range claims {
		if l.apart > 0 {
			if admitted, err := l.admit(ctx, i, l.followers[leader.Index]); err != nil {
				return false, err
			} else if !admitted {
				continue
			}
			l.followers[leader.Index] = append(l.followers[leader.Index], i)
		}
		l.forest.join(i, leader.Index)
		return true, nil
	}
	return false, nil
}

// admit reports whether text i differs plainly from none of followers.
func (l *leadership) admit(ctx context.Context, i int, followers []int) (bool, error) {
	q := l.QueryAt(i)
	// A refusal mostly comes from the first few, and a plugin wants large batches.
	for size := 4; len(followers) > 0; size *= 4 {
		some := followers[:min(size, len(followers))]
		l.scores = slices.Grow(l.scores[:0], len(some))[:len(some)]
		if err := l.ScoreSome(ctx, q, some, l.scores); err != nil || slices.Min(l.scores) < l.apart {
			return false, err
		}
		followers = followers[len(some):]
	}
	return true, nil
}
