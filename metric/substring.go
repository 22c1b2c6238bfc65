package metric

import "unicode/utf8"

// LongestCommonSubstring returns the longest run of characters that is in both a and b. Of several, it returns the
// first in a. It takes linear time.
func LongestCommonSubstring(a, b string) string {
	var bufA, bufB [wordSize]rune
	x, y := appendRunes(bufA[:0], a), appendRunes(bufB[:0], b)
	var end, size int
	if len(y) <= wordSize {
		end, size = longestRunByTable(x, y)
	} else {
		end, size = newSuffixAutomaton(y).longestRun(x)
	}
	_, a = cutRunes(a, end-size)
	a, _ = cutRunes(a, size)
	return a
}

// cutRunes splits s after n code points.
func cutRunes(s string, n int) (head, tail string) {
	i := 0
	for ; n > 0 && i < len(s); n-- {
		_, size := utf8.DecodeRuneInString(s[i:])
		i += size
	}
	return s[:i], s[i:]
}

// longestRunByTable needs b to have at most wordSize characters.
func longestRunByTable(a, b []rune) (end, size int) {
	var runs [wordSize]uint8 // for each character of b, the common run that ends there
	for i, x := range a {
		var diagonal uint8
		for j, y := range b {
			run := diagonal + 1
			if x != y {
				run = 0
			}
			diagonal, runs[j] = runs[j], run
			if int(run) > size {
				end, size = i+1, int(run)
			}
		}
	}
	return end, size
}

// A suffixAutomaton has a path from state 0 for each substring of a text (Blumer and others 1985).
type suffixAutomaton struct {
	states []suffixState
	moves  map[suffixMove]int32
}

type suffixState struct {
	longest int32  // the length of the longest substring that leads here
	link    int32  // the state of its longest suffix that leads elsewhere; -1 in state 0
	letters []rune // those that have a move from here
}

type suffixMove struct {
	from   int32
	letter rune
}

func newSuffixAutomaton(s []rune) *suffixAutomaton {
	m := &suffixAutomaton{append(make([]suffixState, 0, 2*len(s)), suffixState{link: -1}), make(map[suffixMove]int32, 2*len(s))}
	last := int32(0)
	for _, r := range s {
		p := last
		last = m.addState(m.states[p].longest+1, 0)
		// No move leads to state 0, so 0 means that there is none.
		for ; p >= 0 && m.moves[suffixMove{p, r}] == 0; p = m.states[p].link {
			m.addMove(p, r, last)
		}
		if p >= 0 {
			link := m.exactState(p, r)
			m.states[last].link = link
		}
	}
	return m
}

func (m *suffixAutomaton) addState(longest, link int32) int32 {
	m.states = append(m.states, suffixState{longest: longest, link: link})
	return int32(len(m.states) - 1)
}

func (m *suffixAutomaton) addMove(from int32, letter rune, to int32) {
	m.moves[suffixMove{from, letter}] = to
	m.states[from].letters = append(m.states[from].letters, letter)
}

// exactState returns the state whose longest substring is that of p followed by r, splitting it off if need be.
func (m *suffixAutomaton) exactState(p int32, r rune) int32 {
	q := m.moves[suffixMove{p, r}]
	if m.states[q].longest == m.states[p].longest+1 {
		return q
	}
	clone := m.addState(m.states[p].longest+1, m.states[q].link)
	for _, letter := range m.states[q].letters {
		m.addMove(clone, letter, m.moves[suffixMove{q, letter}])
	}
	for ; p >= 0 && m.moves[suffixMove{p, r}] == q; p = m.states[p].link {
		m.moves[suffixMove{p, r}] = clone
	}
	m.states[q].link = clone
	return clone
}

// longestRun finds the first longest part of a that is in the automaton's text.
func (m *suffixAutomaton) longestRun(a []rune) (end, size int) {
	var state, run int32
	for i, r := range a {
		for state != 0 && m.moves[suffixMove{state, r}] == 0 {
			state = m.states[state].link
			run = m.states[state].longest
		}
		if next := m.moves[suffixMove{state, r}]; next != 0 {
			state, run = next, run+1
		}
		if int(run) > size {
			end, size = i+1, int(run)
		}
	}
	return end, size
}
