// Package near picks out the words of a long list that are worth the time of a model. It goes by an edit distance
// whose costs were fitted to that model's scores, and which vector code gives for 32 words at once.
package near

import (
	"errors"
	"math"
)

// MaxLetters is the length of the longest word.
const MaxLetters = 24

// A Level is the distance of two words. It stands for the logit of the score that the model is expected to give them.
type Level int

const (
	// PerLogit is how many levels make a logit of 1.
	PerLogit = 8
	// Even is the level of a score of 50.
	Even Level = 64
	// MaxLevel is the furthest that a search can reach.
	MaxLevel Level = 127
)

// LevelOf returns the level that stands for a score from 0 to 100.
func LevelOf(score float64) Level {
	chance := min(max(score/100, 0.001), 0.999)
	return Even - Level(math.Round(PerLogit*math.Log(chance/(1-chance))))
}

// A letter is letter&31, and 0 is beyond the ends of a word. The places of a letter are first, second, third, last,
// and any other.
const letters, places = 27, 5

// Where the tables of Costs start.
const (
	ofReplacing       = 0
	ofReplacingAt     = ofReplacing + letters*letters
	ofReplacingAfter  = ofReplacingAt + places*letters*letters
	ofReplacingBefore = ofReplacingAfter + letters*letters*letters
	ofDropping        = ofReplacingBefore + letters*letters*letters
	ofAdding          = ofDropping + gapTerms
	ofLengths         = ofAdding + gapTerms
	// Terms is the size of Costs.
	Terms = ofLengths + (MaxLetters+1)*(MaxLetters+1)

	gapTerms = letters * (1 + places + 2*letters)
)

// MaxCost is the most that an edit costs.
const MaxCost = 100

// Costs are signed bytes. An edit costs the sum of its Edit's, from 0 to MaxCost.
type Costs [Terms]byte

// Read returns the sets of costs that stand one after the other in file.
func Read(file []byte) (all []*Costs, err error) {
	if len(file)%Terms != 0 {
		return nil, errors.New("the costs of the index have the wrong size")
	}
	for ; len(file) > 0; file = file[Terms:] {
		all = append(all, (*Costs)(file))
	}
	return all, nil
}

// An Edit is the positions in Costs of the terms of its cost.
type Edit [4]int

func (c *Costs) of(e Edit) uint8 {
	return uint8(min(max(c.term(e[0])+c.term(e[1])+c.term(e[2])+c.term(e[3]), 0), MaxCost))
}

func (c *Costs) term(at int) int { return int(int8(c[at])) }

func around(word string, i int) (place, before, letter, after int) {
	place, letter = min(i, 3), int(word[i]&31)
	if i > 0 {
		before = int(word[i-1] & 31)
	}
	if i < len(word)-1 {
		after = int(word[i+1] & 31)
	} else if i > 0 {
		place = 4
	}
	return place, before, letter, after
}

// Replacing is the edit that puts a letter, which may be the same, for query[i].
func Replacing(query string, i int, by byte) Edit {
	place, before, letter, after := around(query, i)
	const pairs = letters * letters
	pair := letter*letters + int(by&31)
	return Edit{ofReplacing + pair, ofReplacingAt + place*pairs + pair, ofReplacingAfter + before*pairs + pair, ofReplacingBefore + after*pairs + pair}
}

// Dropping is the edit that leaves query[i] out.
func Dropping(query string, i int) Edit { return gap(ofDropping, query, i) }

// Adding is the edit that puts in word[i], which the query lacks.
func Adding(word string, i int) Edit { return gap(ofAdding, word, i) }

func gap(table int, word string, i int) Edit {
	place, before, letter, after := around(word, i)
	own := table + letter*(gapTerms/letters)
	return Edit{own, own + 1 + place, own + 1 + places + before, own + 1 + places + letters + after}
}

// Lengths returns the position in Costs of what the level of two words is beyond the cost of their edits.
func Lengths(query, word int) int { return ofLengths + query*(MaxLetters+1) + word }
