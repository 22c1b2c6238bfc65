package names

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/names/internal/model"
	"github.com/phonetic/phonetic/internal/bulk"
)

// An index finds the texts that have words like those of a query, and scores only those.
type index struct {
	scorer
	texts  []string
	shapes []shape
	words  *dictionary
	// The texts with word w are owners[starts[w]:starts[w+1]].
	starts, owners []uint32
	// anagrams holds lettersKey<<32 | position of each text, sorted. It finds what no word does: the same letters
	// cut into other words, and names of initials alone.
	anagrams []uint64
}

// A shape counts the parts of a name.
type shape struct {
	parts, initials uint8
	oneWord         bool // with no particle, so that its score is that of the word
}

func shapeOf(n name) shape {
	s := shape{parts: uint8(len(n.parts))}
	for i := range n.parts {
		if n.parts[i].isInitial() {
			s.initials++
		}
	}
	s.oneWord = s.parts == 1 && s.initials == 0 && n.parts[0].core.Text == n.plain
	return s
}

// likeWordsNeeded returns how many words of one name must each be like a word of the other, for a match.
func likeWordsNeeded(a, b shape) int {
	needed := int(min(a.parts, b.parts)) - int(a.initials) - int(b.initials)
	if a.parts != b.parts {
		needed-- // Two parts may be joined into one.
	}
	return needed
}

// lettersKey is the same for names with the same letters in any order.
func lettersKey(n name) (key uint32) {
	for _, c := range []byte(n.plain) {
		if c != ' ' {
			h := uint64(c) * 0x9e3779b97f4a7c15
			key += uint32((h ^ h>>32) * 0xbf58476d1ce4e5b9 >> 32)
		}
	}
	return key
}

// eachWord calls visit with the forms under which the parts of n are looked up.
func eachWord(n name, visit func(part int, word *model.Word)) {
	for i := range n.parts {
		p := &n.parts[i]
		if !p.isInitial() {
			visit(i, &p.core)
		}
		if p.hasParticle() {
			visit(i, &p.full)
		}
	}
}

func (s scorer) NewIndex(ctx context.Context, texts []string) (bulk.Index, error) {
	x := &index{scorer: s, texts: texts, shapes: make([]shape, len(texts)), anagrams: make([]uint64, 0, len(texts))}
	var words []model.Word
	var postings []uint64 // word<<32 | text
	numbers := map[string]uint64{}
	var room [usualParts]part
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
		x.shapes[i], x.anagrams = shapeOf(n), append(x.anagrams, uint64(lettersKey(n))<<32|uint64(i))
		eachWord(n, func(_ int, word *model.Word) {
			number, known := numbers[word.Text]
			if !known {
				number = uint64(len(words))
				numbers[word.Text], words = number, append(words, *word)
			}
			postings = append(postings, number<<32|uint64(i))
		})
	}
	slices.Sort(x.anagrams)
	slices.Sort(postings)
	x.starts, x.owners = make([]uint32, len(words)+1), make([]uint32, len(postings))
	for n, posting := range postings {
		x.starts[posting>>32+1], x.owners[n] = uint32(n+1), uint32(posting)
	}
	x.words = newDictionary(slices.Clone(words))
	return x, nil
}

// A search is the state of one query.
type search struct {
	*index
	query  name
	shape  shape
	cutoff float64
	wanted func(i int) bool
	visit  func(i int, score float64) (cutoff float64)
	// likeParts has, for a text, a bit for each part of the query that is like one of its words.
	likeParts map[uint32]uint64
	err       error
}

// scored marks a text that needs no more work. The parts of a query use only the lower 63 bits.
const scored = math.MaxUint64

func (x *index) Search(query string, cutoff float64, wanted func(i int) bool, visit func(i int, score float64) float64) error {
	q, err := parse(nil, query)
	if err != nil || q.plain == "" {
		return err
	}
	s := search{index: x, query: q, shape: shapeOf(q), cutoff: cutoff, wanted: wanted, visit: visit, likeParts: map[uint32]uint64{}}
	for _, entry := range withKey(x.anagrams, lettersKey(q)) {
		if text := uint32(entry); wanted(int(text)) {
			s.scoreText(text)
		}
	}
	eachWord(q, func(part int, word *model.Word) {
		x.words.near(word.Text, s.wordCutoff(), func(w uint32) float64 {
			s.tryWord(part, word, w)
			return s.wordCutoff()
		})
	})
	return s.err
}

// tryWord scores word w of the dictionary against a word of the query, unless that cannot lead to a match.
func (s *search) tryWord(part int, word *model.Word, w uint32) {
	owners, other := s.owners[s.starts[w]:s.starts[w+1]], &s.words.words[w]
	if !slices.ContainsFunc(owners, func(text uint32) bool { return s.wanted(int(text)) }) || !model.Plausible(word, other) {
		return
	}
	if score := s.network.Score(s.head, word, other); score >= s.wordCutoff() {
		for _, text := range owners {
			s.hit(text, part, score)
		}
	}
}

// wordCutoff returns the score that each pair of words needs, for the names to reach the cutoff.
func (s *search) wordCutoff() float64 {
	if len(s.query.parts) == 1 || s.cutoff > 100 {
		return s.cutoff
	}
	return worstLinkFor(s.cutoff)
}

// hit notes that a word of text has the given score against a part of the query.
func (s *search) hit(text uint32, part int, score float64) {
	const naturalCut = 50 // below it, one like word can be enough
	parts := s.likeParts[text]
	if parts == scored || !s.wanted(int(text)) {
		return
	}
	parts |= 1 << (part % 63)
	switch shape := s.shapes[text]; {
	case s.shape.oneWord && shape.oneWord:
		s.report(text, score)
	case s.cutoff < naturalCut || bits.OnesCount64(parts) >= likeWordsNeeded(s.shape, shape):
		s.scoreText(text)
	default:
		s.likeParts[text] = parts
	}
}

func (s *search) scoreText(text uint32) {
	s.likeParts[text] = scored
	var room [usualParts]part
	t, err := parse(room[:0], s.texts[text])
	if s.err = cmp.Or(s.err, err); err == nil {
		s.report(text, s.compare(s.query, t, nil))
	}
}

func (s *search) report(text uint32, score float64) {
	if score >= s.cutoff {
		s.cutoff = s.visit(int(text), score)
	}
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
