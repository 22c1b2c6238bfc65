package scripts

import (
	"slices"
	"strings"
)

// A respelling says how one system writes the sounds of another: each key, then its spellings. It leaves the rest.
type respelling string

const (
	wadeGilesSyllables respelling = `zhi chih, chi chih, shi shih, ri jih, zi tzu, ci tzu, si ssu szu su, er erh,
		ge ko ke, ke ko ke, he ho he, e o e, yan yen, ye yeh, you yu, yi i yi, yin yin in, ying ying ing, yue yueh, yong yung,
		gui kuei kui, kui kuei kui, guo kuo, kuo kuo, huo huo, shuo shuo`
	wadeGilesInitials respelling = "b p, d t, g k, j ch, q ch, x hs, zh ch, r j, z ts, c ts"
	wadeGilesFinals   respelling = `ian ien, ie ieh, ong ung oong, iong iung, ue ueh, ve ueh, v u, uo o uo, i i ee,
		ua ua wa, uan uan wan, uang uang wang, ui ui uei wei`

	pinyinFinals respelling = "v u v yu, ve ue ve"

	// From Jyutping to the spellings of Hong Kong's identity cards.
	cantoneseSyllables respelling = "si sze see si, zi chi tsz tze, ci chi chee tsz, jyu yu yue, jyun yuen yun, jyut yuet yut, waa wah wa hwa"
	cantoneseInitials  respelling = "b p b, d t d, g k g, gw kw gw, z ch ts, c ch ts, s s sh, j y"
	cantoneseFinals    respelling = `aa a ah ar, o o or oh, aai ai, aau au, aam am, aan an, aang ang, aap ap, aat at, aak ak,
		am am um, an an un, ei ei ee i, i i ee, oi oi oy, ou o ou, u u oo, un un oon, uk uk ook, oe eu, oeng eung,
		oek euk, eoi ui, eon un, eot ut, yu u ue, yun uen un, yut uet ut`
)

// of returns the spellings of a sound, and whether it has a rule.
func (r respelling) of(sound string) (spellings []string, found bool) {
	for rule := range strings.SplitSeq(string(r), ",") {
		if words := strings.Fields(rule); len(words) > 0 && words[0] == sound {
			return words[1:], true
		}
	}
	return []string{sound}, false
}

// respell returns the spellings of syllables, which have spaces between.
func respell(syllables string, whole, initials, finals respelling) (spellings []string) {
	for syllable := range strings.FieldsSeq(syllables) {
		if special, found := whole.of(syllable); found {
			spellings = append(spellings, special...)
			continue
		}
		// Y is a vowel but at the start.
		cut := strings.IndexAny(syllable, "aeiouv")
		if cut > 1 && syllable[cut-1] == 'y' {
			cut--
		}
		starts, _ := initials.of(syllable[:max(cut, 0)])
		ends, _ := finals.of(syllable[max(cut, 0):])
		spellings = append(spellings, product(starts, ends)...)
	}
	return spellings
}

// product returns each of starts with each of ends.
func product(starts, ends []string) (all []string) {
	for _, start := range starts {
		for _, end := range ends {
			all = append(all, start+end)
		}
	}
	return all
}

func romaniseHan(r rune) (s syllable) {
	c := characters()[r]
	if c.mandarin == "" {
		c.mandarin = pinyin(r)
	}
	s.spellings[standard] = respell(c.mandarin, "", "", pinyinFinals)
	// Passports from Taiwan mix the two.
	s.spellings[wadeGiles] = append(respell(c.mandarin, wadeGilesSyllables, wadeGilesInitials, wadeGilesFinals), s.spellings[standard]...)
	s.spellings[cantonese] = respell(c.cantonese, cantoneseSyllables, cantoneseInitials, cantoneseFinals)
	s.asFamily = familyNames()[Simplified(string(r))]
	for _, reading := range strings.ReplaceAll(c.korean, " ", "") {
		k := romaniseHangul(reading)
		s.spellings[korean] = slices.Concat(s.spellings[korean], k.spellings[korean])
		s.asKoreanFamily = slices.Concat(s.asKoreanFamily, k.asKoreanFamily)
	}
	return s
}

func pinyinSyllables() map[string]bool {
	all := map[string]bool{}
	for _, c := range characters() {
		if usual, _, _ := strings.Cut(c.mandarin, " "); len(usual) > 1 {
			all[usual] = true
		}
	}
	return all
}
