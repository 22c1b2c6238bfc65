package scripts

import (
	"compress/gzip"
	"io"
	"strings"
	"sync"
	"unicode/utf8"
)

// A character is what the Unihan database says of one. Several readings have spaces between, the usual one first.
type character struct {
	simplified                  rune
	mandarin, cantonese, korean string // in pinyin with v for ü, in Jyutping, and in Hangul; all without tones
}

var characters = sync.OnceValue(func() map[rune]character {
	table := must(io.ReadAll(must(gzip.NewReader(must(data.Open("data/han.tsv.gz"))))))
	all := map[rune]character{}
	for line := range strings.Lines(string(table)) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		r, _ := utf8.DecodeRuneInString(cells[0])
		simplified, _ := utf8.DecodeRuneInString(cells[1] + cells[0])
		all[r] = character{simplified, cells[2], cells[3], cells[4]}
	}
	return all
})

// Simplified returns a word in Han with simplified characters for traditional ones.
func Simplified(word string) string {
	return strings.Map(func(r rune) rune {
		if c, known := characters()[r]; known {
			return c.simplified
		}
		return r
	}, word)
}

// pinyin returns the usual reading of a character.
func pinyin(r rune) string {
	if usual, _, _ := strings.Cut(characters()[r].mandarin, " "); usual != "" {
		return usual
	}
	return letterByLetter(string(r))
}
