package record

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/names"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/record/internal/cell"
)

// compareGiven compares two different given names, each of which may have middle names.
func compareGiven(a, b string) level {
	firstA, restA, _ := strings.Cut(a, " ")
	firstB, restB, _ := strings.Cut(b, " ")
	if restA == "" && restB == "" {
		return compareGivenWords(a, b)
	}
	if joinedA, joinedB := cell.Squeeze(a), cell.Squeeze(b); joinedA == joinedB || (restA == "" || restB == "") && len(restA+restB) > 1 && isSlip(joinedA, joinedB) {
		return slip
	}
	first := compareGivenWords(firstA, firstB)
	switch {
	case first > vague && (slices.Contains(strings.Fields(restA), firstB) && len(firstB) > 1 || slices.Contains(strings.Fields(restB), firstA) && len(firstA) > 1):
		return similar // known by a middle name
	case first > vague:
		return first
	case restA != "" && restB != "":
		middleA, _, _ := strings.Cut(restA, " ")
		middleB, _, _ := strings.Cut(restB, " ")
		if middle := compareGivenWords(middleA, middleB); middle >= different {
			return distinct
		} else if first == exact && middle == slip {
			return slip
		}
	}
	return max(first, variant)
}

// isInitial reports whether a folded word is one letter. One Chinese or Korean character is a name.
func isInitial(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	return size == len(word) && (size == 1 || unicode.IsLower(first))
}

func compareGivenWords(a, b string) level {
	if isInitial(b) {
		a, b = b, a
	}
	switch {
	case isInitial(a) && (strings.HasPrefix(b, a) || translit.IsASCII(a) != translit.IsASCII(b) && cell.Latin(a)[0] == cell.Latin(b)[0]):
		return vague
	case isInitial(a):
		return different
	case a == b:
		return exact
	}
	if x, y := cell.Latin(a), cell.Latin(b); x != a && y != b {
		if x == y {
			return slip
		}
		a, b = x, y
	}
	if len(a) > len(b) {
		a, b = b, a
	}
	relation, x, y := givenname.Relate(a, b), givenname.Lookup(a), givenname.Lookup(b)
	if relation > givenname.Nicknames || relation == givenname.Nicknames && (x.Short || y.Short) {
		return variant
	}
	// A slip seldom changes the first letter, and the names of twins often do no more than that.
	if fame := min(givenname.FameOf(a), givenname.FameOf(b)); fame >= givenname.Known || fame == givenname.Rare && a[0] != b[0] {
		if x != nil && y != nil && x.Sex.Contradicts(y.Sex) {
			return distinct
		}
		alike := metric.OSA(a, b) <= 2 && compareSpellings(a, b, names.KindGiven) <= variant
		switch {
		case relation == givenname.Translation, alike && len(a) >= 5 && soundOf(a) == soundOf(b):
			return variant // Twins may be Tim and Tom, but are not Tomas and Tomasz.
		case alike || relation != givenname.Unrelated:
			return similar
		}
		if !isMistypedNickname(a, b) && !isMistypedNickname(b, a) {
			return distinct
		}
	}
	switch found := compareSpellings(a, b, names.KindGiven); {
	case len(b) == 3 && isShortSlip(a, b):
		return slip
	case len(a) >= 3 && strings.HasPrefix(b, a):
		return min(found, variant)
	case found == different && (isMistypedNickname(a, b) || isMistypedNickname(b, a)):
		return faint
	default:
		return found
	}
}

// isShortSlip reports whether a known name lost a letter or had two turned round, which gave no name. Another letter
// would as well be another name.
func isShortSlip(a, b string) bool {
	fameA, fameB := givenname.FameOf(a), givenname.FameOf(b)
	return min(fameA, fameB) == givenname.Unknown && max(fameA, fameB) >= givenname.Known && metric.OSA(a, b) == 1 &&
		strings.Trim(a, b) == ""
}

// isMistypedNickname reports whether word is no known name, but a slip away from a nickname or the full form of name.
func isMistypedNickname(name, word string) bool {
	known := givenname.Lookup(name)
	if known == nil || givenname.FameOf(word) >= givenname.Known {
		return false
	}
	return slices.ContainsFunc(known.Relatives, func(r givenname.Relative) bool {
		return r.Relation == givenname.Nickname && abs(len(r.Word)-len(word)) <= 1 && isSlip(r.Word, word)
	})
}

// compareSurnames compares two different surnames, each of which may be double.
func compareSurnames(a, b string) level {
	if !strings.Contains(a, " ") && !strings.Contains(b, " ") {
		found := compareSpellings(a, b, names.KindSurname)
		if found == slip && min(givenname.FameAsSurname(a), givenname.FameAsSurname(b)) >= givenname.Known {
			return variant // Reed and Rees are more often two families than one mistyped.
		}
		return found
	}
	if x, y := cell.Squeeze(a), cell.Squeeze(b); x == y || isSlip(x, y) {
		return slip
	}
	xs, ys := strings.Fields(a), strings.Fields(b)
	if len(xs) > len(ys) {
		xs, ys = ys, xs
	}
	shared, telling := 0, 0
	for _, x := range xs {
		if slices.ContainsFunc(ys, func(y string) bool { return x == y || isSlip(x, y) }) {
			shared, telling = shared+1, telling+oneIf(len(x) > len("van") || len(xs) == 1 && len(x) > 1)
		}
	}
	switch {
	case telling > 0 && shared == len(xs):
		return variant
	case len(ys) == 2 && len(xs) == 2 && xs[0] == ys[0] && min(len(xs[1]), len(ys[1])) > 2 && compareSpellings(xs[1], ys[1], names.KindSurname) == different:
		return different // García López is the son of García Pérez.
	case telling > 0:
		return faint
	}
	return compareSpellings(cell.Squeeze(a), cell.Squeeze(b), names.KindSurname)
}

// isSlip reports whether two words are one edit apart, and long enough for that to mean something.
func isSlip(a, b string) bool {
	return abs(len(a)-len(b)) <= utf8.UTFMax && len(a) <= longestEdited &&
		max(utf8.RuneCountInString(a), utf8.RuneCountInString(b)) >= 4 && metric.OSA(a, b) <= 1
}

// compareSpellings compares two different words. The model of names is asked only where their letters leave hope.
func compareSpellings(a, b string, kind names.Kind) level {
	if max(len(a), len(b)) > longestEdited {
		return different
	}
	if isSlip(a, b) {
		return slip
	}
	likeness := metric.JaroWinkler(a, b)
	if likeness >= .7 || translit.IsASCII(a) != translit.IsASCII(b) {
		// Its only error is for a text that is too long, which is then no variant.
		if score, _ := names.Score(a, b, names.Options{Kind: kind}); score >= 50 {
			return variant
		}
	}
	if likeness >= .82 || likeness >= .65 && len(a)+len(b) >= 9 && metric.OSA(a, b) <= 2 {
		return faint
	}
	return different
}
