package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/phonetic/phonetic/algorithms/names/internal/near"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
)

// The settings for the costs of the index.
const (
	costRounds   = 10
	costQueries  = 3000 // of a round
	costReach    = near.Even + 4*near.PerLogit
	nearestTaken = 30 // of the words within reach of a query
	costRate     = 3.0

	// A match that is put far away is missed, while a stranger that is put near costs only time.
	matchWeight = 3
)

// A lesson is a model for the index to imitate.
type lesson struct {
	words []string
	// ask draws a query. It returns its letters, and how likely the model finds each of the words to match it.
	ask func(random *rand.Rand) (query string, chance func(word uint32) float64)
}

// noAnswer is the chance of a word that the model does not compare with the query.
const noAnswer = -1

type costExample struct {
	query, word    string
	chance, weight float32
}

// A pupil is costs in the making, in levels.
type pupil struct {
	terms, squares [near.Terms]float32
}

// fitCosts minimises the log loss against the model, on the words that the costs so far put near each query.
func fitCosts(l lesson) *near.Costs {
	random, p := rand.New(rand.NewPCG(seed, 0)), newPupil()
	entries := make([]near.Entry, len(l.words))
	for i, word := range l.words {
		entries[i] = near.Entry{Word: word, Number: uint32(i)}
	}
	t := &teacher{lesson: l, random: random, spellings: packed.New(l.words), met: make([]int, len(l.words))}
	for round := range costRounds {
		set := near.New(p.costs(), entries)
		t.examples = t.examples[:0]
		for range costQueries {
			t.query, t.chance = l.ask(random)
			t.queries++
			t.takeNear(set)
			t.takeMissed()
		}
		for _, i := range random.Perm(len(t.examples)) {
			p.step(t.examples[i], costRate*(1-float32(round)/costRounds))
		}
	}
	return p.costs()
}

// A teacher picks the examples of a lesson.
type teacher struct {
	lesson
	random    *rand.Rand
	spellings *packed.Set
	examples  []costExample

	queries int
	query   string
	chance  func(word uint32) float64
	met     []int // for each word, the number of the last query that had it within reach
	byLevel [near.MaxLevel + 1][]uint32
}

func (t *teacher) take(word uint32, leastChance, weight float64) {
	if chance := t.chance(word); chance >= leastChance {
		t.examples = append(t.examples, costExample{t.query, t.words[word], float32(chance), float32(weight)})
	}
}

// takeNear takes all of the nearest words, and ever fewer of the rest, which stand in part for those left out.
func (t *teacher) takeNear(set *near.Set) {
	set.Search(t.query, costReach, func(word uint32, level near.Level) {
		t.byLevel[level], t.met[word] = append(t.byLevel[level], word), t.queries
	})
	rank := 0.0
	for level, words := range t.byLevel {
		share := min(1, nearestTaken/(1+rank+float64(len(words))/2))
		for range int(share*float64(len(words)) + t.random.Float64()) {
			t.take(words[t.random.IntN(len(words))], 0, 1/math.Sqrt(share))
		}
		rank, t.byLevel[level] = rank+float64(len(words)), words[:0]
	}
}

// takeMissed looks for matches among the words that are spelt much like the query but out of reach. Without them, a
// cost that is too high would stay so.
func (t *teacher) takeMissed() {
	const leastRatio, tried, leastChance, weight = 66, 200, 0.03, 3
	var missed []uint32
	t.spellings.Search(bulk.Indel, t.query, leastRatio, packed.AnyDistance, func(word int, _ float64) float64 {
		if t.met[word] != t.queries {
			missed = append(missed, uint32(word))
		}
		return leastRatio
	})
	slices.Sort(missed) // Their order differs between processors.
	t.random.Shuffle(len(missed), func(i, j int) { missed[i], missed[j] = missed[j], missed[i] })
	for _, word := range missed[:min(tried, len(missed))] {
		t.take(word, leastChance, weight)
	}
}

