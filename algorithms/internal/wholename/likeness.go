package wholename

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/algorithms/names"
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/metric"
)

// A Likeness is what the difference between two words costs, and why.
type Likeness struct {
	Cost   int
	Reason string
}

// Contradiction is the least cost of words that are not the same: enough to bring a name under 50.
const Contradiction = 55

// The likenesses that every scorer uses.
var (
	Equal     = Likeness{0, "equal"}
	SameSound = Likeness{4, "spellings of one sound"}
	Different = Likeness{Contradiction, "different"}
)

// Fits reports whether the words may be the same.
func (l Likeness) Fits() bool { return l.Cost < Contradiction }

// Plus returns l at a higher cost.
func (l Likeness) Plus(cost int) Likeness { return Likeness{l.Cost + cost, l.Reason} }

// Better returns the cheaper of two, and l if they cost the same.
func (l Likeness) Better(other Likeness) Likeness {
	if other.Cost < l.Cost {
		return other
	}
	return l
}

// A Gulf measures how far two unequal words in ASCII are apart.
type Gulf struct {
	A, B      string
	Edits     int // or farApart
	SameKey   bool
	nearKey   bool
	sameBones bool // they have one skeleton
}

const (
	farApart   = 3
	minNearKey = 6
	keyRoom    = 48
)

// reach is the most edits by which a word can differ from one of like length, and still fit.
func reach(length int) int {
	if length < 5 {
		return 1
	}
	return 2
}

// Measure compares two words in ASCII.
func Measure(a, b string) Gulf {
	var roomA, roomB [keyRoom]byte
	keyA, keyB := AppendKey(roomA[:0], a), AppendKey(roomB[:0], b)
	g := Gulf{A: a, B: b, Edits: farApart, SameKey: string(keyA) == string(keyB), sameBones: skeleton(keyA) == skeleton(keyB)}
	if edits, near := metric.ByOSA.DistanceAtMost(a, b, reach(min(len(a), len(b)))); near {
		g.Edits = edits
	}
	g.nearKey = min(len(keyA), len(keyB)) >= minNearKey && oneApart(keyA, keyB)
	return g
}

// oneApart reports whether at most one letter must be added, dropped or changed to make a of b.
func oneApart(a, b []byte) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1
}

// Near reports whether the words are close enough to be worth the model's time. The index goes by the same signs.
func (g Gulf) Near() bool { return g.Edits < farApart || g.nearKey || g.sameBones }

// Likeness judges the two words by their spelling and by how well known each is. Two known names are seldom slips
// for each other, while an unknown word beside a known name mostly is.
func (g Gulf) Likeness(kind names.Kind, fame func(word string) givenname.Fame) Likeness {
	if !g.SameKey && !g.Near() {
		return Different
	}
	fameA, fameB := fame(g.A), fame(g.B)
	lesser, greater := min(fameA, fameB), max(fameA, fameB)
	switch {
	case kind == names.KindSurname && lesser == givenname.WellKnown && min(givenname.FameAsSurname(g.A), givenname.FameAsSurname(g.B)) >= givenname.Known:
		return g.wellKnownSurnames()
	case g.SameKey:
		return SameSound
	}
	slip := Different
	// A short given name that is on record at all is more likely itself than a slip.
	if kind == names.KindGiven && lesser == givenname.Rare && max(len(g.A), len(g.B)) <= 4 && len(g.A) == len(g.B) && !g.swapped() {
		return Different
	}
	if lesser < givenname.Known {
		if slip = g.slip(lesser, greater); slip.Cost <= surelySlip {
			return slip
		}
	}
	return slip.Better(g.variant(kind, lesser >= givenname.Known)).Better(g.doubt(kind, lesser >= givenname.Known))
}

