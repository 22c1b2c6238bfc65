// Package wholename is what the scorers of people's and companies' names share: cutting a name into words, comparing
// two words, pairing the words of two names, the account of a score, and an index.
//
// A score is 100 less the cost of each difference. The costs are set by judgement.
package wholename

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic"
)

// maxWords bounds the work on a pair, and lets a set of words fit in a uint64.
const maxWords = 64

// A Script is a way of writing.
type Script uint8

// The scripts. Those from Arabic on are not spelled in ASCII, as that loses too much.
const (
	Latin Script = iota
	Digits
	Alphabet // Cyrillic, Greek, Armenian and Georgian
	Arabic
	Hebrew
	Other
	Kana
	Hangul
	Han
)

// Native reports whether the Text of a word stays in this script.
func (s Script) Native() bool { return s >= Arabic }

// Unspaced reports whether names are often written without spaces in this script.
func (s Script) Unspaced() bool { return s >= Kana }

// A Gap is what stands between two words.
type Gap uint8

// The gaps. Of several, the highest counts.
const (
	Nothing Gap = iota // or a full stop alone
	Space
	Hyphen
	Comma
)

// Marks are what a scorer notes of a word. The meaning of the bits is its own.
type Marks uint16

// A Word is a run of letters of one script, or of digits.
type Word struct {
	Text      string // in lower case; in ASCII unless the script is native
	Raw       string // the same, but always in its own script
	Particle  string // the particles that belong to it, run together
	Marks     Marks
	Script    Script
	Before    Gap
	Dotted    bool // a full stop follows
	Capitals  bool // it is in capitals, and the text has small letters too
	Aside     bool // it stands in quotes or brackets
	Ampersand bool // "&" stands before it
	Slash     bool // "/" does
	Nickname  bool // it may stand for several words of any length, as Chema does for José María
}

// Is reports whether w has any of the marks.
func (w *Word) Is(marks Marks) bool { return w.Marks&marks != 0 }

// IsLetter reports whether w is a single letter of an alphabet.
func (w *Word) IsLetter() bool {
	return w.Script != Digits && !w.Script.Unspaced() && utf8.RuneCountInString(w.Raw) == 1
}

// StartsSlashed reports whether words start with two letters that a slash parts, as t/a does with "ta".
func StartsSlashed(words []Word, letters string) bool {
	return len(words) > 1 && words[1].Slash && words[0].Text == letters[:1] && words[1].Text == letters[1:]
}

// String returns the word with its particles.
func (w Word) String() string {
	if w.Particle != "" {
		return w.Particle + " " + w.Raw
	}
	return w.Raw
}

// Respell makes w another word, in Latin letters.
func (w *Word) Respell(text string) { w.Text, w.Raw, w.Script = text, text, Latin }

// Join returns the words as one, with the marks of them all.
func Join(words []Word) Word {
	joined := words[0]
	joined.Text, joined.Raw, joined.Particle = "", "", ""
	for i := range words {
		joined.Text += words[i].Particle + words[i].Text
		joined.Marks |= words[i].Marks
	}
	if joined.Raw = joined.Text; joined.Script == Alphabet {
		joined.Raw = ""
		for i := range words {
			joined.Raw += words[i].Raw
		}
	}
	return joined
}

// Split returns the words of a name. A text that is too long gives [phonetic.ErrTooLong].
func Split(text string) ([]Word, error) {
	if len(text) > phonetic.MaxTextBytes {
		return nil, fmt.Errorf("%w: %d bytes, and a name may have %d", phonetic.ErrTooLong, len(text), phonetic.MaxTextBytes)
	}
	text = mend(text)
	s := splitter{text: text, from: -1, words: make([]Word, 0, 2+min(strings.Count(text, " "), maxWords))}
	for i, r := range text {
		s.take(i, r)
	}
	s.endWord(len(text))
	if !s.anySmall {
		for i := range s.words {
			s.words[i].Capitals = false
		}
	}
	return s.words, CheckCount(s.words)
}

// CheckCount refuses a name of too many words.
func CheckCount(words []Word) error {
	if len(words) > maxWords {
		return fmt.Errorf("%w: %d words, and a name may have %d; a metric such as tokensortratio suits longer text",
			phonetic.ErrTooLong, len(words), maxWords)
	}
	return nil
}

type splitter struct {
	text             string
	words            []Word
	from             int // where the current word starts, or -1
	script           Script
	gap              Gap
	closer           rune // what ends the current aside, or 0
	small, anySmall  bool
	ampersand, slash bool // one has come since the last word
}

