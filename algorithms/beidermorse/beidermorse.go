// Package beidermorse is the Beider-Morse Phonetic Matching of Alexander Beider and Stephen P. Morse. It guesses the
// languages of a name from its spelling, and gives a code for each way in which it may be spoken in them. It reads the
// Latin, Cyrillic, Greek, Hebrew and Arabic scripts itself.
//
// The rules are those of Apache Commons Codec, and are not part of this module. They are read from the jar or folder
// that the environment variable PHONETIC_BEIDERMORSE names, or else from an installed Commons Codec. Since that can
// fail, there is no Encode function: load "beidermorse" from the registry.
//
// It agrees with Commons Codec 1.15.
package beidermorse

import (
	"fmt"
	"slices"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/registry"
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "beidermorse",
		Aliases:     []string{"bmpm"},
		Description: "Beider-Morse: guesses the language, and has a code for each reading",
		Languages: []string{
			"Arabic", "Czech", "Dutch", "English", "French", "German", "Greek", "Hebrew", "Hungarian", "Italian", "Polish",
			"Portuguese", "Romanian", "Russian", "Spanish", "Turkish",
		},
		Options: []registry.Option{
			registry.Choice("names", []string{string(generic), string(ashkenazi), string(sephardic)}, "the kind of names"),
			registry.Choice("rules", []string{"approx", "exact"}, "approx also matches sounds that are only close"),
			registry.String("languages", "", "the languages of the names, as in polish+russian; empty guesses them for each name"),
			registry.Int("max_phonemes", 20, 1, 100, "the most readings that are followed at a time"),
		},
		Needs: func() error {
			_, err := findSource()
			return err
		},
		NewAlgorithm: newAlgorithm,
	})
}

func newAlgorithm(v registry.Values) (phonetic.Algorithm, error) {
	src, err := findSource()
	if err != nil {
		return phonetic.Algorithm{}, err
	}
	names := nameKind(v.String("names"))
	book, err := src.book(names, v.String("rules"))
	if err != nil {
		return phonetic.Algorithm{}, err
	}
	e := &encoder{book: book, names: names, width: v.Int("max_phonemes")}
	for _, name := range strings.FieldsFunc(strings.ToLower(v.String("languages")), func(r rune) bool { return r == '+' || r == ' ' }) {
		n := slices.Index(book.languages, name)
		if n < 0 {
			return phonetic.Algorithm{}, fmt.Errorf("%w languages: the rules for %s names have no %q; join with + some of %s",
				registry.ErrBadOption, names, name, strings.Join(book.languages, ", "))
		}
		e.chosen |= 1 << n
	}
	return phonetic.Algorithm{Encode: e.encode, Letters: translit.Everything}, nil
}
