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

// narrow spells a, which has at most wordSize characters, and then b in ASCII, and appends both to dst. A character
// of a equals one of b afterwards exactly if it did before.
//
// The new code is the character's slot in a hash table of a. One that a lacks gets the free slot that ends its search.
func narrow(dst []byte, a, b []rune) []byte {
	var keys [utf8.RuneSelf]rune // a character plus 1; 0 is free
	slotOf := func(r rune) byte {
		slot := uint(r) % utf8.RuneSelf
		for keys[slot] != 0 && keys[slot] != r+1 {
			slot = (slot + 1) % utf8.RuneSelf
		}
		return byte(slot)
	}
	for _, r := range a {
		slot := slotOf(r)
		keys[slot] = r + 1
		dst = append(dst, slot)
	}
	for _, r := range b {
		dst = append(dst, slotOf(r))
	}
	return dst
}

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
