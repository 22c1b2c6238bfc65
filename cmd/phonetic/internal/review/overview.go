package review

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/record"
)

// overview is the top of the page, for page/page.html.
type overview struct {
	Command, Title      string
	Links               bool // the result is links, and not groups
	Totals              []Total
	Assumed             [][2]string
	Histogram           histogram
	Worth               []worth
	Joined, Near, Alike tally
	Earlier, Lost       int
}

func newOverview(r Report, c content) overview {
	o := overview{
		Command: r.Command, Links: r.Scope != decisions.OneTable, Totals: r.Totals, Histogram: newHistogram(r),
		Worth: worthOf(r.Fields), Joined: c.joined, Near: c.near, Alike: c.alike, Earlier: len(r.Earlier),
	}
	o.Totals = append(slices.Clip(o.Totals), Total{len(r.NearMisses) - c.alikes, "near misses"})
	if c.alikes > 0 {
		o.Totals = append(o.Totals, Total{c.alikes, "look-alikes"})
	}
	o.Title = table.Harmless(strings.Join(c.Names[:len(r.Tables)], " and "))
	for _, line := range r.Assumed {
		o.Assumed = append(o.Assumed, [2]string{table.Harmless(line[0]), table.Harmless(line[1])})
	}
	for _, p := range r.Earlier {
		if p.Lost() {
			o.Lost++
		}
	}
	return o
}

// The histogram's plot, in the units of its viewBox: a score is scoreWidth wide.
const (
	bins       = 20
	binScores  = 100 / bins
	scoreWidth = 4
	plotHeight = 100
)

type histogram struct {
	Bins         []bin
	Threshold, X float64
}

// A bin has a bar for its joined pairs and one for its near misses, side by side if it has both.
type bin struct {
	From, To int
	Bars     []bar
}

type bar struct {
	Near                bool
	Count               int
	Label               string // Count in at most four characters
	X, Y, Width, Height float64
	Middle              float64
}

// newHistogram counts all pairs, not only those on the page. Its scale is logarithmic, or the sure pairs would dwarf
// the doubtful.
func newHistogram(r Report) histogram {
	var counts [2][bins]int // near misses, and joined
	count := func(kind int, pairs []record.Pair) {
		for _, p := range pairs {
			counts[kind][max(0, min(int(p.Score/binScores), bins-1))]++
		}
	}
	count(0, r.NearMisses)
	for _, g := range r.Groups {
		count(1, g.Pairs)
	}
	most := max(slices.Max(counts[0][:]), slices.Max(counts[1][:]))
	h := histogram{Threshold: r.Threshold, X: r.Threshold * scoreWidth}
	for i := range bins {
		b := bin{From: i * binScores, To: (i + 1) * binScores}
		for kind := range counts {
			if n := counts[kind][i]; n > 0 {
				height := round(plotHeight*math.Log1p(float64(n))/math.Log1p(float64(most)), 10)
				b.Bars = append(b.Bars, bar{Near: kind == 0, Count: n, Label: shorten(n), Y: round(plotHeight-height, 10), Height: height})
			}
		}
		for k := range b.Bars {
			bar := &b.Bars[k]
			bar.Width = float64(binScores*scoreWidth-2) / float64(len(b.Bars))
			bar.X = float64(b.From*scoreWidth+1) + float64(k)*bar.Width
			bar.Middle = bar.X + bar.Width/2
			if len(b.Bars) == 2 && bar.Height <= b.Bars[1-k].Height && (k == 0 || bar.Height < b.Bars[0].Height) {
				bar.Label = "" // There is room for one.
			}
		}
		h.Bins = append(h.Bins, b)
	}
	return h
}

func shorten(n int) string {
	switch {
	case n < 1000:
		return strconv.Itoa(n)
	case n < 999_500:
		return fmt.Sprintf("%.0fk", float64(n)/1e3)
	}
	return fmt.Sprintf("%.1fM", float64(n)/1e6)
}

// formatCount puts commas between the thousands.
func formatCount(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", formatCount(n/1000), n%1000)
}

// worth is one field in the chart of weights: a bar from its worst level to its best, with a tick for each between.
type worth struct {
	Name        string
	Best, Worst weight
	Levels      []weight
}

// A weight is a level on an axis from 0 to 100, where 50 is no evidence.
type weight struct {
	Name, Bits   string
	X, From, Far float64 // its place, and the start and the length of a bar from the middle to there
}

func worthOf(fields []record.Field) (all []worth) {
	most := 1.0
	for _, f := range fields {
		for _, level := range f.Levels {
			most = max(most, math.Abs(level.Weight))
		}
	}
	for _, f := range fields {
		w := worth{Name: table.Harmless(f.Name)}
		for _, level := range f.Levels {
			x := round(50+50*level.Weight/most, 10)
			bits := strings.Replace(fmt.Sprintf("%+.1f", level.Weight), "-", "−", 1)
			w.Levels = append(w.Levels, weight{level.Name, bits, x, min(x, 50), round(math.Abs(x-50), 10)})
		}
		if len(w.Levels) > 0 {
			w.Best, w.Worst = w.Levels[0], w.Levels[len(w.Levels)-1]
			all = append(all, w)
		}
	}
	return all
}
