package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/vocabulary"
)

// benchVocabulary times both sides on one core. Ours maps every term and pays for its index; scoring every pair
// would take minutes, so it gets a sample of the terms, and bigrams that are made beforehand.
func benchVocabulary(r *report) error {
	const labelCount, termCount, sampleStep, checkStep = 100_000, 10_000, 400, 25
	words, err := ontologyWords()
	if err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(1, 1))
	phrase := func() string {
		parts := make([]string, 2+random.IntN(4))
		for i := range parts {
			parts[i] = words[random.IntN(len(words))]
		}
		return strings.Join(parts, " ")
	}
	terms, sets := make([]vocabulary.Term, labelCount), make([][]uint16, labelCount)
	for i := range terms {
		terms[i] = vocabulary.Term{ID: fmt.Sprint(i), Label: phrase()}
		sets[i] = sortedBigrams(terms[i].Label)
	}
	// A third are labels with a typing error; the rest have no counterpart, which is the harder case for an index.
	texts := make([]string, termCount)
	for i := range texts {
		if texts[i] = phrase(); i%3 == 0 {
			typed := []byte(terms[random.IntN(labelCount)].Label)
			typed[random.IntN(len(typed))] = byte('a' + random.IntN(26))
			texts[i] = string(typed)
		}
	}
	everyPair := func(text string) (best, bestScore int) {
		pairs := sortedBigrams(text)
		for i, set := range sets {
			score := 100 * sharedSorted(pairs, set) / max(len(pairs), len(set))
			if score > bestScore || score == 100 && terms[i].Label == text && terms[best].Label != text {
				best, bestScore = i, score
			}
		}
		return best, bestScore
	}

	found := make([][]vocabulary.Match, termCount)
	r.faster(
		side{"a term, of 10,000 onto 100,000 labels", termCount, func() {
			var mapper *vocabulary.Mapper
			mapper, err = vocabulary.NewMapper(context.Background(), terms, vocabulary.Options{})
			for i := 0; i < termCount && err == nil; i++ {
				found[i], err = mapper.Map(context.Background(), texts[i], vocabulary.MapOptions{Limit: 1})
			}
		}},
		side{"scoring every pair", termCount / sampleStep, func() {
			for i := 0; i < termCount; i += sampleStep {
				best, _ := everyPair(texts[i])
				sink += best
			}
		}},
		50)
	for i := 0; i < termCount && err == nil; i += checkStep {
		if best, score := everyPair(texts[i]); found[i][0].Term.ID != terms[best].ID || found[i][0].Score != float64(score) {
			return fmt.Errorf("the index and the plain search disagree on %q", texts[i])
		}
	}
	return err
}

// ontologyWords returns the ASCII words of two real ontologies' names, each as often as it occurs.
func ontologyWords() ([]string, error) {
	var words []string
	for _, name := range []string{"uo.obo", "aeo.owl"} {
		path, err := testenv.SharedPath("data/vocabularies/" + name)
		if err != nil {
			return nil, err
		}
		raw, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		terms, err := vocabulary.Read(context.Background(), strings.NewReader(string(raw)), vocabulary.ReadOptions{})
		if err != nil {
			return nil, err
		}
		for _, term := range terms {
			names := strings.ToLower(term.Label + " " + strings.Join(term.Synonyms, " "))
			words = append(words, strings.FieldsFunc(names, func(r rune) bool { return r < 'a' || r > 'z' })...)
		}
	}
	return words, nil
}

func sortedBigrams(text string) []uint16 {
	text = "^" + text + "$"
	pairs := make([]uint16, len(text)-1)
	for i := range pairs {
		pairs[i] = uint16(text[i])<<8 | uint16(text[i+1])
	}
	slices.Sort(pairs)
	return slices.Compact(pairs)
}
