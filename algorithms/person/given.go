package person

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/algorithms/names"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/metric"
)

// compareKnown judges two words by the tables of given names, and reports whether both are in them.
func (t *tables) compareKnown(a, b *word, isGiven bool) (l likeness, sure bool) {
	x, entryX := t.known(a)
	if entryX == nil {
		return wholename.Different, false
	}
	y, entryY := t.known(b)
	if entryY == nil {
		return wholename.Different, false
	}
	if isGiven && x == y && (isFeminineOf(a.Text, b.Text) || isFeminineOf(b.Text, a.Text)) { // Noëlle sounds like Noël.
		return twoSexes, true
	}
	acrossScripts := a.Script != b.Script
	relation := entryX.RelationTo(y)
	oneSex := !entryX.Sex.Contradicts(entryY.Sex)
	if relation == givenname.Unrelated && (x != a.Text || entryX.Short && oneSex) {
		relation = relationBySound(entryY, x)
	}
	if relation == givenname.Unrelated && (y != b.Text || entryY.Short && oneSex) {
		relation = relationBySound(entryX, y)
	}
	switch {
	case x == y && acrossScripts:
		return likeness{Cost: 2, Reason: "the same in another script"}, true
	case x == y, relation == givenname.Spelling:
		return likeness{Cost: 4, Reason: "spellings of one name"}, true
	case relation == givenname.Translation && acrossScripts:
		return likeness{Cost: 12, Reason: "one name in two languages"}, true
	case max(a.Script, b.Script) == wholename.Kana && acrossScripts && t.latinNames[a.Text]+t.latinNames[b.Text] == "" && (!isJapanese(x) || !isJapanese(y)):
		return wholename.Different, false // ララ spells Lara, not Rara.
	case !isGiven:
		// As surnames, Martin and Marin are like any others. But Jordan Maria may be written family name first.
		return twoSexes, !oneSex && x == a.Text && y == b.Text || a.Script.Native() || b.Script.Native()
	case relation == givenname.Nickname:
		return nickname, true
	case !oneSex:
		return twoSexes, !isSlipFor(a, x, b) && !isSlipFor(b, y, a)
	case !a.Script.Native() && !b.Script.Native() && wholename.Measure(a.Text, b.Text).SameKey:
		if x == a.Text && y == b.Text && !entryX.Short && !entryY.Short && !acrossScripts { // Joan and Joanne
			return likeness{Cost: 22, Reason: "two known given names that sound alike"}, true
		}
		return wholename.SameSound, true
	case relation == givenname.Nicknames && (sameStem(x, y) || a.Dotted || b.Dotted): // Wm. is William.
		return nickname, true
	case relation == givenname.Nicknames:
		return likeness{Cost: 24, Reason: "two nicknames of one name"}, true
	case relation == givenname.Translation, differInLastVowel(x, y):
		return likeness{Cost: 36, Reason: "one name in two languages"}, true
	case (entryX.Regional || entryY.Regional) && min(givenname.FameOf(x), givenname.FameOf(y)) < givenname.Known && isSlipApart(a, b):
		return likeness{Cost: 34, Reason: "two given names one letter apart, of which one is rare in most places"}, true
	}
	return twoGivenNames, !isSlipFor(a, x, b) && !isSlipFor(b, y, a)
}

func isSlipApart(a, b *word) bool {
	return !a.Script.Native() && !b.Script.Native() && max(len(a.Text), len(b.Text)) > 3 && metric.OSA(a.Text, b.Text) == 1
}

// differInLastVowel reports whether two names are as Justine and Justina are.
func differInLastVowel(x, y string) bool {
	stem := func(text string) string { return strings.TrimRight(text, "aei") }
	return stem(x) == stem(y) && len(stem(x)) > 4 && stem(x) != x && stem(y) != y
}

// sameStem reports whether two nicknames start alike, as Kate and Katie do.
func sameStem(x, y string) bool {
	n := min(len(x), len(y), 3)
	return x[:n] == y[:n]
}

// isJapanese reports whether a Latin word is made of the open syllables of Japanese.
func isJapanese(text string) bool { return japanese().MatchString(text) }

