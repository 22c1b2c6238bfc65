package normalize

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/text/unicode/norm"
)

func TestPlaceholdersAreKnown(t *testing.T) {
	for _, text := range []string{
		"unknown", " UNKNOWN ", "Unknown.", "<unknown>", "not  given", "NOT_PROVIDED", "N/A", "n/a", "n.a.", "Ｎ／Ａ",
		"(none)", "[None]", "<NA>", "NA", "NULL", "null", "NaN", "nan", "(blank)", `\N`, "0000-00-00",
		"-", "?", "???", "--", ". . .", "—", "…", "*", "()", "？", "\ufffd", "xxx", "XXXXX",
		"#N/A", "#REF!", "#DIV/0!", "#NAME?", "#VALUE!", "#NULL!", "#SPILL!", "#NV", "#¡REF!", "#ЗНАЧ!", "#Н/Д",
		"k.A.", "N.N.", "Non renseigne", "NÃO INFORMADO", "BİLİNMİYOR", "ΑΓΝΩΣΤΟΣ", "Неизвестно", "不明", "（不详）", "Don’t know",
	} {
		assert.True(t, IsPlaceholder(text), text)
	}
}

func TestNamesAreNoPlaceholders(t *testing.T) {
	for _, text := range []string{
		"", "  ", "Na", "Null", "None", "Nan", "Nil", "Null,", `"Na"`, "Blank", "BLANK", "Leer", "Na Li", "N", "X", "Xx", "Xu",
		"0", "-1", "#1", "#12!", "#hello!", "Unknown Pleasures", "Smith (unknown)", "李", "😀", "€",
		"unknown" + strings.Repeat(" ", 100) + "x", strings.Repeat("名", 100),
	} {
		assert.False(t, IsPlaceholder(text), text)
	}
}

func TestEveryListedWordIsFoundInAnyForm(t *testing.T) {
	for _, list := range placeholderWords {
		for word := range strings.SplitSeq(list.words, "|") {
			assert.Less(t, len(word), longestPlaceholder, word)
			for _, form := range []string{word, strings.ToUpper(word), "(" + word + ")", StripAccents(word), norm.NFD.String(word)} {
				assert.True(t, IsPlaceholder(form), "%s: %s", list.source, form)
			}
		}
	}
}

func TestTheListCanBeChanged(t *testing.T) {
	more := Placeholders(PlaceholderOptions{Extra: []string{"Walk-in  customer", "None", ""}})
	only := Placeholders(PlaceholderOptions{Extra: []string{"None"}, NoDefaults: true})
	for text, want := range map[string][2]bool{
		"WALK-IN CUSTOMER": {true, false}, "None": {true, true}, "n/a": {true, false}, "Meyer": {}, "": {},
	} {
		assert.Equal(t, want, [2]bool{more(text), only(text)}, text)
	}
}

func TestIsPlaceholderDoesNotAllocate(t *testing.T) {
	texts := []string{"Meyer", "N/A", "Müller-Lüdenscheidt", strings.Repeat("名", 100)}
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		for _, text := range texts {
			IsPlaceholder(text)
		}
	}))
}

func BenchmarkIsPlaceholder(b *testing.B) {
	for b.Loop() {
		IsPlaceholder("Christopher")
	}
}
