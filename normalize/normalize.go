// Package normalize cleans text before it is compared, so that case, accents, markup and the like do not count as
// differences.
//
// Each step is a function from string to string, and [Clean] runs several in an order that works. Every script
// survives every step: only [ASCII] changes the alphabet. [Words] splits a phrase or an identifier, and [Camel],
// [Pascal], [Snake], [Kebab] and [Slug] join the words again. [IsPlaceholder] knows texts such as "n/a", which
// stand for no value. Everything here is safe for concurrent use.
package normalize

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/language"

	"github.com/phonetic/phonetic/internal/translit"
)

// ErrBadOption means that [ParseOptions] cannot read an item of its list.
var ErrBadOption = errors.New("bad cleaning step")

// Options choose the steps of [Clean], which runs them in the order of the fields. The zero value changes nothing.
type Options struct {
	HTML        bool   // [StripHTML]
	Unprintable bool   // [StripUnprintable]
	Case        bool   // [FoldWidth] and [FoldCaseIn]
	Language    string // for Case, such as "tr"
	Accents     bool   // [StripAccents]
	ASCII       bool   // [ASCII]
	Punctuation bool   // [StripPunctuation]
	Letters     bool   // [LettersOnly]
	Space       bool   // [CollapseSpace]
}

// Clean runs the chosen steps on s. If there are any, the result is in Unicode's composed form, NFC.
func Clean(s string, opts Options) string {
	if opts == (Options{}) {
		return s
	}
	if opts.HTML {
		s = StripHTML(s)
	}
	if opts.Unprintable {
		s = StripUnprintable(s)
	}
	if opts.Case {
		s = FoldCaseIn(FoldWidth(s), opts.Language)
	}
	if opts.Accents {
		s = StripAccents(s)
	}
	if opts.ASCII && !translit.IsASCII(s) {
		if s = ASCII(s); opts.Case {
			s = strings.ToLower(s) // Scripts that have no case may be spelt with capitals.
		}
	}
	if opts.Punctuation {
		s = StripPunctuation(s)
	}
	if opts.Letters {
		s = LettersOnly(s)
	}
	if opts.Space {
		s = CollapseSpace(s)
	}
	return translit.NFC(s)
}

// ParseOptions reads a list such as "case,accents,space". An item is the name of a step in [Options], or "case=tr"
// to give a language. The list "none" and the empty list have no steps. The error is [ErrBadOption].
func ParseOptions(list string) (Options, error) {
	var opts Options
	list = strings.ToLower(strings.TrimSpace(list))
	if list == "none" {
		return opts, nil
	}
	steps := map[string]*bool{
		"html": &opts.HTML, "unprintable": &opts.Unprintable, "case": &opts.Case, "accents": &opts.Accents,
		"ascii": &opts.ASCII, "punctuation": &opts.Punctuation, "letters": &opts.Letters, "space": &opts.Space,
	}
	for item := range strings.SplitSeq(list, ",") {
		item = strings.TrimSpace(item)
		switch tag, hasLanguage := strings.CutPrefix(item, "case="); {
		case item == "":
		case item == "none":
			return Options{}, fmt.Errorf("%w %q: it cannot be combined with others", ErrBadOption, item)
		case hasLanguage:
			if _, err := language.Parse(tag); err != nil {
				return Options{}, fmt.Errorf("%w %q: give a language code, as in case=tr", ErrBadOption, item)
			}
			opts.Case, opts.Language = true, tag
		case steps[item] != nil:
			*steps[item] = true
		default:
			return Options{}, fmt.Errorf("%w %q: the choices are none, case, accents, ascii, punctuation, letters, "+
				"space, html, unprintable", ErrBadOption, item)
		}
	}
	return opts, nil
}
