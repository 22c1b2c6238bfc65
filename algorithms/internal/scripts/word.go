package scripts

import (
	"embed"
	"math"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/scripts/internal/transducer"
)

//go:embed data
var data embed.FS

// must is for reading the embedded data, which the tests do whole.
func must[T any](value T, err error) T {
	if err != nil {
		panic("scripts: the built-in tables are damaged: " + err.Error())
	}
	return value
}

var models [Count]struct {
	sync.Once
	*transducer.Model
}

func modelOf(script Script) *transducer.Model {
	m := &models[script]
	m.Do(func() { m.Model = must(transducer.Unmarshal(must(data.ReadFile("data/" + script.String() + ".bin")))) })
	return m.Model
}

// These are set by judgement, as the data has few Korean and Chinese names, and a common name no more often than a rare one.
const (
	byStandard    = 98
	byOtherSystem = 94

	// The share of the model's score that is left for what is no usual spelling of a name that has some.
	ofOddSpelling = 0.7
	ofOtherName   = 0.35 // where it is the usual spelling of another, as Min-jung is beside Min-jun
)

// A Word is one that is not in Latin script, prepared. It is safe for concurrent use.
type Word struct {
	Text   string
	Script Script
	Rough  string // letter by letter, in one or more of the letters a to z

	native     bool
	units      transducer.Word
	syllables  []*syllable // if it is short enough for such a name
	familyLast []*syllable // the same with the given name first, if it may be a whole name
	usual      []string    // its spellings, if it is a common Arabic or Hebrew name
	spelt      sync.Once
	likeliest  []string
}

// Prepare takes a word from [Fold] that is not in Latin script.
func Prepare(text string) *Word {
	w := &Word{Text: text, Script: Of(text), Rough: letterByLetter(text)}
	w.units = modelOf(w.Script).Read(Units(text))
	if (w.Script == Han || w.Script == Hangul) && utf8.RuneCountInString(text) <= maxSyllables {
		for _, r := range text {
			w.syllables = append(w.syllables, syllableOf(r))
		}
	}
	if family, _, ok := SplitName(text); ok {
		n := utf8.RuneCountInString(family)
		w.familyLast = slices.Concat(w.syllables[n:], w.syllables[:n])
	}
	if w.Script == Arabic || w.Script == Hebrew {
		w.usual = common().spellings[text]
	}
	w.native = len(w.syllables) == 1 && IsFamilyName(text)
	return w
}

// PrepareNative is [Prepare] for a word that is known to be a Korean or Chinese name, such as a part from
// [SplitName]. It scores under 70 against what is none of its romanisations.
func PrepareNative(text string) *Word {
	w := Prepare(text)
	w.native, w.familyLast = true, nil
	return w
}

// IsNative reports whether the word is known to be a Korean or Chinese name, or a part of one.
func (w *Word) IsNative() bool { return w.native }

// IsCommon reports whether the word is a common Arabic or Hebrew name, whose vowels are known.
func (w *Word) IsCommon() bool { return w.usual != nil }

// MayBeNative reports whether the word has the form of a Korean or Chinese name, or of a part of one.
func (w *Word) MayBeNative() bool {
	return len(w.syllables) == 1 || len(w.syllables) == 2 || w.familyLast != nil
}

// Score returns how likely it is that latin, a word or number from [Fold], spells the word: from 0 to 99, to two
// decimals.
func (w *Word) Score(latin string) float64 {
	if latin == "" || isDigit(latin[0]) {
		return 0
	}
	score := 99 * w.units.Probability(latin)
	switch {
	case w.native && isStandard(latin, w.Script, len(w.syllables)):
		score *= ofOtherName
	case w.native:
		score *= ofOddSpelling
	case slices.Contains(w.usual, latin):
		score = max(score, byStandard)
	case w.usual != nil && isCommon(latin, w.Script):
		score *= ofOtherName
	}
	return max(math.Round(100*score)/100, w.byRules(latin))
}

// byRules returns the score of latin as a romanisation of a Korean or Chinese name, or 0 if it is none.
func (w *Word) byRules(latin string) float64 {
	n := len(w.syllables)
	if n == 0 {
		return 0
	}
	for in := range systems {
		if !spells(latin, w.syllables, in, 0) && (w.familyLast == nil || !spells(latin, w.familyLast, in, n-1)) {
			continue
		}
		if in == standard {
			return byStandard
		}
		return byOtherSystem
	}
	return 0
}

// Against is [Word.Score] for a word in a third script, by way of the likely Latin spellings of both.
func (w *Word) Against(other *Word) float64 {
	best := func(a, b *Word) (score float64) {
		for _, latin := range b.Spellings() {
			score = max(score, a.Score(latin))
		}
		return score
	}
	// One script may lack a sound, as Arabic does P, and then its spellings mislead.
	there, back := best(w, other), best(other, w)
	return math.Round(80*max(there, back)+20*min(there, back)) / 100
}

// Spellings returns a few likely Latin spellings of the word, and at least one. They must not be changed.
func (w *Word) Spellings() []string {
	const learned = 4
	w.spelt.Do(func() {
		all := slices.Clone(w.usual)
		if w.MayBeNative() {
			all = w.romanisations()
		}
		if !w.native && w.usual == nil {
			all = append(all, w.units.Spellings(learned)...)
		}
		if len(all) == 0 || w.Script == Cyrillic {
			all = append(all, w.Rough)
		}
		for _, spelling := range all {
			if !slices.Contains(w.likeliest, spelling) {
				w.likeliest = append(w.likeliest, spelling)
			}
		}
	})
	return w.likeliest
}

// romanisations returns all spellings of one syllable, and for a longer word a few in each system.
func (w *Word) romanisations() (all []string) {
	for in := range systems {
		switch {
		case slices.ContainsFunc(w.syllables, func(s *syllable) bool { return len(s.spellings[in]) == 0 }):
		case len(w.syllables) == 1:
			all = slices.Concat(all, w.syllables[0].customary(in), w.syllables[0].spellings[in])
		case w.familyLast == nil:
			all = append(all, romanise(w.syllables, in, 0, -1), romanise(w.syllables, in, 1, -1))
		default:
			all = append(all, romanise(w.syllables, in, 0, -1), romanise(w.syllables, in, 1, 0), romanise(w.familyLast, in, 0, len(w.syllables)-1))
		}
	}
	return all
}
