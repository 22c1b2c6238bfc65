package cell

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A Name is a person's name in its parts, each folded. Any may be empty.
type Name struct {
	Given      string // with middle names
	Surname    string
	Generation string // jr, sr, ii, iii or iv
	Sex        string // f or m, where a title tells it
}

var (
	titles = sync.OnceValue(func() map[string]string {
		return lookup(
			"mr mister sir lord herr herrn monsieur senor signor dhr",
			"mrs ms miss lady dame frau madame mme mlle senora sra srta signora mevr",
			"dr doctor prof professor rev reverend capt hon mx phd esq",
		)
	})
	generations = sync.OnceValue(func() map[string]string {
		return lookup("jr jnr junior", "sr snr senior", "ii 2nd", "iii 3rd", "iv 4th")
	})
	particles = sync.OnceValue(func() map[string]string {
		return lookup("van von der den de del della di da dos das du la le ter ten al el bin bint ibn mac mc st zu af")
	})
	sexes = sync.OnceValue(func() map[string]string {
		return lookup(
			"m male man mann mannlich maennlich homme masculin masculino hombre maschio mezczyzna м муж мужской 男 男性 남",
			"f female woman w weiblich femme feminin femenino feminino mujer femmina vrouw kobieta ж жен женский 女 女性 여",
		)
	})
)

// Sex returns "f" or "m" for a word or title that tells it, and otherwise "".
func Sex(s string) string {
	s = Fold(s)
	if sex, ok := sexes()[s]; ok {
		return sex
	}
	return titleSex(titles()[s])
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

// IsTitle reports whether s is a title such as Mrs or Dr.
func IsTitle(s string) bool { return titles()[Fold(s)] != "" }

func titleSex(title string) string {
	switch title {
	case "mr":
		return "m"
	case "mrs":
		return "f"
	}
	return ""
}

// take returns the words of s that are no title or generation, and notes those in n. A text of one word is kept
// unless alone is set, as Lord and Senior are surnames too.
func (n *Name) take(s string, alone bool) []string {
	words := strings.Fields(Fold(s))
	keep := 1
	if alone {
		keep = 0
	}
	for len(words) > keep {
		last := len(words) - 1
		if generation := generations()[words[last]]; generation != "" {
			n.Generation, words = generation, words[:last]
		} else if title := titles()[words[0]]; title != "" {
			if sex := titleSex(title); sex != "" {
				n.Sex = sex
			}
			words = words[1:]
		} else if titles()[words[last]] == "dr" {
			words = words[:last]
		} else {
			break
		}
	}
	return words
}

// ParsePart reads a cell that holds given names or a surname, and leaves out titles and the generation.
func ParsePart(s string) string {
	if s = Fold(s); !strings.Contains(s, " ") {
		return s
	}
	return strings.Join(new(Name).take(s, false), " ")
}

// ParseName reads a whole name, as "Given Surname" or "Surname, Given". A single word is a surname, but in Chinese
// and Korean the first character is.
func ParseName(s string) (n Name) {
	before, after, _ := strings.Cut(s, ",")
	words := n.take(before, false)
	var given []string
	for part := range strings.SplitSeq(after, ",") {
		given = append(given, n.take(part, true)...)
	}
	first, size := utf8.DecodeRuneInString(strings.Join(words, ""))
	switch {
	case len(given) > 0 || len(words) == 0:
	case unicode.In(first, unicode.Han, unicode.Hangul) && len(words) == 1:
		given, words = []string{words[0][size:]}, []string{words[0][:size]}
	case unicode.In(first, unicode.Han, unicode.Hangul):
		given, words = words[1:], words[:1]
	default:
		start := len(words) - 1
		if start > 1 {
			if at := slices.IndexFunc(words[1:start], func(w string) bool { return particles()[w] != "" }); at >= 0 {
				start = at + 1
			}
		}
		// The halves of a surname such as Lloyd-Jones stay together.
		if typed := strings.Fields(before); len(typed) > 1 {
			if last := strings.Fields(Fold(typed[len(typed)-1])); len(last) > 1 && len(last) < len(words) && last[len(last)-1] == words[len(words)-1] {
				start = min(start, len(words)-len(last))
			}
		}
		given, words = words[:start], words[start:]
	}
	n.Given, n.Surname = strings.Join(given, " "), strings.Join(words, " ")
	return n
}
