package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/scripts/internal/transducer"
)

const (
	seed = 1

	// A word gets two false partners that are each the likeliest of up to 2^doublings names, as a search would meet them.
	doublings = 8

	trueWeight = 3 // of a true pair, as there are about as many false ones for each

	// Where fewer than this share of random pairs would reach 50, the bar is lowered until as many do.
	strangersAt50 = 0.0025
	strangers     = 40                          // for each word, to measure that
	lowestBar     = -10 * transducer.LogitScale // Under this there are look-alikes, but no more true pairs.

	calibrationEpochs = 40
	calibrationRate   = 0.01
)

type example struct {
	evidence transducer.Evidence
	same     bool
}

// calibrate fits the weights of a model by logistic regression, and says how they do.
func calibrate(tables *transducer.Tables, pairs []pair) (c transducer.Calibration, report string) {
	model, random := transducer.New(tables), rand.New(rand.NewPCG(seed, 0))
	var examples []example
	for n, p := range pairs {
		word := model.Read(p.units)
		if e, ok := word.Weigh(p.latin); ok {
			examples = append(examples, example{e, true})
		}
		if e, ok := word.Weigh(altered(p.latin, stranger(pairs, n, random), random)); ok {
			examples = append(examples, example{e, false})
		}
		if e, ok := word.Weigh(withOtherConsonant(p.latin, random)); ok && n%8 == 0 {
			examples = append(examples, example{e, false})
		}
		// Short names are few in the data, though common in life.
		short, letters := model.Read(p.units[:min(len(p.units), 1+random.IntN(3))]), stranger(pairs, n, random)
		if e, ok := short.Weigh(letters[:min(len(letters), 2+random.IntN(3))]); ok && n%2 == 0 && e.Gain() < 2*transducer.PerNat {
			examples = append(examples, example{e, false})
		}
		for range 2 {
			var likeliest example
			found := false
			for range 1 << random.IntN(doublings) {
				e, ok := word.Weigh(stranger(pairs, n, random))
				if ok && (!found || e.Gain() > likeliest.evidence.Gain()) {
					likeliest.evidence, found = e, true
				}
			}
			if found {
				examples = append(examples, likeliest)
			}
		}
	}
	model.Weights = regress(examples, random)

	model.Even = even(model, pairs, random)

	var found, sure, wrong float64
	for n, p := range pairs {
		word := model.Read(p.units)
		chance := word.Probability(p.latin)
		found, sure = found+math.Floor(chance+0.5), sure+math.Floor(chance+0.2)
		for range strangers {
			wrong += math.Floor(word.Probability(stranger(pairs, n, random)) + 0.5)
		}
	}
	percent := 100 / float64(len(pairs))
	return model.Calibration, fmt.Sprintf("%.1f%% reach 50 and %.1f%% reach 80; %.2f%% of random pairs reach 50",
		found*percent, sure*percent, wrong*percent/strangers)
}

// even returns the logit that strangersAt50 of random pairs reach, kept between lowestBar and 0.
func even(model *transducer.Model, pairs []pair, random *rand.Rand) int32 {
	var logits []int64
	for n, p := range pairs {
		word := model.Read(p.units)
		for range strangers {
			if e, ok := word.Weigh(stranger(pairs, n, random)); ok {
				logits = append(logits, model.Logit(e))
			}
		}
	}
	slices.Sort(logits)
	bar := logits[max(0, len(logits)-int(strangersAt50*strangers*float64(len(pairs))))]
	return int32(min(0, max(lowestBar, bar)))
}

// stranger returns the Latin name of any pair but the nth.
func stranger(pairs []pair, n int, random *rand.Rand) string {
	return pairs[(n+1+random.IntN(len(pairs)-1))%len(pairs)].latin
}

// altered returns a name with three to five letters of another added at one end, or as many of its own taken off.
// Without these the model would let much agreement make up for any difference.
func altered(latin, other string, random *rand.Rand) string {
	n := 3 + random.IntN(3)
	switch way := random.IntN(4); {
	case way == 0 && len(latin) > n+1:
		return latin[n:]
	case way == 1 && len(latin) > n+1:
		return latin[:len(latin)-n]
	case way%2 == 0:
		return other[:min(n, len(other))] + latin
	}
	return latin + other[max(0, len(other)-n):]
}

// withOtherConsonant returns a name with a consonant in place of one of its letters, or one more.
func withOtherConsonant(latin string, random *rand.Rand) string {
	const consonants = "bdfgklmnprstvz"
	at := random.IntN(len(latin))
	others := strings.ReplaceAll(consonants, latin[at:at+1], "")
	return latin[:at] + string(others[random.IntN(len(others))]) + latin[at+random.IntN(2):]
}

// regress minimises the log loss by stochastic gradient descent, allowing that any pair may be wrongly called the same.
func regress(examples []example, random *rand.Rand) (weights [transducer.Facts]int32) {
	const (
		scale      = 4 * transducer.PerNat // brings the facts to about 1
		mislabeled = 0.01
	)
	var w [transducer.Facts]float64
	for epoch := range calibrationEpochs {
		rate := calibrationRate * (1 - float64(epoch)/calibrationEpochs)
		for _, n := range random.Perm(len(examples)) {
			e := &examples[n]
			var logit float64
			for i, fact := range e.evidence {
				logit += w[i] * float64(fact) / scale
			}
			chance := 1 / (1 + math.Exp(-logit))
			miss := chance
			if e.same {
				miss = trueWeight * (chance - chance/(chance+mislabeled*(1-chance)))
			}
			for i, fact := range e.evidence {
				if w[i] -= rate * miss * float64(fact) / scale; w[i]*transducer.Signs[i] < 0 {
					w[i] = 0
				}
			}
		}
	}
	for i := range w {
		weights[i] = int32(math.Round(w[i] / scale * transducer.LogitScale))
	}
	return weights
}
