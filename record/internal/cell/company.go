package cell

import (
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/internal/nameword"
)

var companies = sync.OnceValue(func() *nameword.Companies { return nameword.ReadCompanies(key) })

func companyWords(s string) []string { return strings.Fields(Fold(strings.ReplaceAll(s, ".", ""))) }

// Company folds the name of an organisation, gives its common words their usual form, and leaves out its legal form.
func Company(s string) string {
	words := companyWords(s)
	name := respell(strings.Join(companies().TrimForms(words), " "), func(word string) string {
		switch term, known := companies().Terms[word]; {
		case !known || len(word) == 1:
			return word
		case term.Weight == nameword.Small:
			return ""
		default:
			return term.Usual
		}
	})
	if name == "" {
		return strings.Join(words, " ")
	}
	return name
}

// ParseNameOrCompany is [ParseName] for a column that holds companies too. Their names lose the legal form first, so
// that they read the same with it and without. A name of one word is a given name: it must differ within a home.
func ParseNameOrCompany(s string, layout Layout) Name {
	words := companyWords(s)
	if bare := companies().TrimForms(words); len(bare) < len(words) && (len(bare) > 1 || Lean(bare[0]) <= 0) { // Ana Sá is no company.
		s = strings.Join(bare, " ")
	}
	n := ParseName(s, layout)
	if n.Given == "" && n.Sex == "" {
		n.Given, n.Surname = n.Surname, ""
	}
	return n
}

// HasLegalForm reports whether s begins or ends with one, such as Ltd or GmbH.
func HasLegalForm(s string) bool {
	words := companyWords(s)
	return len(companies().TrimForms(words)) < len(words)
}

// HasTradeWord reports whether s has a word such as Holdings, Services or Bakery.
func HasTradeWord(s string) bool {
	return slices.ContainsFunc(companyWords(s), func(word string) bool {
		return len(word) > 3 && companies().Terms[word].Weight&(nameword.Common|nameword.Broad|nameword.Trade) != 0
	})
}

var sides = sync.OnceValue(func() map[string]string {
	return lookup("north south east west northern southern eastern western upper lower nord sud sued ost est ouest norte sur este oeste")
})

// IsSide reports whether a folded word tells one of several places from the others, as "north" and "upper" do.
func IsSide(word string) bool { return sides()[word] != "" }
