package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/phonetic/phonetic/algorithms/names/internal/near"
)

// The settings for the costs of the index.
const (
	costRounds   = 10
	costQueries  = 2000 // of a round
	costReach    = near.Even + 4*near.PerLogit
	nearestTaken = 25 // of the words within reach of a query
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
	for round := range costRounds {
		set := near.New(p.costs(), entries)
		var examples []costExample
		var byLevel [near.MaxLevel + 1][]uint32
		for range costQueries {
			query, chance := l.ask(random)
			set.Search(query, costReach, func(word uint32, level near.Level) { byLevel[level] = append(byLevel[level], word) })
			// All of the nearest are taken, and ever fewer of the rest, which stand in part for those left out.
			rank := 0.0
			for level, words := range byLevel {
				share := min(1, nearestTaken/(1+rank+float64(len(words))/2))
				for range int(share*float64(len(words)) + random.Float64()) {
					word := words[random.IntN(len(words))]
					if answer := chance(word); answer != noAnswer {
						examples = append(examples, costExample{query, l.words[word], float32(answer), float32(1 / math.Sqrt(share))})
					}
				}
				rank, byLevel[level] = rank+float64(len(words)), words[:0]
			}
		}
		for _, i := range random.Perm(len(examples)) {
			p.step(examples[i], costRate*(1-float32(round)/costRounds))
		}
	}
	return p.costs()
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
