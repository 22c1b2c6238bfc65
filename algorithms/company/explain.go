package company

import "github.com/phonetic/phonetic/algorithms/internal/wholename"

// An Explanation says why a pair of names has its score.
type Explanation struct {
	Score float64 // as [Scorer.Score] gives it
	Steps []Step  // their points add up to Score, unless that would be under 0
}

// A Step of an [Explanation] is a part of each name, and what it added or cost.
type Step struct {
	A, B   string  // the part in each name, in lower case; empty where a name lacks it, and both for the names as a whole
	Part   string  // what kind of part it is, such as "word" or "legal form"
	Reason string  // for a person to read; the wording may change
	Points float64 // negative for a cost
}

// Explain is [Scorer.Score] with the reasons: how the parts were paired, and what each added or cost.
func (s *Scorer) Explain(a, b string) (Explanation, error) {
	e, err := s.engine().Explain(a, b)
	return Explanation{e.Score, wholename.ConvertSteps[Step](e.Steps)}, err
}

// String returns the explanation as lines for a person to read. Their wording may change.
func (e Explanation) String() string {
	return wholename.Explanation{Score: e.Score, Steps: wholename.ConvertSteps[wholename.Step](e.Steps)}.String()
}
