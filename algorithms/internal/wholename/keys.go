package wholename

import (
	"strings"
	"sync"
)

// A keyRule writes letters of one sound in one way. $ stands for the end of the word.
type keyRule struct{ letters, sound string }

// keyRules are tried in this order. C is the sound of ch, and S that of sh.
var keyRules = []keyRule{
	{"schtsch shch", "SC"}, {"tsch tch cz", "C"}, {"sch sh sz", "S"}, {"chr", "kr"}, {"chl", "kl"}, {"ch", "C"},
	{"ce", "se"}, {"ci cy", "si"}, {"ck cq c q", "k"}, {"x", "ks"}, {"dzh dsch dj zh", "j"}, {"ph", "f"}, {"off$", "ov"}, {"eff$", "ev"}, {"w", "v"},
	{"th dt", "t"}, {"dh", "d"}, {"gh", "g"}, {"kh", "h"}, {"tz ts z", "s"},
	{"ey$ ie$ ij$ yj$ ee y", "i"}, {"ai ay ei ey ej$ aj$", "ei"}, {"ou oo ue", "u"}, {"ae", "a"}, {"oe", "o"},
}

var rulesByLetter = sync.OnceValue(func() *[256][]keyRule {
	var table [256][]keyRule
	for _, rule := range keyRules {
		for letters := range strings.FieldsSeq(rule.letters) {
			table[letters[0]] = append(table[letters[0]], keyRule{letters, rule.sound})
		}
	}
	return &table
})

// AppendKey appends to an empty buffer a key that spellings of one sound share: Philips and Fillips, Müller and Mueller.
// Unlike a phonetic code it keeps the vowels, so Hill is not Hall.
func AppendKey(key []byte, word string) []byte {
	rules := rulesByLetter()
	for rest := word; rest != ""; {
		sound, size := rest[:1], 1
		for _, rule := range rules[rest[0]] {
			letters, atEnd := strings.CutSuffix(rule.letters, "$")
			if strings.HasPrefix(rest, letters) && (!atEnd || len(rest) == len(letters)) {
				sound, size = rule.sound, len(letters)
				break
			}
		}
		// An h only lengthens a vowel, unless another follows: Ohno, Kohl, Sarah.
		if sound == "h" && size == 1 && len(key) > 0 && isVowel(key[len(key)-1]) && (len(rest) == 1 || !isVowel(rest[1]) && rest[1] != 'y') {
			sound = ""
		}
		for i := range len(sound) {
			if len(key) == 0 || key[len(key)-1] != sound[i] {
				key = append(key, sound[i])
			}
		}
		rest = rest[size:]
	}
	// The e of Clarke and Greene is idle, but not that of Blake.
	if n := len(word); n > 4 && word[n-1] == 'e' && !isVowel(word[n-2]) && word[n-2] != 'y' && (!isVowel(word[n-3]) || isVowel(word[n-4])) {
		key = key[:len(key)-1]
	}
	return key
}

func isVowel(c byte) bool { return c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u' }

// skeleton is a hash of the consonants of a key, with those merged that romanisations exchange.
func skeleton(key []byte) uint32 {
	hash, last := uint32(2166136261), byte(0)
	for i, c := range key {
		switch {
		case isVowel(c) || c == 'j' && i == 0: // Yusuf, Jusuf and Iusuf
			if c = 'a'; i > 0 {
				last = 0
				continue
			}
		case c == 'g':
			c = 'k'
		case c == 'C' || c == 'S':
			c = 'h'
		case c == 'f':
			c = 'v'
		}
		if c != last {
			hash, last = (hash^uint32(c))*16777619, c
		}
	}
	return hash
}
