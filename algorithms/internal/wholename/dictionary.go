package wholename

import (
	"context"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
	"github.com/phonetic/phonetic/registry"
)

// A dictionary finds the words of a list that may fit a word, by the signs that [Compare] asks for.
type dictionary struct {
	texts           []string // sorted; a word's number is its place here
	spellings, keys *packed.Set
	bySkeleton      postings
	// foreign has the words that are not in Latin letters, and latin the others, for the model of names.
	foreign, latin func() (*modelIndex, error)
}

// soundOf returns the hash under which a word is looked up.
func soundOf(w *Word) uint32 {
	var room [keyRoom]byte
	switch {
	case w.Script == Han:
		return skeleton(AppendKey(room[:0], Romanise(scripts.Simplified(w.Text))))
	case w.Script.Native():
		return hashOf(strings.Map(foldVariants, w.Text))
	case w.Script == Digits:
		return hashOf(w.Text)
	}
	return skeleton(AppendKey(room[:0], w.Text))
}

func hashOf(text string) uint32 {
	hash := uint32(1)
	for i := range len(text) {
		hash = (hash ^ uint32(text[i])) * 16777619
	}
	return hash
}

// newDictionary takes distinct words, sorted by their Text.
func newDictionary(words []Word) *dictionary {
	d := &dictionary{texts: make([]string, len(words))}
	keys := make([]string, len(words))
	var foreign, latin modelIndex
	for i := range words {
		w := &words[i]
		d.texts[i] = w.Text
		d.bySkeleton.add(soundOf(w), i)
		var room [keyRoom]byte
		if key := AppendKey(room[:0], w.Text); !w.Script.Native() && len(key) >= minNearKey {
			keys[i] = string(key)
		}
		if w.Script >= Alphabet {
			foreign.words, foreign.numbers = append(foreign.words, w.Raw), append(foreign.numbers, uint32(i))
		} else if w.Script == Latin {
			latin.numbers = append(latin.numbers, uint32(i))
		}
	}
	slices.Sort(d.bySkeleton)
	d.spellings, d.keys = packed.New(d.texts), packed.New(keys)
	d.foreign = sync.OnceValues(foreign.build)
	d.latin = sync.OnceValues(func() (*modelIndex, error) {
		for _, number := range latin.numbers {
			latin.words = append(latin.words, d.texts[number])
		}
		return latin.build()
	})
	return d
}

// sameCut is the score that names do not reach with a word that is cut short, or has two slips.
const sameCut = 80

// MinShortForm is the least length of a word that may be the start of another, cut short.
const MinShortForm = 4

// near calls visit with the number of each word that may fit w, some more than once.
func (d *dictionary) near(t *Term, cutoff float64, visit func(number uint32)) error {
	w := &t.Word
	if t.Reach == Same || w.Script == Digits {
		if i, found := slices.BinarySearch(d.texts, w.Text); found {
			visit(uint32(i))
		}
		return nil
	}
	for _, p := range d.bySkeleton.of(soundOf(w)) {
		visit(uint32(p))
	}
	if t.Reach >= Near && w.Script != Han {
		d.nearInSpelling(w, cutoff, visit)
	}
	if t.Reach == NearOrCut && cutoff < sameCut {
		d.cutShort(w.Text, visit)
	}
	// Words are joined to fit one of another script too, so this is not only for near terms.
	if err := searchModel(d.foreign, w.Raw, visit); err != nil || w.Script == Latin {
		return err
	}
	return searchModel(d.latin, w.Raw, visit)
}

func (d *dictionary) nearInSpelling(w *Word, cutoff float64, visit func(number uint32)) {
	found := func(i int, _ float64) float64 {
		visit(uint32(i))
		return 0
	}
	edits := reach(utf8.RuneCountInString(w.Text))
	if cutoff >= sameCut {
		edits = 1
	}
	d.spellings.Search(bulk.OSA, w.Text, 0, edits, found)
	var room [keyRoom]byte
	if key := AppendKey(room[:0], w.Text); !w.Script.Native() && len(key) >= minNearKey {
		d.keys.Search(bulk.Levenshtein, string(key), 0, 1, found)
	}
}

// nearest returns up to count of the words that are spelled most like text, however little that is.
func (d *dictionary) nearest(text string, count int) []uint32 {
	var best postings // by distance from a full score
	const scale = 1000
	d.spellings.Search(bulk.Indel, text, 0, packed.AnyDistance, func(i int, score float64) float64 {
		entry := uint64((100-score)*scale)<<32 | uint64(i)
		at, _ := slices.BinarySearch(best, entry)
		if best = slices.Insert(best, at, entry); len(best) <= count {
			return 0
		}
		best = best[:count]
		return 100 - float64(best[count-1]>>32)/scale
	})
	numbers := make([]uint32, len(best))
	for i, entry := range best {
		numbers[i] = uint32(entry)
	}
	return numbers
}

// cutShort visits the words that start with text, and those that it starts with.
func (d *dictionary) cutShort(text string, visit func(number uint32)) {
	for length := MinShortForm; length <= len(text); length++ {
		i, found := slices.BinarySearch(d.texts, text[:length])
		if found {
			visit(uint32(i))
		}
		for ; length == len(text) && i < len(d.texts) && strings.HasPrefix(d.texts[i], text); i++ {
			visit(uint32(i))
		}
	}
}

// A modelIndex is the index of the names scorer over some of a dictionary's words.
type modelIndex struct {
	words   []string
	numbers []uint32
	index   bulk.Index // nil if there are no words
}

func (m *modelIndex) build() (*modelIndex, error) {
	if len(m.words) == 0 {
		return m, nil
	}
	for i, word := range m.words {
		if len(word) > packed.MaxLength { // no name, and perhaps too long for the model
			m.words[i] = ""
		}
	}
	scorer, err := registry.LoadScorer("names")
	if err == nil {
		m.index, err = scorer.(bulk.Indexer).NewIndex(context.Background(), m.words)
	}
	return m, err
}

func searchModel(load func() (*modelIndex, error), word string, visit func(number uint32)) error {
	m, err := load()
	if err != nil || m.index == nil || len(word) > packed.MaxLength {
		return err
	}
	return m.index.Search(word, leastAcrossScripts, func(int) bool { return true }, func(i int, _ float64) float64 {
		visit(m.numbers[i])
		return leastAcrossScripts
	})
}

// postings holds key<<32 | value, and is sorted before it is read.
type postings []uint64

func (p *postings) add(key uint32, value int) { *p = append(*p, uint64(key)<<32|uint64(value)) }

func (p postings) of(key uint32) postings {
	from, _ := slices.BinarySearch(p, uint64(key)<<32)
	to := from
	for to < len(p) && uint32(p[to]>>32) == key {
		to++
	}
	return p[from:to]
}
