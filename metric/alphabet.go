package metric

import "unicode/utf8"

// wordSize is the number of characters that a bit-parallel kernel handles in one step.
const wordSize = 64

func length(s string) int { return utf8.RuneCountInString(s) }

// appendRunes lets a caller decode short text into a buffer on its stack.
func appendRunes(dst []rune, s string) []rune {
	if len(s) > cap(dst) {
		if n := length(s); n > cap(dst) {
			dst = make([]rune, 0, n)
		}
	}
	for _, r := range s {
		dst = append(dst, r)
	}
	return dst
}

// sharedEnds returns the lengths of the common prefix and of the common suffix of what follows it. No edit distance
// with uniform costs depends on either.
func sharedEnds(a, b []rune) (prefix, suffix int) {
	shorter := min(len(a), len(b))
	for prefix < shorter && a[prefix] == b[prefix] {
		prefix++
	}
	for prefix+suffix < shorter && a[len(a)-1-suffix] == b[len(b)-1-suffix] {
		suffix++
	}
	return prefix, suffix
}

func trimSharedEnds(a, b []rune) (restA, restB []rune) {
	prefix, suffix := sharedEnds(a, b)
	return a[prefix : len(a)-suffix], b[prefix : len(b)-suffix]
}

// narrow spells a and b in ASCII, in buf if they fit, unless a has more than wordSize characters. A character of a
// equals one of b afterwards exactly if it did before.
//
// The new code is the character's slot in a hash table of a. One that a lacks gets the free slot that ends its search.
func narrow(buf *[2 * wordSize]byte, a, b string) (x, y []byte, ok bool) {
	var keys [utf8.RuneSelf]rune // a character plus 1; 0 is free
	slotOf := func(r rune) byte {
		slot := uint(r) % utf8.RuneSelf
		// The product is 0 if the slot is free or r's own, so the usual case is one branch that is easy to predict.
		for int64(keys[slot])*int64(keys[slot]-r-1) != 0 {
			slot = (slot + 1) % utf8.RuneSelf
		}
		return byte(slot)
	}
	m := 0
	for _, r := range a {
		if m == wordSize {
			return nil, nil, false
		}
		slot := slotOf(r)
		keys[slot], buf[m] = r+1, slot
		m++
	}
	y = buf[m:m]
	for _, r := range b {
		y = append(y, slotOf(r))
	}
	return buf[:m], y, true
}

// mayBeASCII looks at the first bytes only, to spare text in other scripts a pass that is sure to be void.
func mayBeASCII(a, b string) bool { return a == "" || b == "" || a[0]|b[0] < utf8.RuneSelf }

// renumber replaces the characters of a and b with numbers below size, so that they can index a small table.
func renumber(a, b []rune) (size int) {
	codes := map[rune]rune{}
	for _, text := range [...][]rune{a, b} {
		for i, r := range text {
			if r < utf8.RuneSelf {
				continue
			}
			code, known := codes[r]
			if !known {
				code = rune(utf8.RuneSelf + len(codes))
				codes[r] = code
			}
			text[i] = code
		}
	}
	return utf8.RuneSelf + len(codes)
}
