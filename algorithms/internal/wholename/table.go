package wholename

import "strings"

// Key returns the letters of a phrase as [Phrases] knows them: the Text of its words, run together.
func Key(phrase string) string {
	if plain := keepPlain(phrase); plain == phrase {
		return plain
	}
	words, _ := Split(phrase) // A phrase that is too long for a name matches none.
	var key strings.Builder
	for i := range words {
		key.WriteString(words[i].Text)
	}
	return key.String()
}

// Phrases finds phrases in a name however they are spaced and dotted, so that "GmbH" is "G.m.b.H.".
type Phrases[V any] map[string]V

// longestPhrase is in bytes.
const longestPhrase = 64

// AtStart returns the longest phrase that words start with, and how many words it takes: 0 if there is none.
func (p Phrases[V]) AtStart(words []Word) (value V, count int) {
	var buf [longestPhrase]byte
	key := buf[:0]
	for i := 0; i < len(words) && len(key)+len(words[i].Text) <= len(buf); i++ {
		key = append(key, words[i].Text...)
		if v, found := p[string(key)]; found {
			value, count = v, i+1
		}
	}
	return value, count
}

// AtEnd is AtStart for the end.
func (p Phrases[V]) AtEnd(words []Word) (value V, count int) {
	var buf [longestPhrase]byte
	from := len(buf)
	for i := len(words) - 1; i >= 0 && len(words[i].Text) <= from; i-- {
		from -= len(words[i].Text)
		copy(buf[from:], words[i].Text)
		if v, found := p[string(buf[from:])]; found {
			value, count = v, len(words)-i
		}
	}
	return value, count
}

// Show returns words as an explanation shows them.
func Show(words []Word) string {
	if len(words) == 1 {
		return words[0].String()
	}
	shown := make([]string, len(words))
	for i := range words {
		shown[i] = words[i].String()
	}
	return strings.Join(shown, " ")
}
