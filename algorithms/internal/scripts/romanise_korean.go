package scripts

import (
	"slices"
	"strings"
)

const firstHangul, lastHangul = '가', '힣'

// jamo returns the numbers of the three letters of a Hangul syllable. A final of 0 is none.
func jamo(syllable rune) (initial, vowel, final rune) {
	n := syllable - firstHangul
	return n / 28 / 21, n / 28 % 21, n % 28
}

// The spellings of each letter, in the order of Unicode: first that of the Revised Romanization, then those of
// McCune-Reischauer and of passports.
var (
	koreanInitials = [19]string{
		"g k", "kk gg k", "n", "d t", "tt dd", "r l", "m", "b p", "pp bb", "s", "ss s", "", "j ch", "jj tch", "ch", "k", "t", "p", "h",
	}
	koreanVowels = [21]string{
		"a", "ae ai", "ya", "yae", "eo u o", "e ae", "yeo yu you yo", "ye yae", "o", "wa", "wae", "oe oi", "yo",
		"u oo ou", "wo weo", "we", "wi", "yu yoo you", "eu u", "ui eui ee i", "i ee",
	}
	koreanFinals = [28]string{
		"", "k g ck", "k", "k", "n", "n", "n", "t", "l", "k l", "m", "l", "l", "l", "p", "l", "m", "p b", "p", "t s", "t", "ng",
		"t", "t", "k", "t", "p", "t",
	}
)

func romaniseHangul(r rune) (s syllable) {
	initial, vowel, final := jamo(r)
	starts, vowels := strings.Split(koreanInitials[initial], " "), strings.Split(koreanVowels[vowel], " ")
	ends := strings.Split(koreanFinals[final], " ")
	s.spellings[standard] = []string{starts[0] + vowels[0] + ends[0]}

	switch starts[0] + "-" + vowels[0] {
	case "s-i", "s-wi":
		starts = append(starts, "sh")
	case "-u":
		vowels = append(vowels, "woo", "wu")
	case "-i":
		vowels = append(vowels, "yi")
	}
	if final == 0 && slices.Contains([]string{"a", "eo", "yeo", "e", "ye", "o"}, vowels[0]) {
		ends = append(ends, "h") // Ah, Suh, Oh
	}
	s.spellings[korean] = product(product(starts, vowels), ends)
	s.asKoreanFamily = familyNames()[string(r)]
	return s
}

func koreanSyllables() map[string]bool {
	first := func(letters []string) (spellings []string) {
		for _, all := range letters {
			spelling, _, _ := strings.Cut(all, " ")
			spellings = append(spellings, spelling)
		}
		return spellings
	}
	all := map[string]bool{}
	for _, syllable := range product(product(first(koreanInitials[:]), first(koreanVowels[:])), first(koreanFinals[:])) {
		all[syllable] = true
	}
	return all
}
