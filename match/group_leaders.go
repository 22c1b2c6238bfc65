package match

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/phonetic/phonetic/internal/ordered"
)

// A leadership forms groups around leaders. It searches only from leaders, each of which claims the later texts that
// it matches.
//
// What becomes of a text depends on all the texts before it, so the texts are settled in order, on one goroutine.
// The workers run a little ahead, and do what a text's turn will probably need, going by what was settled when they
// got it. A wrong guess costs time and changes no result.
type leadership struct {
	grouping
	nearest bool    // a text prefers the leader that it is most like, and not the first
	apart   float64 // texts that score under this never share a group

	claimed []atomic.Bool
	// The workers see only copies of these two, which never grow under them.
	claims    [][]Match // the leaders that a text may join, in order; only the preferred one if none can refuse it
	followers [][]int   // of each leader; not kept if none can refuse
}

// A turn is what has been worked out for one text.
type turn struct {
	text     int
	offers   []offer // one for each of its claims so far
	searched bool
	matches  []Match // the later texts, if searched
}

// An offer is a leader's claim on a text.
type offer struct {
	Match
	followers []int
	cleared   int  // how many of the followers the text does not plainly differ from
	refused   bool // it differs from one
}

func (g grouping) byLeaders(ctx context.Context, nearest bool, apart float64) error {
	n := len(g.texts)
	l := leadership{
		grouping: g, nearest: nearest, apart: apart,
		claimed: make([]atomic.Bool, n), claims: make([][]Match, n), followers: make([][]int, n),
	}
	var pace pacer
	batches := func(yield func([]turn) bool) {
		for s := range spans(n, func() int { return min(pace.size(), groupBatch) }) {
			turns := make([]turn, s.to-s.from)
			for k := range turns {
				turns[k].text = s.from + k
				l.update(&turns[k])
			}
			if !yield(turns) {
				return
			}
		}
	}
	for turns, err := range ordered.Map(ctx, g.opts.Jobs, batches, l.foresee) {
		if err != nil {
			return err
		}
		matches := 0
		for k := range turns {
			if err := l.settle(ctx, &turns[k]); err != nil {
				return err
			}
			matches += len(turns[k].matches)
		}
		pace.finished(len(turns), matches)
		g.opts.report(turns[len(turns)-1].text+1, n)
	}
	return nil
}

// update brings the offers of a turn up to what is settled now.
func (l *leadership) update(t *turn) {
	if l.apart == 0 {
		t.offers = t.offers[:0] // A better claim may have replaced the one before.
	}
	for _, claim := range l.claims[t.text][len(t.offers):] {
		t.offers = append(t.offers, offer{Match: claim})
	}
	for k := range t.offers {
		t.offers[k].followers = l.followers[t.offers[k].Index]
	}
	if l.nearest {
		slices.SortStableFunc(t.offers, func(a, b offer) int { return cmp.Compare(b.Score, a.Score) })
	}
}

// foresee searches from those texts of a batch that look set to lead.
func (l *leadership) foresee(ctx context.Context, turns []turn) ([]turn, error) {
	var matched [groupBatch]bool // by an earlier text of the batch
	for k := range turns {
		t := &turns[k]
		leader, err := l.choose(ctx, t)
		if err != nil {
			return nil, err
		}
		if newlyClaimed := len(t.offers) == 0 && l.claimed[t.text].Load(); leader >= 0 || newlyClaimed || matched[k] {
			continue
		}
		if err := l.searchFrom(ctx, t); err != nil {
			return nil, err
		}
		for _, m := range t.matches {
			if later := m.Index - turns[0].text; later < len(turns) {
				matched[later] = true
			}
		}
	}
	return turns, nil
}

// choose returns the first leader on offer from none of whose followers the text plainly differs, or -1.
func (l *leadership) choose(ctx context.Context, t *turn) (int, error) {
	for k := range t.offers {
		o := &t.offers[k]
		// A refusal mostly comes from the first few, and a plugin wants large batches.
		for size := 2; !o.refused && o.cleared < len(o.followers); size *= 2 {
			some := o.followers[o.cleared:min(o.cleared+size, len(o.followers))]
			scores := make([]float64, len(some))
			if err := l.ScoreSome(ctx, l.QueryAt(t.text), some, scores); err != nil {
				return 0, err
			}
			o.refused, o.cleared = slices.Min(scores) < l.apart, o.cleared+len(some)
		}
		if !o.refused {
			return o.Index, nil
		}
	}
	return -1, nil
}

func (l *leadership) searchFrom(ctx context.Context, t *turn) error {
	firstIsFinal := !l.nearest && l.apart == 0
	found := top{cutoff: l.cutoff}
	err := l.around(ctx, t.text, func(j int) bool { return j <= t.text || firstIsFinal && l.claimed[j].Load() }, found.add)
	t.searched, t.matches = true, found.matches
	return err
}

// settle makes a text a follower or a leader. All earlier texts are settled.
func (l *leadership) settle(ctx context.Context, t *turn) error {
	l.update(t)
	l.claims[t.text] = nil
	leader, err := l.choose(ctx, t)
	if err != nil {
		return err
	}
	if leader >= 0 {
		if l.forest.join(t.text, leader); l.apart > 0 {
			l.followers[leader] = append(l.followers[leader], t.text)
		}
		return nil
	}
	if !t.searched {
		if err := l.searchFrom(ctx, t); err != nil {
			return err
		}
	}
	for _, m := range t.matches {
		claims := &l.claims[m.Index]
		switch claim := (Match{t.text, m.Score}); {
		case !l.claimed[m.Index].Swap(true) || l.apart > 0:
			*claims = append(*claims, claim)
		case l.nearest && claim.Score > (*claims)[0].Score:
			(*claims)[0] = claim
		}
	}
	return nil
}
