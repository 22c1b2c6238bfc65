package person

import (
	_ "embed" // for the tables
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/nameword"
)

var (
	//go:embed families.txt
	familiesFile string
	//go:embed scripts.txt
	scriptsFile string
)

// A family is an East Asian family name.
type family struct {
	languages wholename.Marks
	spellings []string
}

type tables struct {
	titles, suffixes wholename.Phrases[nameword.Affix]
	behind           []string
	classes          map[string]nameword.Class
	families         map[string]family
	latinNames       map[string]string   // of given names in other scripts
	bySound          map[string][]string // the given names of package givenname, by their keys
	syllables        syllables
	hepburn          *strings.Replacer // from the general transliteration of kana
}

var loadTables = sync.OnceValue(func() *tables {
	people := nameword.ReadPeople(wholename.Key)
	t := &tables{
		titles: people.Titles, suffixes: people.Suffixes, behind: people.Attached, classes: people.Classes,
		families: map[string]family{}, latinNames: map[string]string{}, bySound: make(map[string][]string, 4096), syllables: newSyllables(),
		hepburn: strings.NewReplacer("si", "shi", "ti", "chi", "tu", "tsu", "zi", "ji", "hu", "fu", "ou", "o", "uu", "u"),
	}
	for label, groups := range nameword.Rows(familiesFile) {
		language := map[string]wholename.Marks{"korean": korean, "chinese": chinese, "vietnamese": vietnamese}[label]
		for group := range strings.FieldsSeq(groups) {
			spellings := strings.Split(group, "/")
			for _, word := range spellings {
				f := t.families[word]
				t.families[word] = family{f.languages | language, append(f.spellings, spellings...)}
			}
		}
	}
	for _, groups := range nameword.Rows(scriptsFile) {
		for group := range strings.FieldsSeq(groups) {
			latin, others, _ := strings.Cut(group, "/")
			for word := range strings.SplitSeq(others, "/") {
				t.latinNames[wholename.Key(word)] = latin
			}
		}
	}
	for word := range givenname.All() {
		key := string(wholename.AppendKey(nil, word))
		t.bySound[key] = append(t.bySound[key], word)
		slices.Sort(t.bySound[key])
	}
	return t
})

// known returns the word of package givenname that w is, or sounds like, with its entry. That is nil if there is none.
func (t *tables) known(w *wholename.Word) (string, *givenname.Name) {
	text := w.Text
	if w.Script.Native() {
		if text = t.latinNames[text]; text == "" && w.Script == wholename.Kana { // Japanese names are spelled as they sound.
			text = t.hepburn.Replace(wholename.Romanise(w.Text))
		}
	} else if entry := givenname.Lookup(text); entry != nil {
		return text, entry
	} else if alike := t.soundAlikes(text); len(text) > 3 && len(alike) > 0 && givenname.FameAsSurname(text) < givenname.WellKnown {
		text = alike[0]
	}
	return text, givenname.Lookup(text)
}

// soundAlikes returns the known given names that sound like text.
func (t *tables) soundAlikes(text string) []string {
	var room [32]byte
	return t.bySound[string(wholename.AppendKey(room[:0], text))]
}