var japanese = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^((ch|sh|ts|[bdfghjkmnprstwz])?y?[aeiou]n?)+$`)
})

// relationBySound finds a nickname of a name in a word that only sounds like it, as Cathy does like Kathy.
func relationBySound(entry *givenname.Name, word string) givenname.Relation {
	var room, otherRoom [32]byte
	key := wholename.AppendKey(room[:0], word)
	for _, r := range entry.Relatives {
		if r.Relation == givenname.Nickname && string(wholename.AppendKey(otherRoom[:0], r.Word)) == string(key) {
			return r.Relation
		}
	}
	return givenname.Unrelated
}

// isSlipFor reports whether w, which only sounds like the known name, is spelled more like the other word.
func isSlipFor(w *word, known string, other *word) bool {
	return w.Script == wholename.Latin && other.Script == wholename.Latin && w.Text != known &&
		givenname.FameOf(w.Text) == givenname.Unknown && wholename.Measure(w.Text, other.Text).Edits == 1
}

// compareGiven judges two given names that are not both in the tables.
func compareGiven(a, b *word) likeness {
	if a.Script.Native() || b.Script.Native() {
		if hasFeminineLetter(a, b) || hasFeminineLetter(b, a) {
			return twoSexes
		}
		return compareWithArticle(a, b, names.KindGiven)
	}
	short, long := a.Text, b.Text
	if len(short) > len(long) || len(short) == len(long) && short < long {
		short, long = long, short
	}
	if isFeminineOf(long, short) {
		if min(givenname.FameOf(short), givenname.FameOf(long)) == givenname.Unknown && givenname.Lookup(short) == nil {
			return likeness{Cost: 34, Reason: "perhaps a man's and a woman's"}
		}
		return twoSexes
	}
	l := wholename.Compare(a, b, names.KindGiven, fameAsGiven)
	if !l.Fits() && (isNicknameOfSlip(short, long) || isNicknameOfSlip(long, short)) {
		return likeness{Cost: 21, Reason: "a nickname, if the other is misspelt"}
	}
	if len(short) >= wholename.MinShortForm && strings.HasPrefix(long, short) && givenname.FameOf(short) < givenname.Known {
		return l.Better(likeness{Cost: 28, Reason: "perhaps cut short"})
	}
	return l
}

// fameAsGiven counts a regional name as known.
func fameAsGiven(text string) givenname.Fame {
	if givenname.Lookup(text) != nil {
		return max(givenname.FameOf(text), givenname.Known)
	}
	return givenname.FameOf(text)
}

// isNicknameOfSlip reports whether nick is short for a name that text is one slip away from: Bill for Willaim.
func isNicknameOfSlip(nick, text string) bool {
	return givenname.Lookup(nick) != nil && slices.ContainsFunc(misspelt(text), func(full string) bool { return givenname.IsNickname(nick, full) })
}

// misspelt returns the long given names that text, which is little known itself, is one slip away from.
func misspelt(text string) (found []string) {
	if len(text) < minMisspelt || len(text) > maxMisspelt || fameAsGiven(text) >= givenname.Known {
		return nil
	}
	var room [maxMisspelt]byte
	for i := range len(text) + 1 {
		for _, full := range longNames()[string(appendWithout(room[:0], text, i))] {
			if metric.OSA(full, text) == 1 && !isFeminineOf(text, full) && !slices.Contains(found, full) {
				found = append(found, full)
			}
		}
	}
	return found
}

const minMisspelt, maxMisspelt = 6, 16

// longNames has each long name with a nickname under itself, and under all that it is with a letter less. Two words
// that are one slip apart share one of those.
var longNames = sync.OnceValue(func() map[string][]string {
	all := map[string][]string{}
	for _, full := range slices.Sorted(givenname.All()) {
		entry := givenname.Lookup(full)
		if len(full) < minMisspelt || entry.Short ||
			!slices.ContainsFunc(entry.Relatives, func(r givenname.Relative) bool { return r.Relation == givenname.Nickname }) {
			continue
		}
		for i := range len(full) + 1 {
			key := string(appendWithout(nil, full, i))
			all[key] = append(all[key], full)
		}
	}
	return all
})

// appendWithout appends text without its letter i, if it has one.
func appendWithout(out []byte, text string, i int) []byte {
	return append(append(out, text[:i]...), text[min(i+1, len(text)):]...)
}
