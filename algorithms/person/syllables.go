package person

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/metric"
)

// syllables knows the romanised syllables of Chinese, Korean and Vietnamese, a little too generously.
type syllables struct {
	starts, ends      map[string]bool
	korean, wadeGiles *strings.Replacer
}

func newSyllables() syllables {
	set := func(words string) map[string]bool {
		m := map[string]bool{"": true}
		for w := range strings.FieldsSeq(words) {
			m[w] = true
		}
		return m
	}
	return syllables{
		starts: set("b c ch d f g gh h hs j k kh kk l m n ng ngh nh p ph q r s sh ss sz t th tr ts tz v x z zh"),
		ends:   set("c ch h k l m n ng nh p r t"),
		// Each folds what the romanisations of its language exchange.
		korean: strings.NewReplacer("woo", "u", "wu", "u", "yeo", "yu", "you", "yu", "eui", "i", "eo", "u", "oo", "u", "ou", "u", "eu", "u", "ee", "i", "ui", "i", "oi", "ue", "ae", "e", "ai", "e",
			"ah", "a", "oh", "u", "o", "u", "sh", "s", "ch", "j", "ck", "g", "k", "g", "t", "d", "p", "b", "r", "l"),
		wadeGiles: strings.NewReplacer("hs", "x", "ts", "z", "tz", "z", "zh", "j", "ch", "j", "q", "j", "c", "z", "r", "j", "k", "g", "t", "d", "p", "b",
			"ung", "ong", "ien", "ian", "yen", "yan", "uei", "ui", "ih", "i", "eh", "e", "uo", "o"),
	}
}

func (s *syllables) isSyllable(text string) bool {
	from := strings.IndexAny(text, "aeiouyw")
	if from < 0 {
		return false
	}
	end := strings.TrimLeft(text[from:], "aeiouyw")
	return s.starts[text[:from]] && s.ends[end] && len(text)-from-len(end) <= 3
}

// splitUnspaced cuts the family name off a Chinese, Japanese or Korean name that is written as one word.
func (t *tables) splitUnspaced(words []word) []word {
	w := words[0]
	letters := []rune(w.Text)
	if w.Script < wholename.Hangul || len(words) > 1 || len(letters) < 2 || len(letters) > 4 {
		return words
	}
	cut := len(string(letters[:2]))
	if t.families[w.Text[:cut]].languages == 0 || len(letters) == 2 {
		if cut = utf8.RuneLen(letters[0]); t.families[w.Text[:cut]].languages == 0 && w.Script == wholename.Hangul || len(letters) == 4 {
			return words
		}
	}
	first, rest := w, w
	first.Text, first.Raw, rest.Text, rest.Raw = w.Text[:cut], w.Text[:cut], w.Text[cut:], w.Text[cut:]
	return []word{first, rest}
}

// markSyllabic marks the words of a name that has an East Asian family name at one end and syllables for the rest.
func (t *tables) markSyllabic(words []word) (familyFirst, isSyllabic bool) {
	if len(words) < 2 || len(words) > 4 {
		return false, false
	}
	last := len(words) - 1
	atStart, atEnd := t.families[words[0].Text].languages, t.families[words[last].Text].languages
	if words[1].Before == wholename.Hyphen && last > 1 || words[0].Is(certain) {
		atStart = 0
	} else if words[last].Before == wholename.Hyphen && last > 1 {
		atEnd = 0
	}
	marks := atStart | atEnd | pinyin
	if marks == pinyin || len(words) == 4 && marks&vietnamese == 0 {
		return false, false
	}
	for i := range words {
		w := &words[i]
		switch {
		case w.Script >= wholename.Hangul:
		case w.Script != wholename.Latin, w.IsLetter() && (w.Dotted || w.Before != wholename.Hyphen):
			return false, false
		case len(words) == 2 && t.families[w.Text].languages == 0 && t.isGivenName(w) && !wholename.IsPinyin(w.Text): // Tim Chan
			return false, false
		case wholename.OneOrTwo(w.Text, wholename.IsPinyin):
		case t.families[w.Text].languages != 0, t.syllables.isSyllable(w.Text), len(words) == 2 && wholename.OneOrTwo(w.Text, t.syllables.isSyllable):
			marks &^= pinyin
		default:
			return false, false
		}
	}
	for i := range words {
		words[i].Marks |= marks
	}
	return atStart != 0 && (atEnd == 0 || last == 1 || !isCommonest(words[last].Text) || isCommonest(words[0].Text)), true
}

