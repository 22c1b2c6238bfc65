package koeln

import "sync"

// For a text of nothing but ASCII letters, the table is compiled into an automaton that reads one letter ahead.
// A letter is c&31, and 0 is an end of the word. A move has, from the top: the next state's offset in the automaton
// (14 bits), the number of digits to write (2 bits), and those digits (16 bits, the first lowest).
type automaton [1 << 14]uint32

// A state is what the digits of the next letter depend on.
type state struct {
	before, letter byte
	last           byte // the last digit, written or not
}

var compiled = sync.OnceValue(func() *automaton {
	a := new(automaton)
	states, numbers := []state{{}}, map[state]uint32{{}: 0}
	for n := 0; n < len(states); n++ {
		for symbol := range byte(27) {
			next, written := states[n].read(symbol)
			if _, known := numbers[next]; !known {
				numbers[next], states = uint32(len(states)), append(states, next)
			}
			move := numbers[next]<<5<<18 | uint32(len(written))<<16
			for i, digit := range written {
				move |= uint32(digit) << (8 * i)
			}
			a[n<<5|int(symbol)] = move
		}
	}
	return a
})

func (s state) read(symbol byte) (next state, written []byte) {
	if symbol != 0 {
		next.letter = '@' + symbol
	}
	written, next.last = collapse(nil, digits(s.before, s.letter, next.letter), s.last)
	if next.letter == 'C' || next.letter == 'X' { // No other letter looks back, and that keeps the states few.
		next.before = s.letter
	}
	return next, written
}

// shortCode is room for the code of a name of up to 31 letters.
type shortCode [64]byte

// fill sets code[:n] to the code of s, if s is short and all ASCII letters.
func (code *shortCode) fill(s string) (n uint32, ok bool) {
	if 2*len(s) >= len(code) {
		return 0, false
	}
	a, move := compiled(), uint32(0)
	// Both digits are always stored and then counted, since a branch on them could not be predicted.
	step := func(symbol byte) {
		move = a[(move>>18|uint32(symbol&31))%uint32(len(a))]
		code[n%64], code[(n+1)%64] = byte(move), byte(move>>8)
		n += move >> 16 & 3
	}
	for i := range len(s) {
		if s[i]&^' '-'A' >= 26 {
			return 0, false
		}
		step(s[i])
	}
	step(0)
	return n, true
}
