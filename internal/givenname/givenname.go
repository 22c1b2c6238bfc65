// Package givenname knows given names: their nicknames and spellings, whose they usually are, and how well known.
// Every word that it takes is in lower case and without accents. Its tables are read on first use.
package givenname

import (
	_ "embed" // for the tables
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"
)

var (
	//go:embed men.txt
	men string
	//go:embed women.txt
	women string
	//go:embed more-men.txt
	moreMen string
	//go:embed more-women.txt
	moreWomen string
	//go:embed nicknames.txt
	nicknames string
	//go:embed translations.txt
	translations string
)

// A Relation is what two given names are to each other. A higher one is closer.
type Relation uint8

// The relations.
const (
	Unrelated   Relation = iota // also two names that only share a nickname: Albert, Alfred
	Translation                 // one name in two languages: John, Juan
	Nicknames                   // two nicknames of one name: Bill, Will
	Nickname                    // a name and its nickname or old abbreviation: William, Bill
	Spelling                    // two spellings of one name: Stephen, Steven
)

// Sex says whose name it usually is.
type Sex uint8

// The values of Sex.
const (
	Male Sex = 1 << iota
	Female
)

// Contradicts reports whether one is of men only and the other of women only.
func (s Sex) Contradicts(other Sex) bool { return s != 0 && other != 0 && s&other == 0 }

// A Name is what the tables say of a word. It must not be changed.
type Name struct {
	Sex       Sex  // both bits for a name of either sex, none if unknown
	Short     bool // it is known only as a nickname or abbreviation
	Regional  bool // it is well known only in some places
	Relatives []Relative
}

// A Relative is another word and its relation to a [Name].
type Relative struct {
	Word     string
	Relation Relation
}

// RelationTo returns what n is to a word. n may be nil.
func (n *Name) RelationTo(word string) Relation {
	if n != nil {
		for _, r := range n.Relatives {
			if r.Word == word {
				return r.Relation
			}
		}
	}
	return Unrelated
}

// Lookup returns what the tables say of a word, or nil if it is in none.
func Lookup(word string) *Name { return load()[word] }

// All yields the words of the tables, in no fixed order.
func All() iter.Seq[string] { return maps.Keys(load()) }

// Relate returns what two different words are to each other, the same in either order.
func Relate(a, b string) Relation { return Lookup(a).RelationTo(b) }

// IsNickname reports whether one of the words is a nickname or an old abbreviation of the other.
func IsNickname(a, b string) bool { return Relate(a, b) == Nickname }

type table map[string]*Name

var load = sync.OnceValue(func() table {
	t := make(table, 8192)
	spellings := map[string][]string{}
	for i, list := range []string{men, women, moreMen, moreWomen} {
		for line := range lines(list) {
			for group := range strings.FieldsSeq(line) {
				words := strings.Split(group, "/")
				for _, word := range words {
					t.name(word, i > 1).Sex |= Male << (i % 2)
					spellings[word] = append(spellings[word], words...)
				}
				t.relate(words, words, Spelling)
			}
		}
	}
	spell := func(word string) []string { return append([]string{word}, spellings[word]...) }
	for line := range lines(nicknames) {
		full, rest, _ := strings.Cut(line, ":")
		long, short := t.name(full, false), strings.Fields(rest)
		for _, word := range short {
			entry := t.name(word, long.Regional)
			entry.Short, entry.Sex = spellings[word] == nil, entry.Sex|long.Sex
		}
		t.relate(spell(full), short, Nickname)
		// Lisa and Eliza are names in their own right, so that they share Elizabeth says nothing.
		short = slices.DeleteFunc(short, func(word string) bool { return spellings[word] != nil })
		t.relate(short, short, Nicknames)
	}
	for line := range lines(translations) {
		var words []string
		for word := range strings.FieldsSeq(line) {
			words = append(words, spell(word)...)
		}
		t.relate(words, words, Translation)
	}
	return t
})

// name returns the entry of a word, and makes it if the word is new.
func (t table) name(word string, regional bool) *Name {
	if t[word] == nil {
		t[word] = &Name{Regional: regional}
	}
	return t[word]
}

// relate makes each of these a relative of each of those, unless they are closer already.
func (t table) relate(these, those []string, relation Relation) {
	for _, a := range these {
		for _, b := range those {
			if a != b {
				t.name(a, false).add(b, relation)
				t.name(b, false).add(a, relation)
			}
		}
	}
}

func (n *Name) add(word string, relation Relation) {
	if i := slices.IndexFunc(n.Relatives, func(r Relative) bool { return r.Word == word }); i >= 0 {
		n.Relatives[i].Relation = max(n.Relatives[i].Relation, relation)
		return
	}
	n.Relatives = append(n.Relatives, Relative{word, relation})
}

// lines yields the lines of a table that are not blank or comments.
func lines(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(text) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && !yield(line) {
				return
			}
		}
	}
}
