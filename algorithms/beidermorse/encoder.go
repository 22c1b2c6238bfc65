package beidermorse

import (
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/phonetic/phonetic"
)

// A nameKind is a value of the option "names".
type nameKind string

const (
	generic   nameKind = "generic"
	ashkenazi nameKind = "ashkenazi"
	sephardic nameKind = "sephardic"
)

func (k nameKind) filePrefix() string { return string(k[:3]) }

// isParticle reports whether word is one such as "van". A generic name that opens with one is read both without it
// and joined to it. The other kinds drop them everywhere.
func (k nameKind) isParticle(word string) bool {
	switch word {
	case "da", "de", "van", "von":
		return true
	case "dal", "del", "dela", "della", "des", "di", "do", "dos", "du":
		return k != ashkenazi
	case "al", "el":
		return k == sephardic
	case "bar", "ben":
		return k == ashkenazi
	}
	return false
}

// The bounds on the work for one name.
const (
	maxCodes     = phonetic.MaxCodes
	maxUnmerged  = 8192 // readings of one step; the default width cannot reach it
	maxParticles = 4    // at the start of a generic name
)

type encoder struct {
	book   *book
	names  nameKind
	chosen languageSet // or none, to guess
	width  int
}

// scratch is the memory that encoding a name needs.
type scratch struct {
	reader
	name     []byte
	from, to readings
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func (e *encoder) encode(text string) (phonetic.Codes, error) {
	s := scratches.Get().(*scratch)
	defer scratches.Put(s)
	return e.codes(s, lower(text), e.chosen, 0)
}

func lower(text string) string {
	if strings.ContainsAny(text, "İΣ") { // These two need the full rules of Unicode.
		return cases.Lower(language.Und).String(text)
	}
	return strings.ToLower(text)
}

// codes returns the codes of a name in lower case, in ascending order.
func (e *encoder) codes(s *scratch, name string, languages languageSet, particles int) (phonetic.Codes, error) {
	if languages == 0 {
		s.name = append(s.name[:0], name...)
		languages = e.book.guess(s.name)
	}
	name = strings.TrimFunc(strings.ReplaceAll(name, "-", " "), func(r rune) bool { return r <= ' ' })
	particle, rest, found := cutParticle(name)
	if !found || e.names != generic || particles == maxParticles {
		s.name = e.appendWords(s.name[:0], name)
		return e.codesOfWords(s, languages)
	}
	// As in Commons Codec, the languages of these two are guessed even if some were chosen.
	without, err := e.codes(s, rest, 0, particles+1)
	if err != nil {
		return nil, err
	}
	joined, err := e.codes(s, particle+rest, 0, particles+1)
	if err != nil {
		return nil, err
	}
	all := slices.Concat(without, joined)
	slices.Sort(all)
	all = slices.Compact(all)
	return all[:min(len(all), maxCodes)], nil
}

func cutParticle(name string) (particle, rest string, found bool) {
	if rest, found = strings.CutPrefix(name, "d'"); found {
		return "d", rest, true
	}
	particle, rest, found = strings.Cut(name, " ")
	return particle, rest, found && generic.isParticle(particle)
}

// appendWords appends the words of name that count, parted by one space.
func (e *encoder) appendWords(dst []byte, name string) []byte {
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == ' ' || '\t' <= r && r <= '\r' }) {
		if e.names == sephardic {
			word = strings.TrimRight(word, "'")
			word = word[strings.LastIndexByte(word, '\'')+1:]
		}
		if word == "" || e.names != generic && e.names.isParticle(word) {
			continue
		}
		if len(dst) > 0 {
			dst = append(dst, ' ')
		}
		dst = append(dst, word...)
	}
	return dst
}

// codesOfWords turns s.name into sounds, and then merges close sounds in two steps.
func (e *encoder) codesOfWords(s *scratch, languages languageSet) (phonetic.Codes, error) {
	chapter, err := e.book.chapterOf(languages)
	if err != nil {
		return nil, err
	}
	s.to.reset()
	s.read(&s.to, chapter.spelling, s.name, languages, e.width, drop)
	for _, table := range [...]*ruleTable{e.book.common, chapter.final} {
		s.from, s.to = s.to, s.from
		s.to.reset()
		for _, r := range s.from.list {
			if len(s.to.list) < maxUnmerged {
				s.read(&s.to, table, s.from.textOf(r), r.languages, e.width, keep)
			}
		}
		s.to.merge(maxCodes)
	}

	s.name = s.name[:0]
	for _, r := range s.to.list {
		s.name = append(s.name, s.to.textOf(r)...)
	}
	all, codes := string(s.name), make(phonetic.Codes, len(s.to.list))
	for n, r := range s.to.list {
		codes[n], all = all[:r.end-r.start], all[r.end-r.start:]
	}
	return codes, nil
}
