package company

import (
	"hash/crc32"
	"slices"

	"github.com/phonetic/phonetic/algorithms/internal/wholename"
)

// Outline files a name under its telling words, or under all if it has none. Firsts has a bit for each of its trades.
func (r *rules) Outline(n *name, isQuery bool, o *wholename.Outline) {
	if n.alias != nil {
		r.Outline(n.alias, isQuery, o)
		defer func() { o.Shape = wholename.Shape{Words: 1} }() // One word may be all of either name.
	}
	tells := slices.ContainsFunc(n.words, func(w word) bool { return w.Is(telling) && !w.IsLetter() })
	for place, w := range n.words {
		switch {
		case !tells, w.Is(telling|number) && !w.IsLetter():
			o.Words++
			o.Terms = append(o.Terms, wholename.Term{Word: w, Reach: wholename.Near, Place: place})
		case w.Is(trade | broad):
			o.Firsts |= 1 << (crc32.ChecksumIEEE([]byte(w.Text)) % 32)
		case w.Is(telling):
			o.Initials = 1
		}
	}
	for i := 1; i < len(n.written); i++ {
		if pair := n.written[i-1 : i+1]; loadTables().terms[pair[0].Text].marks&(common|broad|trade) == 0 {
			o.AddJoints(pair)
		}
	}
	o.Keys = appendAbbreviated(append(o.Keys, wholename.Join(n.written).Text), n.words)
	// Initials find the name that is those letters and the other way round, but not all names that share them.
	if initials := initialsOf(n.words); initials != "" && isQuery {
		o.Keys = append(o.Keys, initials)
	} else if initials != "" {
		o.Keys = append(o.Keys, initials+".")
	} else if isQuery && len(n.words) == 1 {
		o.Keys = append(o.Keys, n.words[0].Text+".")
	}
}

// appendAbbreviated appends a key for a name of two telling words that its abbreviations share: one of the words, and
// the start of the other.
func appendAbbreviated(keys []string, words []word) []string {
	const start = 3
	var room [4]string
	told := room[:0]
	for i := range words {
		if words[i].Is(telling) && len(words[i].Text) >= start {
			told = append(told, words[i].Text)
		}
	}
	if len(told) != 2 {
		return keys
	}
	return append(keys, told[0]+" "+told[1][:start], told[0][:start]+" "+told[1])
}

// MostByOneWord allows for names with one telling word.
func (r *rules) MostByOneWord(x, y wholename.Shape) float64 {
	fewer, more := min(x.Words, y.Words), max(x.Words, y.Words)
	switch {
	case x.Firsts != 0 && y.Firsts != 0 && x.Firsts&y.Firsts == 0, fewer > 1, more > 2:
		return 100 - wholename.Contradiction
	case more == 1 || x.Initials|y.Initials != 0:
		return 100
	}
	return 100 - noTellingWord
}
