// Package phonetic tells whether two names sound or look alike.
//
// This package holds the two interfaces that everything else speaks: an [Encoder] turns a text into phonetic codes
// and compares by them, and a [Scorer] is anything that rates a pair from 0 to 100. Most programs get both by name
// from package registry:
//
//	import _ "github.com/phonetic/phonetic/algorithms"
//
//	enc, err := registry.Load("koeln")
//
// The author of an algorithm fills in an [Algorithm], and [New] supplies the rest: Unicode normalisation,
// transliteration, blank input, word splitting, limits and the comparison.
package phonetic

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// Codes are the phonetic codes of one text: distinct, and in a fixed order. Empty means "no code".
type Codes []string

// String joins the codes with "|".
func (c Codes) String() string { return strings.Join(c, "|") }

// An Encoder encodes and compares texts by one algorithm. It is safe for concurrent use.
type Encoder interface {
	// Encode returns the codes of text. A text that is blank, or has no letter to code, has none; that is no error.
	Encode(text string) (Codes, error)

	// Compare rates how alike a and b sound:
	//
	//	100    they are equal, and not blank
	//	99     they are equal after transliteration
	//	50–98  they share a code; the closer the spelling, the higher
	//	0      they share no code
	//
	// An algorithm with a comparison of its own may use all of 1–98.
	Compare(a, b string) (int, error)
}

// The limits of an [Encoder] made by [New].
const (
	MaxTextBytes = 4096 // the longest text; a longer one gives [ErrTooLong]
	MaxCodes     = 1024 // the most codes of one text; more give [ErrTooManyCodes]
)

var (
	// ErrTooLong means that a text is beyond the limit of an encoder or a scorer.
	ErrTooLong = errors.New("text too long")
	// ErrTooManyCodes means that a text has more than [MaxCodes] codes.
	ErrTooManyCodes = errors.New("too many codes")
	// ErrBadResult means that an algorithm broke its contract, as with a score out of range.
	ErrBadResult = errors.New("bad result from the algorithm")
)

// A TextError says which text of a list caused an error.
type TextError struct {
	Index int // from 0
	Err   error
}

func (e *TextError) Error() string { return fmt.Sprintf("text at index %d: %v", e.Index, e.Err) }

func (e *TextError) Unwrap() error { return e.Err }

// EncodeAll returns the codes of each text, in order. Where enc is a plugin it uses one round trip for a batch of
// texts. An error that one text caused is a [*TextError].
func EncodeAll(ctx context.Context, enc Encoder, texts []string) ([]Codes, error) {
	if b, ok := enc.(*base); ok {
		return b.encodeAll(ctx, texts)
	}
	return encodeEach(ctx, enc.Encode, texts)
}

func encodeEach(ctx context.Context, encode func(string) (Codes, error), texts []string) ([]Codes, error) {
	all := make([]Codes, len(texts))
	for i, text := range texts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		codes, err := encode(text)
		if err != nil {
			return nil, &TextError{Index: i, Err: err}
		}
		all[i] = codes
	}
	return all, nil
}
