package main

import (
	"cmp"
	"fmt"
	"slices"

	_ "github.com/phonetic/phonetic/algorithms" // registers the algorithms to compare with
	"github.com/phonetic/phonetic/algorithms/names/internal/model"
	"github.com/phonetic/phonetic/internal/evaluate"
	"github.com/phonetic/phonetic/registry"
)

// precisions are those at which all algorithms are compared: about what Soundex reaches on each kind of name.
var precisions = [model.Heads]float64{model.Surname: 0.882, model.Given: 0.974}

// validate scores each pair by a network that was trained without the fold of that pair, and prints one table.
func validate(d data) error {
	heldOut := make([]float64, len(d.labelled))
	for fold := range folds {
		weights, err := train(slices.DeleteFunc(slices.Clone(d.labelled), func(p pair) bool { return p.fold() == fold }), d.surnames)
		if err != nil {
			return err
		}
		network, err := model.Unmarshal(weights)
		if err != nil {
			return err
		}
		for i, p := range d.labelled {
			if p.fold() == fold {
				a, b := model.NewWord(p.a), model.NewWord(p.b)
				heldOut[i] = network.Score(p.head, &a, &b)
			}
		}
	}

	specs := []string{"soundex:nara=true"}
	for _, info := range registry.Available() {
		if info.Name != "names" {
			specs = append(specs, info.Name)
		}
	}
	own, err := newResult("names", d.labelled, heldOut)
	results := []result{own}
	for _, spec := range specs {
		if err == nil {
			var r result
			r, err = measure(spec, d.labelled)
			results = append(results, r)
		}
	}
	if err == nil {
		printResults(results)
	}
	return err
}

type result struct {
	spec   string
	curves [model.Heads]evaluate.Curve
}

func measure(spec string, pairs []pair) (result, error) {
	scorer, err := registry.LoadScorer(spec)
	scores := make([]float64, len(pairs))
	for i := 0; i < len(pairs) && err == nil; i++ {
		scores[i], err = scorer.Score(pairs[i].a, pairs[i].b)
	}
	if err != nil {
		return result{}, err
	}
	return newResult(spec, pairs, scores)
}

func newResult(spec string, pairs []pair, scores []float64) (r result, err error) {
	r.spec = spec
	for head := range r.curves {
		var own []float64
		var same []bool
		for i, p := range pairs {
			if p.head == head {
				own, same = append(own, scores[i]), append(same, p.same)
			}
		}
		if r.curves[head], err = evaluate.NewCurve(own, same); err != nil {
			break
		}
	}
	return r, err
}

func printResults(results []result) {
	const cut = 50
	slices.SortStableFunc(results, func(a, b result) int { return cmp.Compare(b.curves[model.Surname].Area, a.curves[model.Surname].Area) })

	const columns = " %s: area | precision at 50 | recall at 50 | recall at %.1f%% |"
	fmt.Printf("| algorithm |"+columns+columns+"\n", "surnames", 100*precisions[model.Surname], "given names", 100*precisions[model.Given])
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, r := range results {
		fmt.Printf("| `%s` |", r.spec)
		for head, curve := range r.curves {
			at := curve.At(cut)
			fmt.Printf(" %.3f | %.1f | %.1f | %.1f |", curve.Area, 100*at.Precision, 100*at.Recall, 100*curve.RecallAt(precisions[head]))
		}
		fmt.Println()
	}
}
