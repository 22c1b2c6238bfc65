package person

import (
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/algorithms/names"
)

// compareSurnames judges two words of which at least one is a surname.
func compareSurnames(a, b *word) likeness {
	if a.Script.Native() || b.Script.Native() {
		return compareWithArticle(a, b, names.KindSurname)
	}
	if masculine(a.Text) == masculine(b.Text) {
		return likeness{Cost: 8, Reason: "the two forms of one surname"}
	}
	l := wholename.Compare(a, b, names.KindSurname, wholename.FameOf)
	if x, y := asRussian(a.Text), asRussian(b.Text); (x != a.Text || y != b.Text) && wholename.Measure(x, y).SameKey {
		return l.Better(likeness{Cost: 6, Reason: "Ukrainian and Russian spellings"})
	}
	return l
}

// asRussian writes g for the h of a Ukrainian or Belarusian surname: Hryhorenko is Grigorenko.
func asRussian(text string) string {
	if !strings.Contains(text, "h") || !hasEnding(text, "enko", "enka", "chuk", "iuk", "yuk", "ych", "skyi", "sky", "ov", "ova") {
		return text
	}
	letters := []byte(text)
	for i, c := range letters {
		if c == 'h' && (i == 0 || !strings.ContainsRune("ckszg", rune(text[i-1]))) {
			letters[i] = 'g'
		}
	}
	return string(letters)
}
