package nameword

import (
	_ "embed" // for the table
	"strings"

	"github.com/phonetic/phonetic/internal/givenname"
)

//go:embed titles.txt
var titlesFile string

// An Affix is a title, degree or generation.
type Affix struct {
	Sex        givenname.Sex // none if it does not tell
	Generation string        // "senior", "junior" or a number from "2"; empty for a title or degree
	AlsoName   bool          // it may be a name or initial too, as King and V are, so it counts only if two words remain
}

// A Class is what a small word does within a person's name.
type Class string

// The classes, which are labels in titles.txt.
const (
	Particle   Class = "particle"   // van, de, al
	Son        Class = "son"        // bin
	Daughter   Class = "daughter"   // bint
	Patronymic Class = "patronymic" // oglu, which follows the father's name
	Courtesy   Class = "courtesy"   // Syed, Bey
	Joining    Class = "joining"    // and
	Former     Class = "former"     // née
	Alias      Class = "alias"      // aka
)

// BelongsToNext reports whether a word of this class is part of the word after it.
func (c Class) BelongsToNext() bool { return c == Particle || c == Son || c == Daughter }

// People holds the words of people's names, by their keys. A word may be in several tables: Sr is Señor in front of a
// name, and Senior behind it.
type People struct {
	Titles   map[string]Affix // in front of a name
	Suffixes map[string]Affix // degrees, generations and titles behind it
	Attached []string         // those of the suffixes that are often written with no space, as さん is
	Classes  map[string]Class
}

// ReadPeople reads titles.txt.
func ReadPeople(key Key) *People {
	p := &People{Titles: map[string]Affix{}, Suffixes: map[string]Affix{}, Classes: map[string]Class{}}
	for label, entries := range Rows(titlesFile) {
		for entry := range strings.SplitSeq(entries, ", ") {
			entry, alsoName := strings.CutPrefix(entry, "?")
			p.add(label, key(entry), alsoName)
		}
	}
	return p
}

func (p *People) add(label, key string, alsoName bool) {
	switch c := Class(label); c {
	case "man":
		p.Titles[key] = Affix{Sex: givenname.Male, AlsoName: alsoName}
	case "woman":
		p.Titles[key] = Affix{Sex: givenname.Female, AlsoName: alsoName}
	case "anyone":
		p.Titles[key] = Affix{AlsoName: alsoName}
	case "degree":
		p.Suffixes[key] = Affix{AlsoName: alsoName}
	case "behind":
		p.Attached, p.Suffixes[key] = append(p.Attached, key), Affix{}
	case Particle, Son, Daughter, Patronymic, Courtesy, Joining, Former, Alias:
		p.Classes[key] = c
	default:
		p.Suffixes[key] = Affix{Generation: label, AlsoName: alsoName}
	}
}
