package company

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/algorithms/company/internal/english"
	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/nameword"
	"github.com/phonetic/phonetic/metric"
)

// The marks of a word: how much it says. A word has one.
const (
	small     = wholename.Marks(nameword.Small)
	common    = wholename.Marks(nameword.Common)
	broad     = wholename.Marks(nameword.Broad)
	trade     = wholename.Marks(nameword.Trade)
	telling   = wholename.Marks(nameword.Telling)
	otherName = wholename.Marks(nameword.OtherName)
	number    = wholename.Marks(nameword.Number)
)

type form = nameword.Form

// A term is a known word or phrase.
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
	known := nameword.ReadCompanies(wholename.Key)
	t := &tables{
		forms: known.Forms, longForms: wholename.Phrases[form]{}, terms: make(wholename.Phrases[term], len(known.Terms)),
		roman: map[string]string{}, longer: map[byte][]term{},
	}
	for key, f := range known.Forms {
		if f.InFront && len(key) > 20 {
			t.longForms[consonants(key)] = f
		}
	}
	for _, key := range slices.Sorted(maps.Keys(known.Terms)) {
		usual := term{known.Terms[key].Usual, wholename.Marks(known.Terms[key].Weight)}
		t.terms[key] = usual
		if key == usual.text && len(key) >= minMistyped && usual.marks&(telling|otherName) == 0 {
			t.longer[key[0]] = append(t.longer[key[0]], usual)
		}
	}
	for n := 1; n < 50; n++ {
		t.roman[[...]string{"", "x", "xx", "xxx", "xl"}[n/10]+[...]string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}[n%10]] = strconv.Itoa(n)
	}
	return t
})

// consonants returns what the romanisations of a Russian word agree on.
func consonants(text string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("aeiouyjh", r) { // shch, sch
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
				return known, wholename.FameOf(text) == 0 && !english.IsWord(text)
			}
		}
	}
	return term{}, false
}
