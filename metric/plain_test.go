package metric_test

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/metric"
)

// The plain twins: each metric as its definition has it, with no thought for speed.

func newTable[T int | float64](m, n int) [][]T {
	table := make([][]T, m+1)
	for i := range table {
		table[i] = make([]T, n+1)
	}
	return table
}

func plainDistance(by metric.Edits, s, t string) int {
	a, b := []rune(s), []rune(t)
	longer, shorter := max(len(a), len(b)), min(len(a), len(b))
	same := 0
	switch by {
	case metric.ByLCS:
		same = plainLCS(a, b)
	case metric.ByIndel:
		return len(a) + len(b) - 2*plainLCS(a, b)
	case metric.ByHamming:
		for i := range shorter {
			if a[i] == b[i] {
				same++
			}
		}
	case metric.ByPrefix, metric.ByPostfix:
		if by == metric.ByPostfix {
			slices.Reverse(a)
			slices.Reverse(b)
		}
		for same < shorter && a[same] == b[same] {
			same++
		}
	case metric.BySubstring:
		same = len(plainSubstring(a, b))
	default:
		return plainEdits(by, a, b)
	}
	return longer - same
}

// plainEdits is Wagner and Fischer's table, with Lowrance and Wagner's swaps.
func plainEdits(by metric.Edits, a, b []rune) int {
	d := newTable[int](len(a), len(b))
	lastRow := map[rune]int{}
	for i := range d {
		lastColumn := 0
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = min(d[i-1][j], d[i][j-1], d[i-1][j-1]) + 1
			if by == metric.ByOSA && i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
			if by == metric.ByDamerau {
				if k, l := lastRow[b[j-1]], lastColumn; k > 0 && l > 0 {
					d[i][j] = min(d[i][j], d[k-1][l-1]+(i-k-1)+1+(j-l-1))
				}
			}
			if a[i-1] == b[j-1] {
				d[i][j], lastColumn = min(d[i][j], d[i-1][j-1]), j
			}
		}
		if i > 0 {
			lastRow[a[i-1]] = i
		}
	}
	return d[len(a)][len(b)]
}

func plainLCS(a, b []rune) int {
	d := newTable[int](len(a), len(b))
	for i := range a {
		for j := range b {
			d[i+1][j+1] = max(d[i][j+1], d[i+1][j])
			if a[i] == b[j] {
				d[i+1][j+1] = d[i][j] + 1
			}
		}
	}
	return d[len(a)][len(b)]
}

func plainSubstring(a, b []rune) (longest []rune) {
	for i := range a {
		for j := range b {
			n := 0
			for i+n < len(a) && j+n < len(b) && a[i+n] == b[j+n] {
				n++
			}
			if n > len(longest) {
				longest = a[i : i+n]
			}
		}
	}
	return longest
}

func plainJaro(s, t string) float64 {
	a, b := []rune(s), []rune(t)
	if len(a)+len(b) == 0 {
		return 1
	}
	reach := max(0, max(len(a), len(b))/2-1)
	taken := make([]bool, len(b))
	var inA []rune
	for i := range a {
		for j := max(0, i-reach); j <= min(len(b)-1, i+reach); j++ {
			if !taken[j] && a[i] == b[j] {
				taken[j], inA = true, append(inA, a[i])
				break
			}
		}
	}
	if len(inA) == 0 {
		return 0
	}
	m, misplaced := float64(len(inA)), 0
	for j := range b {
		if taken[j] {
			if b[j] != inA[0] {
				misplaced++
			}
			inA = inA[1:]
		}
	}
	return (m/float64(len(a)) + m/float64(len(b)) + (m-float64(misplaced/2))/m) / 3
}

// alphabets are few letters and many, other scripts, characters that collide in a table of 128, and invalid bytes.
var alphabets = [][]string{
	strings.Split("ab", ""),
	strings.Split("abcd", ""),
	strings.Split("abcdefghijklmnopqrstuvwxyz \x00\x7f", ""),
	strings.Split("aáßжя日本😀 ", ""),
	strings.Split("aášǡɡ\u0080\x00", ""),
	{"a", "b", "\xff", "\xc3", "\xa9", "é", "\xe2\x82", "\ufffd"},
	func() (han []string) {
		for r := range rune(300) {
			han = append(han, string(0x4e00+r))
		}
		return han
	}(),
}

// boundaries are the lengths around which a kernel may change.
var boundaries = []int{0, 1, 2, 3, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 193, 257}

// randomPairs calls check with n seeded pairs of the given lengths, half of them a text and a damaged copy.
func randomPairs(n int, lengths []int, check func(a, b string)) {
	rng := rand.New(rand.NewPCG(uint64(n), 1))
	for range n {
		letters := alphabets[rng.IntN(len(alphabets))]
		a := randomText(rng, letters, lengths[rng.IntN(len(lengths))])
		b := randomText(rng, letters, lengths[rng.IntN(len(lengths))])
		if rng.IntN(2) == 0 {
			b = damage(rng, letters, a, rng.IntN(len(a)/3+3))
		}
		check(strings.Join(a, ""), strings.Join(b, ""))
	}
}

func randomText(rng *rand.Rand, letters []string, n int) []string {
	text := make([]string, n)
	for i := range text {
		text[i] = letters[rng.IntN(len(letters))]
	}
	return text
}

func damage(rng *rand.Rand, letters, text []string, edits int) []string {
	text = slices.Clone(text)
	for range edits {
		i, extra := rng.IntN(len(text)+1), randomText(rng, letters, 1+rng.IntN(3))
		switch kind := rng.IntN(6); {
		case kind == 0 || i+len(extra)+2 > len(text):
			text = slices.Insert(text, i, extra...)
		case kind == 1:
			text = slices.Delete(text, i, i+len(extra))
		case kind == 2:
			text[i] = extra[0]
		case kind == 3:
			text[i], text[i+1] = text[i+1], text[i]
		case kind == 4:
			text = slices.Replace(text, i, i+2, slices.Concat(text[i+1:i+2], extra, text[i:i+1])...)
		default:
			text = slices.Replace(text, i, i+len(extra)+2, text[i+len(extra)+1], text[i])
		}
	}
	return text
}
