package bleve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/blevesearch/bleve/v2/analysis"

	"github.com/phonetic/phonetic"
)

// codeMark starts the term of a code, which goes on with the algorithm's name, a colon and the code. No word starts
// with a control character, so the code 67 is not the house number 67. Indexes store these terms: the mark is also the
// version of their form, and another form would need a setting and a mark of its own.
const codeMark = "\x01"

type filter struct {
	settings
	enc     phonetic.Encoder
	prefix  string
	noCode  phonetic.Codes // what enc gives for a text without a letter
	onError func(error)
}

func newFilter(s settings, opts Options) (analysis.TokenFilter, error) {
	enc, err := opts.Registry.Load(s.spec)
	if err != nil {
		return nil, err
	}
	info, err := opts.Registry.Describe(s.spec)
	if err != nil {
		return nil, err
	}
	f := &filter{settings: s, enc: enc, prefix: codeMark + info.Name + ":", onError: opts.OnError}
	// An algorithm that refuses such a text shows no placeholder for it.
	if codes, err := enc.Encode("."); err == nil {
		f.noCode = codes
	}
	return f, nil
}

// Filter gives each code the position and the offsets of its word, which phrases and highlights go by.
func (f *filter) Filter(input analysis.TokenStream) analysis.TokenStream {
	words := make([]string, len(input))
	for i, token := range input {
		// The code from an earlier filter is left blank, and so passes through.
		if word := string(token.Term); !strings.HasPrefix(word, codeMark) {
			words[i] = word
		}
	}
	codes := make([]phonetic.Codes, len(words))
	if err := cmp.Or(f.encode(words, codes), f.dropPlaceholders(words, codes)); err != nil {
		f.onError(fmt.Errorf("phonetic token filter %q: some words will match only by their spelling: %w", f.spec, err))
	}

	output := make(analysis.TokenStream, 0, 2*len(input))
	for i, token := range input {
		if f.keepOriginal || len(codes[i]) == 0 {
			output = append(output, token)
		}
		for _, code := range codes[i] {
			coded := *token
			coded.Term = []byte(f.prefix + code)
			coded.KeyWord = true // which keeps stemmers off it
			output = append(output, &coded)
		}
	}
	return output
}

// encode fills in the codes of each word that has some, and returns an error if any word failed.
func (f *filter) encode(words []string, codes []phonetic.Codes) error {
	var failure error
	for len(words) > 0 {
		all, err := phonetic.EncodeAll(context.Background(), f.enc, words)
		if err == nil {
			copy(codes, all)
			break
		}
		bad, ok := errors.AsType[*phonetic.TextError](err)
		if !ok || bad.Index < 0 || bad.Index >= len(words) {
			return err // no word is at fault, as when a plugin is down
		}
		i := bad.Index
		failure = cmp.Or(failure, f.encode(words[:i], codes[:i]), fmt.Errorf("%.40q: %w", words[i], bad.Err))
		words, codes = words[i+1:], codes[i+1:]
	}
	return failure
}

// dropPlaceholders removes what only stands for no code, as with soundex:nocode=Z000, which would make all numbers
// match. The same text can be a real code, and only then does a word match another spelling of itself.
func (f *filter) dropPlaceholders(words []string, codes []phonetic.Codes) (failure error) {
	for i, word := range words {
		if len(codes[i]) == 0 || !slices.Equal(codes[i], f.noCode) {
			continue
		}
		score, err := f.enc.Compare(word, word+" ")
		if err != nil || score == 0 {
			codes[i], failure = nil, cmp.Or(failure, err)
		}
	}
	return failure
}
