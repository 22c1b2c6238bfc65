package table

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// eachByte times a byte is a word with eight of it.
const eachByte = 0x0101010101010101

// wordOf returns the first eight bytes of text, the first lowest.
func wordOf(text string) uint64 { return binary.LittleEndian.Uint64([]byte(text[:8])) }

// clean makes values that look the same be the same.
func clean(value string) string {
	if value = trim(value); isSurelyComposed(value) {
		return value
	}
	return norm.NFC.String(value)
}

// isSurelyComposed reports whether all bytes are below 0xcc, as no such lead byte starts a character that NFC changes.
func isSurelyComposed(text string) bool {
	const lowest = 0xcc
	for ; len(text) >= 8; text = text[8:] {
		// A byte is too high if it has the top bit, and its other bits carry into that.
		if word := wordOf(text); word&(word&(0x7f*eachByte)+(0x100-lowest)*eachByte)&(0x80*eachByte) != 0 {
			return false
		}
	}
	for i := range len(text) {
		if text[i] >= lowest {
			return false
		}
	}
	return true
}

func trim(value string) string {
	if n := len(value); n == 0 || value[0] > ' ' && value[n-1] > ' ' && value[0]|value[n-1] < utf8.RuneSelf {
		return value
	}
	return strings.TrimFunc(value, isPadding)
}

// isPadding adds to white space the NULs of fixed-width exports, DOS's end of
// file, the zero-width space, and the byte-order marks of joined files.
func isPadding(r rune) bool {
	return unicode.IsSpace(r) || r == 0 || r == 0x1a || r == '\u200b' || r == '\ufeff'
}
