package names

import (
	"math"
	"slices"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/algorithms/names/internal/near"
)

// leastToLead is how many texts a word needs to lead them. For fewer it is quicker to scan their partners with all words.
const leastToLead = 8

// A pairTable files each text of two plain words under the more frequent, its lead, which is mostly the given name.
// A query of several words must be near both, so it need only look at the partners of the few leads that it is near.
type pairTable struct {
	leads     *near.Set   // numbered as leadWords
	leadWords []*word     // the lead of each list of partners
	partners  *near.Lists // numbered by their text
	partnerOf []*word     // each text
	rest      *lexicon    // of the other texts
}

// newPairTable returns nil if it would hold too few texts to be worth its memory.
func (x *index) newPairTable(costs *near.Costs) *pairTable {
	pairs := x.findPairs()
	t := &pairTable{partnerOf: make([]*word, len(x.texts))}
	var rest lexiconBuilder
	var leads []near.Entry
	var lists [][]near.Entry
	isPaired := func(text uint32) bool {
		return pairs[text].words == 2 && len(x.words.ownersOf(pairs[text].lead)) >= leastToLead
	}
	paired := 0
	for text, p := range pairs {
		if isPaired(uint32(text)) {
			t.partnerOf[text] = &x.words.words[p.partner]
			paired++
		}
	}
	if paired <= len(x.texts)/4 {
		return nil
	}
	for number := range x.words.words {
		w := &x.words.words[number]
		var list []near.Entry
		for _, o := range x.words.ownersOf(uint32(number)) {
			if !isPaired(o.text) {
				rest.add(w, o)
			} else if pairs[o.text].lead == uint32(number) {
				list = appendEntries(list, t.partnerOf[o.text], o.text)
			}
		}
		if list != nil {
			leads = appendEntries(leads, w, uint32(len(lists)))
			lists, t.leadWords = append(lists, list), append(t.leadWords, w)
		}
	}
	t.leads, t.partners, t.rest = near.New(costs, leads), near.NewLists(costs, lists), rest.build(costs, appendOwnSpellings)
	return t
}

func appendEntries(entries []near.Entry, w *word, number uint32) []near.Entry {
	var room [4]string
	for _, spelling := range appendOwnSpellings(room[:0], w) {
		entries = append(entries, near.Entry{Word: spelling, Number: number})
	}
	return entries
}

// A wordPair has the numbers of the words of a text, if words is 2.
type wordPair struct {
	lead, partner uint32
	words         int32
}

// findPairs returns a wordPair for each text.
func (x *index) findPairs() []wordPair {
	pairs := make([]wordPair, len(x.texts))
	for number := range x.words.words {
		w := &x.words.words[number]
		owners := x.words.ownersOf(uint32(number))
		for _, o := range owners {
			p := &pairs[o.text]
			switch {
			case o.parts != 2 || o.initials > 0 || !isPlain(w) || isOdd(w):
				p.words = 3
			case p.words == 0:
				p.lead = uint32(number)
			case len(owners) > len(x.words.ownersOf(p.lead)):
				p.lead, p.partner = uint32(number), p.lead
			default:
				p.partner = uint32(number)
			}
			p.words++
		}
	}
	return pairs
}

// isPlain reports whether the network alone scores a word against any other that is plain.
func isPlain(w *word) bool { return w.Readable && w.script() == scripts.Latin }

// A pairSearch is the part of a search that goes through a pairTable.
type pairSearch struct {
	table     *pairTable // nil if the search does not use one
	spellings []spelling
	leads     [near.MaxLevel + 1][]leadHit
	pairs     [near.MaxLevel + 1][]pairHit // by the level of the further word
}

// A spelling is one of a form of the query.
type spelling struct {
	form
	partners *near.Query
}

// A leadHit is a lead that is near a spelling.
type leadHit struct{ spelling, lead uint32 }

// A pairHit is a text whose partner is near a spelling, and whose lead is near another part of the query.
type pairHit struct {
	spelling, text uint32
	leadScore      float64
}

func (p *pairSearch) clear() {
	for level := range p.leads {
		p.leads[level], p.pairs[level] = p.leads[level][:0], p.pairs[level][:0]
	}
	p.table, p.spellings = nil, p.spellings[:0]
}

// needsBothWords reports whether a text of two plain words must have each near a word of the query, for a match.
func (s *search) needsBothWords() bool {
	return s.partsNeeded(shape{parts: 2}) == 2 && !slices.ContainsFunc(s.query.parts, func(p part) bool { return !isPlain(p.full) })
}

// gatherLeads files the leads that are within reach of a form by their level.
func (s *search) gatherLeads(f form) {
	p := &s.byPairs
	for _, text := range appendOwnSpellings(nil, f.word) {
		number := uint32(len(p.spellings))
		p.spellings = append(p.spellings, spelling{f, p.table.partners.Prepare(text)})
		p.table.leads.Search(text, s.reach, func(lead uint32, level near.Level) {
			p.leads[level] = append(p.leads[level], leadHit{number, lead})
		})
	}
}

// meetPairs looks through the partners of the leads of a level, and scores the texts whose further word is at it.
func (s *search) meetPairs(level near.Level) {
	p := &s.byPairs
	for _, h := range p.leads[level] {
		s.gatherPartners(h, level)
	}
	for _, h := range p.pairs[level] {
		text := int(h.text)
		if h.leadScore < s.wordCutoff || s.marks[text].parts == scored || !s.wanted(text) {
			continue
		}
		if s.scoreWords(p.spellings[h.spelling].word, p.table.partnerOf[text]) >= otherLinkFor(s.cutoff, h.leadScore) {
			s.scoreText(text)
		}
	}
}

// gatherPartners files the texts of a lead whose partner is near another part of the query. Most leads have none, so
// the lead is scored only then.
func (s *search) gatherPartners(h leadHit, level near.Level) {
	p := &s.byPairs
	own := &p.spellings[h.spelling]
	score, limit := -1.0, min(s.reach, furthestTogether-level)
	for number := range p.spellings {
		other := &p.spellings[number]
		if other.from == own.from {
			continue
		}
		other.partners.Search(int(h.lead), limit, func(text uint32, partnerLevel near.Level) {
			if score < 0 {
				score = s.scoreWords(own.word, p.table.leadWords[h.lead])
				limit = min(limit, reach(otherLinkFor(s.cutoff, score), 2))
			}
			if at := max(level, partnerLevel); partnerLevel <= limit {
				p.pairs[at] = append(p.pairs[at], pairHit{uint32(number), text, score})
			}
		})
	}
}

// otherLinkFor returns the score below which a pair of parts keeps a name from reaching cutoff, if its only other
// pair scores known. It solves the formula of combine, and allows for rounding.
func otherLinkFor(cutoff, known float64) float64 {
	switch cutoff -= 0.01; {
	case cutoff <= 0:
		return 0
	case known < cutoff:
		return known + 200*(cutoff-known)/known
	}
	return (200 + known - math.Sqrt((200+known)*(200+known)-800*cutoff)) / 2
}
