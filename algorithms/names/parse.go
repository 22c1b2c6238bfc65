package names

import (
	"fmt"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/names/internal/model"
	"github.com/phonetic/phonetic/internal/translit"
)

const (
	maxWords   = 64 // the work on a pair grows with the product of its word counts
	usualParts = 4
)

// A name is a parsed text.
type name struct {
	plain string // its words in lower-case ASCII with a space between; the text in NFC if it has none
	parts []part
}

// A part is a word or an initial, with any particles that belong to it.
type part struct {
	core model.Word // "berg"
	full model.Word // "vanderberg"; the same as core if there is no particle
}

func newPart(particles, word string) part {
	p := part{core: model.NewWord(word)}
	if p.full = p.core; particles != "" {
		p.full = model.NewWord(particles + word)
	}
	return p
}

func (p *part) isInitial() bool   { return len(p.full.Text) == 1 && p.full.Readable }
func (p *part) hasParticle() bool { return len(p.full.Text) > len(p.core.Text) }

// isParticle leaves out those that are often names themselves, such as Al and Ben.
func isParticle(word string) bool {
	switch word {
	case "van", "von", "vom", "der", "den", "ten", "ter", "zu", "zum", "zur", "af", "av",
		"de", "del", "della", "dell", "dei", "degli", "des", "di", "da", "das", "do", "dos", "du", "la", "las", "le", "los",
		"el", "bin", "ibn", "ap", "mc", "mac", "fitz", "st", "saint":
		return true
	}
	return false
}

func isDigit(c byte) bool { return c-'0' < 10 }

// simplify returns the words and numbers of text in lower-case ASCII, with one space between.
func simplify(text string) string {
	if !translit.IsASCII(text) {
		// Case goes first, as a few capitals are transliterated unlike their small letters.
		text = translit.ASCII(strings.ToLower(strings.ToUpper(translit.NFC(text))))
	}
	var buf [64]byte
	out, apart := buf[:0], false
	for i := range len(text) {
		c := text[i]
		switch {
		case (c|' ')-'a' < 26:
			c |= ' '
		case isDigit(c):
		default:
			apart = apart || c != '\'' && c != '`'
			continue
		}
		if len(out) > 0 && (apart || isDigit(c) != isDigit(out[len(out)-1])) {
			out = append(out, ' ')
		}
		out, apart = append(out, c), false
	}
	if string(out) == text {
		return text
	}
	return string(out)
}

// parse appends the parts of text to room.
func parse(room []part, text string) (name, error) {
	if len(text) > phonetic.MaxTextBytes {
		return name{}, fmt.Errorf("%w: %d bytes, and names takes at most %d", phonetic.ErrTooLong, len(text), phonetic.MaxTextBytes)
	}
	plain := simplify(text)
	if plain == "" {
		return name{plain: translit.NFC(strings.TrimSpace(text))}, nil
	}
	if words := 1 + strings.Count(plain, " "); words > maxWords {
		return name{}, fmt.Errorf("%w: %d words, and names takes at most %d; a metric such as tokensortratio suits longer text",
			phonetic.ErrTooLong, words, maxWords)
	}
	return name{plain, appendParts(room, plain, true, strings.Contains(text, ","))}, nil
}

// appendParts cuts the words of a name into parts. Without particles, every word is a part.
func appendParts(room []part, plain string, withParticles, hasComma bool) []part {
	parts, particles, afterNumber := room, "", false
	for rest := plain; rest != ""; {
		var word string
		switch word, rest, _ = strings.Cut(rest, " "); {
		case withParticles && isParticle(word) && (rest != "" || len(parts) > 0):
			particles += word
		case isDigit(word[0]) && afterNumber: // The numbers of a date keep their order.
			parts[len(parts)-1] = newPart("", parts[len(parts)-1].core.Text+word)
		case len(word) == 1 || isDigit(word[0]):
			parts = append(parts, newPart("", word))
		default:
			parts, particles = append(parts, newPart(particles, word)), ""
		}
		afterNumber = isDigit(word[0])
	}
	switch {
	case particles == "":
	case len(parts) > 0 && parts[0].core.Readable && !parts[0].isInitial() && hasComma:
		// "Beethoven, Ludwig van"
		parts[0] = newPart(particles+strings.TrimSuffix(parts[0].full.Text, parts[0].core.Text), parts[0].core.Text)
	default: // "Thanh Le"
		parts = append(parts, newPart("", particles))
	}
	return parts
}
