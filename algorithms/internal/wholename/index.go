package wholename

import (
	"context"
	"maps"
	"math/bits"
	"slices"
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
)

// Reach says which words a [Term] finds.
type Reach uint8

// The reaches.
const (
	Same      Reach = iota // only itself
	Sound                  // those with its consonants
	Near                   // all that may fit it
	NearOrCut              // also its short forms and long forms
)

// A Term is a word under which a name is filed or looked up.
type Term struct {
	Word
	Reach Reach
	Place int // which word of the name it stands for
}

// A Shape is what the index remembers of a name. Its meaning is up to the [Rules].
type Shape struct {
	Words            uint8
	Initials, Firsts uint32 // a bit for each letter
}

// An Outline is how the index sees a name.
type Outline struct {
	Shape
	Terms []Term
	// Joints are words of the name written as one. Finding one is as good as finding two words.
	Joints []Word
	// Keys make candidates of all names that share one.
	Keys []string
}

// AddJoints adds each two neighbours of words, and all of them, to the joints. An initial joins only another.
func (o *Outline) AddJoints(words []Word) {
	for i := 1; i < len(words); i++ {
		if a, b := &words[i-1], &words[i]; a.IsLetter() == b.IsLetter() || a.IsLetter() && !a.Dotted {
			o.Joints = append(o.Joints, Join(words[i-1:i+1]))
		}
	}
	if len(words) > 2 {
		o.Joints = append(o.Joints, Join(words))
	}
}

func (s Scorer[N]) outline(r reading[N], isQuery bool, o *Outline) {
	*o = Outline{Terms: o.Terms[:0], Joints: o.Joints[:0], Keys: o.Keys[:0]}
	if !r.wordless {
		s.Rules.Outline(r.name, isQuery, o)
	} else if r.text != "" {
		o.Keys = append(o.Keys, r.text)
	}
}

// An index scores only the texts that have two words like the query's, or one where that can be enough.
type index[N any] struct {
	Scorer[N]
	texts  []string
	shapes []Shape
	words  *dictionary
	// The texts with word w are owners[starts[w]:starts[w+1]].
	starts, owners []uint32
	joints, keys   postings
	tallies        sync.Pool
}

// NewIndex makes the scorer a [bulk.Indexer].
func (s Scorer[N]) NewIndex(ctx context.Context, texts []string) (bulk.Index, error) {
	x := &index[N]{Scorer: s, texts: texts, shapes: make([]Shape, len(texts))}
	x.tallies.New = func() any { return &tally{places: make([]uint8, len(texts)), seen: make([]uint32, len(x.starts))} }
	type entry struct {
		word   Word
		owners []uint32
	}
	entries := map[string]*entry{}
	var o Outline
	for i, text := range texts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r, err := s.read(text)
		if err != nil {
			return nil, &phonetic.TextError{Index: i, Err: err}
		}
		s.outline(r, false, &o)
		x.shapes[i] = o.Shape
		for _, t := range o.Terms {
			e := entries[t.Text]
			if e == nil {
				e = &entry{word: t.Word}
				entries[t.Text] = e
			} else if t.Script > e.word.Script {
				e.word = t.Word // so that the model sees it as it is written
			}
			e.owners = append(e.owners, uint32(i))
		}
		for j := range o.Joints {
			x.joints.add(jointHash(&o.Joints[j]), i)
		}
		for _, key := range o.Keys {
			x.keys.add(hashOf(key), i)
		}
	}
	words := make([]Word, 0, len(entries))
	x.starts = make([]uint32, 1, len(entries)+1)
	for _, text := range slices.Sorted(maps.Keys(entries)) {
		words, x.owners = append(words, entries[text].word), append(x.owners, entries[text].owners...)
		x.starts = append(x.starts, uint32(len(x.owners)))
	}
	slices.Sort(x.joints)
	slices.Sort(x.keys)
	x.words = newDictionary(words)
	return x, nil
}

// jointHash forgives a long joint its vowels, as in Annemarie and Ann Marie.
func jointHash(w *Word) uint32 {
	var room [keyRoom]byte
	key := AppendKey(room[:0], w.Text)
	if w.Script.Native() || len(key) < minNearKey {
		return hashOf(string(key))
	}
	return skeleton(key) + uint32(key[1])
}

