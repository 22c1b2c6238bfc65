package wholename

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// A Span is the words from From up to To.
type Span struct{ From, To int }

// Of returns the words of the span.
func (s Span) Of(words []Word) []Word { return words[s.From:s.To] }

func (s Span) bits() uint64 { return 1<<s.To - 1<<s.From }

// A Link pairs words of one name with words of the other.
type Link struct {
	A, B Span
	Likeness
}

// A Pairing says which words of two names belong together.
type Pairing struct {
	Links          []Link // in the order of the first name
	takenA, takenB uint64
}

// A Judge compares two words. It must give the same in either order.
type Judge func(a, b *Word) Likeness

const (
	maxPieces  = 4   // the most words that one word may be split into
	maxToJoin  = 100 // the most pairs of unequal words among which joints are sought
	joinCost   = 2   // of writing words as one
	worstJoint = 16  // the most that joined words may cost
	worstHalf  = 8   // and the most for each of them, where a word without spaces is cut to fit
)

// Pair links the words that fit each other, the best first. Words may be joined to fit one of the other name.
func Pair(a, b []Word, judge Judge) Pairing {
	p := Pairing{Links: make([]Link, 0, min(len(a), len(b)))}
	// Equal words go first, which spares the rest of the work on them.
	for _, equal := range [...]bool{true, false} {
		var room [8]Link
		offers := room[:0]
		for i := range a {
			for j := range b {
				if p.FreeA(i) && p.FreeB(j) && (a[i].Text == b[j].Text) == equal {
					if l := judge(&a[i], &b[j]); l.Fits() {
						offers = append(offers, Link{Span{i, i + 1}, Span{j, j + 1}, l})
					}
				}
			}
		}
		if !equal && (len(a)-len(p.Links))*(len(b)-len(p.Links)) <= maxToJoin {
			offers = append(offers, joints(a, b, p.takenA, p.takenB, judge)...)
			for _, l := range joints(b, a, p.takenB, p.takenA, judge) {
				offers = append(offers, Link{l.B, l.A, l.Likeness})
			}
		}
		p.choose(offers, len(a)-len(b))
	}
	slices.SortFunc(p.Links, func(k, l Link) int { return k.A.From - l.A.From })
	for n := 1; n < len(p.Links); n++ { // Of a word that is repeated, the first goes with the first.
		if k, l := &p.Links[n-1], &p.Links[n]; k.B.From > l.B.From && k.Likeness == l.Likeness && SameLetters(k.A.Of(a), l.A.Of(a)) {
			k.B, l.B = l.B, k.B
		}
	}
	return p
}

// choose takes the cheapest offers, and of equal ones those whose words stand in the same place.
func (p *Pairing) choose(offers []Link, longerBy int) {
	apart := func(l Link) int {
		shift := l.A.From - l.B.From
		return min(max(shift, -shift), max(shift-longerBy, longerBy-shift))
	}
	// Each word that a link joins is one that does not go missing.
	net := func(l Link) int { return l.Cost - 3*joinCost*(l.A.To-l.A.From+l.B.To-l.B.From) }
	slices.SortStableFunc(offers, func(k, l Link) int { return cmp.Or(net(k)-net(l), apart(k)-apart(l)) })
	for _, l := range offers {
		if p.takenA&l.A.bits()|p.takenB&l.B.bits() == 0 {
			p.Add(l)
		}
	}
}

// Add links words that are free.
func (p *Pairing) Add(l Link) {
	p.Links, p.takenA, p.takenB = append(p.Links, l), p.takenA|l.A.bits(), p.takenB|l.B.bits()
}

// FreeA reports whether word i of the first name has no partner.
func (p *Pairing) FreeA(i int) bool { return p.takenA>>i&1 == 0 }

// FreeB is FreeA for the second name.
func (p *Pairing) FreeB(j int) bool { return p.takenB>>j&1 == 0 }

// joints returns the links of several words of pieces to one of wholes.
func joints(pieces, wholes []Word, takenPieces, takenWholes uint64, judge Judge) (links []Link) {
	for from := range pieces {
		for to := from + 2; to <= min(len(pieces), from+maxPieces); to++ {
			span := Span{from, to}
			if takenPieces&span.bits() != 0 || pieces[to-1].Script != pieces[from].Script {
				break
			}
			for j := range wholes {
				if takenWholes>>j&1 == 1 {
					continue
				}
				if l := joint(span.Of(pieces), &wholes[j], judge); l.Fits() {
					links = append(links, Link{span, Span{j, j + 1}, l})
				}
			}
		}
	}
	return links
}

// joint judges pieces, written as one, against a word.
func joint(pieces []Word, whole *Word, judge Judge) Likeness {
	length, shortest, letters := 0, len(pieces[0].Text), 0
	for i := range pieces {
		size := len(pieces[i].Particle) + len(pieces[i].Text)
		if length, shortest = length+size, min(shortest, size); pieces[i].IsLetter() {
			letters++
		}
	}
	excess := length - len(whole.Particle) - len(whole.Text)
	acrossScripts := pieces[0].Script != whole.Script && (pieces[0].Script.Native() || whole.Script.Native())
	switch {
	case pieces[0].Script == Digits, whole.IsLetter():
		return Different
	case letters > 0 && letters < len(pieces) && pieces[len(pieces)-1].IsLetter(): // Paul A. is not Paula.
		return Different
	case letters > 0 && whole.Nickname && !whole.Capitals: // A. L. is not Al.
		return Different
	case acrossScripts && (letters > 0 || len(pieces) > 3):
		return Different
	case !acrossScripts && !whole.Nickname && max(excess, -excess) > min(shortest-1, 3):
		return Different
	}
	joined, target := Join(pieces), Join([]Word{*whole})
	if joined.Text == target.Text {
		return Likeness{joinCost, "joined or split"}
	}
	l := judge(&joined, &target)
	if letters > 0 || l.Cost > worstJoint {
		return Different
	}
	for i := range pieces {
		// The model may find a piece within a word that has no spaces, and score it as high as the whole.
		if cost := judge(&pieces[i], whole).Cost; cost < l.Cost || cost == l.Cost && !whole.Script.Unspaced() {
			return Different
		}
	}
	if acrossScripts && whole.Script.Unspaced() && len(pieces) == 2 && !fitsInHalves(pieces, whole, judge) {
		return Different
	}
	return Likeness{l.Cost + joinCost, "joined or split; " + l.Reason}
}

// fitsInHalves reports whether a word can be cut so that each half fits one of two pieces. In a long word, one half
// that fits would hide another that does not.
func fitsInHalves(pieces []Word, whole *Word, judge Judge) bool {
	if utf8.RuneCountInString(whole.Text) < 4 {
		return true
	}
	head, tail := *whole, *whole
	for cut := range whole.Text {
		head.Text, head.Raw, tail.Text, tail.Raw = whole.Text[:cut], whole.Text[:cut], whole.Text[cut:], whole.Text[cut:]
		if cut > 0 && judge(&pieces[0], &head).Cost <= worstHalf && judge(&pieces[1], &tail).Cost <= worstHalf {
			return true
		}
	}
	return false
}

// SameLetters reports whether two names differ only in where their words end.
func SameLetters(a, b []Word) bool {
	var roomA, roomB [64]byte
	letters := func(out []byte, words []Word) []byte {
		for i := range words {
			out = append(append(out, words[i].Particle...), words[i].Text...)
		}
		return out
	}
	return string(letters(roomA[:0], a)) == string(letters(roomB[:0], b))
}
