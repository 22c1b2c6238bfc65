package model

import "sync"

// The kinds of letter. 0 is an end of the word.
const (
	vowel = 1 + iota
	glide
	liquid
	nasal
	sibilant
	stop
)

// kinds has the kind of each letter, by letter&31.
var kinds = [32]uint8{0,
	vowel, stop, sibilant, stop, vowel, stop, stop, glide, vowel, glide, stop, liquid, nasal, // a to m
	nasal, vowel, stop, stop, liquid, sibilant, stop, vowel, stop, glide, sibilant, vowel, sibilant, // n to z
}

// costTable holds the cost of replacing one letter by another, by letter&31; the other is 0 to add or drop one.
type costTable [32][32]uint16

// costs only have to line the words up in the way that a reader would. The network learns what each change means.
var costs = sync.OnceValue(func() *costTable {
	t := new(costTable)
	for a := 1; a <= 26; a++ {
		t[a][0] = 6
		if kinds[a] <= glide {
			t[a][0] = 4
		}
		t[0][a] = t[a][0]
		for b := 1; b <= 26; b++ {
			switch {
			case a == b:
			case kinds[a] == vowel && kinds[b] == vowel:
				t[a][b] = 4
			case kinds[a] == vowel || kinds[b] == vowel:
				t[a][b] = 11
			default:
				t[a][b] = 9
			}
		}
	}
	for _, alike := range []string{"bp", "bvw", "fvw", "fp", "dt", "ckqg", "cszx", "kx", "gj", "mn", "ijy", "uvw", "lr"} {
		for _, a := range alike {
			for _, b := range alike {
				t[a&31][b&31] = min(t[a&31][b&31], 5)
			}
		}
	}
	return t
})

// A step of an alignment takes a letter of one word or of both. A letter is letter&31, and 0 is none.
type step struct{ a, b uint8 }

// align returns the cheapest way to line up a and b, written into the end of buf, and its cost.
func align(buf *[2 * MaxLetters]step, a, b string) (steps []step, cost int) {
	t := costs()
	n := len(buf)
	same := func(c byte) { n--; buf[n] = step{c & 31, c & 31} }

	head := 0
	for head < len(a) && head < len(b) && a[head] == b[head] {
		head++
	}
	x, y := a[head:], b[head:]
	for x != "" && y != "" && x[len(x)-1] == y[len(y)-1] {
		same(x[len(x)-1])
		x, y = x[:len(x)-1], y[:len(y)-1]
	}

	var table [MaxLetters + 1][MaxLetters + 1]uint16
	for j := range len(y) {
		table[0][j+1] = table[0][j] + t[0][y[j]&31]
	}
	for i := range len(x) {
		row, above, here := &t[x[i]&31], table[i][:len(y)+1], table[i+1][:len(y)+1]
		drop := row[0]
		left := above[0] + drop
		here[0] = left
		for j := range len(y) {
			c := y[j] & 31
			left = min(above[j]+row[c], above[j+1]+drop, left+t[0][c])
			here[j+1] = left
		}
	}
	for i, j := len(x), len(y); i > 0 || j > 0; {
		var s step
		switch {
		case i > 0 && table[i][j] == table[i-1][j]+t[x[i-1]&31][0]:
			i--
			s.a = x[i] & 31
		case j > 0 && table[i][j] == table[i][j-1]+t[0][y[j-1]&31]:
			j--
			s.b = y[j] & 31
		default:
			i, j = i-1, j-1
			s = step{x[i] & 31, y[j] & 31}
		}
		n--
		buf[n] = s
	}
	for i := head - 1; i >= 0; i-- {
		same(a[i])
	}
	return buf[n:], int(table[len(x)][len(y)])
}

// endOfRun returns the first step from i on in which the words agree.
func endOfRun(steps []step, i int) int {
	for i < len(steps) && steps[i].a != steps[i].b {
		i++
	}
	return i
}

// A Run is a place in which two words differ: a[FromA:ToA] stands for b[FromB:ToB].
type Run struct{ FromA, ToA, FromB, ToB int }

// Runs returns the places in which the words differ, as the features see them.
func Runs(a, b string) []Run {
	if a > b {
		runs := Runs(b, a)
		for i, r := range runs {
			runs[i] = Run{r.FromB, r.ToB, r.FromA, r.ToA}
		}
		return runs
	}
	var buf [2 * MaxLetters]step
	steps, _ := align(&buf, a, b)
	var runs []Run
	var atA, atB int
	for i, s := range steps {
		if s.a != s.b && (i == 0 || steps[i-1].a == steps[i-1].b) {
			runs = append(runs, Run{FromA: atA, FromB: atB})
		}
		atA, atB = atA+int(min(s.a, 1)), atB+int(min(s.b, 1))
		if s.a != s.b {
			runs[len(runs)-1].ToA, runs[len(runs)-1].ToB = atA, atB
		}
	}
	return runs
}
