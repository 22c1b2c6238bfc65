package sift

import (
	"math"

	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/internal/tokens"
)

// A measure is a score by the features, such as n-grams, that two texts share.
type measure struct {
	counting counting
	// score must not fall as shared or t.length rises, nor rise with t.size.
	score func(shared int, q, t profile) float64
	// distance, if set, is the least distance, and must not fall as t.size rises.
	distance func(shared int, q, t profile) int
	isBound  bool // score is only the highest that the metric can give
}

// QGram sifts for metric.QGramSimilarity.
func QGram(n int) Maker {
	return byGrams(tokens.SqueezeSpace, n, measure{counting: paired, score: shareOfMean, distance: unpaired})
}

// Dice sifts for metric.Dice.
func Dice() Maker {
	return byGrams(tokens.WithoutSpace, 2, measure{counting: paired, score: shareOfMean})
}

// Sorensen sifts for metric.Sorensen.
func Sorensen(n int) Maker {
	return byGrams(tokens.SqueezeSpace, n, measure{counting: distinct, score: shareOfMean})
}

// Jaccard sifts for metric.Jaccard.
func Jaccard(n int) Maker {
	return byGrams(tokens.SqueezeSpace, n, measure{counting: distinct, score: shareOfUnion})
}

// Cosine sifts for metric.Cosine.
func Cosine(n int) Maker {
	return byGrams(tokens.SqueezeSpace, n, measure{counting: multiplied, score: cosine})
}

// These scores repeat the arithmetic of package metric step by step. The tests hold them equal to it.

func cosine(dot int, q, t profile) float64 {
	return tidy.Percent(min(1, tidy.Number(float64(dot)/math.Sqrt(float64(q.size)*float64(t.size)))))
}

func shareOfUnion(shared int, q, t profile) float64 {
	return tidy.Percent(float64(shared) / float64(q.size+t.size-shared))
}

func shareOfMean(shared int, q, t profile) float64 {
	return tidy.Percent(float64(2*shared) / float64(q.size+t.size))
}

// unpaired counts the features with no partner, except a lone one, which may stand in for a text that has none.
func unpaired(shared int, q, t profile) int {
	n := -2 * shared
	for _, size := range [...]int{q.size, t.size} {
		if size > 1 {
			n += size
		}
	}
	return n
}

// byGrams sifts by the n-grams of a form of the texts. A text that is too short for any has itself as its one feature,
// so that it matches only its equal.
func byGrams(form func(string) string, n int, m measure) Maker {
	if n > tokens.MaxPacked {
		return byFeatures(m, func(grams []string, text string) []string {
			text = form(text)
			if grams = tokens.LongGrams(grams, text, n); len(grams) == 0 {
				return append(grams, text)
			}
			return grams
		})
	}
	return byFeatures(m, func(grams []uint64, text string) []uint64 { return shortGrams(grams, form(text), n) })
}

func shortGrams(grams []uint64, text string, n int) []uint64 {
	if text == "" {
		return append(grams, 0)
	}
	if grams = tokens.PackedGrams(grams, text, n); len(grams) == 0 {
		return tokens.PackedGrams(grams, text, length(text))
	}
	return grams
}

// WordJaccard sifts for metric.WordJaccard.
func WordJaccard() Maker {
	return byFeatures(measure{counting: distinct, score: shareOfUnion}, func(words []string, text string) []string {
		if words = tokens.Sorted(words, text); len(words) == 0 {
			return append(words, "")
		}
		return words
	})
}

func frequent(k int) func([]rune, string) []rune {
	return func(room []rune, text string) []rune {
		for _, r := range text {
			room = append(room, r)
		}
		return tokens.KeepFrequent(room, k)
	}
}

// MostFreqK sifts for metric.MostFreqKSimilarity.
func MostFreqK(k int) Maker {
	return byFeatures(measure{counting: paired, distance: unpaired, score: func(shared int, q, t profile) float64 {
		worst := float64(k) * float64(max(q.length, t.length))
		return tidy.Percent(tidy.Number(max(0, worst-float64(q.size+t.size-2*shared)) / worst))
	}}, frequent(k))
}

// NormalizedMostFreqK sifts for metric.NormalizedMostFreqK.
func NormalizedMostFreqK(k int) Maker {
	return byFeatures(measure{counting: multiplied, score: cosine}, frequent(k))
}

// byKept is the measure of a metric that keeps some characters of the longer text. A text has fewer features than
// characters by the given number, but at least one.
func byKept(fewer int) measure {
	longer := func(q, t profile) int {
		if t.size > 1 {
			return max(q.length, t.size+fewer)
		}
		return q.length
	}
	kept := func(shared int, q profile) int { return min(shared+fewer, q.length) }
	return measure{
		counting: paired,
		score: func(shared int, q, t profile) float64 {
			return tidy.Percent(float64(kept(shared, q)) / float64(longer(q, t)))
		},
		distance: func(shared int, q, t profile) int { return longer(q, t) - kept(shared, q) },
	}
}

// Substring sifts for metric.BySubstring. A common run of k characters has k-1 pairs.
func Substring() Maker {
	m := byKept(1)
	m.isBound = true
	return byFeatures(m, func(grams []uint64, text string) []uint64 { return shortGrams(grams, text, 2) })
}

// Hamming sifts for metric.ByHamming. A feature is a character and its place.
func Hamming() Maker {
	return byFeatures(byKept(0), func(features []uint64, text string) []uint64 {
		for _, r := range text {
			features = append(features, uint64(len(features))<<32|uint64(r))
		}
		return features
	})
}
