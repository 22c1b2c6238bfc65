package names

import (
	"math"
	"math/bits"
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/algorithms/names/internal/near"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
)

// How far a search looks. More finds more, and takes longer.
const (
	slack       near.Level = 22 // beyond the level of the cutoff
	slackAcross near.Level = 14 // more, for a word in another script
	// Whatever the cutoff. The best few of a list score less for several words than for one.
	furthestAlone, furthest near.Level = 98, 112
	// Two words that are both far out hardly ever both match.
	furthestTogether near.Level = 200
	// Two words are hardly ever nearer than this for each letter by which one is longer.
	perExtraLetter near.Level = 18
)

// reach returns the level up to which a word of a query of so many may score cutoff.
func reach(cutoff float64, words int) near.Level {
	const highest = 94 // above it, the levels no longer tell scores apart
	level := near.LevelOf(min(cutoff, highest)) + slack
	switch {
	case cutoff > 100:
		return -1
	case words == 1:
		return min(level, furthestAlone)
	}
	return min(level, furthest)
}

// A search is the state of one query. It meets the words of the list from the nearest outward, and scores a text
// once enough of its words have been met. So a search for the best few ends early.
type search struct {
	*index
	query  name
	shape  shape
	wanted func(i int) bool
	visit  func(i int, score float64) (cutoff float64)

	cutoff     float64
	wordCutoff float64    // the score that each pair of words needs, for the names to reach the cutoff
	reach      near.Level // of wordCutoff

	byPairs pairSearch
	probes  []probe
	hits    [near.MaxLevel + 1][]hit
	marks   []mark   // for each text
	fetched partSet  // keeps the compiler from dropping the reads of prefetch
	nearest []uint8  // room for gatherAcross: for each word, 255 less its level, or 0
	marked  []uint32 // the texts whose mark is not empty
}

// A probe is a form of the query, and where it was looked for.
type probe struct {
	word  *word
	parts partSet
	in    *lexicon
}

// A hit is a word that is near a probe.
type hit struct{ probe, word uint32 }

// A partSet has a bit for each of the first parts of the query. Further parts count as the last of those.
type partSet uint8

const (
	markedParts = 7
	// scored marks a text that needs no more work.
	scored partSet = math.MaxUint8
)

// A mark is what a search knows of a text.
type mark struct {
	parts partSet // those of the query that are near one of its words
	level uint8   // of the first hit
}

func (x *index) Search(query string, cutoff float64, wanted func(i int) bool, visit func(i int, score float64) float64) error {
	q, err := parse(nil, query)
	if err != nil || q.plain == "" {
		return err
	}
	s := x.searches.Get().(*search)
	s.query, s.shape, s.wanted, s.visit = q, shapeOf(q), wanted, visit
	s.setCutoff(cutoff)
	s.run()
	s.clear()
	x.searches.Put(s)
	return nil
}

func (s *search) clear() {
	for _, text := range s.marked {
		s.marks[text] = mark{}
	}
	for level := range s.hits {
		s.hits[level] = s.hits[level][:0]
	}
	s.byPairs.clear()
	s.marked, s.probes, s.wanted, s.visit = s.marked[:0], s.probes[:0], nil, nil
}

func (s *search) setCutoff(cutoff float64) {
	words := max(strings.Count(s.query.plain, " ")+1, int(s.shape.parts))
	// A score is rounded before it is held against the cutoff.
	s.cutoff, s.wordCutoff = cutoff, worstLinkFor(cutoff, words)-0.01
	s.reach = reach(s.wordCutoff, words)
}

func (s *search) run() {
	for _, entry := range withKey(s.anagrams, lettersKey(s.query)) {
		s.scoreText(int(uint32(entry)))
	}
	s.scoreJoined()
	s.gather()
	for level := near.Level(0); level <= s.reach; level++ {
		s.meetLevel(level)
		s.meetPairs(level)
	}
	if s.cutoff <= 0 && s.byPairs.table != nil {
		for _, f := range appendForms(nil, s.query) {
			s.gatherOwn(f, s.words) // One word is enough for fill, so it needs the partners too.
		}
	}
	for _, limit := range [...]near.Level{near.Even, near.MaxLevel} {
		if s.cutoff <= 0 {
			s.fill(limit)
		}
	}
}

