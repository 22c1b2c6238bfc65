package scripts

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A system is a way to romanise Korean or Chinese. A name keeps to one, but for its family name.
type system int

const (
	standard system = iota // pinyin, or the Revised Romanization
	wadeGiles
	cantonese
	korean
	systems
)

// maxSyllables is the length of the longest Korean or Chinese name: two of the family, and two given.
const maxSyllables = 4

// A syllable is how one character is romanised.
type syllable struct {
	spellings                [systems][]string
	asFamily, asKoreanFamily []string // those that are customary for a family name
}

var syllables sync.Map // by rune, of *syllable

func syllableOf(r rune) *syllable {
	if s, known := syllables.Load(r); known {
		return s.(*syllable)
	}
	read := romaniseHan
	if ofLetter(r) == Hangul {
		read = romaniseHangul
	}
	s := read(r)
	syllables.Store(r, &s)
	return &s
}

// customary returns the further spellings that a syllable has as a family name.
func (s *syllable) customary(in system) []string {
	if in == korean {
		return s.asKoreanFamily
	}
	return s.asFamily
}

// spells reports whether latin is the syllables in one system. The one at family, if any, is a family name.
func spells(latin string, word []*syllable, in system, family int) bool {
	if len(word) == 0 {
		return latin == ""
	}
	fits := func(spelling string) bool {
		rest, found := strings.CutPrefix(latin, spelling)
		return found && spells(rest, word[1:], in, family-1)
	}
	return slices.ContainsFunc(word[0].spellings[in], fits) || family == 0 && slices.ContainsFunc(word[0].customary(in), fits)
}

// romanise spells syllables by their first (0) or second (1) spelling in a system. The one at family, if any, is a
// family name.
func romanise(word []*syllable, in system, choice, family int) string {
	var latin strings.Builder
	for i, s := range word {
		if customary := s.customary(in); i == family && len(customary) > 0 {
			latin.WriteString(customary[0])
		} else {
			latin.WriteString(s.spellings[in][min(choice, len(s.spellings[in])-1)])
		}
	}
	return latin.String()
}

// standardSyllables has all that there are in pinyin, and in the Revised Romanization.
var standardSyllables = [Count]func() map[string]bool{Han: sync.OnceValue(pinyinSyllables), Hangul: sync.OnceValue(koreanSyllables)}

// isStandard reports whether latin is the standard romanisation of any n syllables of Han or Hangul.
func isStandard(latin string, script Script, n int) bool {
	const longest = 7
	if n == 0 {
		return latin == ""
	}
	for end := 1; end <= min(longest, len(latin)); end++ {
		if standardSyllables[script]()[latin[:end]] && isStandard(latin[end:], script, n-1) {
			return true
		}
	}
	return false
}

// familyNames has the customary spellings of each Korean and Chinese family name, of which there may be none.
var familyNames = sync.OnceValue(func() map[string][]string { return readSpellings("data/families.txt") })

// IsFamilyName reports whether a word from [Fold] is a common Korean or Chinese family name.
func IsFamilyName(word string) bool {
	switch Of(word) {
	case Han:
		return familyNames()[Simplified(word)] != nil
	case Hangul:
		return familyNames()[word] != nil
	}
	return false
}

// SplitName cuts a word from [Fold] into a Korean or Chinese family name and a given name of one or two syllables,
// if it can be read so. It may still be something else: 오바마 is Obama, not O Ba-ma.
func SplitName(word string) (family, given string, ok bool) {
	if script := Of(word); script != Han && script != Hangul || utf8.RuneCountInString(word) > maxSyllables {
		return "", "", false
	}
	characters := []rune(word)
	for length := min(2, len(characters)-1); length >= max(1, len(characters)-2); length-- {
		if family := string(characters[:length]); IsFamilyName(family) {
			return family, word[len(family):], true
		}
	}
	return "", "", false
}
