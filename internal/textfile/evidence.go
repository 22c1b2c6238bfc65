package textfile

import (
	"strings"
	"unicode/utf8"
)

// mostlyUTF8 settles which part of a mixed file an error should blame.
func mostlyUTF8(text []byte) bool {
	balance := 0
	for _, r := range string(text) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}

// looksWestern tells accents, which stand among plain letters, from other
// scripts, whose words are long runs of high bytes.
func looksWestern(text []byte) bool {
	high, inLongRuns, run := 0, 0, 0
	for _, b := range text {
		if b < utf8.RuneSelf || b == 0xa0 {
			run = 0
			continue
		}
		high++
		if run++; run == 4 {
			inLongRuns += run
		} else if run > 4 {
			inLongRuns++
		}
	}
	return inLongRuns*2 <= high
}

// indexTelltaleUTF8 finds the first UTF-8 sequence that Windows-1252 text
// would not hold by chance, as it may "ß“" or "é" before a no-break space.
func indexTelltaleUTF8(text []byte) int {
	for i := asciiPrefix(text); i < len(text); i += 1 + asciiPrefix(text[i+1:]) {
		_, size := utf8.DecodeRune(text[i:])
		if size == 1 {
			continue
		}
		_, nextSize := utf8.DecodeRune(text[i+size:])
		beforeSpace := text[i+1] == 0xa0 && text[i] > 0xc3
		if nextSize > 1 || !beforeSpace && (size > 2 || text[i] <= 0xcc) && !isLookAlike(text, i) {
			return i
		}
	}
	return -1
}

// onlyLookAlikes reports whether valid UTF-8 is so only by chance.
func onlyLookAlikes(text []byte) bool {
	for i := asciiPrefix(text); i < len(text); i += asciiPrefix(text[i:]) {
		if !isLookAlike(text, i) {
			return false
		}
		_, size := utf8.DecodeRune(text[i:])
		i += size
	}
	return true
}

// isLookAlike reports whether the UTF-8 sequence at text[i] is likelier to be an
// accented letter and a mark of punctuation in Windows-1252. As UTF-8, "RENÉ’S"
// has a phonetic sign among capitals, and "Strauß…" ends in a digit of N'Ko.
func isLookAlike(text []byte, i int) bool {
	const (
		marks  = "\x85\x92\x96\x97\xa0\xae\xbb" // … ’ – — no-break space ® »
		quotes = "\x91\x93\x94\xab"             // ‘ “ ” «, with which UTF-8 spells letters of African names
	)
	_, size := utf8.DecodeRune(text[i:])
	if i < 2 || size == 1 || !isLetter(text[i-1]) || !isLetter(text[i-2]) {
		return false
	}
	lead, mark := text[i], text[i+1]
	isMark, capitals := strings.IndexByte(marks, mark) >= 0, text[i-1] <= 'Z' && text[i-2] <= 'Z'
	switch {
	case size > 2: // é, a no-break space and a mark; the leads that are left out start Latin letters and punctuation
		return size == 3 && lead >= 0xe7 && lead <= 0xeb && mark == 0xa0 && strings.IndexByte(marks, text[i+2]) >= 0
	case lead == 0xdf: // ß
		return isMark || strings.IndexByte(quotes, mark) >= 0
	case lead == 0xca: // Ê, but not the ʻokina of HAWAIʻI
		return capitals && isMark && mark != 0xbb
	}
	// The other leads start letters of European languages, or ones that are mistyped among Latin letters.
	return capitals && isMark && (lead == 0xc8 || lead == 0xc9 || lead == 0xcb || lead >= 0xd2)
}

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

// wholeWords drops the letters that text ends in, so that the next chunk has them to judge what follows by.
func wholeWords(text []byte) []byte {
	const longest = 64
	for end := len(text); end > 0 && end > len(text)-longest; end-- {
		if b := text[end-1]; b < utf8.RuneSelf && !isLetter(b) {
			return text[:end]
		}
	}
	return text
}
