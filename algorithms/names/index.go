package names

import (
	"context"
	_ "embed" // for the costs
	"slices"
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/algorithms/names/internal/model"
	"github.com/phonetic/phonetic/algorithms/names/internal/near"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
)

// indexCosts has the costs for each head of the network, and then those for words in two scripts.
//
//go:embed costs.bin
var indexCosts []byte

// An index finds the texts that have words like those of a query, and scores only those.
type index struct {
	scorer
	texts     []string
	scriptsOf []scriptSet // each text
	scripts   scriptSet   // of all texts
	// words has all words letter by letter, for a query in their own script.
	words *lexicon
	// across has the words of each script, and runs of them, for a query in another. Each is made on first use.
	across [scripts.Count]func() *lexicon
	// pairs is for a query of several words, and may be nil. It is made on first use.
	pairs func() *pairTable
	// odd has the numbers and very long words, and the words that may be like those. oddWords has their numbers in words.
	odd      *packed.Set
	oddWords []uint32
	// anagrams holds lettersKey<<32 | position of each text, sorted. It finds what no word does: the same letters
	// cut into other words, and names of initials alone.
	anagrams []uint64
	severals bool // a text has several parts
	searches sync.Pool
}

// A shape counts the parts of a name.
type shape struct {
	parts, initials uint8
	oneWord         bool // in Latin script and with no particle, so that its score is that of the word
}

func shapeOf(n name) shape {
	s := shape{parts: uint8(max(len(n.parts), len(n.split)))}
	for _, p := range n.parts {
		if p.isInitial() {
			s.initials++
		}
	}
	s.oneWord = s.parts == 1 && s.initials == 0 && n.parts[0].core.Text == n.plain
	return s
}

// lettersKey is the same for names with the same letters in any order.
func lettersKey(n name) (key uint32) {
	add := func(text string) {
		for _, c := range []byte(text) {
			h := uint64(c) * 0x9e3779b97f4a7c15
			key += uint32((h ^ h>>32) * 0xbf58476d1ce4e5b9 >> 32)
		}
	}
	if len(n.parts) == 0 {
		add(n.plain)
	}
	for _, p := range n.parts {
		add(p.full.Text)
	}
	return key
}

// A form is a word under which a name is looked up.
type form struct {
	*word
	from, to int  // the parts that it stands for
	whole    bool // it is the one word of a name that counts as two parts
}

// appendForms appends the forms of a name for a search in its own script.
func appendForms(forms []form, n name) []form {
	for i, p := range n.parts {
		if !p.isInitial() {
			forms = append(forms, form{p.core, i, i + max(1, len(n.split)), n.split != nil})
		}
		if p.hasParticle() {
			forms = append(forms, form{p.full, i, i + 1, false})
		}
	}
	for i, p := range n.split {
		forms = append(forms, form{p.full, i, i + 1, false})
	}
	return forms
}

// appendFormsAcross appends the forms of a name for a search in another script.
func appendFormsAcross(forms []form, n name) []form {
	n.parts = n.words()
	forms = appendForms(forms, n)
	eachRun(n.parts, func(from, to int, text string) {
		forms = append(forms, form{prepare(text), from, to, to-from == len(n.parts)})
	})
	return slices.DeleteFunc(forms, form.isNumber)
}

func (s scorer) NewIndex(ctx context.Context, texts []string) (bulk.Index, error) {
	costs, err := near.Read(indexCosts)
	if err != nil {
		return nil, err
	}
	x := &index{scorer: s, texts: texts, scriptsOf: make([]scriptSet, len(texts)), anagrams: make([]uint64, 0, len(texts))}
	var words lexiconBuilder
	var room [usualParts]part
	var forms []form
	for i, text := range texts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		n, err := parse(room[:0], text)
		if err != nil {
			return nil, &phonetic.TextError{Index: i, Err: err}
		}
		if n.plain == "" {
			continue
		}
		x.scriptsOf[i], x.anagrams = n.scripts, append(x.anagrams, uint64(lettersKey(n))<<32|uint64(i))
		x.scripts, x.severals = x.scripts|n.scripts, x.severals || len(n.parts) > 1
		forms = appendForms(forms[:0], n)
		for _, f := range forms {
			words.add(f.word, owner{uint32(i), shapeOf(n), f.whole})
		}
	}
	slices.Sort(x.anagrams)
	x.words = words.build(costs[s.head], appendOwnSpellings)
	x.gatherOdd()
	x.pairs = sync.OnceValue(func() *pairTable { return x.newPairTable(costs[s.head]) })
	for script := range scripts.Count {
		x.across[script] = sync.OnceValue(func() *lexicon { return x.lexiconAcross(script, costs[model.Heads]) })
	}
	x.searches.New = func() any { return &search{index: x, marks: make([]mark, len(texts))} }
	return x, nil
}

// appendOwnSpellings appends the spellings under which a word meets those of its own script. The network finds
// Vanderberg like Berg, which no costs of single letters tell.
func appendOwnSpellings(spellings []string, w *word) []string {
	if !w.Readable {
		return spellings
	}
	return appendCores(append(spellings, w.Text), w.Text)
}

// isOdd reports whether a word may have a high score that does not come from the network.
func isOdd(w *word) bool { return !w.Readable || len(w.Text) > model.MaxLetters/2 }

func (x *index) gatherOdd() {
	var texts []string
	for number := range x.words.words {
		if w := &x.words.words[number]; isOdd(w) {
			texts, x.oddWords = append(texts, w.Text), append(x.oddWords, uint32(number))
		}
	}
	x.odd = packed.New(texts)
}

func (x *index) lexiconAcross(script scripts.Script, costs *near.Costs) *lexicon {
	var words lexiconBuilder
	var room [usualParts]part
	var forms []form
	for i, text := range x.texts {
		if !x.scriptsOf[i].has(script) {
			continue
		}
		n, _ := parse(room[:0], text) // It has been parsed before.
		forms = appendFormsAcross(forms[:0], n)
		for _, f := range forms {
			if f.script() == script {
				words.add(f.word, owner{uint32(i), shapeOf(n), f.whole})
			}
		}
	}
	return words.build(costs, func(spellings []string, w *word) []string { return append(spellings, w.inLatin()...) })
}

// withKey returns the entries of a sorted list whose upper half is key.
func withKey(entries []uint64, key uint32) []uint64 {
	from, _ := slices.BinarySearch(entries, uint64(key)<<32)
	to := from
	for to < len(entries) && uint32(entries[to]>>32) == key {
		to++
	}
	return entries[from:to]
}
