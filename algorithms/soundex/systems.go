package soundex

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/dialect"
	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/registry"
)

// A system is the soundex function of a database or a language. Each reads the bytes of a text, with no
// transliteration, and writes the digit of a letter unless it is 0 or the same as the last one that it remembers.
type system struct {
	// read returns the digit of a byte, and what the system remembers after it.
	read func(c, last byte) (digit, remembered byte)
	// opens reports whether a code can start with a character.
	opens func(rune) bool

	noCode     string // for a text in which nothing opens a code
	unlimited  bool   // the length is only the least
	stopsAtNUL bool
}

func systemOf(name dialect.Name) (s system, ok bool) {
	switch name {
	case dialect.PostgreSQL:
		return system{read: readPostgreSQL, opens: isLetter}, true
	case dialect.PHP:
		return system{read: readPHP, opens: isLetter, noCode: "0000"}, true
	case dialect.SQLite:
		return system{read: readSQLite, opens: isLetter, noCode: "?000", stopsAtNUL: true}, true
	case dialect.MySQL:
		return system{read: readMySQL, opens: func(r rune) bool { return isLetter(r) || r >= 'À' }, unlimited: true}, true
	}
	return system{}, false
}

func isLetter(r rune) bool { return r < utf8.RuneSelf && letters.Is(byte(r)&^' ') }

// digitOf returns '0' for a byte that is no letter.
func digitOf(c byte) byte {
	if !isLetter(rune(c)) {
		return '0'
	}
	return digits[c&^' '-'A']
}

// readPostgreSQL remembers a non-letter as itself, so any parts equal digits, and a 2 in the text hides a C after it.
func readPostgreSQL(c, _ byte) (digit, remembered byte) {
	if !isLetter(rune(c)) {
		return '0', c
	}
	return digitOf(c), digitOf(c)
}

// readPHP passes over non-letters.
func readPHP(c, last byte) (digit, remembered byte) {
	if !isLetter(rune(c)) {
		return '0', last
	}
	return digitOf(c), digitOf(c)
}

// readSQLite drops the top bit of each byte, so the first byte of ü reads as C.
func readSQLite(c, _ byte) (digit, remembered byte) { return digitOf(c & 0x7f), digitOf(c & 0x7f) }

// readMySQL passes over everything that has no digit, vowels too.
func readMySQL(c, last byte) (digit, remembered byte) {
	if digitOf(c) == '0' {
		return '0', last
	}
	return digitOf(c), digitOf(c)
}

func (s system) algorithm(v registry.Values) (phonetic.Algorithm, error) {
	if v.Bool("nara") {
		return phonetic.Algorithm{}, fmt.Errorf("%w nara: dialect=%s has its own rule for H and W; leave one of the two out",
			registry.ErrBadOption, dialect.Of(v))
	}
	length := v.Int("length")
	alg := phonetic.Single(func(text string) string { return s.code(text, length) })
	alg.Letters, alg.NoCode = translit.Everything, cmp.Or(v.String("nocode"), s.noCode)
	return alg, nil
}

func (s system) code(text string, length int) string {
	if s.stopsAtNUL {
		text = dialect.CString(text)
	}
	start := strings.IndexFunc(text, s.opens)
	if start < 0 {
		return ""
	}
	_, size := utf8.DecodeRuneInString(text[start:])
	var buf letters.Buffer
	code := letters.Upper(append(buf[:0], text[start:start+size]...))
	end := size + length - 1
	last := digitOf(text[start])
	for i := start + size; i < len(text) && (s.unlimited || len(code) < end); i++ {
		digit, remembered := s.read(text[i], last)
		if digit != '0' && digit != last {
			code = append(code, digit)
		}
		last = remembered
	}
	for len(code) < end {
		code = append(code, '0')
	}
	return string(code)
}
