package nameword

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/phonetic/phonetic/internal/givenname"
)

func key(entry string) string {
	return strings.NewReplacer(" ", "", ".", "").Replace(strings.ToLower(entry))
}

func TestPeopleTellsWhatAWordIs(t *testing.T) {
	people := ReadPeople(key)
	assert.Equal(t, Affix{Sex: givenname.Female}, people.Titles["mrs"])
	assert.Equal(t, Affix{Sex: givenname.Male, AlsoName: true}, people.Titles["king"])
	assert.Equal(t, Affix{Generation: "junior"}, people.Suffixes["jnr"])
	assert.Equal(t, people.Suffixes["iii"], people.Suffixes["3rd"])
	assert.Contains(t, people.Suffixes, "phd")
	assert.True(t, people.Classes["van"].BelongsToNext())
	assert.True(t, people.Classes["bint"].BelongsToNext())
	assert.False(t, people.Classes["and"].BelongsToNext())
	assert.NotContains(t, people.Titles, "john")
}

func TestTrimFormsLeavesTheName(t *testing.T) {
	companies := ReadCompanies(key)
	for name, want := range map[string]string{
		"acme ltd":               "acme",
		"acme pvt ltd":           "acme",
		"keller g m b h co kg":   "keller",
		"nowak sp z o o":         "nowak",
		"ооо вектор":             "вектор",
		"joint stock company ob": "ob",
		"ab electrolux":          "ab electrolux",
		"limited editions":       "limited editions",
		"company ltd":            "company",
		"":                       "",
	} {
		assert.Equal(t, want, strings.Join(companies.TrimForms(strings.Fields(name)), " "), name)
	}
}

func TestAbbreviationsHaveTheirUsualForm(t *testing.T) {
	assert.Equal(t, Term{"international", Common}, ReadCompanies(key).Terms["intl"])
}

func TestEveryLegalFormHasABit(t *testing.T) {
	lines := 0
	for range Rows(formsFile) {
		lines++
	}
	assert.LessOrEqual(t, lines, 64)
}
