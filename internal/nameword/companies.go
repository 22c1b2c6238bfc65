package nameword

import (
	_ "embed" // for the tables
	"strings"
)

var (
	//go:embed forms.txt
	formsFile string
	//go:embed words.txt
	wordsFile string
)

// Kinds is a set of kinds of legal form.
type Kinds uint8

// The kinds.
const (
	Private Kinds = 1 << iota
	Public
	Partnership
	OtherKind
)

// A Form is one or more legal forms. One that says only "company" has neither lines nor kinds.
type Form struct {
	Lines   uint64 // a bit for each line of forms.txt; the ways to write and translate one form share a line
	Kinds   Kinds
	InFront bool // it may stand in front of a name, and not only behind it
}

// A Weight is how much a word of a company's name says. Each is one bit, so that several make a set.
type Weight uint16

// The weights.
const (
	Small   Weight = 1 << iota // the, and
	Common                     // International, Holdings
	Broad                      // Services, Systems
	Trade                      // Bank, Plumbing
	Telling                    // North, Mexico
	Number
	OtherName // dba, which brings in another name
)

// A Term is a known word or phrase of companies' names.
type Term struct {
	Usual  string // the key of its usual form: that of "International" for Intl
	Weight Weight
}

// Companies holds the words of companies' names, by their keys.
type Companies struct {
	Forms map[string]Form
	Terms map[string]Term
}

// ReadCompanies reads forms.txt and words.txt.
func ReadCompanies(key Key) *Companies {
	c := &Companies{Forms: map[string]Form{}, Terms: map[string]Term{}}
	kinds := map[string]Kinds{"private": Private, "public": Public, "partnership": Partnership, "other": OtherKind}
	line := uint64(1)
	for label, entries := range Rows(formsFile) {
		for entry := range strings.SplitSeq(entries, ", ") {
			entry, inFront := strings.CutPrefix(entry, "<")
			entry = key(entry)
			f := c.Forms[entry]
			f.InFront = f.InFront || inFront
			if kind := kinds[label]; kind != 0 {
				f.Lines, f.Kinds = f.Lines|line, f.Kinds|kind
			}
			c.Forms[entry] = f
		}
		line <<= 1
	}
	weights := map[string]Weight{
		"small": Small, "common": Common, "broad": Broad, "trade": Trade, "telling": Telling, "number": Number,
		"alias": OtherName,
	}
	for label, entries := range Rows(wordsFile) {
		for entry := range strings.SplitSeq(entries, ", ") {
			spellings := strings.Split(entry, "/")
			usual := Term{key(spellings[0]), weights[label]}
			for _, spelling := range spellings {
				c.Terms[key(spelling)] = usual
			}
		}
	}
	return c
}

// TrimForms returns folded words without the legal forms at either end, and leaves at least one. It goes by the words
// alone, so it keeps a short form in front that could be a name's initials, as in AB Electrolux.
func (c *Companies) TrimForms(words []string) []string {
	for from := 1; from < len(words); from++ {
		if _, found := c.form(words[from:]); found {
			words, from = words[:from], 0
		}
	}
	for to := len(words) - 1; to > 0; to-- {
		if f, _ := c.form(words[:to]); f.InFront && (len(words[0]) > 2 || to > 2) {
			return words[to:]
		}
	}
	return words
}

// form returns the legal form that words are.
func (c *Companies) form(words []string) (f Form, found bool) {
	var room [128]byte
	key := room[:0]
	for _, word := range words {
		key = append(key, word...)
	}
	f, found = c.Forms[string(key)]
	return f, found
}
