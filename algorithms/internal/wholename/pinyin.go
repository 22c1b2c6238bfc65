package wholename

import (
	"strings"
	"sync"
)

// pinyin has the syllables of Chinese, a little too generously.
var pinyin = sync.OnceValue(func() map[string]bool {
	all := map[string]bool{}
	for _, group := range [][2]string{
		{"b p m f d t n l g k h zh ch sh r z c s y w", "a ai an ang ao e ei en eng o ong ou u"},
		{"d t n l g k h zh ch sh r z c s", "i ua uai uan uang ui un uo"},
		{"b p m d t n l j q x", "i ia ian iang iao ie in ing iong iu"},
		{"j q x y n l", "u uan ue un v i in ing"},
		{"-", "a ai an ang ao e en er ou"},
	} {
		for start := range strings.FieldsSeq(group[0]) {
			for rhyme := range strings.FieldsSeq(group[1]) {
				all[strings.TrimPrefix(start, "-")+rhyme] = true
			}
		}
	}
	return all
})

// IsPinyin reports whether text is one syllable of Pinyin.
func IsPinyin(text string) bool { return pinyin()[text] }

// OneOrTwo reports whether text is one or two of the syllables that is accepts.
func OneOrTwo(text string, is func(string) bool) bool {
	const longest = 6
	for cut := 1; cut < len(text) && cut <= longest; cut++ {
		if is(text[:cut]) && is(text[cut:]) {
			return true
		}
	}
	return is(text)
}
