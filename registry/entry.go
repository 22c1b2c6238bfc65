package registry

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/phonetic/phonetic"
)

// An Entry describes one algorithm and says how to make it. It has a Name and exactly one of NewAlgorithm and
// NewScorer. The same value can be registered in a program or served by a plugin.
type Entry struct {
	Name        string   // letters, digits, hyphens and underscores
	Aliases     []string // other names
	Description string   // one line
	Languages   []string // the languages of the names that it suits, in English; empty for any
	Options     []Option // besides "transliterate" and "words", which every encoder has
	Source      string   // where it comes from, such as a plugin's path; empty means "built-in"

	// Needs, if set, says what the algorithm lacks, such as a data file. While it returns an error the entry is
	// listed as unavailable, and loading it gives that error.
	Needs func() error

	// NewAlgorithm makes the entry an encoder.
	NewAlgorithm func(Values) (phonetic.Algorithm, error)
	// NewScorer makes the entry a metric.
	NewScorer func(Values) (phonetic.Scorer, error)
}

// Kind says what an entry can be loaded as.
type Kind string

// The kinds of entry.
const (
	KindEncoder Kind = "encoder" // gives codes and scores
	KindMetric  Kind = "metric"  // gives only scores
)

// String returns "encoder" or "metric".
func (k Kind) String() string { return string(k) }

// Info is what the listing says of an entry.
type Info struct {
	Name        string
	Aliases     []string
	Kind        Kind
	Description string
	Languages   []string
	Options     []Option // with those that every encoder has
	Source      string
	Unavailable error // why it cannot be loaded; nil if it can
}

func (e Entry) names() []string { return append([]string{e.Name}, e.Aliases...) }

func (e Entry) kind() Kind {
	if e.NewAlgorithm != nil {
		return KindEncoder
	}
	return KindMetric
}

func (e Entry) allOptions() []Option {
	if e.kind() == KindEncoder {
		return slices.Concat(e.Options, encoderOptions())
	}
	return e.Options
}

func (e Entry) lacks() error {
	if e.Needs == nil {
		return nil
	}
	return e.Needs()
}

func (e Entry) info() Info {
	e = e.clone()
	return Info{
		Name: e.Name, Aliases: e.Aliases, Kind: e.kind(), Description: e.Description, Languages: e.Languages,
		Options: e.allOptions(), Source: e.Source, Unavailable: e.lacks(),
	}
}

// clone shares no slice with e, so that a caller cannot change a registered entry.
func (e Entry) clone() Entry {
	e.Aliases, e.Languages, e.Options = slices.Clone(e.Aliases), slices.Clone(e.Languages), slices.Clone(e.Options)
	for i := range e.Options {
		o := &e.Options[i]
		o.Aliases, o.Choices = slices.Clone(o.Aliases), slices.Clone(o.Choices)
	}
	return e
}

func (e Entry) validate() error {
	if (e.NewAlgorithm == nil) == (e.NewScorer == nil) {
		return errors.New("set exactly one of NewAlgorithm and NewScorer")
	}
	if err := checkNames(e.names()); err != nil {
		return err
	}
	var optionNames []string
	for _, o := range e.allOptions() {
		optionNames = append(optionNames, o.names()...)
		if _, err := o.parse(o.Default); err != nil {
			return fmt.Errorf("the default of option %q: %w", o.Name, err)
		}
	}
	if err := checkNames(optionNames); err != nil {
		return fmt.Errorf("options: %w", err)
	}
	return nil
}

// checkNames checks that names can stand in a spec and be told apart there.
func checkNames(names []string) error {
	foreign := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for i, name := range names {
		key := fold(name)
		if key == "" || strings.ContainsFunc(key, foreign) || strings.ContainsFunc(name, unicode.IsControl) {
			return fmt.Errorf("the name %q must be letters, digits, hyphens and underscores", name)
		}
		if hasName(names[:i], name) {
			return fmt.Errorf("the name %q is there twice", name)
		}
	}
	return nil
}