// wellKnownSurnames takes two words for two families, unless something speaks against it.
func (g Gulf) wellKnownSurnames() Likeness {
	const oneSound, alike = 93, 96 // scores of the model
	short := min(len(g.A), len(g.B))
	switch score := modelScore(g.A, g.B, names.KindSurname); {
	case g.SameKey && (score >= oneSound || givenname.AreOneSurname(g.A, g.B)): // not Lowe and Love
		return SameSound
	case givenname.AreOneSurname(g.A, g.B):
		return Likeness{12, "spellings of one name"}
	case score >= alike && g.Edits == 1 && short > 4 && g.sameBones && g.A[:3] == g.B[:3] && g.A[len(g.A)-1] == g.B[len(g.B)-1]:
		return Likeness{13, "variants of one name"} // Olsen and Olson
	case g.SameKey, strings.TrimSuffix(g.A, "s") == strings.TrimSuffix(g.B, "s"), score >= alike && short > 6 && g.sameBones:
		return Likeness{28, "two well-known names, but alike"}
	}
	return Likeness{Contradiction, "two well-known names"}
}

// doubt leaves to a person the words that are too near to be called different. A slip can make a less known surname
// of another; two known given names are taken for two people.
func (g Gulf) doubt(kind names.Kind, bothKnown bool) Likeness {
	const cost = 34
	switch {
	case g.Edits == 1 && bothKnown && kind == names.KindSurname && min(len(g.A), len(g.B)) > 3:
		return Likeness{cost, "two known names, one letter apart"}
	case g.Edits == 2 && !bothKnown && g.A[0] == g.B[0]:
		return Likeness{cost, "two letters apart"}
	}
	return Different
}

// variant returns the cost of reading the words as two forms of one name, which the model of names judges.
func (g Gulf) variant(kind names.Kind, bothKnown bool) Likeness {
	short := min(len(g.A), len(g.B))
	if short < 3 || short == 3 && len(g.A) == len(g.B) || bothKnown && (kind == names.KindGiven && (!g.sameBones || short < 6) || short < 5 && !g.sameBones) {
		return Different
	}
	score := modelScore(g.A, g.B, kind)
	l := Likeness{surelySlip + int(math.Round((100-score)*0.6)), "variants of one name"}
	switch {
	case !bothKnown && g.sameBones && g.nearKey && short > 6: // Romanisations differ most in their vowels.
		l.Cost = min(l.Cost, 15)
	case score < 60, bothKnown && score < 80:
		return Different
	case bothKnown && g.Edits == 1 && g.A[:3] == g.B[:3] && g.A[len(g.A)-1] == g.B[len(g.B)-1]: // Petersen and Peterson; not Ball and Bell
		return l.Plus(2)
	case bothKnown:
		return Likeness{l.Cost + 14, "two known names, but alike"}
	case short < 5 || g.Edits > 1 && !g.sameBones:
		return l.Plus(10)
	case g.sameBones && short > 6:
		l.Cost = min(l.Cost, 15)
	}
	return l
}

var twoSlips = Likeness{30, "two typing slips"}

// surelySlip is the cost of the clearest slip. Two of them leave a name at 80 or more.
const surelySlip = 9

// slip returns the cost of reading the difference as a fault of typing.
func (g Gulf) slip(lesser, greater givenname.Fame) Likeness {
	length := max(len(g.A), len(g.B))
	cost := Contradiction
	switch {
	case g.Edits == 2 && length >= 8:
		return twoSlips
	case g.Edits != 1 || length < 3:
		return Different
	case g.swapped() && (lesser == givenname.Unknown || greater == givenname.WellKnown):
		cost = byLength(length, 19, surelySlip, surelySlip, surelySlip)
	case lesser == givenname.Unknown && greater >= givenname.Known:
		cost = byLength(length, 30, 14, surelySlip, surelySlip)
	case lesser == givenname.Unknown && (greater == givenname.Rare || len(g.A) != len(g.B)):
		cost = byLength(length, cost, 26, 16, surelySlip)
	default:
		cost = byLength(length, cost, 33, 24, 16)
	}
	if g.A[0] != g.B[0] && !g.swapped() {
		cost += 8
	}
	return Different.Better(Likeness{cost, "a typing slip"})
}