func (s *search) meetLevel(level near.Level) {
	s.prefetch(s.hits[level])
	for _, h := range s.hits[level] {
		s.meet(h, level, false)
	}
}

// prefetch reads the word of each hit, its first owner and that one's mark. This loop has no branch that is hard to
// guess, so the processor fetches many from memory at once, which meet would wait for one by one.
func (s *search) prefetch(hits []hit) {
	for _, h := range hits {
		in := s.probes[h.probe].in
		text := in.owners[in.starts[h.word]].text
		s.fetched += s.marks[text].parts
		if letters := in.words[h.word].Text; letters != "" {
			s.fetched += partSet(letters[0])
		}
	}
}

// fill is for a search that takes any score and is still short of texts. One word within limit is then enough, or one
// that is like the start or the end of a long word.
func (s *search) fill(limit near.Level) {
	const end = 7 // letters
	for _, f := range appendForms(nil, s.query) {
		if !f.Readable {
			continue
		}
		add, n := s.newProbe(f, s.words), min(end, len(f.Text))
		s.words.near.Search(f.Text[:n], limit, add)
		if n < len(f.Text) {
			s.words.near.Search(f.Text[len(f.Text)-n:], limit, add)
		}
	}
	for level := near.Level(0); level <= limit && (level < near.Even || s.cutoff <= 0); level++ {
		for _, h := range s.hits[level] {
			s.meet(h, level, true)
		}
	}
}

// scoreJoined scores the texts in which a word is several of the query's, or several are one of the query's.
func (s *search) scoreJoined() {
	scoreOwners := func(spelling, holding string) {
		if w, found := s.words.find(spelling); found {
			for _, o := range s.words.ownersOf(w) {
				if holding == "" || o.parts > 1 &&
					strings.Contains(strings.ReplaceAll(scripts.Fold(s.texts[o.text]), " ", ""), holding) {
					s.scoreText(int(o.text))
				}
			}
		}
	}
	eachRun(s.query.parts, func(_, _ int, text string) { scoreOwners(text, "") })
	if !s.severals {
		return
	}
	for _, p := range s.query.parts {
		text := p.full.spelling()
		// An initial is in no lexicon, so the word after it must do.
		for cut := range text[:min(len(text), near.MaxLetters)] {
			if piece := text[:cut]; isLetter(piece) {
				scoreOwners(text[cut:], text)
			} else if cut > 0 {
				scoreOwners(piece, text)
			}
		}
	}
}

// gather files the words that are within reach of the query's by their level.
func (s *search) gather() {
	if s.severals && s.needsBothWords() {
		s.byPairs.table = s.pairs()
	}
	for _, f := range appendForms(nil, s.query) {
		switch {
		case s.byPairs.table != nil:
			s.gatherLeads(f)
			s.gatherOwn(f, s.byPairs.table.rest)
		case s.scripts.has(f.script()) || f.script() == scripts.Cyrillic || f.script() == scripts.Latin:
			s.gatherOwn(f, s.words)
		}
	}
	if bits.OnesCount8(uint8(s.scripts|s.query.scripts)) < 2 {
		return
	}
	for _, f := range appendFormsAcross(nil, s.query) {
		for script := range scripts.Count {
			if script == f.script() || !s.scripts.has(script) {
				continue
			}
			s.gatherAcross(f, s.across[script]())
		}
	}
}

// gatherAcross files each word once, by the nearest of all pairs of its spellings and those of the form.
func (s *search) gatherAcross(f form, in *lexicon) {
	if len(s.nearest) < len(in.words) {
		s.nearest = make([]uint8, len(in.words))
	}
	var found []uint32
	for _, spelling := range f.inLatin() {
		in.near.Search(spelling, s.reach+slackAcross, func(w uint32, level near.Level) {
			if s.nearest[w] == 0 {
				found = append(found, w)
			}
			s.nearest[w] = max(s.nearest[w], uint8(math.MaxUint8-level))
		})
	}
	add := s.newProbe(f, in)
	for _, w := range found {
		add(w, math.MaxUint8-near.Level(s.nearest[w])-slackAcross)
		s.nearest[w] = 0
	}
}

