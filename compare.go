package phonetic

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/metric"
)

// The scores of Encoder.Compare.
const (
	scoreEqual          = 100
	scoreTransliterated = 99
	scoreBestByCode     = 98
	scoreWorstByCode    = 50
)

var _ bulk.Encoder = baseScorer{}

func (e *base) Compare(a, b string) (int, error) {
	codesA, err := e.codes(a)
	if err != nil {
		return 0, err
	}
	codesB, err := e.codes(b)
	if err != nil {
		return 0, err
	}
	score, settled := e.standardScore(e.analyzed(a, codesA), e.analyzed(b, codesB))
	if settled {
		return score, nil
	}
	return checkOwnScore(e.alg.Compare(codesA, codesB))
}

func (e *base) analyzed(text string, codes Codes) bulk.Text {
	if blank(text) {
		return bulk.Text{}
	}
	t := bulk.Text{Normal: translit.NFC(text), Codes: codes}
	t.Plain = t.Normal
	if !e.opts.NoTransliterate {
		// Two different emoji both transliterate to nothing, which must not make them equal.
		if plain := translit.ASCII(t.Normal); !blank(plain) {
			t.Plain = plain
		}
	}
	return t
}

// standardScore tries the cases of Encoder.Compare, from the highest score down. The score is not settled where the
// algorithm's own comparison decides it.
func (e *base) standardScore(a, b bulk.Text) (score int, settled bool) {
	switch {
	case a.Normal == "" || b.Normal == "":
		return 0, true
	case a.Normal == b.Normal:
		return scoreEqual, true
	case a.Plain == b.Plain:
		return scoreTransliterated, true
	case len(a.Codes) == 0 || len(b.Codes) == 0:
		return 0, true
	case e.alg.Compare != nil:
		return 0, false
	case !slices.ContainsFunc(a.Codes, func(code string) bool { return slices.Contains(b.Codes, code) }):
		return 0, true
	case e.alg.SharedScore != 0:
		return e.alg.SharedScore, true
	}
	return bySpelling(strings.ToLower(a.Plain), strings.ToLower(b.Plain)), true
}

// bySpelling spreads the Levenshtein similarity over the scores for a shared code. It rounds down, so only equal
// spellings reach the top.
func bySpelling(a, b string) int {
	length := max(utf8.RuneCountInString(a), utf8.RuneCountInString(b))
	return scoreWorstByCode + (scoreBestByCode-scoreWorstByCode)*(length-metric.Levenshtein(a, b))/length
}

func checkOwnScore(score int, err error) (int, error) {
	if err != nil {
		return 0, err
	}
	if score < 0 || score > scoreBestByCode {
		return 0, fmt.Errorf("%w: its comparison gave %d, which is not from 0 to %d", ErrBadResult, score, scoreBestByCode)
	}
	return score, nil
}

func (s baseScorer) ByCode() bool { return s.alg.Compare == nil }

func (s baseScorer) Analyze(ctx context.Context, texts []string) ([]bulk.Text, error) {
	all, err := s.allCodes(ctx, texts)
	if err != nil {
		return nil, err
	}
	analyzed := make([]bulk.Text, len(texts))
	for i, text := range texts {
		analyzed[i] = s.analyzed(text, all[i])
	}
	return analyzed, nil
}

func (s baseScorer) CompareMany(ctx context.Context, query bulk.Text, texts []bulk.Text, scores []int) error {
	var open []int
	var openCodes []Codes
	for i, text := range texts {
		score, settled := s.standardScore(query, text)
		switch {
		case settled:
			scores[i] = score
		case s.alg.CompareBatch != nil:
			open, openCodes = append(open, i), append(openCodes, text.Codes)
		default:
			var err error
			if scores[i], err = checkOwnScore(s.alg.Compare(query.Codes, text.Codes)); err != nil {
				return err
			}
		}
	}
	if len(open) == 0 {
		return nil
	}
	results, err := s.alg.CompareBatch(ctx, query.Codes, openCodes)
	if err != nil {
		return err
	}
	if len(results) != len(open) {
		return fmt.Errorf("%w: %d scores for %d pairs", ErrBadResult, len(results), len(open))
	}
	for k, i := range open {
		if scores[i], err = checkOwnScore(results[k], nil); err != nil {
			return err
		}
	}
	return nil
}