func byLength(length, three, four, upToSix, longer int) int {
	return [...]int{three, four, upToSix, upToSix, longer}[min(length, 7)-3]
}

// swapped reports whether the one edit exchanges two neighbours.
func (g Gulf) swapped() bool { return len(g.A) == len(g.B) && !oneApart([]byte(g.A), []byte(g.B)) }

func modelScore(a, b string, kind names.Kind) float64 {
	score, _ := names.Score(a, b, names.Options{Kind: kind}) // A word that is too long for it scores 0.
	return score
}

// FameOf returns how well known a word is as any kind of name.
func FameOf(word string) givenname.Fame {
	return max(givenname.FameOf(word), givenname.FameAsSurname(word))
}

// Compare judges two words of any script, without regard to their particles.
func Compare(a, b *Word, kind names.Kind, fame func(word string) givenname.Fame) Likeness {
	switch {
	case a.Text == b.Text:
		return Equal
	case a.Script == Digits || b.Script == Digits:
		return Different
	case a.Script == b.Script && a.Script.Native():
		return compareNative(a, b)
	case a.Script.Native() || b.Script.Native():
		return compareScripts(a, b, kind)
	}
	l := Measure(a.Text, b.Text).Likeness(kind, fame)
	if a.Script != b.Script && l.Cost > surelySlip {
		// The romanisation may be of another language, so the model sees the word as it is written.
		return l.Better(compareScripts(a, b, kind).Plus(4))
	}
	return l
}

// The scores of the model under which words of two scripts are different, and under which they are in doubt. It gives
// 50 or just over to many pairs that only a wide search wants.
const (
	leastAcrossScripts = 40
	sureAcrossScripts  = 56
)

func compareScripts(a, b *Word, kind names.Kind) Likeness {
	const reason = "alike across scripts"
	switch score := modelScore(a.Raw, b.Raw, kind); {
	case score >= sureAcrossScripts:
		return Likeness{2 + int(math.Round((100-score)*0.36)), reason}
	case score >= leastAcrossScripts:
		return Likeness{21 + int(math.Round(max(0, 50-score))), reason}
	}
	return Different
}

// compareNative judges two unequal words of one script.
func compareNative(a, b *Word) Likeness {
	length := max(utf8.RuneCountInString(a.Text), utf8.RuneCountInString(b.Text))
	switch {
	case a.Script == Han && scripts.Simplified(a.Text) == scripts.Simplified(b.Text):
		return Likeness{2, "simplified and traditional characters"}
	case a.Script == Han && length > 1 && Romanise(a.Text) == Romanise(b.Text):
		return Likeness{33, "other characters of the same sound"}
	case strings.Map(foldVariants, a.Text) == strings.Map(foldVariants, b.Text):
		return SameSound
	case a.Script == Han || length < 4:
		return Different
	}
	switch edits := metric.OSA(a.Text, b.Text); {
	case edits == 1:
		return Likeness{byLength(length, 0, 33, 24, 16), "a typing slip"}
	case edits == 2 && length > 6:
		return twoSlips
	}
	return Different
}

// foldVariants merges letters that spellings of one name exchange.
func foldVariants(r rune) rune {
	switch r {
	case 'ة':
		return 'ه'
	case 'ー', 'ッ', '׳', 'ء':
		return -1
	case 'ァ', 'ィ', 'ゥ', 'ェ', 'ォ':
		return r + 1
	}
	return r
}

// Contradict returns the cost of two words that stand in each other's place and do not fit. It grows with their
// difference, so that a search can rank even poor matches.
func Contradict(a, b *Word) Likeness {
	return Likeness{Contradiction + int(20*(1-metric.ByOSA.Similarity(a.Text, b.Text))), Different.Reason}
}
