package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/phonetic/phonetic/match"
)

// fullNameScorers are raced for the best five full names. A goal of 0 is none.
var fullNameScorers = []struct {
	spec string
	goal float64
}{
	{"tokensortratio", 200}, {"tokensetratio", 25}, {"tokenratio", 0}, {"wratio", 7}, {"partialratio", 12},
	{"dice", 40}, {"cosine", 40}, {"jaccard", 40}, {"sorensen", 40}, {"qgram", 40}, {"ngram", 40},
	{"cosine:n=3", 40}, {"jaccard:n=3", 40}, {"sorensen:n=3", 40}, {"qgram:n=3", 40}, {"ngram:n=3", 40}, {"ngram:n=4", 40},
	{"mostfreqk", 0}, {"normalizedmostfreqk", 0}, {"wordjaccard", 0}, {"combined", 0}, {"ratio", 0}, {"levenshtein", 0},
	{"levenshtein:costs=keyboard", 0}, {"levenshtein:costs=ocr", 0}, {"substring", 0}, {"hamming", 0}, {"prefix", 0},
}

// withGivenNames puts a given name, drawn at random, before each surname.
func withGivenNames(surnames []string) ([]string, error) {
	given, err := sharedLines("data/givennames.txt")
	if err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(2, 2))
	names := make([]string, len(surnames))
	for i, surname := range surnames {
		names[i] = given[rng.IntN(len(given))] + " " + surname
	}
	return names, nil
}

func raceOnFullNames(r *report, surnames []string) error {
	names, err := withGivenNames(surnames)
	if err != nil {
		return err
	}
	// Our time depends much on the query, so there are many. The peer's time for a pair depends on nothing else, so it
	// takes each query through a share of the list, and the whole list twice in all.
	const passes, shares = 2, 50
	queries := mistyped(names, passes*shares)
	agnivade := side{"a loop over agnivade/levenshtein", passes, func() {
		for k, query := range queries {
			share := k % shares
			loopOverAgnivade([]string{query}, names[share*len(names)/shares:(share+1)*len(names)/shares]).run()
		}
	}}
	for _, s := range fullNameScorers {
		m, err := newMatcher(s.spec, names)
		if err != nil {
			return err
		}
		kind := matchQuery{name: fmt.Sprintf("top 5 full names by `%s`", s.spec), opts: &match.FindOptions{Limit: 5}}
		if r.faster(kind.side(m, queries, &err), agnivade, s.goal); err != nil {
			return err
		}
	}
	return nil
}
