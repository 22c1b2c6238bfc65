// Package metrics registers the string metrics of package metric, so that they can be loaded by name:
//
//	import _ "github.com/phonetic/phonetic/algorithms/metrics"
//
// Their scorers run from 0 to 100, take composed and decomposed Unicode alike, and refuse text beyond [MaxLength]
// and [MaxCells]. The edit distances, qgram and mostfreqk are also a [phonetic.Distancer].
package metrics

import (
	"fmt"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/metrics/internal/sift"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/weights"
	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/registry"
)

func init() {
	for _, entry := range slices.Concat(editEntries(), jaroEntries(), gramEntries(), ratioEntries()) {
		registry.MustRegister(entry)
	}
}

type newScorer = func(registry.Values) (phonetic.Scorer, error)

func fixed(s phonetic.Scorer) newScorer {
	return func(registry.Values) (phonetic.Scorer, error) { return s, nil }
}

func plain(similarity func(a, b string) float64, sieve sift.Maker) newScorer {
	return fixed(&scorer{similarity: similarity, sieve: sieve})
}

func jaroEntries() []registry.Entry {
	weight := registry.Float("prefix_weight", weights.Prefix, 0, 1, "the bonus for each common first character")
	weight.Aliases = []string{"weight", "prefix_scale"}
	prefix := registry.Int("prefix_length", weights.PrefixLength, 0, 100, "how many first characters can earn it")
	prefix.Aliases = []string{"prefix", "max_prefix_length"}
	return []registry.Entry{
		{
			Name: "jaro", Description: "Characters that match near the same position",
			NewScorer: fixed(&scorer{similarity: metric.Jaro, kernel: bulk.Jaro}),
		},
		{
			Name: "jarowinkler", Description: "Jaro with a bonus for a common beginning; quick, and good on short texts",
			Options:   []registry.Option{weight, prefix, registry.Float("threshold", weights.Threshold, 0, 1, "give it only where Jaro's similarity is above this")},
			NewScorer: newJaroWinkler,
		},
	}
}

func newJaroWinkler(v registry.Values) (phonetic.Scorer, error) {
	weight, prefix, above := v.Float("prefix_weight"), v.Int("prefix_length"), v.Float("threshold")
	if weight == weights.Prefix && prefix == weights.PrefixLength && above == weights.Threshold {
		return &scorer{similarity: metric.JaroWinkler, kernel: bulk.JaroWinkler}, nil
	}
	w, err := metric.NewWinkler(weight, prefix, above)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", registry.ErrBadOption, err)
	}
	return &scorer{similarity: w.Similarity, sieve: sift.Winkler(weight, prefix)}, nil
}

// sized describes a metric whose one option is a size.
type sized struct {
	similarity func(a, b string, size int) float64
	distance   func(a, b string, size int) int // nil if it has none
	refuse     func(a, b string) error
	sieve      func(size int) sift.Maker
}

func (m sized) entry(option registry.Option, name, description string, aliases ...string) registry.Entry {
	return registry.Entry{
		Name: name, Aliases: aliases, Description: description, Options: []registry.Option{option},
		NewScorer: func(v registry.Values) (phonetic.Scorer, error) {
			size := v.Int(option.Name)
			s := scorer{similarity: func(a, b string) float64 { return m.similarity(a, b, size) }, refuse: m.refuse, sieve: m.sieve(size)}
			if m.distance == nil {
				return &s, nil
			}
			return &distancer{s, func(a, b string, cutoff float64) (float64, bool) {
				d := float64(m.distance(a, b, size))
				return d, d <= cutoff
			}}, nil
		},
	}
}

func gramEntries() []registry.Entry {
	n := registry.Int("n", 2, 1, 100, "the number of characters in an n-gram")
	k := registry.Int("k", 2, 1, 1000, "how many of the most frequent characters to compare")
	return []registry.Entry{
		sized{similarity: metric.Cosine, sieve: sift.Cosine}.entry(n, "cosine", "The angle between the counts of n-grams"),
		sized{similarity: metric.Jaccard, sieve: sift.Jaccard}.entry(n, "jaccard", "Common n-grams, of all that either text has"),
		sized{similarity: metric.Sorensen, sieve: sift.Sorensen}.entry(n, "sorensen", "Common n-grams, of the mean number in a text", "sorensen-dice"),
		sized{similarity: metric.QGramSimilarity, distance: metric.QGram, sieve: sift.QGram}.entry(n, "qgram", "N-grams without a partner (Ukkonen)"),
		sized{similarity: metric.NGram, sieve: sift.Kondrak, refuse: refuseManyCells}.entry(n, "ngram", "An edit distance over n-grams (Kondrak)", "kondrak"),
		{Name: "dice", Description: "Common pairs of characters, ignoring white space; for labels and titles", NewScorer: plain(metric.Dice, sift.Dice())},
		sized{similarity: metric.MostFreqKSimilarity, distance: metric.MostFreqK, sieve: sift.MostFreqK}.
			entry(k, "mostfreqk", "The counts of the most frequent characters"),
		sized{similarity: metric.NormalizedMostFreqK, sieve: sift.NormalizedMostFreqK}.
			entry(k, "normalizedmostfreqk", "The angle between the counts of the most frequent characters", "normalisedmostfreqk"),
	}
}

func ratioEntries() []registry.Entry {
	return []registry.Entry{
		{
			Name: "ratio", Description: "The share of characters that two texts have in the same order",
			NewScorer: fixed(&byEdits(metric.ByIndel, bulk.Indel).scorer),
		},
		{Name: "qratio", Description: "Ratio, but 0 for two empty texts", NewScorer: plain(metric.QRatio, sift.QRatio())},
		{
			Name: "partialratio", Description: "The ratio of the shorter text to the best part of the longer",
			NewScorer: fixed(&scorer{similarity: metric.PartialRatio, sieve: sift.PartialRatio(), refuse: refuseManyCells}),
		},
		{Name: "tokensortratio", Description: "Ratio, with words in any order", NewScorer: plain(metric.TokenSortRatio, sift.TokenSortRatio())},
		{Name: "tokensetratio", Description: "Ratio, forgiving word order and extra words", NewScorer: plain(metric.TokenSetRatio, sift.TokenSetRatio())},
		{Name: "tokenratio", Description: "The better of tokensortratio and tokensetratio", NewScorer: plain(metric.TokenRatio, sift.TokenRatio())},
		{
			Name: "wratio", Description: "A blend of the ratios, for text of unknown shape",
			NewScorer: fixed(&scorer{similarity: metric.WRatio, sieve: sift.WRatio(), refuse: refuseManyCells}),
		},
		{
			Name: "wordjaccard", Aliases: []string{"token-jaccard"}, Description: "Common words, of all that either text has",
			NewScorer: plain(metric.WordJaccard, sift.WordJaccard()),
		},
		{
			Name: "combined", Description: "The best of levenshtein, damerau, jarowinkler and levenshtein on sorted words",
			NewScorer: plain(metric.Combined, sift.Combined()),
		},
	}
}
