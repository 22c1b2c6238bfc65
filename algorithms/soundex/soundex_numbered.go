package soundex

import "sync"

// There are few default codes, so the direct functions compute a code's number and take it from one shared string.
// The number is the first letter followed by three octal digits.
const codesPerLetter = 8 * 8 * 8

var allCodes = sync.OnceValue(func() string {
	all := make([]byte, 0, 26*codesPerLetter*defaultLength)
	for n := range 26 * codesPerLetter {
		all = append(all, 'A'+byte(n/codesPerLetter), '0'+byte(n>>6&7), '0'+byte(n>>3&7), '0'+byte(n&7))
	}
	return string(all)
})

// codeNumber handles a text that is nothing but ASCII letters, up to the length of a long name.
func codeNumber(s string) (n int, ok bool) {
	const longest = 20 // so that all digits fit in 64 bits
	if s == "" || len(s) > longest {
		return 0, false
	}
	first := s[0]&^' ' - 'A'
	if first >= 26 {
		return 0, false
	}
	last := digits[first] & 7
	var found uint64 // the digits, the first lowest
	var shift uint
	for i := 1; i < len(s); i++ {
		c := s[i]&^' ' - 'A'
		if c >= 26 {
			return 0, false
		}
		// Whether a letter counts cannot be predicted, so this is written to compile without branches.
		digit := digits[c] & 7
		fresh := uint64(digit)
		if digit == last {
			fresh = 0
		}
		found |= fresh << (shift & 63)
		shift += uint((fresh+7)>>3) * 3
		last = digit
	}
	return int(first)*codesPerLetter + int(found&7<<6|found&070|found>>6&7), true
}
