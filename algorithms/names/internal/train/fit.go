package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/phonetic/phonetic/algorithms/names/internal/model"
)

// The settings, chosen by cross-validation.
const (
	seed = 1

	unrelatedPairs = 40_000
	siblingDraws   = 150_000
	siblingWeight  = 0.3

	// The network is the mean of several narrow ones, each trained alone, which is steadier than one wide one.
	members     = 4
	memberWidth = model.Width / members

	epochs       = 6
	learningRate = 0.06
	decay        = 0.001
)

// unrelatedDoublings limits the draws for an unrelated pair: up to 128 for surnames, and 8 from the shorter list of given names.
var unrelatedDoublings = [model.Heads]int{model.Surname: 8, model.Given: 4}

// An example is a pair as the rows of its features.
type example struct {
	rows          []uint16
	head          int
	label, weight float32
}

type vector [memberWidth]float32

// A member is a network with one hidden layer of rectified units, and an output for each kind of name.
type member struct {
	rows         []vector
	bias, weight [model.Heads]vector
	offset       [model.Heads]float32
}

// train returns the file of a network trained on the labelled pairs.
func train(labelled []pair, surnames []string) ([]byte, error) {
	random := rand.New(rand.NewPCG(seed, 0))
	strangers := unrelated(labelled, surnames, random)
	keys := vocabulary(labelled, strangers[:len(strangers)/4])
	rowOf := make(map[uint32]uint16, len(keys))
	for i, key := range keys {
		rowOf[key] = uint16(i)
	}
	var examples []example
	for _, p := range slices.Concat(labelled, siblings(labelled, random), strangers) {
		e := example{head: p.head, weight: p.weight}
		if p.same {
			e.label = 1
		}
		for _, key := range p.features() {
			if row, ok := rowOf[key]; ok {
				e.rows = append(e.rows, row)
			}
		}
		if len(e.rows) > 0 {
			examples = append(examples, e)
		}
	}
	var fitted [members]*member
	var wg sync.WaitGroup
	for i := range fitted {
		wg.Go(func() { fitted[i] = fit(examples, len(keys), rand.New(rand.NewPCG(seed, uint64(i+1)))) })
	}
	wg.Wait()
	heads, rows := quantize(fitted)
	return model.Marshal(heads, keys, rows)
}

// fit minimises the log loss by stochastic gradient descent, with AdaGrad steps for the rows.
func fit(examples []example, features int, random *rand.Rand) *member {
	m := &member{rows: make([]vector, features)}
	for i := range m.rows {
		for unit := range memberWidth {
			m.rows[i][unit] = float32(random.NormFloat64() * 0.01)
		}
	}
	for head := range model.Heads {
		for unit := range memberWidth {
			m.weight[head][unit] = 0.7 * float32(1-2*(unit%2))
		}
	}
	squares := make([]float32, features)
	var kept []uint16
	for epoch := range epochs {
		for n, i := range random.Perm(len(examples)) {
			// Each step sees a random half of the features, so that none is relied on alone.
			kept = kept[:0]
			for _, row := range examples[i].rows {
				if random.Uint32()&1 == 0 {
					kept = append(kept, row)
				}
			}
			done := (float32(epoch) + float32(n)/float32(len(examples))) / epochs
			m.step(&examples[i], kept, squares, learningRate*(1-done))
		}
	}
	return m
}

func (m *member) step(e *example, kept []uint16, squares []float32, rate float32) {
	var hidden, gradient vector
	for _, row := range kept {
		for unit, x := range &m.rows[row] {
			hidden[unit] += x
		}
	}
	bias, weight, logit := &m.bias[e.head], &m.weight[e.head], m.offset[e.head]
	for unit := range hidden {
		hidden[unit] = max(0, 2*hidden[unit]+bias[unit]) // doubled, as half of the features are left out
		logit += hidden[unit] * weight[unit]
	}
	miss := e.weight * (float32(1/(1+math.Exp(-float64(logit)))) - e.label)

	// The head is in every step, so it moves more slowly than a row.
	const biasPace, weightPace = 0.1, 0.02
	m.offset[e.head] -= rate * biasPace * miss
	var square float32
	for unit, x := range hidden {
		if x > 0 {
			gradient[unit] = miss * weight[unit]
			weight[unit] -= rate * weightPace * miss * x
			bias[unit] -= rate * biasPace * gradient[unit]
			square += gradient[unit] * gradient[unit] / memberWidth
		}
	}
	for _, row := range kept {
		squares[row] += square
		size, r := rate/float32(math.Sqrt(float64(1+squares[row]))), &m.rows[row]
		for unit := range r {
			r[unit] -= size * (gradient[unit] + decay*r[unit])
		}
	}
}

// quantize joins the members, and scales each unit so that its largest weight fills a byte.
func quantize(fitted [members]*member) (heads [model.Heads]model.Head, rows []model.Row) {
	round := func(x float32) int32 { return int32(math.Round(float64(x))) }
	rows = make([]model.Row, len(fitted[0].rows))
	for n, m := range fitted {
		for unit := range memberWidth {
			var largest float32
			for _, row := range m.rows {
				largest = max(largest, row[unit], -row[unit])
			}
			scale, joined := 127/largest, n*memberWidth+unit
			for i, row := range m.rows {
				rows[i][joined] = uint8(128 + round(row[unit]*scale))
			}
			for head := range heads {
				heads[head].Bias[joined] = round(m.bias[head][unit] * scale)
				heads[head].Weight[joined] = round(m.weight[head][unit] / scale / members * model.LogitScale)
			}
		}
		for head := range heads {
			heads[head].Offset += round(m.offset[head] / members * model.LogitScale)
		}
	}
	return heads, rows
}
