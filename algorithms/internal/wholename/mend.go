package wholename

import (
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic/internal/translit"
)

// entity is one of HTML, with its semicolon. Without, "Smith&notting" would have one.
var entity = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)&(#\w+|amp|apos|quot|nbsp|[a-z](acute|grave|uml|circ|tilde|cedil|slash|ring)|szlig);`)
})

// mend undoes what exports and imports do to a name, and brings it to one Unicode form.
func mend(text string) string {
	if strings.Contains(text, ";") {
		text = entity().ReplaceAllStringFunc(text, html.UnescapeString)
	}
	if translit.IsASCII(text) {
		return text
	}
	return norm.NFKC.String(strings.Map(withoutSign, redecode(norm.NFC.String(text))))
}

// withoutSign takes away the signs of which NFKC would make letters or a space.
func withoutSign(r rune) rune {
	switch r {
	case '™', '℠':
		return ' '
	case '´':
		return '\''
	}
	return r
}

// redecode repairs UTF-8 that was read as Windows-1252, as in MuÃ±oz. Sound text is hardly ever valid UTF-8 in that
// encoding. The damaged letters of Latin and Cyrillic each start with one of five capitals.
func redecode(text string) string {
	if !strings.ContainsAny(text, "ÃÄÅÐÑ") {
		return text
	}
	bytes := make([]byte, 0, len(text))
	for _, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok && r > 0xff {
			return text
		} else if !ok { // Latin-1 has controls where Windows-1252 has signs.
			b = byte(r)
		}
		bytes = append(bytes, b)
	}
	if !utf8.Valid(bytes) {
		return text
	}
	return string(bytes)
}
