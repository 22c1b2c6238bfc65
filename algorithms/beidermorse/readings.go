package beidermorse

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// A reading is one way to speak a name, in some languages.
type reading struct {
	start, end int32 // in the text of its list
	languages  languageSet
	head       uint64 // the first eight bytes, which settle most comparisons
}

// readings is a list whose texts share one buffer.
type readings struct {
	text []byte
	list []reading
}

func (rs *readings) reset() { rs.text, rs.list = rs.text[:0], rs.list[:0] }

func (rs *readings) textOf(r reading) []byte { return rs.text[r.start:r.end] }

// add lists the end of the buffer, from start on, as a reading.
func (rs *readings) add(start int, languages languageSet) {
	end := len(rs.text)
	padded := binary.BigEndian.AppendUint64(rs.text, 0)
	rs.text = padded[:end]
	rs.list = append(rs.list, reading{int32(start), int32(end), languages, binary.BigEndian.Uint64(padded[start:])})
}

// merge sorts the readings, joins those of equal text, and keeps the first limit of them.
func (rs *readings) merge(limit int) {
	if len(rs.list) < 2 {
		return
	}
	slices.SortFunc(rs.list, func(a, b reading) int {
		if a.head != b.head {
			return cmp.Compare(a.head, b.head)
		}
		return cmp.Or(bytes.Compare(rs.textOf(a), rs.textOf(b)), cmp.Compare(a.start, b.start))
	})
	kept := rs.list[:1]
	for _, r := range rs.list[1:] {
		switch last := &kept[len(kept)-1]; {
		case last.head != r.head || !bytes.Equal(rs.textOf(*last), rs.textOf(r)):
			kept = append(kept, r)
		case last.languages == anyLanguage: // In Commons Codec it gives way to a later set.
			last.languages = r.languages
		default:
			last.languages |= r.languages
		}
	}
	rs.list = kept[:min(len(kept), limit)]
}

// A reader applies a table of rules to a text. Most rules have one sound, which all readings share, so it keeps those
// sounds once, and a tree of the choices that were made between them.
type reader struct {
	shared     []byte
	choices    []choice
	live, next []branch
}

// A choice is a sound that stands at an offset in the shared sounds.
type choice struct {
	sound          string
	offset, parent int32
}

// A branch is a reading in the making.
type branch struct {
	last, length int32 // its last choice, or -1, and the length of all of them
	languages    languageSet
}

// unmatched says what becomes of a character that no rule matches.
type unmatched bool

const (
	drop unmatched = false
	keep unmatched = true
)

// read adds the first width readings of text to out.
func (rd *reader) read(out *readings, table *ruleTable, text []byte, languages languageSet, width int, rest unmatched) {
	rd.shared, rd.choices = rd.shared[:0], rd.choices[:0]
	rd.live = append(rd.live[:0], branch{last: -1, languages: languages})
	for i := 0; i < len(text); {
		r, _ := table.match(text, i, 0)
		if r == nil {
			if rest == keep {
				rd.shared = append(rd.shared, text[i])
			}
			i++
			continue
		}
		if len(r.sounds) == 1 && r.sounds[0].languages == anyLanguage {
			for n := range len(r.sounds[0].text) {
				rd.shared = append(rd.shared, r.sounds[0].text[n])
			}
		} else {
			rd.fork(r.sounds, width)
		}
		i += len(r.letters)
	}
	for _, b := range rd.live {
		rd.spell(out, b)
	}
}

// fork continues each branch with each sound that shares a language with it.
func (rd *reader) fork(sounds []sound, width int) {
	next := rd.next[:0]
	for _, b := range rd.live {
		for _, s := range sounds {
			if languages := b.languages & s.languages; languages != 0 && len(next) < width {
				next = append(next, branch{int32(len(rd.choices)), b.length + int32(len(s.text)), languages})
				rd.choices = append(rd.choices, choice{s.text, int32(len(rd.shared)), b.last})
			}
		}
	}
	rd.live, rd.next = next, rd.live
}

// spell writes a branch from its end to its start. The pieces are too short for copy to pay.
func (rd *reader) spell(out *readings, b branch) {
	start, length := len(out.text), len(rd.shared)+int(b.length)
	out.text = slices.Grow(out.text, length)[:start+length]
	text, shared := out.text[start:], rd.shared
	for n := b.last; n >= 0; n = rd.choices[n].parent {
		c := &rd.choices[n]
		for ; len(shared) > int(c.offset); shared = shared[:len(shared)-1] {
			length--
			text[length] = shared[len(shared)-1]
		}
		for i := len(c.sound) - 1; i >= 0; i-- {
			length--
			text[length] = c.sound[i]
		}
	}
	copy(text, shared)
	out.add(start, b.languages)
}
