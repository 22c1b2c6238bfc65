// Package shortcut speeds up the Metaphones, whose rules are branches that a processor cannot predict.
//
// The sound of most letters follows from their two neighbours. A [Table] asks the rules once for each such case, and
// then codes a word by looking them up, until it comes to a place where the rules need to see more.
package shortcut

// A Sound is what some letters add to each of two codes.
type Sound struct {
	Primary, Alternate string
	Length             int // how many letters it uses up
}

// A Place is four sets of letters that stand in a row, of which the second is to be coded. ^ and $ are the ends of the
// word, and an empty set is anything.
type Place [4]string

// maxKinds is how many kinds of letter before the one to be coded a table tells apart.
const maxKinds = 8

// A step is a sound of at most one character for each code, and of one or two letters.
type step struct {
	unknownBefore uint32 // a bit for each symbol after the next, before which the rules must be asked
	code          [2]byte
	heard         uint8 // 1 if there is a code
	takesNext     uint8 // 1 if the next letter is used up
}

const always = ^uint32(0)

// A Table has the sounds of letters between their neighbours. It is safe for concurrent use.
type Table struct {
	kindOf [32]uint8
	steps  [maxKinds << 10]step
}

// New makes a table from rules, which give the sound at text[i]. Outside of the places in lookFurther, that sound
// must depend only on the letter, the next one, and the kind of the one before. kinds lists the letters of up to six
// kinds; the start of the word and all other characters are two more.
func New(rules func(text []byte, i int) Sound, kinds []string, lookFurther []Place) *Table {
	t := new(Table)
	for symbol := 1; symbol < len(t.kindOf); symbol++ {
		t.kindOf[symbol] = 1
	}
	for n, members := range kinds {
		for _, c := range members {
			t.kindOf[c&31] = uint8(n + 2)
		}
	}
	for kind, members := range append([]string{"", "-"}, kinds...) {
		t.fill(kind, members[:min(1, len(members))], rules)
	}
	for _, place := range lookFurther {
		t.leaveToRules(place)
	}
	return t
}

func (t *Table) fill(kind int, before string, rules func([]byte, int) Sound) {
	var text []byte
	for pair := range 1 << 10 {
		letter, next := byte(pair>>5), byte(pair&31)
		st := &t.steps[kind<<10|pair]
		st.unknownBefore = always
		if letter == edge || letter >= other || next >= other {
			continue
		}
		if text = append(append(text[:0], before...), '@'+letter); next != edge {
			text = append(text, '@'+next, '-')
		}
		s := rules(text, len(before))
		if len(s.Primary) <= 1 && len(s.Alternate) == len(s.Primary) && s.Length <= 2 {
			*st = step{heard: uint8(len(s.Primary)), takesNext: uint8(s.Length - 1)}
			copy(st.code[:], s.Primary+s.Alternate)
		}
	}
}

func (t *Table) leaveToRules(place Place) {
	var kinds [maxKinds]bool
	for _, symbol := range symbolsOf(place[0]) {
		kinds[t.kindOf[symbol]] = true
	}
	var after uint32
	for _, symbol := range symbolsOf(place[3]) {
		after |= 1 << symbol
	}
	nexts := symbolsOf(place[2])
	for kind, named := range kinds {
		for _, letter := range symbolsOf(place[1]) {
			for _, next := range nexts {
				if named {
					t.steps[kind<<10|letter<<5|next].unknownBefore |= after
				}
			}
		}
	}
}

func symbolsOf(set string) (symbols []int) {
	for _, c := range set {
		if c == '^' || c == '$' {
			c = edge
		}
		symbols = append(symbols, int(c&31))
	}
	for symbol := 0; set == "" && symbol <= other; symbol++ {
		symbols = append(symbols, symbol)
	}
	return symbols
}

// Run codes w from letter i on. It stops at a letter for which the rules must be asked, and returns its position; or it
// reports that it is done, which it may be as soon as both codes have limit characters.
func (t *Table) Run(w *Word, i int, limit uint) (at int, done bool) {
	a, b := w.lengths[0], w.lengths[1]
	// Each letter is looked up, even one that is used up, so that no lookup waits for the one before it.
	counts := uint32(1)
	for ; i < w.length; i++ {
		around := w.symbols[i&(room/2-1):]
		st := &t.steps[uint(t.kindOf[around[0]&31]%maxKinds)<<10|uint(around[1]&31)<<5|uint(around[2]&31)]
		if st.unknownBefore>>(around[3]&31)&counts != 0 {
			break
		}
		w.codes[0][a%room], w.codes[1][b%room] = st.code[0], st.code[1]
		heard := uint(uint32(st.heard) & counts)
		a, b = a+heard, b+heard
		counts = uint32(st.takesNext)&counts ^ 1
	}
	w.lengths = [2]uint{a, b}
	return i, i >= w.length || min(a, b) >= limit
}
