// Package cell reads what people type into the cells of a table: names, dates, addresses, phone numbers and e-mail
// addresses. Each function brings the usual spellings of one value to the same text.
package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic/internal/translit"
)

// Fold returns the words of s in lower case, with one space between them. Latin letters lose their accents. Other
// scripts stay as they are, since many Chinese names share one Latin spelling.
func Fold(s string) string {
	if !translit.IsASCII(s) {
		s = foldScripts(s)
	}
	var room [64]byte
	out, gap := room[:0], false
	for i := range len(s) {
		c := s[i]
		switch {
		case 'A' <= c && c <= 'Z':
			c += 'a' - 'A'
		case 'a' <= c && c <= 'z', IsDigit(c), c >= utf8.RuneSelf:
		case c == '\'' || c == '`':
			continue
		default:
			gap = len(out) > 0
			continue
		}
		if gap {
			out, gap = append(out, ' '), false
		}
		out = append(out, c)
	}
	if string(out) == s {
		return s
	}
	return string(out)
}

// foldScripts leaves nothing outside ASCII but lower-case letters and their marks.
func foldScripts(s string) string {
	var out strings.Builder
	for _, r := range norm.NFKC.String(s) {
		r = unicode.ToLower(r)
		switch {
		case r < utf8.RuneSelf:
			out.WriteRune(r)
		case r == 'ə' || r == 'ǝ':
			out.WriteByte('a')
		case r == '’' || r == 'ʼ' || r == '‘' || unicode.In(r, unicode.Cf, unicode.Inherited):
		case unicode.In(r, unicode.Latin, unicode.Nd):
			out.WriteString(translit.ASCII(string(r)))
		case unicode.IsLetter(r) || unicode.IsMark(r):
			out.WriteRune(r)
		default:
			out.WriteByte(' ')
		}
	}
	return out.String()
}

// IsDigit reports whether c is one of 0 to 9.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsNumber reports whether s is made of digits, and not empty.
func IsNumber(s string) bool { return s != "" && leadingDigits(s) == len(s) }

func leadingDigits(s string) (n int) {
	for n < len(s) && IsDigit(s[n]) {
		n++
	}
	return n
}

// Digits returns the digits of s.
func Digits(s string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, s)
}

// Squeeze returns s without its spaces.
func Squeeze(s string) string { return strings.ReplaceAll(s, " ", "") }

// Code reads an identifier or a postcode. Punctuation goes, and so does what a spreadsheet changes in a number:
// zeros in front and ".0" behind. It returns "" for a filler such as 00000 or 999-99-9999.
func Code(s string) string {
	code := Squeeze(Fold(strings.TrimSuffix(s, ".0")))
	if len(code) >= 5 && strings.Trim(code, code[:1]) == "" && (code[0] == '9' || code[0] == 'x') {
		return ""
	}
	return strings.TrimLeft(code, "0")
}

// Phone returns the digits of a phone number, without an extension or zeros in front. It returns "" for what is too
// short to be one, or a filler such as 555-555-5555.
func Phone(s string) string {
	const counting = "1234567890"
	s = Fold(strings.ReplaceAll(strings.TrimSuffix(s, ".0"), "(0)", ""))
	if at := strings.IndexByte(s, 'x'); at >= 7 {
		s = s[:at]
	}
	digits := strings.TrimLeft(Digits(s), "0")
	if len(digits) < 4 || len(digits) >= 7 && (strings.Trim(digits, digits[:1]) == "" || digits == counting[:min(len(digits), len(counting))]) {
		return ""
	}
	return digits
}

// Email returns an e-mail address in lower case and without a "+tag". It returns "" for one that was typed to get
// past a form, such as none@example.com.
func Email(s string) string {
	s = strings.Trim(strings.TrimPrefix(strings.ToLower(Squeeze(s)), "mailto:"), "<>")
	local, domain, found := strings.Cut(s, "@")
	switch Squeeze(Fold(local)) {
	case "", "no", "none", "na", "null", "unknown", "noemail", "nomail", "noreply", "donotreply", "nobody", "test", "dummy", "xxx", "keine":
		return ""
	}
	if tag := strings.IndexByte(local, '+'); found && tag > 0 {
		return local[:tag] + "@" + domain
	}
	return s
}

// lookup turns lines of words into a table. Each word maps to the first of its line.
func lookup(lines ...string) map[string]string {
	table := map[string]string{}
	for _, line := range lines {
		words := strings.Fields(line)
		for _, word := range words {
			table[word] = words[0]
		}
	}
	return table
}

// respell replaces each word of a folded text by what change returns for it, which may be nothing.
func respell(folded string, change func(word string) string) string {
	var room [64]byte
	out := room[:0]
	for word := range strings.SplitSeq(folded, " ") {
		if word = change(word); word != "" {
			if len(out) > 0 {
				out = append(out, ' ')
			}
			out = append(out, word...)
		}
	}
	return string(out)
}
