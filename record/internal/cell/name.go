package cell

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/nameword"
	"github.com/phonetic/phonetic/internal/translit"
)

// A Name is a person's name in its parts, each folded. Any may be empty.
type Name struct {
	Given      string // with middle names
	Surname    string
	Generation string // as in [nameword.Affix]
	Sex        string // as from [Sex], where a title tells it
}

// A Layout is how a column writes the whole names that have no comma.
type Layout string

// The layouts.
const (
	GivenFirst   Layout = ""              // Anna Maria Berg
	TwoSurnames  Layout = "two surnames"  // Ana García López
	SurnameFirst Layout = "surname first" // Kovács Anna, Иванова Анна Петровна
)

var people = sync.OnceValue(func() *nameword.People { return nameword.ReadPeople(key) })

func key(entry string) string { return Squeeze(Fold(entry)) }

// Latin spells a folded Cyrillic or Greek word in the letters of the tables of names. Other scripts stay, as they lose
// too much.
func Latin(word string) string {
	if first, size := utf8.DecodeRuneInString(word); size > 1 && unicode.In(first, unicode.Cyrillic, unicode.Greek) {
		if latin := key(translit.ASCII(word)); latin != "" {
			return latin
		}
	}
	return word
}

// Lean is 1 for a folded word that is better known as a given name, -1 as a surname, and otherwise 0.
func Lean(word string) int {
	word = Latin(word)
	return max(-1, min(1, int(givenname.FameOf(word))-int(givenname.FameAsSurname(word))))
}

// IsNobody reports whether a folded name is one that is typed for a customer who gave none.
func IsNobody(name string) bool {
	for word := range strings.SplitSeq(strings.TrimPrefix(name, "walk in"), " ") {
		switch word {
		case "", "test", "dummy", "customer", "walkin", "anonymous", "anonym", "anonyme", "anonimo", "kunde", "cliente":
		default:
			return false
		}
	}
	return true
}

// IsTitle reports whether a folded text is a title such as Mrs or Dr, and no name.
func IsTitle(word string) bool {
	title, ok := people().Titles[word]
	return ok && !title.AlsoName
}

// Generation reads a cell that holds Jr., III or the like.
func Generation(s string) string { return people().Suffixes[key(s)].Generation }

// take returns the words of s that are no title or generation, and notes those in n. It keeps so many words at least,
// as Lord and Senior are surnames too.
func (n *Name) take(s string, keep int) []string {
	words := strings.Fields(Fold(s))
	for len(words) > keep {
		last := len(words) - 1
		if suffix, ok := people().Suffixes[words[last]]; ok && !suffix.AlsoName && (last != 1 || keep == 0 || !mayBeSurname(words[last])) {
			if words = words[:last]; suffix.Generation != "" {
				n.Generation = suffix.Generation
			}
		} else if title, ok := people().Titles[words[0]]; ok && (!title.AlsoName || last >= 2) {
			if words = words[1:]; title.Sex != 0 {
				n.Sex = sexOf(title.Sex)
			}
		} else {
			break
		}
	}
	return words
}

// mayBeSurname is true of a suffix such as Sen, but not of Jr or III.
func mayBeSurname(suffix string) bool { return len(suffix) > 2 && strings.ContainsAny(suffix, "aeou") }

// ParsePart reads a cell that holds given names or a surname, and leaves out titles and the generation.
func ParsePart(s string) string {
	if s = Fold(s); !strings.Contains(s, " ") {
		return s
	}
	return strings.Join(new(Name).take(s, 1), " ")
}

// NameWords returns the words of a whole name in their order, without titles and particles.
func NameWords(s string) []string {
	words := new(Name).take(s, 1)
	if len(words) <= 2 {
		return words
	}
	return append(words[:1], slices.DeleteFunc(words[1:], isParticle)...)
}

func isParticle(word string) bool { return people().Classes[word].BelongsToNext() }

// ParseName reads a whole name. With a comma the surname is first, and so it is in Chinese and Korean characters. A
// single word is a surname.
func ParseName(s string, layout Layout) (n Name) {
	before, after, _ := strings.Cut(s, ",")
	words := n.take(before, 1)
	var given []string
	for part := range strings.SplitSeq(after, ",") {
		given = append(given, n.take(part, 0)...)
	}
	first, size := utf8.DecodeRuneInString(strings.Join(words, ""))
	switch eastern := unicode.In(first, unicode.Han, unicode.Hangul); {
	case len(given) > 0 || len(words) == 0:
	case eastern && len(words) == 1:
		given, words = []string{words[0][size:]}, []string{words[0][:size]}
	case eastern || layout == SurnameFirst:
		end := leadingSurname(before, words)
		given, words = words[end:], words[:end]
	default:
		start := trailingSurname(before, words, layout)
		given, words = words[:start], words[start:]
	}
	n.Given, n.Surname = strings.Join(given, " "), strings.Join(words, " ")
	return n
}

// leadingSurname returns how many of the words of a text are the surname that it starts with.
func leadingSurname(text string, words []string) int {
	end := 1
	// Two words that follow a short one are more often given names, as in Lê Văn An, than Le Roux Anne is one.
	for end < len(words)-1 && len(words[0]) > 2 && isParticle(words[end-1]) {
		end++
	}
	// The halves of a surname such as Lloyd-Jones stay together, and so do the capitals of DE LA TOUR Anne.
	typed, length := strings.Fields(text), 0
	marked := isCapitals(typed[0]) && strings.ContainsFunc(text, unicode.IsLower)
	for i := 0; i < len(typed) && (i == 0 || marked && isCapitals(typed[i])); i++ {
		length += len(strings.Fields(Fold(typed[i])))
	}
	if length < len(words) && strings.HasPrefix(Fold(text), words[0]) {
		end = max(end, length)
	}
	return end
}

func isCapitals(word string) bool {
	return utf8.RuneCountInString(strings.TrimSuffix(word, ".")) > 1 && strings.ContainsFunc(word, unicode.IsUpper) && !strings.ContainsFunc(word, unicode.IsLower)
}

// trailingSurname returns where among the words of a text the surname starts that it ends with.
func trailingSurname(text string, words []string, layout Layout) int {
	start := len(words) - 1
	if layout == TwoSurnames {
		for start > 2 && (isParticle(words[start-1]) || words[start-1] == "y") {
			start--
		}
		// José Luis Mena gives only one.
		if start > 2 || start == 2 && Lean(words[1]) <= 0 && len(words[1]) > 1 {
			start--
		}
		for start > 1 && isParticle(words[start-1]) {
			start--
		}
		return start
	}
	if start > 1 {
		if at := slices.IndexFunc(words[1:start], isParticle); at >= 0 {
			start = at + 1
		}
	}
	// The halves of a surname such as Lloyd-Jones stay together.
	if typed := strings.Fields(text); len(typed) > 1 {
		if last := strings.Fields(Fold(typed[len(typed)-1])); len(last) > 1 && len(last) < len(words) && last[len(last)-1] == words[len(words)-1] {
			start = min(start, len(words)-len(last))
		}
	}
	return start
}
