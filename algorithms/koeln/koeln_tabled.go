package koeln

import "sync"

// The table of digits, compiled for text that is only ASCII letters. A letter is c&31, and 0 is an end of the word.
type compiled struct {
	// context sorts a letter by what it does to the next one, as an offset into digit.
	context [32]uint16
	// digit is the ASCII digit for context|letter<<5|after: 0 for none, and 'X' for the two digits 48.
	digit [4 << 10]byte
}

var table = sync.OnceValue(func() *compiled {
	letter := func(n int) byte {
		if n == 0 {
			return 0
		}
		return '@' + byte(n)
	}
	t := new(compiled)
	for context, befores := range []string{"\x00", "ABDEFGHIJLMNOPRTUVWXY", "SZ", "CKQ"} {
		for _, before := range befores {
			t.context[before&31] = uint16(context << 10)
		}
		for pair := range 1 << 10 {
			switch code := digits(befores[0], letter(pair>>5), letter(pair&31)); len(code) {
			case 1:
				t.digit[context<<10|pair] = code[0]
			case 2:
				t.digit[context<<10|pair] = 'X'
			}
		}
	}
	return t
})

// appendLettersOnly is appendCode for a name of nothing but ASCII letters; ok is false for any other text.
func appendLettersOnly(dst []byte, s string) (out []byte, ok bool) {
	var code [64]byte
	if s == "" || 2*len(s) >= len(code) {
		return dst, false
	}
	t := table()
	var n, context uint
	var last byte
	for i := range len(s) {
		if s[i]&^' '-'A' >= 26 {
			return dst, false
		}
		letter, after := uint(s[i]&31), uint(0)
		if i+1 < len(s) {
			after = uint(s[i+1] & 31)
		}
		digit := t.digit[(context|letter<<5|after)%uint(len(t.digit))]
		context = uint(t.context[letter])
		if digit == 'X' {
			if last != '4' {
				code[n%64] = '4'
				n++
			}
			digit, last = '8', '4'
		}
		if digit == 0 {
			digit = last
		}
		// Whether a digit stays cannot be predicted, so it is always written and then counted without a branch.
		code[n%64] = digit
		n += bit(digit != last) & (bit(digit != '0') | bit(last == 0))
		last = digit
	}
	return append(dst, code[:n]...), true
}

func bit(b bool) uint {
	if b {
		return 1
	}
	return 0
}
