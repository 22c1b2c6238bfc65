package names

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/internal/translit"
)

const (
	maxWords   = 64 // the work on a pair grows with the product of its word counts
	usualParts = 4
)

// A name is a parsed text.
type name struct {
	plain   string // as scripts.Fold gives it; the text in NFC if it has no word
	parts   []part
	scripts scriptSet // of its words
	split   []part    // the family and given name, if it is one word that may be a Korean or Chinese name
}

// A scriptSet has a bit for each script.
type scriptSet uint8

func (s scriptSet) has(script scripts.Script) bool { return s>>script&1 == 1 }

// A part is a word or an initial, with any particles that belong to it.
type part struct {
	core *word // "berg"
	full *word // "vanderberg"; the same as core if there is no particle
}

func partOf(w *word) part { return part{w, w} }

func newPart(particles, text string) part {
	p := partOf(prepare(text))
	if particles != "" {
		p.full = prepare(particles + text)
	} else if p.core.foreign != nil {
		// The Arabic article is written as part of its word.
		if rest, found := strings.CutPrefix(text, "ال"); found && utf8.RuneCountInString(rest) >= 3 {
			p.core = prepare(rest)
		}
	}
	return p
}

func (p part) isInitial() bool   { return p.full.isInitial() }
func (p part) hasParticle() bool { return p.full != p.core }
func (p part) particles() string { return strings.TrimSuffix(p.full.spelling(), p.core.spelling()) }

func (p part) isNative() bool { return p.full.foreign != nil && p.full.foreign.IsNative() }

// anyNative reports whether parts are those of a Korean or Chinese name.
func anyNative(parts []part) bool { return slices.ContainsFunc(parts, part.isNative) }

func (n name) hasParticle() bool { return slices.ContainsFunc(n.parts, part.hasParticle) }

// words returns the parts of the name if no word is taken for a particle.
func (n name) words() []part {
	if !n.hasParticle() {
		return n.parts
	}
	return appendParts(nil, n.plain, false, false)
}

// isParticle leaves out those that are often names themselves, such as Al and Ben.
func isParticle(word string) bool {
	switch word {
	case "van", "von", "vom", "der", "den", "ten", "ter", "zu", "zum", "zur", "af", "av",
		"de", "del", "della", "dell", "dei", "degli", "des", "di", "da", "das", "do", "dos", "du", "la", "las", "le", "los",
		"el", "bin", "ibn", "ap", "mc", "mac", "fitz", "st", "saint",
		"ван", "фон", "дер", "де", "дель", "ди", "да", "дос", "ла", "ле", "эль", "бин", "ибн", "بن":
		return true
	}
	return false
}

// appendCores appends each rest of a word after what may be particles: "derberg" and "berg" for "vanderberg".
func appendCores(cores []string, text string) []string {
	const longest, leastLeft = 5, 3
	for n := 2; n <= min(longest, len(text)-leastLeft); n++ {
		if isParticle(text[:n]) && !slices.Contains(cores, text[n:]) {
			cores = appendCores(append(cores, text[n:]), text[n:])
		}
	}
	return cores
}

func isDigit(c byte) bool { return c-'0' < 10 }

// parse appends the parts of text to room.
func parse(room []part, text string) (name, error) {
	if len(text) > phonetic.MaxTextBytes {
		return name{}, fmt.Errorf("%w: %d bytes, and names takes at most %d", phonetic.ErrTooLong, len(text), phonetic.MaxTextBytes)
	}
	plain := scripts.Fold(text)
	if plain == "" {
		return name{plain: translit.NFC(strings.TrimSpace(text))}, nil
	}
	if words := 1 + strings.Count(plain, " "); words > maxWords {
		return name{}, fmt.Errorf("%w: %d words, and names takes at most %d; a metric such as tokensortratio suits longer text",
			phonetic.ErrTooLong, words, maxWords)
	}
	n := name{plain: plain, parts: appendParts(room, plain, true, strings.Contains(text, ","))}
	for _, p := range n.parts {
		n.scripts |= 1 << p.full.script()
	}
	if n.scripts == 1<<scripts.Han || n.scripts == 1<<scripts.Hangul {
		n.split = readAsNative(n.parts)
	}
	return n, nil
}

// appendParts cuts the words of a name into parts. Without particles, every word is a part.
func appendParts(room []part, plain string, withParticles, hasComma bool) []part {
	// Abd is the start of a name, whichever way that is written.
	const abd = "عبد"
	parts, particles, afterNumber := room, "", false
	for rest := plain; rest != ""; {
		var text string
		if text, rest, _ = strings.Cut(rest, " "); text == abd && scripts.Of(rest) == scripts.Arabic {
			text, rest, _ = strings.Cut(rest, " ")
			text = abd + text
		}
		if particles != "" && scripts.Of(particles) != scripts.Of(text) {
			parts, particles = append(parts, newPart("", particles)), ""
			afterNumber = false
		}
		switch {
		case withParticles && isParticle(text) && (rest != "" || len(parts) > 0):
			particles += text
		case isDigit(text[0]) && afterNumber: // The numbers of a date keep their order.
			parts[len(parts)-1] = newPart("", parts[len(parts)-1].core.Text+text)
		case isDigit(text[0]) || len(text) <= utf8.UTFMax && isLetter(text):
			parts = append(parts, newPart("", text))
		default:
			parts, particles = append(parts, newPart(particles, text)), ""
		}
		afterNumber = isDigit(text[0])
	}
	switch {
	case particles == "":
	case len(parts) > 0 && parts[0].core.Readable && !parts[0].isInitial() && hasComma && parts[0].core.script() == scripts.Of(particles):
		// "Beethoven, Ludwig van"
		parts[0] = newPart(particles+parts[0].particles(), parts[0].core.spelling())
	default: // "Thanh Le"
		parts = append(parts, newPart("", particles))
	}
	return parts
}

// readAsNative takes the parts of a name that is all in Han or all in Hangul. If they are a family name and a given
// name it marks them so, and if they are one word that holds both it returns those.
func readAsNative(parts []part) (split []part) {
	native := func(text string) part { return partOf(prepareAs(text, true)) }
	if len(parts) == 1 {
		if family, given, ok := scripts.SplitName(parts[0].full.spelling()); ok {
			return []part{native(family), native(given)}
		}
		return nil
	}
	syllables := func(parts []part) (n int) {
		for _, p := range parts {
			n += utf8.RuneCountInString(p.full.spelling())
		}
		return n
	}
	last := len(parts) - 1
	if scripts.IsFamilyName(parts[0].full.spelling()) && syllables(parts[1:]) <= 2 ||
		scripts.IsFamilyName(parts[last].full.spelling()) && syllables(parts[:last]) <= 2 {
		for i, p := range parts {
			parts[i] = native(p.full.spelling())
		}
	}
	return nil
}
