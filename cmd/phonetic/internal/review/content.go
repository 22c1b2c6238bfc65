package review

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/record"
)

// What a page holds at most. Earlier decisions are all kept, and leave less room for the rest.
const (
	mostJoined   = 3000 // pairs in groups
	mostNear     = 1500
	mostAlike    = 500
	mostInGroup  = 100
	mostBytes    = 9_000_000
	leastBytes   = 1_000_000 // for new pairs, however many decisions there are
	mostPairSize = 500_000   // so that a decision fits in a line that can be read
)

// content is the data of the page; see page/data.js.
type content struct {
	Format    string      `json:"format"`
	Version   int         `json:"version"`
	Scope     string      `json:"scope"`
	Names     []string    `json:"names"`
	Threshold float64     `json:"threshold"`
	Columns   [2][]string `json:"columns"`
	Slots     []slot      `json:"slots"`
	Fields    []string    `json:"fields"`
	Pairs     []pair      `json:"pairs"`
	Earlier   []earlier   `json:"earlier"`

	joined, near, alike tally
	alikes              int // among the near misses, decided on or not
}

// A tally counts the pairs of one section.
type tally struct{ Kept, All int }

type pair struct {
	Group   int      `json:"group,omitempty"` // 0 for a near miss
	Alike   bool     `json:"alike,omitempty"`
	Size    int      `json:"size,omitempty"`
	Omitted int      `json:"omitted,omitempty"`
	A       row      `json:"a"`
	B       row      `json:"b"`
	Score   float64  `json:"score"`
	Copies  int      `json:"copies,omitempty"`
	Earlier *int     `json:"earlier,omitempty"`
	Why     *reasons `json:"why,omitempty"`
}

type row struct {
	Index int      `json:"index"`
	Count int      `json:"count,omitempty"`
	Cells []string `json:"cells"`
}

type reasons struct {
	Score   float64   `json:"score"`
	Start   float64   `json:"start"`
	Weights []float64 `json:"weights"`
	Levels  []string  `json:"levels"`
	Moved   bool      `json:"moved,omitempty"`
	Rival   string    `json:"rival"`
	Doubt   float64   `json:"doubt"`
}

type earlier struct {
	decisions.Decision
	Rows []int `json:"rows,omitempty"` // the first of each side; nil if it is lost
}

// A selection fills a content, the most doubtful pairs first, until there is no more room.
type selection struct {
	Report
	content
	sides  [2]Table
	shown  [2][]int
	byRow  map[int][]int  // the earlier decisions on a row, as their A
	places map[string]int // in content.Pairs, by the cells of a pair
	room   int            // in bytes
}

func selectContent(ctx context.Context, r Report) (content, error) {
	s := selection{Report: r, sides: [2]Table{r.Tables[0], r.Tables[len(r.Tables)-1]}, byRow: map[int][]int{}, places: map[string]int{}}
	s.content = content{
		Format: decisions.Format, Version: decisions.Version, Threshold: r.Threshold,
		Scope:  [...]string{decisions.OneTable: "one", decisions.TwoTables: "two", decisions.OneToOne: "one-to-one"}[r.Scope],
		Fields: []string{}, Pairs: []pair{}, Earlier: []earlier{},
	}
	for side, t := range s.sides {
		s.shown[side], s.Columns[side] = t.shown()
		s.Names = append(s.Names, t.Name)
	}
	s.Slots = layOut(s.Columns[0], s.Columns[1], r.Fields)
	for _, f := range r.Fields {
		s.content.Fields = append(s.content.Fields, f.Name)
	}
	s.addEarlier()
	s.room = max(mostBytes-sizeOf(s.content), leastBytes)

	near, alike, err := s.splitNearMisses(ctx)
	if err != nil {
		return content{}, err
	}
	s.alikes = len(alike)
	// Room is held for each later section that has any pairs.
	forNear, forAlike := min(len(near), 1)*s.room*3/10, min(len(alike), 1)*s.room/10
	s.room -= forNear + forAlike
	if err := s.addGroups(ctx); err != nil {
		return content{}, err
	}
	s.room += forNear
	if s.near, err = s.addApart(ctx, near, mostNear); err != nil {
		return content{}, err
	}
	s.room += forAlike
	first := len(s.Pairs)
	s.alike, err = s.addApart(ctx, alike, mostAlike)
	for i := first; i < len(s.Pairs); i++ {
		s.Pairs[i].Alike = true
	}
	return s.content, err
}

// faintScore is where a pair is nowhere near any usual threshold.
const faintScore = 5

// splitNearMisses sets the look-alikes apart: the pairs that score next to nothing only because they were taken for
// twins or a parent and child. Among the others they would come last, and be the first for which there is no room.
func (s *selection) splitNearMisses(ctx context.Context) (near, alike []record.Pair, _ error) {
	for _, p := range s.NearMisses {
		if s.Explain != nil && p.Score < faintScore {
			e, err := s.Explain(ctx, p.A, p.B)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, nil, err
			}
			if e.Rival == record.RelationTwins || e.Rival == record.RelationParentChild {
				alike = append(alike, p)
				continue
			}
		}
		near = append(near, p)
	}
	return near, alike, nil
}

func sizeOf[T content | pair](value T) int {
	data, _ := json.Marshal(value) // What fails here fails again when the page is written.
	return len(data) + 1
}