// isCommonest reports whether a syllable is far more often a family name than part of a given name.
func isCommonest(text string) bool {
	return slices.Contains([]string{"kim", "lee", "park", "choi", "wang", "wong", "zhang", "liu", "chen", "chan", "huang", "zhao", "nguyen", "tran", "pham"}, text)
}

var otherRomanisation = wholename.Likeness{Cost: 5, Reason: "romanisations of one name"}

// compareFamilies judges two ways to write one East Asian family name.
func (t *tables) compareFamilies(a, b *word) wholename.Likeness {
	switch {
	case a.Script.Native() || b.Script.Native():
		return wholename.Likeness{Cost: 2, Reason: "one family name"}
	case a.Marks&b.Marks&pinyin == 0, t.syllables.wadeGiles.Replace(a.Text) == t.syllables.wadeGiles.Replace(b.Text):
		return otherRomanisation.Plus(3)
	case len(a.Text) == 2 && len(b.Text) == 2: // In Pinyin, Li and Yi are two families.
		return wholename.Different
	}
	return wholename.Likeness{Cost: 25, Reason: "one family name in two languages, or two names"}
}

// compareSyllables judges unequal words of two names that are made of syllables. It reports false if it cannot tell.
func (t *tables) compareSyllables(a, b *word) (wholename.Likeness, bool) {
	shared := a.Marks & b.Marks
	x, y := wholename.Romanise(a.Text), wholename.Romanise(b.Text)
	// Pinyin has one spelling for a sound, so Bing is not Ping.
	bothPinyin := shared&(pinyin|chinese|korean) == pinyin|chinese
	switch {
	case a.Script == wholename.Hangul && b.Script == wholename.Hangul && shared&given != 0 && len(a.Text) == len("민준") && metric.OSA(x, y) == 1:
		return wholename.Likeness{Cost: oneSyllableOff.Cost, Reason: "one sound apart, which may make another name"}, true
	case a.Script == b.Script && a.Script.Native():
		return wholename.Different, false
	case x == y:
		return wholename.Likeness{Cost: 2, Reason: "the same in another script"}, true
	case shared&surname != 0 && t.families[a.Text].languages != 0 && t.families[b.Text].languages != 0:
		return wholename.Different, true
	case shared&korean != 0 && t.syllables.korean.Replace(x) == t.syllables.korean.Replace(y),
		shared&chinese != 0 && !bothPinyin && t.syllables.wadeGiles.Replace(x) == t.syllables.wadeGiles.Replace(y):
		return otherRomanisation, true
	case isRomanisation(a, b) || isRomanisation(b, a):
		return otherRomanisation, true
	case a.Script.Native() && b.Script.Native(),
		max(a.Script, b.Script) == wholename.Han && !bothPinyin && t.syllables.isSyllable(x) == t.syllables.isSyllable(y):
		return wholename.Different, false // Characters have other readings too.
	case shared&(given|vietnamese) == given && metric.OSA(x, y) == 1:
		return oneSyllableOff, true
	}
	return wholename.Different, true
}

// isRomanisation reports whether latin spells a Korean or Chinese name by the rules of some romanisation.
func isRomanisation(latin, native *word) bool {
	const least = 70 // see scripts.PrepareNative
	return latin.Script == wholename.Latin && native.Script >= wholename.Hangul && scripts.PrepareNative(scripts.Fold(native.Text)).Score(latin.Text) >= least
}

// oneSyllableOff fits only where another syllable of the given name agrees.
var oneSyllableOff = wholename.Likeness{Cost: 33, Reason: "one letter apart, which may make another name"}
