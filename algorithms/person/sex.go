package person

import (
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/givenname"
)

var twoSexes = likeness{Cost: wholename.Contradiction, Reason: "a man's and a woman's"}

// isFeminineOf reports whether a word is made from another as women's names are from men's.
func isFeminineOf(woman, man string) bool {
	if hasEnding(woman, "ovna", "evna") && hasEnding(man, "ovich", "evich") || hasEnding(man, "ovna", "evna") && hasEnding(woman, "ovich", "evich") {
		return true
	}
	for _, e := range [...][2]string{{"elle", "el"}, {"ienne", "ien"}, {"ique", "ic"}} {
		if stem, found := strings.CutSuffix(woman, e[0]); found && man == stem+e[1] && isOnly(givenname.Male, man) {
			return true
		}
	}
	stem, found := strings.CutSuffix(woman, "a")
	if !found || len(stem) < 3 || isOnly(givenname.Female, man) {
		return false
	}
	return man == stem+"o" || man == stem && !strings.ContainsAny(stem[len(stem)-1:], "aeiouy")
}

// isOnly reports whether the tables give a name to one sex alone.
func isOnly(sex givenname.Sex, text string) bool {
	entry := givenname.Lookup(text)
	return entry != nil && entry.Sex == sex
}

// surnameEndings are those of Slavic surnames, a woman's before a man's.
var surnameEndings = [][2]string{{"ova", "ov"}, {"eva", "ev"}, {"skaya", "sky"}, {"skaia", "skii"}, {"ska", "ski"}, {"cka", "cki"}}

func sexByEnding(text string) givenname.Sex {
	for _, e := range surnameEndings {
		if hasEnding(text, e[0]) {
			return givenname.Female
		} else if hasEnding(text, e[1]) {
			return givenname.Male
		}
	}
	return 0
}

func masculine(text string) string {
	for _, e := range surnameEndings {
		if hasEnding(text, e[0]) {
			return strings.TrimSuffix(text, e[0]) + e[1]
		}
	}
	return text
}

const eitherSex = givenname.Male | givenname.Female

func sexOfFirstName(words []word) givenname.Sex {
	if i := slices.IndexFunc(words, func(w word) bool { return w.Is(given) }); i >= 0 && !words[i].Is(syllabic) {
		if _, entry := loadTables().known(&words[i]); entry != nil {
			return entry.Sex
		}
	}
	return 0
}

// sexOf returns what the first given name, or else the form of the surname, says of its bearer.
func sexOf(words []word) givenname.Sex {
	if sex := sexOfFirstName(words); sex != 0 && sex != eitherSex {
		return sex
	}
	if i := slices.IndexFunc(words, func(w word) bool { return w.Is(surname) }); i >= 0 {
		return sexByEnding(words[i].Text)
	}
	return 0
}

// bothHaveFirstNames reports whether both names have a first name in full, which has been judged already.
func bothHaveFirstNames(x, y *name) bool {
	full := func(n *name) bool {
		i := slices.IndexFunc(n.words, func(w word) bool { return w.Is(given) })
		return i >= 0 && !n.words[i].Is(initial)
	}
	return full(x) && full(y)
}

// titleContradicts reports whether the title of x is not for the bearer of y. Mrs. John Smith is John's wife, but
// Mr. Lindsay Smith is Lindsay, whatever the tables say of that name.
func titleContradicts(x, y *name) bool {
	sex := sexOf(y.words)
	return x.titleSex.Contradicts(sex) && (sexOf(x.words) != sex || x.titles[0].Text == "mrs")
}

// sexesDiffer reports whether the words of two names, apart from two first names in full, tell a man from a woman.
func sexesDiffer(x, y *name) bool {
	if byLineage(x.words).Contradicts(byLineage(y.words)) {
		return true
	}
	sexX, sexY := sexOf(x.words), sexOf(y.words)
	// Sasha may be either, so Sasha Ivanov is not Sasha Ivanova.
	return sexX.Contradicts(sexY) && (!bothHaveFirstNames(x, y) || sexOfFirstName(x.words)&sexOfFirstName(y.words) == eitherSex)
}

// byLineage returns what the first "son of" or "daughter of" of a name says.
func byLineage(words []word) givenname.Sex {
	for i := range words {
		if words[i].Is(sonOf) {
			return givenname.Male
		} else if words[i].Is(daughterOf) {
			return givenname.Female
		}
	}
	return 0
}
