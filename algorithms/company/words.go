package company

import (
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/company/internal/english"
	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/algorithms/names"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/metric"
)

// judge compares two words.
func judge(a, b *word) likeness {
	if len(a.Text) > len(b.Text) {
		a, b = b, a
	}
	t := loadTables()
	switch {
	case a.Text == b.Text && a.Raw == b.Raw:
		return wholename.Equal
	case a.Text == b.Text:
		return likeness{Cost: 2, Reason: "forms of one word"}
	case a.Is(number) || b.Is(number):
		return wholename.Different
	case a.Script.Native() || b.Script.Native():
		return wholename.Compare(a, b, names.KindSurname, wholename.FameOf)
	case a.IsLetter() && a.Text[0] == b.Text[0] && slices.Contains([]string{"north", "south", "east", "west"}, b.Text),
		startsOtherWord(a, b), startsOtherWord(b, a):
		return abbreviation
	case a.IsLetter() && a.Dotted && a.Text[0] == b.Text[0]:
		return likeness{Cost: 22, Reason: "an initial that fits"}
	case t.terms[a.Text].marks != 0 && t.terms[b.Text].marks != 0:
		return wholename.Different
	case len(a.Text) > 3 && (b.Text == a.Text+"s" || b.Text == a.Text+"es"):
		return likeness{Cost: 5, Reason: "singular and plural"}
	case abbreviates(a, b):
		return abbreviation
	case len(a.Text) > 6 && len(b.Text) > len(a.Text)+1 && len(b.Text) < len(a.Text)+5 && strings.HasPrefix(b.Text, a.Text) && english.IsWord(b.Text):
		return likeness{Cost: nearWord, Reason: "words of one stem"} // Revolution and Revolutionary
	case len(b.Text) < 4 || isInitials(a) || isInitials(b), opposed(a.Text, b.Text), opposed(b.Text, a.Text):
		return wholename.Different
	}
	l := wholename.Compare(a, b, names.KindSurname, fameOf)
	if x, y := asWritten(a), asWritten(b); x.Text != a.Text || y.Text != b.Text { // Moter is nearer to Motor than to Motors.
		l = l.Better(wholename.Compare(&x, &y, names.KindSurname, fameOf))
	}
	if l.Cost > wholename.SameSound.Cost && l.Fits() && a.Script == b.Script {
		return doubtSlip(a, b, l)
	}
	return l
}

// doubtSlip raises the cost of two words that are spelled alike, where each is likely to be meant as it stands.
func doubtSlip(x, y *word, l likeness) likeness {
	a, b := asWritten(x).Text, asWritten(y).Text
	long, changed := max(len(a), len(b)), metric.Levenshtein(a, b)
	swapped := changed == 2 && metric.OSA(a, b) == 1
	switch {
	case english.IsWord(a) && english.IsWord(b) && !swapped && !sameStem(a, b):
		if changed == 1 && a[0] == b[0] && x.Marks == y.Marks { // A slip can make another word, but seldom by its first letter.
			return likeness{Cost: 34, Reason: "two everyday words, one letter apart"}
		}
		return likeness{Cost: wholename.Contradiction, Reason: "two everyday words"}
	case areGivenNames(strings.TrimSuffix(a, "s"), strings.TrimSuffix(b, "s")): // Maria's and Mario's
		return likeness{Cost: wholename.Contradiction, Reason: "two known given names"}
	case l.Cost >= nearWord:
	case long > 5 && wholename.OneOrTwo(a, wholename.IsPinyin) && wholename.OneOrTwo(b, wholename.IsPinyin) && !english.IsWord(a) && !english.IsWord(b):
		return likeness{Cost: nearWord, Reason: "perhaps two Chinese words"}
	case long < 6 && len(a) == len(b) && changed == 1, long < 8 && changed > 1 && !swapped,
		long < 7 && changed == 1 && fameOf(a)+fameOf(b) == givenname.Unknown:
		l.Cost = nearWord // Short words are dense: many a change makes another brand, as of Nokia it makes Nokian.
	}
	return l
}

// sameStem reports whether two long words differ only in their endings.
func sameStem(a, b string) bool {
	n := max(len(a), len(b)) - 2
	return n > 5 && n <= min(len(a), len(b)) && a[:n] == b[:n]
}

// areGivenNames reports whether two words are known given names that are nothing to each other.
func areGivenNames(a, b string) bool {
	return a != b && min(givenname.FameOf(a), givenname.FameOf(b)) == givenname.WellKnown && givenname.Relate(a, b) == givenname.Unrelated
}

// asWritten undoes the change of a Latin word to its usual form.
func asWritten(w *word) word {
	written := *w
	if w.Script == wholename.Latin && w.Raw != w.Text && len(w.Raw) > 3 && translit.IsASCII(w.Raw) && !strings.Contains(w.Raw, " ") {
		written.Text = w.Raw
	}
	return written
}

// fameOf counts the words of the table as well known, beside people's names. An everyday word is at least on record.
func fameOf(text string) givenname.Fame {
	if loadTables().terms[text].marks != 0 {
		return givenname.WellKnown
	}
	fame := wholename.FameOf(text)
	if fame == givenname.Unknown && english.IsWord(text) {
		return givenname.Rare
	}
	return fame
}

var abbreviation = likeness{Cost: 9, Reason: "an abbreviation"}

// startsOtherWord reports whether short is in the table as the abbreviation of one word, and starts another.
func startsOtherWord(short, long *word) bool {
	return len(short.Raw) > 2 && len(short.Raw) < len(short.Text)-1 && strings.HasPrefix(long.Raw, short.Raw)
}

// isInitials reports whether w is likely to be spelled out letter by letter, so that each letter counts.
func isInitials(w *word) bool {
	return len(w.Text) <= 5 && w.Script == wholename.Latin && !strings.ContainsAny(w.Text[1:], "aeiouy")
}

// opposed reports whether two words name different points of the compass, which are spelled much alike.
func opposed(a, b string) bool {
	has := strings.Contains
	return has(a, "north") && has(b, "south") || has(a, "east") && has(b, "west") || has(a, "nord") && has(b, "sud") ||
		(strings.HasPrefix(a, "ost") || strings.HasSuffix(a, "ost")) && has(b, "west")
}

// abbreviates reports whether short is the start of long, or some of its letters, in a way that shows it to be an abbreviation.
func abbreviates(short, long *word) bool {
	// One letter less is a slip, unless it is the only vowel of a common word: Bnk.
	bare := !long.Is(telling) && isInitials(short)
	if len(short.Text) < 3 || len(long.Text) < len(short.Text)+2 && !bare || short.Text[0] != long.Text[0] {
		return false
	}
	// Refrig is no word and no name, while Refrigeration is one.
	cut := func() bool {
		return len(long.Text) > len(short.Text)+2 && fameOf(short.Text) < givenname.Known && english.IsWord(long.Text) && !english.IsWord(short.Text)
	}
	if stem := strings.TrimSuffix(short.Text, "s"); strings.HasPrefix(long.Text, short.Text) || len(stem) > 3 && strings.HasPrefix(long.Text, stem) && strings.HasSuffix(long.Text, "s") {
		return short.Dotted || len(short.Text) > 3 && (!long.Is(telling) || cut())
	}
	if !short.Dotted && (strings.ContainsAny(short.Text[1:len(short.Text)-1], "aeiou") || len(short.Text) < 4 && long.Is(telling)) {
		return false
	}
	rest := long.Text
	for _, letter := range short.Text {
		var found bool
		if _, rest, found = strings.Cut(rest, string(letter)); !found {
			return false
		}
	}
	return true
}
