// Package sift makes a [bulk.Sieve] for each metric that has no kernel of its own.
//
// A sieve does the work on each text once. It then gets the exact score from a kernel or from an index of n-grams,
// or rules most texts out by a bound and leaves the rest to the metric. A metric that is the best of several parts
// is sifted part by part, since a text reaches a cutoff only if one of its parts does.
package sift

import (
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/bulk"
)

// A Maker prepares texts, which it may keep.
type Maker func(texts []string) bulk.Sieve

// slack is far above any rounding error in a score or a bound.
const slack = 1e-7

// A method is the fast way of a sieve.
type method struct {
	// takes reports whether the fast way can handle a text or a query, which is not empty.
	takes func(text string) bool
	// prepare gets the texts, with those that are not taken left empty, and returns the search.
	prepare func(texts []string) func(*run)
}

func (m method) newSieve(texts []string) bulk.Sieve {
	s := &sieve{takes: m.takes, texts: texts}
	for i, text := range texts {
		if text != "" && !m.takes(text) {
			s.others = append(s.others, i)
		}
	}
	if len(s.others) > 0 {
		texts = slices.Clone(texts)
		for _, i := range s.others {
			texts[i] = ""
		}
	}
	s.search = m.prepare(texts)
	s.runs.New = func() any { return &run{seen: make([]uint64, len(s.texts)/64+1)} }
	return s
}

type sieve struct {
	takes  func(string) bool
	search func(*run)
	texts  []string
	others []int // the texts that are not taken
	runs   sync.Pool
}

func (s *sieve) Sift(query string, cutoff, maxDistance float64, visit func(i int, score float64) float64) {
	r := s.runs.Get().(*run)
	defer s.runs.Put(r)
	clear(r.seen)
	*r = run{query: query, length: length(query), cutoff: cutoff, maxDistance: maxDistance, visit: visit, seen: r.seen}
	if !s.takes(query) {
		for i, text := range s.texts {
			if text != "" {
				r.propose(i)
			}
		}
		return
	}
	s.search(r)
	for _, i := range s.others {
		r.propose(i)
	}
}

// A run is one query.
type run struct {
	query               string
	length              int
	cutoff, maxDistance float64
	visit               func(i int, score float64) float64
	seen                []uint64 // a bit for each text that has been dealt with
}

func (r *run) isSeen(i int) bool { return r.seen[i/64]>>(i%64)&1 != 0 }

// report deals with a text, unless that is done, and returns the cutoff.
func (r *run) report(i int, score float64) float64 {
	if r.isSeen(i) {
		return r.cutoff
	}
	r.seen[i/64] |= 1 << (i % 64)
	if r.cutoff <= 100 && (score >= r.cutoff || score == bulk.Unscored) {
		r.cutoff = r.visit(i, score)
	}
	return r.cutoff
}

// propose reports a text that the metric must score.
func (r *run) propose(i int) float64 { return r.report(i, bulk.Unscored) }

// proposePart is propose for a search that knows one part of the score.
func (r *run) proposePart(i int, _ float64) float64 { return r.propose(i) }

// mayReach reports whether a part of a score, times a weight, may reach the cutoff.
func (r *run) mayReach(weight, part float64) bool {
	return part == bulk.Unscored || weight*part+slack >= r.cutoff
}

func length(s string) int { return utf8.RuneCountInString(s) }

// ratio is the score of two texts with a common subsequence.
func ratio(common, m, n int) float64 { return 200 * float64(common) / float64(m+n) }
