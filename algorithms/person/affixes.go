package person

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/internal/nameword"
)

// cutBehind takes a title off the end of a name in a script without spaces.
func (t *tables) cutBehind(n *name, words []word) []word {
	if last := &words[len(words)-1]; last.Script.Unspaced() {
		for _, title := range t.behind {
			// In kana these are also the ends of names: ハッサン.
			if rest, found := strings.CutSuffix(last.Text, title); found && last.Script != wholename.Kana && utf8.RuneCountInString(rest) > 1 {
				n.suffixes = append(n.suffixes, word{Text: title, Raw: title})
				last.Text, last.Raw = rest, rest
			}
		}
	}
	return words
}

// takeTitles moves the titles at the start of words to n. It leaves a word, unless the name has one elsewhere.
func (t *tables) takeTitles(n *name, words []word, elsewhere int) []word {
	for len(words) > 0 {
		title, count := t.titles.AtStart(words[:len(words)-1+elsewhere])
		switch {
		case count == 0 && len(n.titles) > 0 && len(words) > 2 && t.classes[words[0].Text] == nameword.Joining: // Hon. and Rev.
			count = 1
		case count == 0, words[0].IsLetter() && words[0].Script == wholename.Latin, // D. R. Smith
			title.AlsoName && len(words)-count < 2,
			count < len(words) && words[count].Before == wholename.Comma,
			len(words[0].Text) == 2 && words[0].Capitals && !words[0].Dotted: // MS Dhoni
			return words
		}
		n.titles, n.titleSex, words = append(n.titles, words[:count]...), n.titleSex|title.Sex, words[count:]
	}
	return words
}

// takeSuffixes moves the degrees and the generation at the end of words to n, and leaves at least one word.
func (t *tables) takeSuffixes(n *name, words []word, elsewhere int) []word {
	for {
		suffix, count := t.suffixes.AtEnd(words[1:])
		rest, taken := words[:len(words)-count], words[len(words)-count:]
		if count == 0 && t.endsInUnknownDegree(words) {
			count, rest, taken = 1, words[:len(words)-1], words[len(words)-1:]
		} else if count == 0 {
			return words
		}
		afterComma := taken[0].Before == wholename.Comma
		inverted := slices.ContainsFunc(rest[1:], func(w word) bool { return w.Before == wholename.Comma })
		short := len(taken[0].Text) <= 2 && suffix.Generation == ""
		switch {
		case len(rest)+elsewhere < 2 && (short || suffix.AlsoName || count > 1 || taken[0].Capitals && taken[0].Text[0] != 'i' || isAlsoSurname(&taken[0])):
			return words // Smith, JD; Ann Senior
		case count > 1 && taken[0].IsLetter() && (suffix.Generation != "" || !afterComma && inverted):
			return words // Smith, John R. N.
		case suffix.AlsoName && suffix.Generation == "" && !afterComma, suffix.AlsoName && (inverted || elsewhere > 0) && !afterComma:
			return words // Yo-Yo Ma; Smith, John V
		case (taken[0].Text == "sen" || taken[0].Text == "jun") && !taken[0].Dotted, count == 1 && taken[0].IsLetter() && (taken[0].Dotted || rest[len(rest)-1].IsLetter()):
			return words // Amartya Sen; Putin V. V.
		case suffix.Generation != "" && n.rank == "":
			n.generation, n.rank = taken, suffix.Generation
		default:
			n.suffixes = slices.Concat(taken, n.suffixes)
		}
		words = rest
	}
}

// isAlsoSurname reports whether a generation is a surname too.
func isAlsoSurname(w *word) bool {
	return !w.Dotted && slices.Contains([]string{"senior", "sr", "snr", "pere", "neto"}, w.Text)
}

// takeStrays moves the titles and generations that stand within a name, or behind it, to n: SMITH MR JOHN, Smith, Jr.,
// John. It takes only those that can be no name, and leaves two words.
func (t *tables) takeStrays(n *name, words []word) []word {
	for i := len(words) - 1; i > 0 && len(words) > 2; i-- {
		w := words[i]
		if w.Script != wholename.Latin || len(w.Text) > 4 || w.Capitals && len(w.Text) == 2 && w.Text[0] != 'i' { // John MS Smith
			continue
		}
		switch {
		case slices.Contains([]string{"mr", "mrs", "ms", "miss", "dr", "prof", "rev", "mme", "mlle"}, w.Text):
			n.titles, n.titleSex = append(n.titles, w), n.titleSex|t.titles[w.Text].Sex
		case slices.Contains([]string{"jr", "jnr", "sr", "snr", "ii", "iii", "iv", "vii", "viii"}, w.Text) && n.rank == "":
			n.generation, n.rank = []word{w}, t.suffixes[w.Text].Generation
		default:
			continue
		}
		if words = slices.Delete(words, i, i+1); i < len(words) {
			words[i].Before = max(words[i].Before, w.Before)
		}
	}
	return words
}

// endsInUnknownDegree reports whether a whole name is followed by a comma and a few letters that are no name.
func (t *tables) endsInUnknownDegree(words []word) bool {
	last := &words[len(words)-1]
	return len(words) > 2 && last.Before == wholename.Comma && last.Script == wholename.Latin && len(last.Text) > 2 && len(last.Text) < 6 &&
		(last.Capitals || !strings.ContainsAny(last.Text, "aeiouy")) && t.isGivenName(&words[0]) && wholename.FameOf(last.Text) == givenname.Unknown
}

// takeAsides moves what stands in quotes or brackets, or after "née" or "alias", to n. It also returns how many words
// stood before that.
func (t *tables) takeAsides(n *name, words []word) (kept []word, place int) {
	brings := func(w word) bool { return t.classes[w.Text] == nameword.Former || t.classes[w.Text] == nameword.Alias }
	if !slices.ContainsFunc(words, func(w word) bool { return w.Aside || brings(w) }) {
		return words, 0
	}
	var asides []word
	following := false
	for i, w := range words {
		switch {
		case brings(w) && i > 0 && i < len(words)-1:
			following = !w.Aside
		case w.Aside || following:
			asides, place = append(asides, w), len(kept)
			following = following && t.classes[w.Text] == nameword.Particle
		default:
			kept = append(kept, w)
		}
	}
	if len(kept) == 0 {
		return words, 0
	}
	n.asides = asides
	return kept, place
}