func (s *search) gatherOwn(f form, in *lexicon) {
	add := s.newProbe(f, in)
	if w, found := in.find(f.spelling()); found {
		add(w, 0)
	}
	for _, spelling := range appendOwnSpellings(nil, f.word) {
		in.near.SearchByLength(spelling, s.limitFor, add)
	}
	if isOdd(f.word) {
		// Such words score the square of their similarity.
		const lowest = 25
		add := s.newProbe(f, s.words)
		least := 10 * math.Sqrt(min(max(s.wordCutoff, lowest), 100))
		s.odd.Search(bulk.OSA, f.Text, least, packed.AnyDistance, func(i int, similarity float64) float64 {
			add(s.oddWords[i], near.LevelOf(similarity*similarity/100))
			return least
		})
	}
}

// limitFor returns how far to look among the words that are so many letters longer or shorter than the query's. For a
// query of one word it first meets the hits so far that no cutoff puts out of reach, which may well raise the cutoff.
func (s *search) limitFor(gap int) near.Level {
	if s.shape.parts != 1 {
		return s.reach
	}
	for level := range min(reach(100, 1), s.reach) + 1 {
		s.meetLevel(level)
		s.hits[level] = s.hits[level][:0]
	}
	if near.Level(gap)*perExtraLetter > s.reach {
		return -1
	}
	return s.reach
}

// newProbe returns the function that files the hits of a form.
func (s *search) newProbe(f form, in *lexicon) func(w uint32, level near.Level) {
	p, number := probe{word: f.word, in: in}, uint32(len(s.probes))
	for part := f.from; part < f.to; part++ {
		p.parts |= 1 << min(part, markedParts-1)
	}
	s.probes = append(s.probes, p)
	return func(w uint32, level near.Level) {
		level = min(max(level, 0), near.MaxLevel)
		s.hits[level] = append(s.hits[level], hit{number, w})
	}
}

// partsNeeded returns how many parts of the query must each be like a word of a text, for a match.
func (s *search) partsNeeded(text shape) int {
	if s.shape.parts > markedParts {
		return 1
	}
	return int(min(s.shape.parts, text.parts)) - int(s.shape.initials) - int(text.initials)
}

// meet marks the texts that have the word of a hit, and scores those that need no more, or all if it is enough.
func (s *search) meet(h hit, level near.Level, enough bool) {
	p := &s.probes[h.probe]
	score := -1.0 // of the two words, once it is needed
	for _, o := range p.in.ownersOf(h.word) {
		text := int(o.text)
		m := s.marks[text]
		if m.parts == scored {
			continue
		}
		if needed := s.partsNeeded(o.shape); !enough && !o.whole && bits.OnesCount8(uint8(p.parts)) < needed {
			first := level
			if m.parts != 0 {
				first = near.Level(m.level)
			}
			if first+level > furthestTogether {
				continue
			}
			if bits.OnesCount8(uint8(m.parts|p.parts)) < needed {
				s.mark(text, mark{m.parts | p.parts, uint8(first)})
				continue
			}
		}
		if !s.wanted(text) {
			continue
		}
		if score < 0 {
			score = s.scoreWords(p.word, &p.in.words[h.word])
		}
		switch {
		case score < s.wordCutoff:
			return
		case s.shape.oneWord && o.oneWord:
			s.mark(text, mark{parts: scored})
			s.report(text, score)
		case s.shape.oneWord && o.parts-o.initials > 1 && score*extraWordOnly < s.wordCutoff && s.scriptsOf[text] == s.query.scripts:
			// The text has a word too many.
		default:
			s.scoreText(text)
		}
	}
}

func (s *search) mark(text int, m mark) {
	if s.marks[text].parts == 0 {
		s.marked = append(s.marked, uint32(text))
	}
	s.marks[text] = m
}

func (s *search) scoreText(text int) {
	if s.marks[text].parts == scored || !s.wanted(text) {
		return
	}
	s.mark(text, mark{parts: scored})
	var room [usualParts]part
	t, _ := parse(room[:0], s.texts[text]) // It has been parsed before.
	s.report(text, s.compare(s.query, t, nil))
}

func (s *search) report(text int, score float64) {
	if score < s.cutoff {
		return
	}
	if cutoff := s.visit(text, score); cutoff != s.cutoff {
		s.setCutoff(cutoff)
	}
}
