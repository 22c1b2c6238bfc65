package phonetic

import (
	"context"
	"errors"
	"fmt"
)

// An Algorithm is what the author of a phonetic code writes. Only Encode is needed. The functions must be safe for
// concurrent use, and give the same result for the same input.
type Algorithm struct {
	// Encode returns the codes of a prepared text, which is valid UTF-8 in NFC, not blank, and ASCII apart from
	// Letters unless the user turned transliteration off. Case, spaces and punctuation are as the user wrote them.
	// Empty and repeated codes are dropped from the result.
	Encode func(text string) (Codes, error)

	// Compare, if set, scores two texts by their codes, in place of the usual 50–98 for a shared code and 0 for none.
	// It returns 0 to 98, and is called only for texts that differ; neither list is empty.
	Compare func(a, b Codes) (int, error)

	// SharedScore, if not 0, is the score from 1 to 98 of any two texts that share a code, whatever their spelling.
	// Unlike Compare, it lets a search look codes up.
	SharedScore int

	// Letters are the characters that the algorithm reads itself, such as "äöüÄÖÜ". They are not transliterated.
	Letters string

	// NoCode, if set, is given as the code of a text that is not blank and has no code. It never makes a match.
	NoCode string

	// EncodeBatch, if set, does the work of Encode for many texts, where each call has a high cost. It returns one
	// result for each text, or a [*TextError] if one text is at fault.
	EncodeBatch func(ctx context.Context, texts []string) ([]Codes, error)

	// CompareBatch, if set, does the work of Compare for a against each of bs.
	CompareBatch func(ctx context.Context, a Codes, bs []Codes) ([]int, error)
}

// Single returns the [Algorithm] of a function that gives one code, or "" for none.
func Single(code func(text string) string) Algorithm {
	if code == nil {
		return Algorithm{} // which New refuses
	}
	return Algorithm{Encode: func(text string) (Codes, error) { return Codes{code(text)}, nil }}
}

// Words says how an [Encoder] treats a text of several words.
type Words int

// Where a text is split, each word is encoded alone and the codes are joined with a space. A word with several codes
// gives every combination.
const (
	WordsWhole Words = iota // encode the text as one
	WordsSplit              // split at white space and hyphens
	WordsSpace              // split at white space only
)

// String returns the value as the option "words" of a spec has it: "whole", "split" or "space".
func (w Words) String() string {
	if w < WordsWhole || w > WordsSpace {
		return fmt.Sprintf("Words(%d)", int(w))
	}
	return [...]string{WordsWhole: "whole", WordsSplit: "split", WordsSpace: "space"}[w]
}

// Options are the settings that every [Encoder] has. The zero value is the default.
type Options struct {
	NoTransliterate bool // pass letters outside ASCII to the algorithm as they are
	Words           Words
}

// New returns the [Encoder] of an algorithm.
func New(alg Algorithm, opts Options) (Encoder, error) {
	switch {
	case alg.Encode == nil:
		return nil, errors.New("the algorithm has no Encode function")
	case alg.CompareBatch != nil && alg.Compare == nil:
		return nil, errors.New("the algorithm has CompareBatch but no Compare function")
	case alg.SharedScore < 0 || alg.SharedScore > scoreBestByCode:
		return nil, fmt.Errorf("the algorithm's SharedScore is %d: it must be from 0 to %d", alg.SharedScore, scoreBestByCode)
	case alg.SharedScore != 0 && alg.Compare != nil:
		return nil, errors.New("the algorithm has both SharedScore and Compare: set only one")
	case opts.Words < WordsWhole || opts.Words > WordsSpace:
		return nil, fmt.Errorf("unknown Words value %d: use WordsWhole, WordsSplit or WordsSpace", opts.Words)
	}
	return &base{alg: alg, opts: opts}, nil
}