// A tally notes which places of the query each text has a like word for.
type tally struct {
	places  []uint8
	touched []uint32
	seen    []uint32 // for each word, the last round that counted it
	round   uint32
}

const (
	allPlaces = 0xff
	// weakCut is the score under which the index does not try to find every match, and weakTries is how many texts
	// it scores in search of one.
	weakCut   = 50
	weakTries = 50
)

func (t *tally) mark(text uint32, places uint8) {
	if t.places[text] == 0 {
		t.touched = append(t.touched, text)
	}
	t.places[text] |= places
}

func (t *tally) clear() {
	for _, text := range t.touched {
		t.places[text] = 0
	}
	t.touched = t.touched[:0]
}

func (x *index[N]) ownersOf(word uint32) []uint32 { return x.owners[x.starts[word]:x.starts[word+1]] }

// count fills in the tally for a query.
func (x *index[N]) count(o *Outline, cutoff float64, t *tally) error {
	look := func(term *Term, places uint8) error {
		t.round++
		if term.Reach != Same {
			for _, p := range x.joints.of(jointHash(&term.Word)) {
				t.mark(uint32(p), allPlaces)
			}
		}
		return x.words.near(term, cutoff, func(word uint32) {
			if t.seen[word] != t.round {
				t.seen[word] = t.round
				for _, text := range x.ownersOf(word) {
					t.mark(text, places)
				}
			}
		})
	}
	for _, key := range o.Keys {
		for _, p := range x.keys.of(hashOf(key)) {
			t.mark(uint32(p), allPlaces)
		}
	}
	for _, joint := range o.Joints {
		if err := look(&Term{Word: joint, Reach: Sound}, allPlaces); err != nil {
			return err
		}
	}
	for i := range o.Terms {
		if err := look(&o.Terms[i], 1<<(o.Terms[i].Place%8)); err != nil {
			return err
		}
	}
	return nil
}

func (x *index[N]) Search(query string, cutoff float64, wanted func(i int) bool, visit func(i int, score float64) float64) error {
	q, err := x.read(query)
	if err != nil {
		return err
	}
	var o Outline
	x.outline(q, true, &o)
	t := x.tallies.Get().(*tally)
	defer x.tallies.Put(t)
	defer t.clear()
	if err := x.count(&o, cutoff, t); err != nil {
		return err
	}
	var account Account
	try := func(text uint32) {
		t.mark(text, allPlaces)
		if cutoff > 100 || !wanted(int(text)) {
			return
		}
		r, _ := x.read(x.texts[text]) // It was read once before.
		account.Cost = 0
		if x.compare(q, r, &account); account.score() >= cutoff {
			cutoff = visit(int(text), account.score())
		}
	}
	for _, text := range t.touched {
		if bits.OnesCount8(t.places[text]) > 1 {
			try(text)
		}
	}
	for _, text := range t.touched {
		if t.places[text] != allPlaces && x.Rules.MostByOneWord(o.Shape, x.shapes[text]) >= max(cutoff, weakCut) {
			try(text)
		}
	}
	if cutoff <= 100-Contradiction {
		for _, text := range x.weak(&o, t) {
			if t.places[text] != allPlaces && cutoff <= 100-Contradiction {
				try(text)
			}
		}
	}
	return nil
}

// weak returns a few of the texts that share a word with the query, those with its rarest word first, and
// then those with the nearest words.
func (x *index[N]) weak(o *Outline, t *tally) (texts []uint32) {
	var lists [][]uint32
	for i := range o.Terms {
		if word, found := slices.BinarySearch(x.words.texts, o.Terms[i].Text); found {
			lists = append(lists, x.ownersOf(uint32(word)))
		}
	}
	slices.SortStableFunc(lists, func(a, b []uint32) int { return len(a) - len(b) })
	add := func(list []uint32) { texts = append(texts, list[:min(len(list), weakTries-len(texts))]...) }
	for _, list := range append(lists, t.touched) {
		add(list)
	}
	if len(texts) < weakTries && len(o.Terms) > 0 {
		for _, word := range x.words.nearest(o.Terms[0].Text, weakTries-len(texts)) {
			add(x.ownersOf(word))
		}
	}
	return texts
}