// newPupil starts from an edit distance in which vowels are cheap.
func newPupil() *pupil {
	const vowelCost, otherCost, equalLevel = 12, 24, 30
	p := new(pupil)
	cost := func(letters ...byte) float32 {
		if slices.ContainsFunc(letters, func(c byte) bool { return !slices.Contains([]byte("aeiouyh"), c) }) {
			return otherCost
		}
		return vowelCost
	}
	for a := byte('a'); a <= 'z'; a++ {
		p.terms[near.Dropping(string(a), 0)[0]], p.terms[near.Adding(string(a), 0)[0]] = cost(a), cost(a)
		for b := byte('a'); b <= 'z'; b++ {
			if a != b {
				p.terms[near.Replacing(string(a), 0, b)[0]] = cost(a, b)
			}
		}
	}
	for m := range near.MaxLetters + 1 {
		for n := range near.MaxLetters + 1 {
			p.terms[near.Lengths(m, n)] = float32(equalLevel + 2*(7-min(m, n, 14)))
		}
	}
	return p
}

func (p *pupil) costs() *near.Costs {
	costs := new(near.Costs)
	for i, term := range &p.terms {
		costs[i] = byte(int8(math.Round(float64(min(max(term, math.MinInt8), math.MaxInt8)))))
	}
	return costs
}

func (p *pupil) sum(e near.Edit) float32 {
	return p.terms[e[0]] + p.terms[e[1]] + p.terms[e[2]] + p.terms[e[3]]
}

func (p *pupil) cost(e near.Edit) float32 { return clamp(p.sum(e)) }

func clamp(cost float32) float32 {
	switch {
	case cost < 0:
		return 0
	case cost > near.MaxCost:
		return near.MaxCost
	}
	return cost
}

// edits appends the cheapest edits from query to word, and returns their cost.
func (p *pupil) edits(room []near.Edit, query, word string) ([]near.Edit, float32) {
	const replace, drop, add = 0, 1, 2
	var table [near.MaxLetters + 1][near.MaxLetters + 1]float32
	var moves [near.MaxLetters + 1][near.MaxLetters + 1]uint8
	var adds [near.MaxLetters]float32
	for j := range len(word) {
		adds[j] = p.cost(near.Adding(word, j))
		table[0][j+1], moves[0][j+1] = table[0][j]+adds[j], add
	}
	for i := range len(query) {
		dropCost := p.cost(near.Dropping(query, i))
		table[i+1][0], moves[i+1][0] = table[i][0]+dropCost, drop
		for j := range len(word) {
			cost, move := table[i][j]+p.cost(near.Replacing(query, i, word[j])), uint8(replace)
			if c := table[i][j+1] + dropCost; c < cost {
				cost, move = c, drop
			}
			if c := table[i+1][j] + adds[j]; c < cost {
				cost, move = c, add
			}
			table[i+1][j+1], moves[i+1][j+1] = cost, move
		}
	}
	for i, j := len(query), len(word); i+j > 0; {
		switch moves[i][j] {
		case replace:
			i, j, room = i-1, j-1, append(room, near.Replacing(query, i-1, word[j-1]))
		case drop:
			i, room = i-1, append(room, near.Dropping(query, i-1))
		default:
			j, room = j-1, append(room, near.Adding(word, j-1))
		}
	}
	return room, table[len(query)][len(word)]
}

// step takes an AdaGrad step on the terms of the cheapest edits.
func (p *pupil) step(e costExample, rate float32) {
	var room [2 * near.MaxLetters]near.Edit
	edits, cost := p.edits(room[:0], e.query, e.word)
	lengths := near.Lengths(len(e.query), len(e.word))
	odds := matchWeight * math.Exp(float64(float32(near.Even)-cost-p.terms[lengths])/near.PerLogit)
	// Matches count more, and the odds are raised alike, so that a level still stands for its score.
	expected := float32(odds / (1 + odds))
	tooNear := e.weight * ((1-e.chance)*expected - matchWeight*e.chance*(1-expected))
	move := func(term int) {
		p.squares[term] += tooNear * tooNear
		p.terms[term] += rate * tooNear / float32(math.Sqrt(float64(4+p.squares[term])))
	}
	move(lengths)
	for _, edit := range edits {
		if tooNear > 0 || p.sum(edit) > 0 {
			for _, term := range edit {
				move(term)
			}
		}
	}
}
