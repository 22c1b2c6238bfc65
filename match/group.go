package match

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/search"
)

// A Strategy is a way to form groups. In all but Connected the texts are taken in order, and one that matches
// nothing it is compared with starts a new group, as its leader.
type Strategy int

// The strategies. The first two keep every member close to one text; the last two can form long chains.
const (
	NearestLeader Strategy = iota // a text joins the earlier leader that it is most like
	FirstLeader                   // a text joins the first leader that it matches
	NearestMember                 // a text joins the group of the earlier text that it is most like
	Connected                     // any two texts that match are in one group
)

// String returns the strategy's name on the command line, such as "nearest-leader".
func (s Strategy) String() string {
	if s < NearestLeader || s > Connected {
		return fmt.Sprintf("Strategy(%d)", int(s))
	}
	return [...]string{"nearest-leader", "first-leader", "nearest-member", "connected"}[s]
}

func (s Strategy) hasLeaders() bool { return s == NearestLeader || s == FirstLeader }

// GroupOptions are the options of [Group]. The zero value is the default.
type GroupOptions struct {
	Options
	Strategy Strategy

	// Apart, if set, is the score under which two texts plainly differ, as in Apart: new(50.0). They never share a
	// group, however well both match its leader: "J. Smith" takes in "John Smith" or "Jane Smith", but not both. It
	// needs a strategy with leaders, and counts as the minimum score if it is above that. The default is 50 for the
	// scorers of names, such as "names", and 0 for all others.
	Apart *float64
}

func (o GroupOptions) apart(scorer phonetic.Scorer) (float64, error) {
	switch {
	case o.Apart == nil:
		return search.DefaultApart(scorer), nil
	case *o.Apart > 0 && !o.Strategy.hasLeaders():
		return 0, fmt.Errorf("%w: the strategy %s follows chains, so it keeps no texts apart; use %s", ErrBadOption, o.Strategy, NearestLeader)
	}
	return *o.Apart, checkMinScore(*o.Apart)
}

// A Cluster is one group. One with a single member is a loner.
type Cluster struct {
	Members []int // the places of its texts, rising

	// Typical is the place of its most typical text: of its 50 commonest, the one with the highest total score
	// against all members, as most often written before cleaning.
	Typical int
}

// Group puts each text in exactly one cluster, where two texts match if they score at least minScore. Texts that
// are equal after cleaning stay together, and a blank one stays alone. The clusters are in the order of their first
// members. The scorer should give the same score either way round.
//
// An error that a text had a part in is a [*phonetic.TextError].
func Group(ctx context.Context, scorer phonetic.Scorer, texts []string, minScore float64, opts GroupOptions) ([]Cluster, error) {
	if err := checkMinScore(minScore); err != nil {
		return nil, err
	}
	if opts.Strategy < NearestLeader || opts.Strategy > Connected {
		return nil, fmt.Errorf("%w: unknown strategy %d; use one of the constants", ErrBadOption, opts.Strategy)
	}
	apart, err := opts.apart(scorer)
	if err != nil {
		return nil, err
	}
	d, err := newDistinct(ctx, scorer, texts, opts.quiet())
	if err != nil {
		return nil, err
	}
	g := grouping{list: d.list, cutoff: d.floor(minScore), opts: opts.Options, forest: newForest(len(d.texts))}
	if opts.Strategy.hasLeaders() {
		err = g.byLeaders(ctx, opts.Strategy == NearestLeader, min(apart, minScore))
	} else {
		err = g.byMembers(ctx, opts.Strategy == NearestMember)
	}
	if err != nil {
		return nil, d.explain(err)
	}

	var clusters []Cluster
	numbers := make([]int, len(d.texts)) // of the cluster of each root, from 1
	for row, id := range d.ids {
		if id < 0 {
			clusters = append(clusters, Cluster{Members: []int{row}})
			continue
		}
		root := g.forest.root(id)
		if numbers[root] == 0 {
			clusters = append(clusters, Cluster{})
			numbers[root] = len(clusters)
		}
		c := &clusters[numbers[root]-1]
		c.Members = append(c.Members, row)
	}
	err = forSpans(ctx, len(clusters), groupBatch, opts.quiet(), func(ctx context.Context, s span) (err error) {
		for i := s.from; i < s.to && err == nil; i++ {
			clusters[i].Typical, err = d.typical(ctx, clusters[i].Members)
		}
		return err
	})
	if err != nil {
		return nil, d.explain(err)
	}
	return clusters, nil
}

// groupBatch is the number of searches or clusters in one piece of work.
const groupBatch = 32

// A grouping joins distinct texts.
type grouping struct {
	*list
	cutoff float64
	opts   Options
	forest forest
}

func (g grouping) around(ctx context.Context, i int, skip func(int) bool, visit func(int, float64) float64) error {
	r := search.NewRequest(g.cutoff, visit)
	r.Skip, r.Exact = skip, g.cutoff == 0
	return g.Search(ctx, g.QueryAt(i), r)
}

// byMembers joins each text to the nearest earlier one that it matches, or to all. The order of the joins makes no
// difference, so the workers make them.
func (g grouping) byMembers(ctx context.Context, nearest bool) error {
	joinNearest := func(ctx context.Context, i int) error {
		t := top{limit: 1, cutoff: g.cutoff}
		err := g.around(ctx, i, func(j int) bool { return j >= i }, t.add)
		if t.full() {
			g.forest.join(i, t.matches[0].Index)
		}
		return err
	}
	joinAll := func(ctx context.Context, i int) error {
		settled := func(j int) bool { return j >= i || g.forest.root(i) == g.forest.root(j) }
		return g.around(ctx, i, settled, func(j int, _ float64) float64 {
			g.forest.join(i, j)
			return g.cutoff
		})
	}
	join := joinAll
	if nearest {
		join = joinNearest
	}
	return forSpans(ctx, len(g.texts), groupBatch, g.opts, func(ctx context.Context, s span) (err error) {
		for i := s.from; i < s.to && err == nil; i++ {
			err = join(ctx, i)
		}
		return err
	})
}

// A forest is a union-find structure that is safe for concurrent use. A parent is always below its child, and a
// node that stops being a root never becomes one again.
type forest []atomic.Int32

func newForest(n int) forest {
	f := make(forest, n)
	for i := range f {
		f[i].Store(int32(i))
	}
	return f
}

func (f forest) root(i int) int {
	for {
		parent := f[i].Load()
		grandparent := f[parent].Load()
		if parent == grandparent {
			return int(parent)
		}
		f[i].Store(grandparent)
		i = int(grandparent)
	}
}

func (f forest) join(a, b int) {
	for {
		a, b = f.root(a), f.root(b)
		if low, high := int32(min(a, b)), int32(max(a, b)); a == b || f[high].CompareAndSwap(high, low) {
			return
		}
	}
}
