package phonetic

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/translit"
)

// batchTexts bounds the memory that one call of an algorithm's EncodeBatch takes.
const batchTexts = 8192

var errCodeLimit = fmt.Errorf("%w: the text has more than %d; encode a shorter one", ErrTooManyCodes, MaxCodes)

// base is the Encoder that New makes.
type base struct {
	alg  Algorithm
	opts Options
}

func (e *base) Encode(text string) (Codes, error) {
	codes, err := e.codes(text)
	if err != nil {
		return nil, err
	}
	return e.orPlaceholder(codes, text), nil
}

func (e *base) encodeAll(ctx context.Context, texts []string) ([]Codes, error) {
	all, err := e.allCodes(ctx, texts)
	for i, codes := range all {
		all[i] = e.orPlaceholder(codes, texts[i])
	}
	return all, err
}

func (e *base) orPlaceholder(codes Codes, text string) Codes {
	if len(codes) == 0 && e.alg.NoCode != "" && !blank(text) {
		return Codes{strings.ToValidUTF8(e.alg.NoCode, "\uFFFD")}
	}
	return codes
}

// codes is Encode without the placeholder.
func (e *base) codes(text string) (Codes, error) {
	var buf [4]string
	words, err := e.appendWords(buf[:0], text)
	if err != nil {
		return nil, err
	}
	var codes Codes
	for _, word := range words {
		next, err := e.alg.Encode(word)
		if err != nil {
			return nil, err
		}
		if codes, err = combine(codes, next); err != nil {
			return nil, err
		}
	}
	return codes, nil
}

func (e *base) allCodes(ctx context.Context, texts []string) ([]Codes, error) {
	if e.alg.EncodeBatch == nil {
		return encodeEach(ctx, e.codes, texts)
	}
	all := make([]Codes, len(texts))
	words := make([]string, 0, min(len(texts), batchTexts))
	owners := make([]int, 0, cap(words))
	for i, text := range texts {
		var err error
		if words, err = e.appendWords(words, text); err != nil {
			return nil, &TextError{Index: i, Err: err}
		}
		for len(owners) < len(words) {
			owners = append(owners, i)
		}
		if len(words) >= batchTexts || i == len(texts)-1 && len(words) > 0 {
			if err := e.encodeBatch(ctx, words, owners, all); err != nil {
				return nil, err
			}
			words, owners = words[:0], owners[:0]
		}
	}
	return all, nil
}

// encodeBatch adds the codes of each words[k] to all[owners[k]].
func (e *base) encodeBatch(ctx context.Context, words []string, owners []int, all []Codes) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	results, err := e.alg.EncodeBatch(ctx, words)
	if bad, ok := errors.AsType[*TextError](err); ok && bad.Index >= 0 && bad.Index < len(owners) {
		return &TextError{Index: owners[bad.Index], Err: bad.Err}
	}
	if err != nil {
		return err
	}
	if len(results) != len(words) {
		return fmt.Errorf("%w: %d results for %d texts", ErrBadResult, len(results), len(words))
	}
	for k, i := range owners {
		if all[i], err = combine(all[i], results[k]); err != nil {
			return &TextError{Index: i, Err: err}
		}
	}
	return nil
}

// appendWords appends the prepared pieces of text that the algorithm is to encode.
func (e *base) appendWords(words []string, text string) ([]string, error) {
	if len(text) > MaxTextBytes {
		return nil, fmt.Errorf("%w: %d bytes, and an encoder takes at most %d", ErrTooLong, len(text), MaxTextBytes)
	}
	if e.opts.NoTransliterate {
		text = translit.NFC(strings.ToValidUTF8(text, ""))
	} else {
		text = translit.Except(text, e.alg.Letters)
	}
	switch {
	case e.opts.Words == WordsSplit:
		return append(words, strings.FieldsFunc(text, isSpaceOrHyphen)...), nil
	case e.opts.Words == WordsSpace:
		return append(words, strings.Fields(text)...), nil
	case blank(text):
		return words, nil
	}
	return append(words, text), nil
}

func isSpaceOrHyphen(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Pd, r) }

func blank(text string) bool { return strings.TrimSpace(text) == "" }

// combine returns the codes of the words so far followed by one more word, given as the algorithm returned it.
func combine(sofar, word Codes) (Codes, error) {
	word, err := tidy(word)
	switch {
	case err != nil:
		return nil, err
	case len(word) == 0:
		return sofar, nil
	case len(sofar) == 0:
		return word, nil
	case len(sofar)*len(word) > MaxCodes:
		return nil, errCodeLimit
	}
	joined := make(Codes, 0, len(sofar)*len(word))
	for _, head := range sofar {
		for _, tail := range word {
			joined = append(joined, head+" "+tail)
		}
	}
	return tidy(joined)
}

// tidy makes codes valid, distinct and not empty. It leaves its argument alone, which the algorithm may still hold.
func tidy(codes Codes) (Codes, error) {
	if len(codes) == 1 && codes[0] != "" && utf8.ValidString(codes[0]) {
		return codes, nil
	}
	const searchable = 16 // beyond this many, a set is faster than a search
	var seen map[string]bool
	if len(codes) > searchable {
		seen = map[string]bool{}
	}
	var kept Codes
	for _, code := range codes {
		code = strings.ToValidUTF8(code, "\uFFFD")
		if code == "" || seen[code] || seen == nil && slices.Contains(kept, code) {
			continue
		}
		if len(kept) == MaxCodes {
			return nil, errCodeLimit
		}
		if kept == nil {
			kept = make(Codes, 0, min(len(codes), MaxCodes))
		}
		kept = append(kept, code)
		if seen != nil {
			seen[code] = true
		}
	}
	return kept, nil
}
