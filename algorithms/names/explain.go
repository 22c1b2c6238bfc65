package names

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/names/internal/model"
)

// An Explanation says why a pair of names has its score.
type Explanation struct {
	Score float64
	Words []WordPair // empty if the names are equal, or one has no word
}

// A WordPair is a word of each name, letter by letter in lower-case ASCII. A or B is empty for a word that has no partner.
type WordPair struct {
	A, B        string
	Score       float64
	SharedCodes []string // the algorithms, of those that the model consults, that give the two one code
	Differences []Difference

	ownA, ownB string // the words in their own script, if that is not Latin
}

// A Difference is one place in which two words differ.
type Difference struct {
	A, B  string  // the two words, with that place in brackets: "m[ey]er" and "m[ai]er"
	Score float64 // what the words would score if they differed only there
}

// Explain is [Score] with the reasons.
func Explain(a, b string, opts Options) (Explanation, error) {
	s, err := newScorer(opts)
	if err != nil {
		return Explanation{}, err
	}
	return s.Explain(a, b)
}

func (s scorer) Explain(a, b string) (Explanation, error) {
	x, errA := parse(nil, a)
	y, errB := parse(nil, b)
	if err := cmp.Or(errA, errB); err != nil {
		return Explanation{}, err
	}
	var how pairing
	e := Explanation{Score: s.compare(x, y, &how)}
	for i, p := range how.x {
		pair := WordPair{A: p.full.Text, ownA: ownSpelling(p)}
		if n := slices.IndexFunc(how.links, func(l link) bool { return l.i == i }); n >= 0 {
			pair = s.explainParts(p, how.y[how.links[n].j])
		}
		e.Words = append(e.Words, pair)
	}
	for j, q := range how.y {
		if !slices.ContainsFunc(how.links, func(l link) bool { return l.j == j }) {
			e.Words = append(e.Words, WordPair{B: q.full.Text, ownB: ownSpelling(q)})
		}
	}
	return e, nil
}

func ownSpelling(p part) string {
	if p.full.foreign == nil {
		return ""
	}
	return p.full.spelling()
}

func (s scorer) explainParts(p, q part) WordPair {
	a, b := p.full.Text, q.full.Text
	pair := WordPair{A: a, B: b, Score: math.Round(100*s.scoreParts(p, q)) / 100, ownA: ownSpelling(p), ownB: ownSpelling(q)}
	// Only the model of Latin spellings goes by differences.
	if pair.ownA+pair.ownB != "" && pair.Score != s.network.Score(s.head, &p.full.Word, &q.full.Word) {
		return pair
	}
	if a == b || p.isInitial() || q.isInitial() || !p.full.Readable || !q.full.Readable {
		return pair
	}
	for i, algorithm := range model.CodeNames {
		if model.SharedCodes(&p.full.Word, &q.full.Word)>>i&1 == 1 {
			pair.SharedCodes = append(pair.SharedCodes, algorithm)
		}
	}
	mark := func(word string, from, to int) string { return word[:from] + "[" + word[from:to] + "]" + word[to:] }
	runs := model.Runs(a, b)
	for _, r := range runs {
		d := Difference{A: mark(a, r.FromA, r.ToA), B: mark(b, r.FromB, r.ToB), Score: pair.Score}
		if len(runs) > 1 {
			changed := model.NewWord(a[:r.FromA] + b[r.FromB:r.ToB] + a[r.ToA:])
			d.Score = s.network.Score(s.head, &p.full.Word, &changed)
		}
		pair.Differences = append(pair.Differences, d)
	}
	return pair
}

// String returns the explanation as lines for a person to read. Their wording may change.
func (e Explanation) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "score %v", e.Score)
	switch {
	case e.Score == 100:
		text.WriteString(": the names are equal but for case, accents, script and punctuation")
	case len(e.Words) == 0:
		text.WriteString(": one of the names has no letter or digit")
	}
	for _, w := range e.Words {
		a, b := cmp.Or(w.ownA, w.A), cmp.Or(w.ownB, w.B)
		if a == "" || b == "" {
			fmt.Fprintf(&text, "\n%s has no partner", a+b)
			continue
		}
		fmt.Fprintf(&text, "\n%s ~ %s: %v", a, b, w.Score)
		for _, d := range w.Differences {
			fmt.Fprintf(&text, "\n  %s ~ %s", d.A, d.B)
			if len(w.Differences) > 1 {
				fmt.Fprintf(&text, ": %v if that were all", d.Score)
			}
		}
		if len(w.SharedCodes) > 0 {
			fmt.Fprintf(&text, "\n  same code in %s", strings.Join(w.SharedCodes, ", "))
		}
	}
	return text.String()
}
