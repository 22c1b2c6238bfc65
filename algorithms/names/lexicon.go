package names

import (
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/names/internal/near"
)

// A lexicon is the distinct words of a list, and the texts that have each.
type lexicon struct {
	words []word // sorted by their spelling, which keeps those that a search meets together close in memory
	near  *near.Set
	// The texts with word w are owners[starts[w]:starts[w+1]].
	starts []uint32
	owners []owner
}

// An owner is a text that has a word. With the shape at hand, a search passes over most texts without looking them up.
type owner struct {
	text uint32
	shape
	whole bool // the word is all of the text, though that has several parts
}

func (l *lexicon) ownersOf(w uint32) []owner { return l.owners[l.starts[w]:l.starts[w+1]] }

// find returns the number of the word with a spelling.
func (l *lexicon) find(spelling string) (w uint32, found bool) {
	at, found := slices.BinarySearchFunc(l.words, spelling, func(w word, spelling string) int { return strings.Compare(w.spelling(), spelling) })
	return uint32(at), found
}

// A lexiconBuilder gathers the words of a list. The zero value is ready for use.
type lexiconBuilder struct {
	numbers  map[string]uint32
	words    []numbered
	postings []posting
}

type numbered struct {
	*word
	number uint32
}

type posting struct {
	word  uint32
	owner owner
}

func (b *lexiconBuilder) add(w *word, o owner) {
	if b.numbers == nil {
		b.numbers = map[string]uint32{}
	}
	number, known := b.numbers[w.spelling()]
	if !known {
		number = uint32(len(b.words))
		b.numbers[w.spelling()], b.words = number, append(b.words, numbered{w, number})
	} else if w.foreign != nil && !w.foreign.IsNative() {
		b.words[number].word = w // This reading never scores less than the other.
	}
	b.postings = append(b.postings, posting{number, o})
}

// build returns the lexicon, in which a search meets each word under the spellings that spell appends.
func (b *lexiconBuilder) build(costs *near.Costs, spell func([]string, *word) []string) *lexicon {
	slices.SortFunc(b.words, func(x, y numbered) int { return strings.Compare(x.spelling(), y.spelling()) })
	l := &lexicon{words: make([]word, len(b.words)), starts: make([]uint32, len(b.words)+1), owners: make([]owner, len(b.postings))}
	places, entries := make([]uint32, len(b.words)), make([]near.Entry, 0, len(b.words))
	var spellings []string
	for place, w := range b.words {
		l.words[place], places[w.number] = *w.word, uint32(place)
		spellings = spell(spellings[:0], w.word)
		for _, spelling := range spellings {
			entries = append(entries, near.Entry{Word: spelling, Number: uint32(place)})
		}
	}
	l.near = near.New(costs, entries)

	// A counting sort: each start is first the end of its word's owners.
	for _, p := range b.postings {
		l.starts[places[p.word]]++
	}
	for w := range l.words {
		l.starts[w+1] += l.starts[w]
	}
	for _, p := range slices.Backward(b.postings) {
		start := &l.starts[places[p.word]]
		*start--
		l.owners[*start] = p.owner
	}
	return l
}
