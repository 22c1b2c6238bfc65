package metrics

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/metrics/internal/sift"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/internal/translit"
)

// The limits of the scorers, in code points. Beyond them the error is [phonetic.ErrTooLong].
const (
	// MaxLength is the longest text.
	MaxLength = 200_000
	// MaxCells is the greatest product of the two lengths for the metrics that work cell by cell: partialratio,
	// wratio, ngram, and levenshtein with unequal costs.
	MaxCells = 20_000 * 20_000
)

// A scorer puts a similarity on the scale of 0 to 100, for texts in NFC and within the limits.
type scorer struct {
	similarity func(a, b string) float64
	atLeast    func(a, b string, cutoff float64) (float64, bool) // nil if the metric cannot stop early
	refuse     func(a, b string) error                           // nil if it takes any pair up to MaxLength
	kernel     bulk.Kernel
	sieve      sift.Maker // for a metric with no kernel; may be nil
}

// A distancer is a scorer whose metric has a raw distance.
type distancer struct {
	scorer
	atMost func(a, b string, cutoff float64) (float64, bool)
}

var (
	_ bulk.Cutter         = (*scorer)(nil)
	_ bulk.Standard       = (*scorer)(nil)
	_ bulk.Sifter         = (*scorer)(nil)
	_ phonetic.Distancer  = (*distancer)(nil)
	_ bulk.DistanceCutter = (*distancer)(nil)
)

func (s *scorer) Kernel() bulk.Kernel { return s.kernel }

func (s *scorer) NewSieve(texts []string) bulk.Sieve {
	if s.sieve == nil {
		return nil
	}
	return s.sieve(texts)
}

func (s *scorer) Score(a, b string) (float64, error) { return s.ScoreAtLeast(a, b, 0) }

func (s *scorer) ScoreAtLeast(a, b string, cutoff float64) (float64, error) {
	a, b, err := s.prepare(a, b)
	if err != nil {
		return 0, err
	}
	if s.atLeast == nil || cutoff <= 0 {
		return tidy.Percent(s.similarity(a, b)), nil
	}
	const leeway = 1e-9 // more than the change of scale can lose
	similarity, _ := s.atLeast(a, b, cutoff/100-leeway)
	return tidy.Percent(similarity), nil
}

func (d *distancer) Distance(a, b string) (float64, error) {
	return d.DistanceAtMost(a, b, math.Inf(1))
}

func (d *distancer) DistanceAtMost(a, b string, cutoff float64) (float64, error) {
	a, b, err := d.prepare(a, b)
	if err != nil {
		return 0, err
	}
	if distance, ok := d.atMost(a, b, cutoff); ok {
		return distance, nil
	}
	return math.Inf(1), nil
}

func (s *scorer) prepare(a, b string) (normalA, normalB string, err error) {
	if a, err = compose(a); err != nil {
		return "", "", err
	}
	if b, err = compose(b); err != nil {
		return "", "", err
	}
	if s.refuse != nil {
		err = s.refuse(a, b)
	}
	return a, b, err
}

// compose measures text in NFC, so that both forms meet the same limit, but spends no work on what cannot fit.
func compose(text string) (string, error) {
	const mostBytes = 4 * utf8.UTFMax // of one composed character, decomposed
	if len(text) <= MaxLength*mostBytes {
		text = translit.NFC(text)
		if len(text) <= MaxLength || utf8.RuneCountInString(text) <= MaxLength {
			return text, nil
		}
	}
	return "", fmt.Errorf("%w: a metric takes at most %d characters, and this has %d bytes; compare shorter parts",
		phonetic.ErrTooLong, MaxLength, len(text))
}

func refuseManyCells(a, b string) error {
	if int64(len(a))*int64(len(b)) <= MaxCells {
		return nil
	}
	m, n := utf8.RuneCountInString(a), utf8.RuneCountInString(b)
	if int64(m)*int64(n) <= MaxCells {
		return nil
	}
	return fmt.Errorf("%w: %d by %d characters, and this metric takes a product of at most %d; "+
		"ratio and plain levenshtein take longer texts", phonetic.ErrTooLong, m, n, MaxCells)
}
