package company

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/internal/nameword"
)

type word = wholename.Word

// A name is a company's name in its parts.
type name struct {
	words   []word // at least one; the Text of each is its usual form
	written []word // the same before that, with the small words
	legal   []word
	form    form
	partner uint64 // the lines of the partner's form, in a compound form
	ignored []word
	alias   *name // what it trades as, or was called
}

// Read finds the parts of a name.
func (r *rules) Read(words []word) (*name, error) {
	t, n := loadTables(), new(name)
	if slices.ContainsFunc(words, func(w word) bool { return w.Script.Unspaced() }) {
		if words = r.splitUnspaced(words); wholename.CheckCount(words) != nil {
			return nil, wholename.CheckCount(words)
		}
	}
	words, n.ignored = r.ignored.Remove(words)
	if len(words) > 2 && wholename.StartsSlashed(words, "ms") { // Messrs
		n.ignored, words = append(n.ignored, words[:2]...), words[2:]
	}
	if at, count := t.findAlias(words); count > 0 {
		n.alias = new(name)
		t.fill(n.alias, words[at+count:])
		words = words[:at]
	}
	t.fill(n, words)
	return n, nil
}

// findAlias returns the place and the length of a phrase such as "trading as" between two names. The length is 0 if
// there is none.
func (t *tables) findAlias(words []word) (at, count int) {
	for at := 1; at < len(words)-1; at++ {
		rest := words[at : len(words)-1]
		if wholename.StartsSlashed(rest, "ta") {
			return at, 2
		}
		if known, count := t.terms.AtStart(rest); known.marks == otherName {
			return at, count
		}
	}
	return 0, 0
}

// fill reads the words of one name into n.
func (t *tables) fill(n *name, words []word) {
	n.written = t.takeForms(n, words)
	n.words = t.classify(n.written)
	if last := len(n.words) - 1; n.words[last].Aside && n.words[last].Text == initialsOf(n.words[:last]) { // World Health Organization (WHO)
		n.words, n.ignored = n.words[:last], append(n.ignored, n.words[last])
	}
}

// splitUnspaced cuts legal forms and known words off both ends of the words of scripts without spaces.
func (r *rules) splitUnspaced(words []word) (split []word) {
	t := loadTables()
	known := func(text string) bool {
		_, isForm := t.forms[text]
		return utf8.RuneCountInString(text) > 1 && (isForm || t.terms[text].marks != 0 || r.ignored.Has(text))
	}
	for _, w := range words {
		piece := func(text string) word {
			p := w
			p.Text, p.Raw = text, text
			return p
		}
		var behind []word
		for cut := 1; w.Script.Unspaced() && cut < len(w.Text) && !known(w.Text); cut++ {
			if head, tail := w.Text[:cut], w.Text[cut:]; !utf8.RuneStart(tail[0]) {
				continue
			} else if known(tail) {
				behind, w, cut = append(behind, piece(tail)), piece(head), 0
			} else if known(head) {
				split, w, cut = append(split, piece(head)), piece(tail), 0
			}
		}
		slices.Reverse(behind)
		split = append(append(split, w), behind...)
	}
	return split
}

// takeForms moves the legal forms to n, and leaves at least one word.
func (t *tables) takeForms(n *name, words []word) []word {
	take := func(f form, from, to int) {
		// Forms are taken from the end. What stands before a partnership is the form of its partner: GmbH & Co. KG.
		switch {
		case n.form.Kinds != nameword.Partnership || f.Kinds == nameword.Partnership:
			n.form.Lines, n.form.Kinds = n.form.Lines|f.Lines, n.form.Kinds|f.Kinds
		default:
			n.partner |= f.Lines
		}
		n.legal = slices.Concat(words[from:to], n.legal)
		words = slices.Delete(words, from, to)
	}
	for {
		f, count := t.forms.AtEnd(words[1:])
		if count == 1 && isAlsoWord(&words[len(words)-1]) {
			break
		}
		from := len(words) - count
		if count == 0 && len(n.legal) > 0 && len(words) > 1 && t.terms[words[from-1].Text].marks == small && !words[from-1].IsLetter() {
			from-- // the "and" of "and Co."
		} else if count == 0 || words[from].IsLetter() && words[from-1].IsLetter() && words[from].Before != wholename.Space && words[from].Before != wholename.Comma {
			break // the S.A. of U.S.A. is no form
		}
		take(f, from, len(words))
	}
	for {
		f, count := t.formAtStart(words[:len(words)-1])
		if count == 0 || !f.InFront || isAlsoWord(&words[0]) || words[count-1].IsLetter() && words[count].IsLetter() && words[count].Script <= wholename.Alphabet && !words[count].Aside {
			break
		}
		// Two letters are as often initials, as in P. T. Barnum and AB Foods. So they stay, but may count for little.
		if len(wholename.Join(words[:count]).Text) == 2 {
			if count == 1 && (len(words) > 2 || t.terms[words[1].Text].marks&^telling == 0) {
				words[0].Marks = common
			}
			break
		}
		take(f, 0, count)
	}
	for i := len(words) - 2; i > 0; i-- { // Acme GmbH Berlin
		if f := t.forms[words[i].Text]; f.Lines != 0 && len(words[i].Text) > 2 && !isAlsoWord(&words[i]) && words[i].Text != "spa" && words[i].Text != "corporation" {
			take(f, i, i+1)
		}
	}
	return words
}

