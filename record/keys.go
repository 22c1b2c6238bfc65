package record

import (
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/doublemetaphone"
	"github.com/phonetic/phonetic/record/internal/cell"
)

// A key sorts the rows into blocks, within which duplicates are likely. 0 is no block.
type key struct {
	ids   []int32 // by row
	count int     // of the blocks, with that of 0
	field int
	alone bool // it is not combined with other keys

	name func(row int32) string // of a row's block, which unlike its number is the same in every part of a table
}

// keyOf makes a key of a function of each value. known numbers the blocks, and may be shared with another key.
func (f *field) keyOf(known map[string]int32, of func(value int32) string) key {
	byValue := make([]int32, len(f.texts))
	for value := range int32(len(f.texts)) {
		if text := of(value); value > 0 && text != "" {
			if known[text] == 0 {
				known[text] = int32(len(known) + 1)
			}
			byValue[value] = known[text]
		}
	}
	k := f.keyBy(len(known)+1, func(value int32) int32 { return byValue[value] })
	k.name = func(row int32) string { return of(f.ids[row]) }
	return k
}

func (f *field) keyByWord(of func(value int32) int32) key {
	k := f.keyBy(len(f.words.all), of)
	k.name = func(row int32) string { return f.words.all[k.ids[row]].text }
	return k
}

func (f *field) keyBy(count int, of func(value int32) int32) key {
	k := key{ids: make([]int32, len(f.ids)), count: count}
	for row, value := range f.ids {
		k.ids[row] = of(value)
	}
	return k
}

// soundOf is the phonetic code of the first word of a name.
func soundOf(name string) string {
	word, _, _ := strings.Cut(name, " ")
	if len(word) <= 3 {
		word = cell.Squeeze(name)
	}
	if code, _ := doublemetaphone.Encode(word[:min(len(word), longestEdited)]); code != "" {
		return code
	}
	return word
}

// keys returns the keys of a field. The first is the one that survives most slips.
func (f *field) keys() []key {
	own := key{ids: f.ids, count: len(f.texts), name: func(row int32) string { return f.texts[f.ids[row]] }}
	by := func(of func(text string) string) key {
		return f.keyOf(map[string]int32{}, func(value int32) string {
			if f.entry != nil {
				return of(f.kind.read(f.texts[value], cell.DayFirst))
			}
			return of(f.texts[value])
		})
	}
	keys := []key{own}
	switch {
	case f.kind.isPersonal():
		own.alone = true
		keys = []key{by(soundOf), own}
	case f.kind.isDate() && f.entry == nil:
		keys = []key{by(func(text string) string {
			if len(text) == len("1990-01-31") && text[5:7] > text[8:] {
				return text[:5] + text[8:] + "-" + text[5:7]
			}
			return text
		})}
	case f.kind == KindPhone && slices.ContainsFunc(f.texts, func(text string) bool { return len(text) > 7 }):
		keys = []key{by(func(text string) string { return text[max(0, len(text)-7):] })}
	case f.kind == KindEmail:
		keys = []key{by(func(text string) string { local, _, _ := strings.Cut(text, "@"); return local })}
	case f.words != nil && f.kind != KindTown:
		own.alone = true
		keys = []key{f.keyByWord(f.words.rarest), own}
		if f.words.numbers != nil {
			keys = append(keys, f.keyByWord(func(value int32) int32 { return f.words.numbers[value] }))
		}
	case f.entry != nil && f.kind != KindCategory:
		own.alone = true
		keys = []key{by(cell.Squeeze), own}
	}
	if f.entry != nil && f.entry.analyzed != nil {
		for _, end := range []func([]string) string{slices.Min[[]string], slices.Max[[]string]} {
			keys = append(keys, f.keyOf(map[string]int32{}, func(value int32) string {
				if codes := f.entry.analyzed[value].Codes; len(codes) > 0 {
					return end(codes)
				}
				return ""
			}))
		}
		if last := len(keys) - 1; f.usual != nil && f.usual.keys == last || f.usual == nil && slices.Equal(keys[last].ids, keys[last-1].ids) {
			keys = keys[:last]
		}
	}
	return keys
}

// swappedKey is shared by rows that have the same two sounds in either order.
func (m *matcher) swappedKey(s swap) key {
	known := map[string]int32{}
	sounds := func(f *field) key {
		return f.keyOf(known, func(value int32) string {
			if f.kind.isPersonal() {
				return soundOf(f.texts[value])
			}
			return f.texts[value]
		})
	}
	first, second := sounds(m.fields[s.first]), sounds(m.fields[s.second])
	xs, ys := first.ids, second.ids
	k := key{ids: xs, field: s.first, alone: true, name: func(row int32) string {
		x, y := first.name(row), second.name(row)
		return min(x, y) + "\x00" + max(x, y)
	}}
	pairs := map[[2]int32]int32{}
	for row, x := range xs {
		pair := [2]int32{min(x, ys[row]), max(x, ys[row])}
		if pairs[pair] == 0 && pair[1] != 0 {
			pairs[pair] = int32(len(pairs) + 1)
		}
		k.ids[row] = pairs[pair]
	}
	k.count = len(pairs) + 1
	return k
}
