package beidermorse

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"sync"
)

// A languageSet has a bit for each language of a book.
type languageSet uint64

const (
	anyLanguage = ^languageSet(0)
	// unlisted stands for every language that a rule names and the book does not have.
	unlisted languageSet = 1 << maxLanguages

	maxLanguages    = 62
	maxIncludeDepth = 8
)

// A book is all the rules for one kind of names at one accuracy. It is safe for concurrent use.
type book struct {
	src       *source
	languages []string
	guesses   *ruleTable
	common    *ruleTable                 // merges close sounds, in every language
	chapters  []func() (*chapter, error) // for each language, read on first use
	mixed     int                        // the language "any", whose chapter is for names of several languages
}

// A chapter is the rules of one language.
type chapter struct {
	spelling *ruleTable // from letters to sounds
	final    *ruleTable // merges close sounds, after the common rules
}

func readBook(src *source, prefix, accuracy string) (*book, error) {
	b := &book{src: src}
	err := src.eachLine(prefix+"_languages", func(fields []string) error {
		b.languages = append(b.languages, fields[0])
		return nil
	})
	if err != nil {
		return nil, err
	}
	if b.mixed = slices.Index(b.languages, "any"); b.mixed < 0 || len(b.languages) > maxLanguages {
		return nil, fmt.Errorf(`%s_languages.txt in %s must list "any", and at most %d languages`, prefix, src.place, maxLanguages)
	}
	if b.guesses, err = b.readGuesses(prefix + "_lang"); err != nil {
		return nil, err
	}
	if b.common, err = b.readTable(prefix + "_" + accuracy + "_common"); err != nil {
		return nil, err
	}
	for _, language := range b.languages {
		b.chapters = append(b.chapters, sync.OnceValues(func() (*chapter, error) {
			spelling, err := b.readTable(prefix + "_rules_" + language)
			if err != nil {
				return nil, err
			}
			final, err := b.readTable(prefix + "_" + accuracy + "_" + language)
			return &chapter{spelling, final}, err
		}))
	}
	return b, nil
}

func (b *book) chapterOf(languages languageSet) (*chapter, error) {
	if bits.OnesCount64(uint64(languages)) == 1 {
		return b.chapters[bits.TrailingZeros64(uint64(languages))]()
	}
	return b.chapters[b.mixed]()
}

// guess returns the languages that the spelling of a name leaves possible, or any if it leaves none.
func (b *book) guess(name []byte) languageSet {
	possible := languageSet(1)<<len(b.languages) - 1
	for i := range name {
		for r, n := b.guesses.match(name, i, 0); r != nil; r, n = b.guesses.match(name, i, n+1) {
			possible &= r.sounds[0].languages
		}
	}
	if possible == 0 {
		return anyLanguage
	}
	return possible
}

// parseLanguages reads a list such as polish+czech.
func (b *book) parseLanguages(list string) (set languageSet) {
	for name := range strings.SplitSeq(list, "+") {
		if n := slices.Index(b.languages, name); n >= 0 {
			set |= 1 << n
		} else {
			set |= unlisted
		}
	}
	return set
}

// readGuesses reads lines of a pattern, languages, and whether the pattern points to them or rules them out. Each
// becomes a rule with one sound, which has the languages that are still possible.
func (b *book) readGuesses(file string) (*ruleTable, error) {
	var rules []rule
	err := b.src.eachLine(file, func(fields []string) error {
		if len(fields) != 3 {
			return errors.New("expected a pattern, languages, and true or false")
		}
		possible := b.parseLanguages(fields[1])
		if fields[2] != "true" {
			possible = ^possible
		}
		r := rule{sounds: []sound{{languages: possible}}}
		pattern, atStart := strings.CutPrefix(fields[0], "^")
		r.left.toEdge = atStart
		rest := ""
		if n := strings.IndexAny(pattern, "[$"); n >= 0 {
			pattern, rest = pattern[:n], pattern[n:]
		}
		var err error
		r.letters = pattern
		r.right, err = parseRight(rest)
		rules = append(rules, r)
		return err
	})
	return newRuleTable(rules), err
}

func (b *book) readTable(file string) (*ruleTable, error) {
	rules, err := b.appendRules(nil, file, 0)
	return newRuleTable(rules), err
}

// appendRules reads lines of four quoted fields: letters, what stands before and after them, and their sounds.
func (b *book) appendRules(rules []rule, file string, depth int) ([]rule, error) {
	err := b.src.eachLine(file, func(fields []string) (err error) {
		switch {
		case len(fields) == 2 && fields[0] == "#include":
			if depth == maxIncludeDepth {
				return errors.New("the files include each other")
			}
			rules, err = b.appendRules(rules, fields[1], depth+1)
			return err
		case len(fields) != 4:
			return errors.New("expected four fields in quotes, or an #include")
		}
		for i, field := range fields {
			fields[i] = strings.TrimSuffix(strings.TrimPrefix(field, `"`), `"`)
		}
		r := rule{letters: fields[0]}
		if r.letters == "" {
			return errors.New("the rule has no letters")
		}
		var errLeft, errRight, errSounds error
		r.left, errLeft = parseLeft(fields[1])
		r.right, errRight = parseRight(fields[2])
		r.sounds, errSounds = b.parseSounds(fields[3])
		rules = append(rules, r)
		return errors.Join(errLeft, errRight, errSounds)
	})
	return rules, err
}

// parseSounds reads one sound, or several as in (a|i[polish+czech]|).
func (b *book) parseSounds(text string) (sounds []sound, err error) {
	list, several := strings.CutPrefix(text, "(")
	list, closed := strings.CutSuffix(list, ")")
	if several != closed {
		return nil, fmt.Errorf("the brackets of %q do not match", text)
	}
	parts := strings.Split(list, "|")
	if strings.HasPrefix(list, "|") && !strings.HasSuffix(list, "|") {
		parts = append(parts, "") // Commons Codec has it twice, which counts towards max_phonemes.
	}
	for _, part := range parts {
		s := sound{text: part, languages: anyLanguage}
		if before, languages, found := strings.Cut(part, "["); found {
			if languages, closed = strings.CutSuffix(languages, "]"); !closed {
				return nil, fmt.Errorf("the brackets of %q do not match", text)
			}
			s = sound{text: before, languages: b.parseLanguages(languages)}
		}
		sounds = append(sounds, s)
	}
	return sounds, nil
}
