package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/match"
)

// An indexBench measures a scorer that has an approximate index, and keeps the first failure.
type indexBench struct {
	*report
	scorer  phonetic.Scorer
	failure error
}

func (b *indexBench) matcher(list []string, opts match.Options) *match.Matcher {
	m, err := match.New(context.Background(), b.scorer, list, opts)
	b.failure = cmp.Or(b.failure, err)
	return m
}

// prepare returns a matcher with the index, and the time and memory that it took.
func (b *indexBench) prepare(list []string) (m *match.Matcher, cost string) {
	before, start := liveHeapBytes(), time.Now()
	m = b.matcher(list, match.Options{})
	took, held := time.Since(start), liveHeapBytes()-before
	return m, fmt.Sprintf("%s, %d bytes a name beyond the text", formatNanos(float64(took)), held/int64(len(list)))
}

func (b *indexBench) find(m *match.Matcher, query string, opts match.FindOptions) []match.Match {
	found, err := m.Find(context.Background(), query, opts)
	b.failure = cmp.Or(b.failure, err)
	return found
}

func (b *indexBench) search(name string, m *match.Matcher, queries []string, opts match.FindOptions) side {
	return side{name, len(queries), func() {
		for _, query := range queries {
			sink += len(b.find(m, query, opts))
		}
	}}
}

// countKept reports how many of the matches of a full scan the index finds too: from each cutoff on, and of the best five.
func (b *indexBench) countKept(kind string, indexed *match.Matcher, list, queries []string, cutoffs ...float64) {
	scanned := b.matcher(list, match.Options{FullScan: true})
	if b.failure != nil {
		return
	}
	var wishes []match.FindOptions
	for _, cutoff := range cutoffs {
		wishes = append(wishes, match.FindOptions{MinScore: cutoff})
	}
	wishes = append(wishes, match.FindOptions{Limit: 5})
	kept, all := make([]int, len(wishes)), make([]int, len(wishes))
	for _, query := range queries {
		ranked := b.find(scanned, query, match.FindOptions{})
		for i, wish := range wishes {
			wanted := wish.Limit
			for wish.Limit == 0 && wanted < len(ranked) && ranked[wanted].Score >= wish.MinScore {
				wanted++
			}
			for _, m := range b.find(indexed, query, wish) {
				if slices.Contains(ranked[:wanted], m) {
					kept[i]++
				}
			}
			all[i] += wanted
		}
	}
	for i, wish := range wishes {
		what := fmt.Sprintf("matches of %g or more", wish.MinScore)
		if wish.Limit > 0 {
			what = "the best five at any score"
		}
		b.figure(fmt.Sprintf("%s, %s that the index keeps", kind, what), "%.1f%% of %d", 100*float64(kept[i])/float64(all[i]), all[i])
	}
}