func (s *splitter) take(i int, r rune) {
	script, isLetter := scriptOf(r)
	switch {
	case isLetter:
		// A word may mix Latin and Cyrillic letters that look alike.
		if mixed := script|s.script == Alphabet; s.from >= 0 && script != s.script && !mixed {
			s.endWord(i)
		}
		if s.from < 0 {
			s.from, s.script, s.small = i, script, false
		}
		if s.script = max(s.script, script); unicode.IsLower(r) {
			s.small, s.anySmall = true, true
		}
	case r >= utf8.RuneSelf && unicode.In(r, unicode.M, unicode.Cf), r == tatweel:
	case s.from >= 0 && s.isInWord(i, r):
	default:
		if s.from >= 0 {
			if s.endWord(i); r == '.' && len(s.words) > 0 {
				s.words[len(s.words)-1].Dotted = true
			}
		}
		s.punctuate(i, r)
	}
}

const (
	apostrophes = "'`‘’ʻʼʹʾʿ׳"
	tatweel     = 'ـ'
)

// isInWord reports whether r is an apostrophe within a word, or the mark of a Hebrew abbreviation.
func (s *splitter) isInWord(i int, r rune) bool {
	if r == ' ' || !strings.ContainsRune(apostrophes, r) && (s.script != Hebrew || r != '"' && r != '״') {
		return false
	}
	next, _ := utf8.DecodeRuneInString(s.text[i+utf8.RuneLen(r):])
	_, isLetter := scriptOf(next)
	return isLetter
}

func (s *splitter) punctuate(i int, r rune) {
	gap := Space
	switch r {
	case ' ':
	case '&':
		s.ampersand = true
	case '/':
		s.slash = true
	case '.':
		gap = Nothing
	case ',', '،', '、', ';':
		gap = Comma
	case '-', '‐', '–', '־':
		gap = Hyphen
	case s.closer:
		s.closer = 0
	default:
		if s.closer == 0 {
			s.closer = s.closerFor(i, r)
		}
	}
	s.gap = max(s.gap, gap)
}

// closerFor returns the character that ends the aside that r opens, or 0 if it opens none.
func (s *splitter) closerFor(i int, r rune) rune {
	closer := closers[r]
	rest := s.text[i:]
	if closer == 0 {
		return 0
	}
	rest = rest[utf8.RuneLen(r):]
	end := strings.IndexRune(rest, closer)
	// The apostrophes of 'Abd al-'Aziz are no quotes.
	if end <= 0 || strings.ContainsRune(apostrophes, r) && (strings.ContainsAny(rest[:end], " -") || s.gap == Hyphen) {
		return 0
	}
	return closer
}

var closers = map[rune]rune{'(': ')', '[': ']', '"': '"', '“': '”', '„': '“', '«': '»', '「': '」', '\'': '\'', '‘': '’'}

func (s *splitter) endWord(to int) {
	if s.from < 0 {
		return
	}
	w := Word{Script: s.script, Before: s.gap, Capitals: !s.small && s.script <= Alphabet, Aside: s.closer != 0, Ampersand: s.ampersand, Slash: s.slash}
	if w.Text, w.Raw = fold(s.text[s.from:to], s.script); w.Text != "" {
		s.words, s.gap, s.ampersand, s.slash = append(s.words, w), Nothing, false, false
	}
	s.from = -1
}

func scriptOf(r rune) (script Script, isLetter bool) {
	switch {
	case r < utf8.RuneSelf:
		if uint32(r-'0') < 10 {
			return Digits, true
		}
		return Latin, uint32(r|' '-'a') < 26
	case unicode.IsDigit(r):
		return Digits, true
	case !unicode.IsLetter(r) || r == tatweel || strings.ContainsRune(apostrophes, r):
		return Latin, false
	case unicode.Is(unicode.Latin, r):
		return Latin, true
	case unicode.In(r, unicode.Cyrillic, unicode.Greek, unicode.Armenian, unicode.Georgian):
		return Alphabet, true
	case unicode.Is(unicode.Arabic, r):
		return Arabic, true
	case unicode.Is(unicode.Hebrew, r):
		return Hebrew, true
	case r == 'ー' || unicode.In(r, unicode.Katakana, unicode.Hiragana):
		return Kana, true
	case unicode.Is(unicode.Hangul, r):
		return Hangul, true
	case unicode.Is(unicode.Han, r):
		return Han, true
	}
	return Other, true
}
