package doublemetaphone

import (
	"github.com/phonetic/phonetic/algorithms/internal/shortcut"
)

// soundAt returns the sound of the letter at i.
func (w *word) soundAt(i int) shortcut.Sound {
	if i == 0 {
		switch first, second := w.text[0], w.at(1); {
		case isVowel(first):
			return shortcut.Sound(same("A", 1))
		case first == 'X':
			return shortcut.Sound(same("S", 1))
		case second == 'N' && (first == 'G' || first == 'K' || first == 'P'), second == 'R' && first == 'W', second == 'S' && first == 'P':
			return shortcut.Sound(same("", 1))
		}
	}
	return shortcut.Sound(w.sound(i))
}

// sound applies the rules of the letter at i. The names in the comments are those that each rule is there for.
func (w *word) sound(i int) sound {
	switch w.text[i] {
	case 'B':
		return same("P", w.once(i))
	case 'F', 'V':
		return same("F", w.once(i))
	case 'K', 'Q':
		return same("K", w.once(i))
	case 'N':
		return same("N", w.once(i))
	case 'C':
		return w.soundOfC(i)
	case 'D':
		return w.soundOfD(i)
	case 'G':
		return w.soundOfG(i)
	case 'H':
		if (i == 0 || w.vowelAt(i-1)) && w.vowelAt(i+1) {
			return same("H", 2)
		}
	case 'J':
		return w.soundOfJ(i)
	case 'L':
		return w.soundOfL(i)
	case 'M': // Thumb, Plumber
		silentB := w.at(i+1) == 'B' && w.at(i-1) == 'U' && (i+1 == w.last() || w.has(i+2, "ER"))
		return same("M", lengthIf(silentB || w.at(i+1) == 'M'))
	case 'P':
		if w.at(i+1) == 'H' {
			return same("F", 2)
		}
		return same("P", lengthIf(w.at(i+1) == 'P' || w.at(i+1) == 'B')) // Campbell
	case 'R':
		if i == w.last() && w.has(i-2, "IE") && !w.has(i-4, "ME", "MA") && !w.slavoGermanic() { // Rogier, not Hochmeier
			return sound{"", "R", 1}
		}
		return same("R", w.once(i))
	case 'S':
		return w.soundOfS(i)
	case 'T':
		return w.soundOfT(i)
	case 'W':
		return w.soundOfW(i)
	case 'X':
		length := lengthIf(w.has(i+1, "C", "X"))
		if i == w.last() && w.has(i-2, "AU", "OU") { // Breaux
			return same("", length)
		}
		return same("KS", length)
	case 'Z':
		return w.soundOfZ(i)
	case cedilla:
		return same("S", 1)
	case tilde:
		return same("N", 1)
	}
	return same("", 1)
}

func (w *word) soundOfD(i int) sound {
	switch next := w.at(i + 1); {
	case next != 'G':
		return same("T", lengthIf(next == 'T' || next == 'D'))
	case w.has(i+2, "I", "E", "Y"): // Edge
		return same("J", 3)
	}
	return same("TK", 2) // Edgar
}

func (w *word) soundOfJ(i int) sound {
	length := w.once(i)
	switch {
	case w.hasWord(0, "SAN"), i == 0 && w.hasWord(0, "JOSE"):
		return same("H", 1)
	case w.has(i, "JOSE"):
		return sound{"J", "H", 1}
	case i == 0: // Jankelowicz and Yankelovich
		return sound{"J", "A", length}
	case w.vowelAt(i-1) && w.has(i+1, "A", "O") && !w.slavoGermanic(): // Bajador
		return sound{"J", "H", length}
	case i == w.last():
		return sound{"J", "", length}
	case w.has(i+1, "L", "T", "K", "S", "N", "M", "B", "Z") || w.has(i-1, "S", "K", "L"):
		return same("", length)
	}
	return same("J", length)
}

func (w *word) soundOfL(i int) sound {
	if w.at(i+1) != 'L' {
		return same("L", 1)
	}
	last := w.last()
	if i == last-2 && w.has(i-1, "ILLO", "ILLA", "ALLE") || // Cabrillo
		w.has(i-1, "ALLE") && (w.has(last-1, "AS", "OS") || w.has(last, "A", "O")) { // Gallegos
		return sound{"L", "", 2}
	}
	return same("L", 2)
}

func (w *word) soundOfT(i int) sound {
	switch next := w.at(i + 1); {
	case next == 'I' && w.has(i+2, "ON", "A"), next == 'C' && w.at(i+2) == 'H':
		return same("X", 3)
	case next != 'H' && (next != 'T' || w.at(i+2) != 'H'):
		return same("T", lengthIf(next == 'T' || next == 'D'))
	case w.has(i+2, "OM", "AM") || w.germanic(): // Thomas, Thames
		return same("T", 2)
	}
	return sound{"0", "T", 2}
}

func (w *word) soundOfW(i int) sound {
	if w.at(i+1) == 'R' {
		return same("R", 2)
	}
	s := w.soundOfInnerW(i)
	switch {
	case i > 0:
		return s
	case w.vowelAt(1): // Wasserman and Vasserman
		return sound{"A", "F", 1}.before(s)
	case w.at(1) == 'H':
		return same("A", 1)
	}
	return s
}

// before joins the sound of an opening W to that of the same W as in Witz, if it has one.
func (s sound) before(next sound) sound {
	if next.Alternate == "" {
		return s
	}
	return sound{s.Primary + next.Primary, s.Alternate + next.Alternate, next.Length}
}

func (w *word) soundOfInnerW(i int) sound {
	switch {
	case i == w.last() && w.vowelAt(i-1), w.has(i+1, "SKI", "SKY") && w.has(i-1, "E", "O"), w.has(0, "SCH"): // Arnow and Arnoff
		return sound{"", "F", 1}
	case w.has(i+1, "ICZ", "ITZ"): // Filipowicz
		return sound{"TS", "FX", 4}
	}
	return same("", 1)
}

func (w *word) soundOfZ(i int) sound {
	switch {
	case w.at(i+1) == 'H': // Zhao
		return same("J", 2)
	case w.has(i+1, "ZO", "ZI", "ZA"), i > 0 && w.at(i-1) != 'T' && w.slavoGermanic():
		return sound{"S", "TS", w.once(i)}
	}
	return same("S", w.once(i))
}
