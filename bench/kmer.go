package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/phonetic/phonetic/kmer"
)

func benchKmer(r *report) error {
	const count, length = 20_000, 1500
	random := rand.New(rand.NewPCG(1, 1))
	mutate := func(seq []byte, rate float64) []byte {
		seq = slices.Clone(seq)
		for i := range seq {
			if random.Float64() < rate {
				seq[i] = "ACGT"[random.IntN(4)]
			}
		}
		return seq
	}
	// Unrelated sequences make the largest index; relatives, like the genes that Simrank is used on, the most hits.
	ancestor := mutate(make([]byte, length), 1)
	for _, kind := range []struct {
		name string
		rate float64
	}{{"unrelated", 1}, {"related", 0.05}} {
		seqs := make([][]byte, count)
		for i := range seqs {
			seqs[i] = mutate(ancestor, kind.rate)
		}
		var queries []string
		for range 3 {
			queries = append(queries, string(mutate(seqs[random.IntN(count)], 0.02)))
		}
		if err := benchKmerSet(r, kind.name, seqs, queries); err != nil {
			return err
		}
	}
	return nil
}

func benchKmerSet(r *report, kind string, seqs [][]byte, queries []string) error {
	var fasta bytes.Buffer
	lists := make([][]uint16, len(seqs))
	for i, seq := range seqs {
		fmt.Fprintf(&fasta, ">s%d\n%s\n", i, seq)
		lists[i] = sortedSevenMers(string(seq))
	}
	before, start := float64(liveHeapBytes()), time.Now()
	index, err := kmer.Build(context.Background(), kmer.NewReader(bytes.NewReader(fasta.Bytes()), kmer.ReadOptions{}), kmer.Options{})
	if err != nil {
		return err
	}
	took, held := time.Since(start), float64(liveHeapBytes())-before
	runtime.KeepAlive(&fasta)
	runtime.KeepAlive(seqs)
	size, err := index.WriteTo(io.Discard)
	if err != nil {
		return err
	}
	r.figure(fmt.Sprintf("index of %d %s sequences of %d bases", len(seqs), kind, len(seqs[0])),
		"%.1f MB in memory, %.1f MB on disk, built in %.1f s", held/1e6, float64(size)/1e6, took.Seconds())

	opts := kmer.SearchOptions{MinScore: 50, Limit: 100}
	byIndex := func(query string) []kmer.Match {
		hits, _ := index.Search(context.Background(), query, opts) // An error leaves no hits, which fails the check below.
		return hits
	}
	for _, query := range queries {
		if hits := byIndex(query); len(hits) == 0 || !slices.Equal(hits, intersectEach(lists, query, opts)) {
			return errors.New("the index and the plain search disagree")
		}
	}
	each := func(search func(string) []kmer.Match) func() {
		return func() {
			for _, query := range queries {
				sink += len(search(query))
			}
		}
	}
	r.faster(
		side{"a query, " + kind + " sequences", len(queries), each(byIndex)},
		side{"intersecting sorted lists", len(queries), each(func(q string) []kmer.Match { return intersectEach(lists, q, opts) })},
		20)
	return nil
}

func sortedSevenMers(seq string) []uint16 {
	var words []uint16
	var word uint16
	for i := range len(seq) {
		if word = (word<<2 | uint16(strings.IndexByte("ACGT", seq[i]))) & (1<<14 - 1); i >= 6 {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

func intersectEach(lists [][]uint16, query string, opts kmer.SearchOptions) []kmer.Match {
	words := sortedSevenMers(query)
	var hits []kmer.Match
	for i, list := range lists {
		if score := 100 * float64(sharedSorted(words, list)) / float64(min(len(words), len(list))); score >= opts.MinScore {
			hits = append(hits, kmer.Match{Index: i, Score: score})
		}
	}
	slices.SortFunc(hits, func(a, b kmer.Match) int { return cmp.Or(cmp.Compare(b.Score, a.Score), a.Index-b.Index) })
	hits = hits[:min(len(hits), opts.Limit)]
	for i := range hits {
		hits[i].ID = fmt.Sprint("s", hits[i].Index)
	}
	return hits
}

// sharedSorted counts what two ascending lists have in common.
func sharedSorted[T cmp.Ordered](a, b []T) int {
	shared := 0
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case a[i] < b[j]:
			i++
		case a[i] > b[j]:
			j++
		default:
			shared, i, j = shared+1, i+1, j+1
		}
	}
	return shared
}
