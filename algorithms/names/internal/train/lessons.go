package main

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/algorithms/names/internal/model"
	"github.com/phonetic/phonetic/algorithms/names/internal/near"
	"github.com/phonetic/phonetic/internal/testenv"
)

// trainIndex returns the costs of the index: for each head of the network, and then for words in two scripts.
func trainIndex(d data, weights []byte) (file []byte, err error) {
	network, err := model.Unmarshal(weights)
	if err != nil {
		return nil, err
	}
	across, err := acrossScripts()
	if err != nil {
		return nil, err
	}
	// The default head also meets the given names in full names.
	surnames := slices.Concat(d.surnames, givenNames(d.labelled))
	given := slices.Concat(givenNames(d.labelled), d.surnames[:len(d.surnames)/10])
	for _, l := range []lesson{ofNetwork(network, model.Surname, surnames), ofNetwork(network, model.Given, given), across} {
		file = append(file, fitCosts(l)[:]...)
	}
	return file, nil
}

func unfit(word string) bool {
	return word == "" || len(word) > near.MaxLetters || strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' })
}

// ofNetwork asks for the names themselves, some of them with a slip.
func ofNetwork(network *model.Network, head int, names []string) lesson {
	names = slices.DeleteFunc(slices.Clone(names), unfit)
	words := make([]model.Word, len(names))
	for i, name := range names {
		words[i] = model.NewWord(name)
	}
	return lesson{names, func(random *rand.Rand) (string, func(uint32) float64) {
		letters := []byte(names[random.IntN(len(names))])
		if random.IntN(3) == 0 {
			letters[random.IntN(len(letters))] = byte('a' + random.IntN(26))
		}
		query := model.NewWord(string(letters))
		return query.Text, func(word uint32) float64 { return network.Score(head, &query, &words[word]) / 100 }
	}}
}

// acrossScripts asks for a Latin spelling of a foreign word among Latin names, or the other way round. It takes a part
// of the rows, and none of those that the tests measure on.
func acrossScripts() (lesson, error) {
	var words []string
	var foreign []*scripts.Word // of each even word, which is its spelling; the odd one after it is its true partner
	for script := scripts.Latin + 1; script < scripts.Count; script++ {
		path, err := testenv.SharedPath("data/scripts/" + script.String() + ".tsv")
		if err != nil {
			return lesson{}, err
		}
		rows, err := testenv.ReadTSV(path)
		if err != nil {
			return lesson{}, err
		}
		for i, row := range rows[1:] {
			if latin, other := scripts.Fold(row[0]), scripts.Fold(row[len(row)-1]); i%2 == 1 && !unfit(latin) &&
				scripts.Of(other) == script && !strings.Contains(other, " ") {
				if w := scripts.Prepare(other); !unfit(w.Spellings()[0]) {
					words, foreign = append(words, w.Spellings()[0], latin), append(foreign, w)
				}
			}
		}
	}
	return lesson{words, func(random *rand.Rand) (string, func(uint32) float64) {
		query := uint32(random.IntN(len(words)))
		return words[query], func(word uint32) float64 {
			if query%2 == 0 {
				return foreign[query/2].Score(words[word]) / 100
			}
			if word%2 == 0 {
				return foreign[word/2].Score(words[query]) / 100
			}
			return noAnswer
		}
	}}, nil
}