func (s *selection) addEarlier() {
	for i, p := range s.Report.Earlier {
		e := earlier{Decision: p.Decision}
		if !p.Lost() {
			e.Rows = []int{p.RowsA[0], p.RowsB[0]}
		}
		// One with a column that the pairs lack needs a card of its own, or the page would hold more than it shows.
		if !p.Lost() && s.shows(0, p.A) && s.shows(1, p.B) {
			for _, a := range p.RowsA {
				s.byRow[a] = append(s.byRow[a], i)
			}
		}
		s.content.Earlier = append(s.content.Earlier, e)
	}
}

func (s *selection) shows(side int, cells decisions.Cells) bool {
	for name := range cells {
		if !slices.Contains(s.Columns[side], name) {
			return false
		}
	}
	return true
}

// decisionOn returns the index of the earlier decision on a pair, or nil.
func (s *selection) decisionOn(p record.Pair) *int {
	ways := [][2]int{{p.A, p.B}}
	if s.Report.Scope == decisions.OneTable {
		ways = append(ways, [2]int{p.B, p.A})
	}
	for _, way := range ways {
		for _, i := range s.byRow[way[0]] {
			if s.Report.Earlier[i].Covers(way[0], way[1]) {
				return &i
			}
		}
	}
	return nil
}

func (s *selection) addGroups(ctx context.Context) error {
	// A pair that was decided on is in no doubt, whatever its score.
	certainty := func(p record.Pair) float64 {
		if s.decisionOn(p) != nil {
			return math.Inf(1)
		}
		return p.Score
	}
	byDoubt := func(x, y record.Pair) int { return cmp.Compare(certainty(x), certainty(y)) }
	for _, g := range s.Groups {
		slices.SortStableFunc(g.Pairs, byDoubt)
		s.joined.All += len(g.Pairs)
	}
	slices.SortFunc(s.Groups, func(x, y Group) int { return cmp.Or(byDoubt(x.Pairs[0], y.Pairs[0]), cmp.Compare(x.Number, y.Number)) })
	for _, g := range s.Groups {
		if len(s.Pairs) >= mostJoined || s.room <= 0 {
			break
		}
		first, kept := len(s.Pairs), 0
		for n := 0; n < len(g.Pairs) && len(s.Pairs)-first < mostInGroup; n++ {
			if added, err := s.add(ctx, g.Pairs[n], g); err != nil {
				return err
			} else if added {
				kept++
			}
		}
		for i := first; i < len(s.Pairs); i++ {
			s.Pairs[i].Omitted = len(g.Pairs) - kept
		}
		s.joined.Kept += kept
	}
	return nil
}

// addApart adds pairs that were not joined. It leaves out those that were decided on, or they would fill the section
// after some rounds.
func (s *selection) addApart(ctx context.Context, pairs []record.Pair, most int) (tally, error) {
	open := slices.DeleteFunc(pairs, func(p record.Pair) bool { return s.decisionOn(p) != nil })
	count := tally{All: len(open)}
	// Those that were kept apart in spite of their score must not crowd out those just under the threshold.
	if above := slices.IndexFunc(open, func(p record.Pair) bool { return p.Score < s.Report.Threshold }); above > 0 {
		open = slices.Delete(open, min(above, max(most/2, most-len(open[above:]))), above)
	}
	first := len(s.Pairs)
	for _, p := range open {
		if len(s.Pairs)-first >= most {
			break
		}
		if added, err := s.add(ctx, p, Group{}); err != nil {
			return count, err
		} else if added {
			count.Kept++
		}
	}
	return count, nil
}

// add reports whether there was room for p. Pairs with equal cells are shown once, as one decision holds for all.
func (s *selection) add(ctx context.Context, p record.Pair, g Group) (bool, error) {
	if s.room <= 0 {
		return false, nil
	}
	shown := pair{Group: g.Number, Size: g.Rows, A: s.row(0, p.A), B: s.row(1, p.B), Score: round(p.Score, 100), Earlier: s.decisionOn(p)}
	keys := []string{fmt.Sprintf("%q", shown.A.Cells), fmt.Sprintf("%q", shown.B.Cells)}
	if s.Report.Scope == decisions.OneTable {
		slices.Sort(keys)
	}
	key := keys[0] + keys[1]
	if at, known := s.places[key]; known {
		s.Pairs[at].Copies++
		return true, nil
	}
	if s.Explain != nil {
		e, err := s.Explain(ctx, p.A, p.B)
		if err != nil {
			return false, err
		}
		shown.Why = reasonsOf(e)
	}
	size := sizeOf(shown)
	if size > mostPairSize {
		return false, ctx.Err()
	}
	s.places[key], s.Pairs, s.room = len(s.Pairs), append(s.Pairs, shown), s.room-size
	return true, ctx.Err()
}

func (s *selection) row(side, index int) row {
	t, r := s.sides[side], row{Index: index}
	for _, column := range s.shown[side] {
		r.Cells = append(r.Cells, t.Rows[index][column])
	}
	if t.Counts != nil {
		r.Count = t.Counts[index]
	}
	return r
}

func reasonsOf(e record.Explanation) *reasons {
	why := &reasons{Score: round(e.Score, 100), Start: round(e.Start, 10), Moved: e.Moved, Rival: e.Rival.String(), Doubt: round(e.Doubt, 10)}
	for _, share := range e.Shares {
		if share.Swapped {
			share.Level += ", swapped"
		}
		why.Weights, why.Levels = append(why.Weights, round(share.Weight, 10)), append(why.Levels, share.Level)
	}
	return why
}

// round keeps so many steps to a unit. It also bounds x, as JSON has no infinity.
func round(x, steps float64) float64 { return math.Round(max(-999, min(x, 999))*steps) / steps }
