package person

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/algorithms/names"
	"github.com/phonetic/phonetic/internal/givenname"
)

// servant starts the Arabic names that mean "servant of", however they were spelled.
const servant = "abdul"

// joinServant makes one word of Abd al-Rahman, Abdel Rahman and Abdurrahman: abdulrahman.
func joinServant(words []word) []word {
	for i := 0; i < len(words); i++ {
		if !strings.HasPrefix(words[i].Text, "abd") && words[i].Text != "عبد" {
			continue
		}
		end := i + 1
		if text := words[i].Text; end < len(words) && (text == "عبد" || text == "abd" || isArticle(strings.Replace(text[3:], "ou", "u", 1))) {
			if end+1 < len(words) && isArticle(words[end].Text) {
				end++
			}
			// Abdul is also a name by itself, so the last word may be the surname.
			if end < len(words)-1 || end > i+1 || len(text) < 5 || text == "عبد" || i > 0 || words[end].Before == wholename.Hyphen ||
				givenname.Lookup(servant+words[end].Text) != nil {
				end++
			}
		}
		if words[end-1].Script != words[i].Script || words[end-1].Marks&surname != words[i].Marks&surname {
			continue
		}
		w := wholename.Join(words[i:end])
		if rest := strings.TrimLeft(strings.TrimPrefix(w.Text, "abd"), "aeiou"); w.Script == wholename.Latin && len(rest) > 3 && (rest[0] == 'l' || rest[0] == rest[1]) {
			w.Respell(servant + rest[1:])
		} else if w.Script == wholename.Latin && len(rest) > 3 && rest[0] == 'r' { // Abdurahman
			w.Respell(servant + rest)
		}
		words = slices.Replace(slices.Clone(words), i, end, w)
	}
	return words
}

// joinFaith makes one word of the Arabic names that end in "of the faith": Nur al-Din and Noureddine end in uddin.
func joinFaith(words []word) []word {
	for i := 0; i < len(words); i++ {
		if i+2 < len(words) && isArticle(words[i+1].Text) && slices.Contains([]string{"din", "deen", "dine"}, words[i+2].Text) && words[i].Script == wholename.Latin {
			words[i].Text, words[i].Raw = words[i].Text+"uddin", wholename.Join(words[i:i+3]).Text
			words = slices.Delete(words, i+1, i+3)
		}
		if i+1 < len(words) && words[i+1].Text == "الدين" && words[i].Script == wholename.Arabic {
			words = slices.Replace(words, i, i+2, wholename.Join(words[i:i+2]))
		}
		if text := words[i].Text; strings.Contains(text, "dd") || strings.Contains(text, "ld") {
			if end := faithEnding().FindStringIndex(text); end != nil && end[0] > 2 && givenname.Lookup(text) == nil {
				words[i].Text = text[:end[0]] + "uddin"
			}
		}
	}
	return words
}

var faithEnding = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`([aeiou]dd|[ae]ld)(in|een|ine)$`) })

// isArticle reports whether text is the Arabic article, which takes the sound of some letters that follow it.
func isArticle(text string) bool {
	return len(text) == 2 && strings.ContainsAny(text[:1], "aeu") && strings.ContainsAny(text[1:], "lrsdnz")
}

// compareWithArticle also tries an Arabic word without its article, which romanisations often leave out.
func compareWithArticle(a, b *word, kind names.Kind) likeness {
	l := wholename.Compare(a, b, kind, wholename.FameOf)
	x, y := withoutArticle(a), withoutArticle(b)
	if x.Text != a.Text || y.Text != b.Text {
		bare := wholename.Compare(&x, &y, kind, wholename.FameOf)
		if x.Text != a.Text && y.Text != b.Text {
			return bare
		}
		return l.Better(bare.Plus(2))
	}
	return l
}

func withoutArticle(w *word) word {
	bare := *w
	if rest, found := strings.CutPrefix(w.Text, "ال"); found && len(rest) >= len("علي") {
		bare.Text, bare.Raw = rest, rest
	}
	return bare
}

// hasFeminineLetter reports whether an Arabic or Hebrew name has the ending of women's names, and the other is a man's
// without it.
func hasFeminineLetter(woman, man *word) bool {
	stem := strings.TrimRight(woman.Text, "ةה")
	if stem == woman.Text || man.Script.Native() {
		return stem != woman.Text && stem == man.Text
	}
	return isOnly(givenname.Male, man.Text) && !strings.ContainsAny(man.Text[len(man.Text)-1:], "aeiouh")
}