// isAlsoWord reports whether a legal form is more likely a word or a name, as it is not in capitals.
func isAlsoWord(w *word) bool {
	return w.Script == wholename.Latin && !w.Capitals && slices.Contains([]string{"too", "pat", "prat", "ike", "ano", "sal", "sac"}, w.Text)
}

// classify returns the words that say something, each in its usual form and marked with how much it says.
func (t *tables) classify(written []word) []word {
	words := make([]word, 0, len(written))
	for rest := t.joinLetters(written); len(rest) > 0; {
		w := rest[0]
		known, count := t.terms.AtStart(rest)
		// "Ban K" is no bank, but F.lli is one word.
		if count > 1 && rest[1].Before != wholename.Nothing && slices.ContainsFunc(rest[:count], func(w word) bool { return w.IsLetter() }) {
			known, count = t.terms[w.Text], 1
		}
		switch count = max(count, 1); {
		case w.Is(common): // perhaps a legal form
		case w.Script == wholename.Digits:
			w.Text, w.Marks = w.Text[min(len(w.Text)-1, len(w.Text)-len(strings.TrimLeft(w.Text, "0"))):], number
			if len(rest) > 1 && rest[1].Before == wholename.Nothing && slices.Contains([]string{"st", "nd", "rd", "th"}, rest[1].Text) {
				count++
			}
		case t.roman[w.Text] != "" && len(words) > 0:
			w.Text, w.Script, w.Marks = t.roman[w.Text], wholename.Digits, number
		case (w.Text == "no" || w.Text == "nr" || w.Text == "number") && len(rest) > 1 && rest[1].Script == wholename.Digits:
			w.Marks = small
		case known.marks == small && (w.Capitals && len(w.Text) == 2 || w.IsLetter() && (w.Dotted || len(words) == 0 || len(rest) == 1)):
			w.Marks = telling // LA Fitness
		case known.marks == otherName:
			w.Marks, count = telling, 1
		case known.marks != 0:
			w.Text, w.Raw, w.Script, w.Marks = known.text, wholename.Show(rest[:count]), wholename.Latin, known.marks
			if known.marks == number {
				w.Script = wholename.Digits
			}
		default:
			w.Marks = telling
			if known, found := t.mistyped(w.Text); found {
				w.Text, w.Marks = known.text, known.marks
			}
		}
		if rest = rest[count:]; len(words) > 0 && isUnitOf(&words[len(words)-1], &w) {
			tens := &words[len(words)-1]
			tens.Text, tens.Raw = tens.Text[:1]+w.Text, tens.Raw+" "+w.Raw
		} else if w.Marks != small {
			words = append(words, w)
		}
	}
	if len(words) == 0 {
		words = append(words, wholename.Join(written))
		words[0].Marks = telling
	}
	return words
}

// isUnitOf reports whether two numbers are one, as forty and four are. 40 and 4, in digits, are two.
func isUnitOf(tens, unit *word) bool {
	return tens.Is(number) && unit.Is(number) && len(unit.Text) == 1 && len(tens.Text) == 2 && tens.Text[1] == '0' && strings.HasSuffix(strings.ToLower(tens.Raw), "ty")
}

// joinLetters makes one word of A.B.C., of A and B, and of AT&T.
func (t *tables) joinLetters(words []word) []word {
	isLetter := func(w word) bool { return w.IsLetter() && w.Script <= wholename.Alphabet }
	if !slices.ContainsFunc(words, isLetter) {
		return words
	}
	var joined []word
	for i := 0; i < len(words); {
		run := []word{words[i]}
		starts := isLetter(words[i]) || len(words[i].Text) == 2 && i == 0 && words[i].Script == wholename.Latin
		for i++; starts && i < len(words); i++ {
			if words[i].Text == "and" && i+1 < len(words) && isLetter(words[i+1]) {
				i++
			} else if !isLetter(words[i]) {
				break
			}
			run = append(run, words[i])
		}
		joined = append(joined, wholename.Join(run))
	}
	return joined
}
