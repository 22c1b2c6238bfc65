package company

import (
	"cmp"
	_ "embed" // for the tables
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/metric"
)

var (
	//go:embed forms.txt
	formsFile string
	//go:embed words.txt
	wordsFile string
)

// The marks of a word: how much it says. A word has one.
const (
	small wholename.Marks = 1 << iota
	common
	broad
	trade
	telling
	number
)

// A form is one or more legal forms.
type form struct {
	lines   uint64 // a bit for each line of forms.txt that is not of the kind "any"
	kinds   uint8  // a bit for each kind, likewise
	inFront bool
}

// partnership is the bit of that kind.
const partnership = 4

// A term is an entry of words.txt.
type term struct {
	text  string // its usual form
	marks wholename.Marks
}

type tables struct {
	forms     wholename.Phrases[form]
	longForms wholename.Phrases[form] // the long ones that stand in front, by their consonants
	terms     wholename.Phrases[term]
	roman     map[string]string
	longer    map[byte][]term // the terms that are long enough to be known when mistyped, by their first letter
}

const minMistyped = 7

var loadTables = sync.OnceValue(func() *tables {
	t := &tables{
		forms: wholename.Phrases[form]{}, longForms: wholename.Phrases[form]{}, terms: wholename.Phrases[term]{},
		roman: map[string]string{}, longer: map[byte][]term{},
	}
	line := uint64(1)
	for label, entries := range wholename.Rows(formsFile) {
		kind := map[string]uint8{"private": 1, "public": 2, "partnership": partnership, "other": 8}[label]
		for entry := range strings.SplitSeq(entries, ", ") {
			key := wholename.Key(entry)
			f := t.forms[key]
			if f.inFront = f.inFront || entry[0] == '<'; kind != 0 {
				f.lines, f.kinds = f.lines|line, f.kinds|kind
			}
			if t.forms[key] = f; f.inFront && len(key) > 20 {
				t.longForms[consonants(key)] = f
			}
		}
		line <<= 1
	}
	for label, entries := range wholename.Rows(wordsFile) {
		marks := map[string]wholename.Marks{"small": small, "common": common, "broad": broad, "trade": trade, "telling": telling, "number": number}[label]
		for entry := range strings.SplitSeq(entries, ", ") {
			spellings := strings.Split(entry, "/")
			usual := term{wholename.Key(spellings[0]), marks}
			for _, spelling := range spellings {
				t.terms[wholename.Key(spelling)] = usual
			}
			if len(usual.text) >= minMistyped && marks != telling {
				t.longer[usual.text[0]] = append(t.longer[usual.text[0]], usual)
			}
		}
	}
	for n := 1; n < 40; n++ {
		t.roman[strings.Repeat("x", n/10)+[...]string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}[n%10]] = strconv.Itoa(n)
	}
	return t
})

// consonants returns what the romanisations of a Russian word agree on.
func consonants(text string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("aeiouyj", r) {
			return -1
		}
		return r
	}, text)
}

// formAtStart returns the legal form that words start with, and how many of them it takes.
func (t *tables) formAtStart(words []word) (form, int) {
	if f, count := t.forms.AtStart(words); count > 0 || len(words) < 2 || len(words[0].Text) < 8 {
		return f, count
	}
	bare := slices.Clone(words)
	for i := range bare {
		bare[i].Text = cmp.Or(consonants(bare[i].Text), "-")
	}
	return t.longForms.AtStart(bare)
}

// mistyped returns the term that text is one slip away from.
func (t *tables) mistyped(text string) (term, bool) {
	if len(text) >= minMistyped-1 {
		for _, known := range t.longer[text[0]] {
			if excess := len(text) - len(known.text); excess*excess <= 1 && metric.OSA(text, known.text) == 1 {
				return known, wholename.FameOf(text) == 0
			}
		}
	}
	return term{}, false
}
