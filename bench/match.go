package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/agnivade/levenshtein"
	"github.com/xrash/smetrics"

	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/registry"
)

// Both sides of a race get the same queries. Ours goes through them several times, to run long enough to be timed.
const (
	matchQueries = 10
	matchRepeats = 20
)

func benchMatch(r *report) error {
	names, err := sharedLines("data/surnames.txt")
	if err != nil {
		return err
	}
	for _, part := range []func(*report, []string) error{raceMatchers, raceOnFullNames, scaleLinker, sizeMatchers, linkAndGroupSurnames} {
		if err := part(r, names); err != nil {
			return err
		}
	}
	return nil
}

// mistyped returns n names from all over the list, each with one letter changed, so that few are in it.
func mistyped(names []string, n int) []string {
	rng := rand.New(rand.NewPCG(1, 1))
	queries := make([]string, n)
	for i := range queries {
		name := []byte(names[rng.IntN(len(names))])
		name[1+rng.IntN(len(name)-1)] = byte('a' + rng.IntN(26))
		queries[i] = string(name)
	}
	return queries
}

func newMatcher(spec string, names []string) (*match.Matcher, error) {
	scorer, err := registry.LoadScorer(spec)
	if err != nil {
		return nil, err
	}
	return match.New(context.Background(), scorer, names, match.Options{})
}

// A matchQuery is one kind of query. It has no options if it asks for the distance to every name.
type matchQuery struct {
	name, spec string
	opts       *match.FindOptions
	goal       float64
}

var matchQueryKinds = []matchQuery{
	{"Levenshtein distance to every name", "levenshtein", nil, 60},
	{"top 5 by `ratio`", "ratio", &match.FindOptions{Limit: 5}, 60},
	{"top 5 by `levenshtein`", "levenshtein", &match.FindOptions{Limit: 5}, 60},
	{"all within distance 2", "levenshtein", &match.FindOptions{MaxDistance: new(2.0)}, 300},
	{"top 5 by `jarowinkler`", "jarowinkler", &match.FindOptions{Limit: 5}, 10},
	{"top 5 by `koeln`", "koeln", &match.FindOptions{Limit: 5, MinScore: 50}, 0},
}

// side runs the queries on m, and keeps any error in failure.
func (k matchQuery) side(m *match.Matcher, queries []string, failure *error) side {
	var distances []float64
	return side{k.name, len(queries), func() {
		for _, query := range queries {
			var err error
			if k.opts == nil {
				distances, err = m.AppendDistances(context.Background(), distances[:0], query)
				sink += len(distances)
			} else {
				var found []match.Match
				found, err = m.Find(context.Background(), query, *k.opts)
				sink += len(found)
			}
			if err != nil {
				*failure = err
			}
		}
	}}
}

func loopOverAgnivade(queries, names []string) side {
	return side{"a loop over agnivade/levenshtein", len(queries), func() {
		for _, query := range queries {
			for _, name := range names {
				sink += levenshtein.ComputeDistance(query, name)
			}
		}
	}}
}

func raceMatchers(r *report, names []string) error {
	queries := mistyped(names, matchQueries)
	agnivade := loopOverAgnivade(queries, names)
	xrash := side{"a loop over xrash/smetrics", len(queries), func() {
		for _, query := range queries {
			for _, name := range names {
				sink += int(smetrics.JaroWinkler(query, name, 0.7, 4))
			}
		}
	}}
	for _, kind := range matchQueryKinds {
		m, err := newMatcher(kind.spec, names)
		if err != nil {
			return err
		}
		peer := agnivade
		if kind.spec == "jarowinkler" {
			peer = xrash
		}
		if r.faster(kind.side(m, slices.Repeat(queries, matchRepeats), &err), peer, kind.goal); err != nil {
			return err
		}
	}
	return nil
}

// scaleLinker compares two threads with one.
func scaleLinker(r *report, names []string) error {
	scorer, err := registry.LoadScorer("levenshtein")
	if err != nil {
		return err
	}
	right := slices.Collect(slices.Chunk(names, 1))
	left := slices.Collect(slices.Chunk(mistyped(names, 10_000), 1))
	var sides [2]side
	var failure error
	for i, name := range []string{"one thread", "link, top 5 by `levenshtein`, two threads"} {
		linker, err := match.NewLinker(context.Background(), scorer, right, match.Options{Jobs: i + 1})
		if err != nil {
			return err
		}
		sides[i] = side{name, len(left), func() {
			for linked, err := range linker.Link(context.Background(), slices.Values(left), match.FindOptions{Limit: 5}) {
				if sink += len(linked.Matches); err != nil {
					failure = err
				}
			}
		}}
	}
	r.faster(sides[1], sides[0], 1.7)
	return failure
}

// sizeMatchers measures preparing, on the list and on one ten times as long.
func sizeMatchers(r *report, names []string) error {
	many := append(slices.Clip(names), mistyped(names, 9*len(names))...)
	for _, list := range [][]string{names, many} {
		for _, kind := range matchQueryKinds[3:] {
			before, start := liveHeapBytes(), time.Now()
			m, err := newMatcher(kind.spec, list)
			if err != nil {
				return err
			}
			took := time.Since(start)
			held := float64(liveHeapBytes()-before) / float64(len(list))
			query := kind.side(m, mistyped(names[len(names)/2:], 200), &err).nanosPerOp()
			if err != nil {
				return err
			}
			r.figure(fmt.Sprintf("%d names, `%s`: time to prepare, bytes a name beyond the text, %s", len(list), kind.spec, kind.name),
				"%s, %.0f, %s", formatNanos(float64(took)), held, formatNanos(query))
		}
	}
	return nil
}

// linkAndGroupSurnames runs the command on the list against itself.
func linkAndGroupSurnames(r *report, names []string) error {
	path, err := testenv.SharedPath("data/surnames.txt")
	if err != nil {
		return err
	}
	program, err := r.build("./cmd/phonetic")
	if err != nil {
		return err
	}
	out := filepath.Join(r.dir, "linked.tsv")
	took, peak, err := watchMemory(exec.Command(program, "link", path, path, "--max-distance", "1", "--out", out))
	if err != nil {
		return err
	}
	lines, err := testenv.ReadLines(out)
	if err != nil {
		return err
	}
	r.figure(fmt.Sprintf("`link` of %d names with themselves, `--max-distance 1`", len(names)),
		"%d pairs in %s, %s", len(lines)-1, formatNanos(float64(took)), formatPeak(peak))

	grouping, peak, err := watchMemory(exec.Command(program, "group", "--in", path, "--keep", "typical", "--out", out))
	if err != nil {
		return err
	}
	if lines, err = testenv.ReadLines(out); err != nil {
		return err
	}
	r.figure("the default `group` of the same names",
		"%d groups in %s, %.1f× that time, %s", len(lines)-1, formatNanos(float64(grouping)), float64(grouping)/float64(took), formatPeak(peak))
	return nil
}

func formatPeak(bytes int) string {
	if bytes == 0 {
		return "memory not measured"
	}
	return fmt.Sprintf("%.0f MB at most", float64(bytes)/1e6)
}
