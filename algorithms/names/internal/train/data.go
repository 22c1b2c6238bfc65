package main

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/algorithms/names/internal/model"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/metric"
)

const folds = 5

// A pair is two names of one kind, and whether they are the same.
type pair struct {
	a, b   string
	head   int
	same   bool
	weight float32
}

// fold sorts a pair by its name in column a, so that validation is on names that the training never saw.
func (p pair) fold() int {
	h := fnv.New32a()
	h.Write([]byte(p.a))
	return int(h.Sum32() >> 8 % folds)
}

type data struct {
	labelled []pair
	surnames []string
}

func readData() (d data, err error) {
	for head, name := range [model.Heads]string{"data/surname-pairs.tsv", "data/givenname-pairs.tsv"} {
		path, err := testenv.SharedPath(name)
		if err != nil {
			return d, err
		}
		rows, err := testenv.ReadTSV(path)
		if err != nil {
			return d, err
		}
		for i, row := range rows[1:] {
			if len(row) != 3 || row[2] != "0" && row[2] != "1" {
				return d, fmt.Errorf("%s: line %d is not two names and a 0 or 1", path, i+2)
			}
			d.labelled = append(d.labelled, pair{row[0], row[1], head, row[2] == "1", 1})
		}
	}
	path, err := testenv.SharedPath("data/surnames.txt")
	if err != nil {
		return d, err
	}
	d.surnames, err = testenv.ReadLines(path)
	for i, name := range d.surnames {
		d.surnames[i] = strings.ToLower(name)
	}
	return d, err
}

// siblings pairs up the close look-alikes of one name, at a low weight: two of its variants are taken as the same,
// and a variant and a name that is none as different. This keeps the model from learning the names of column a.
func siblings(labelled []pair, random *rand.Rand) []pair {
	type family struct {
		a    string
		head int
	}
	families := map[family][]pair{}
	for _, p := range labelled {
		families[family{p.a, p.head}] = append(families[family{p.a, p.head}], p)
	}
	var made []pair
	for range siblingDraws {
		p := labelled[random.IntN(len(labelled))]
		members := families[family{p.a, p.head}]
		q := members[random.IntN(len(members))]
		if p.b != q.b && (p.same || q.same) && metric.Levenshtein(p.b, q.b) <= 2 {
			made = append(made, pair{p.b, q.b, p.head, p.same && q.same, siblingWeight})
		}
	}
	return made
}

func givenNames(labelled []pair) (names []string) {
	for _, p := range labelled {
		if p.head == model.Given {
			names = append(names, p.b)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// unrelated draws pairs at random, as the labelled ones are all look-alikes. Each is the closest in spelling of
// several draws, since those are the pairs on which a search can go wrong.
func unrelated(labelled []pair, surnames []string, random *rand.Rand) []pair {
	pools := [model.Heads][]string{model.Surname: surnames, model.Given: givenNames(labelled)}
	made := make([]pair, unrelatedPairs)
	for i := range made {
		p := pair{head: i % model.Heads, weight: 1}
		pool := pools[p.head]
		p.a = pool[random.IntN(len(pool))]
		closest := -1.0
		for range 1 << random.IntN(unrelatedDoublings[p.head]) {
			b := pool[random.IntN(len(pool))]
			if likeness := 1 - float64(metric.Indel(p.a, b))/float64(len(p.a)+len(b)); likeness > closest {
				p.b, closest = b, likeness
			}
		}
		made[i] = p
	}
	return made
}

// features returns none for a pair that the model would not be asked about.
func (p pair) features() []uint32 {
	a, b := model.NewWord(p.a), model.NewWord(p.b)
	if p.a == p.b || !a.Readable || !b.Readable {
		return nil
	}
	var f model.Features
	f.Describe(&a, &b)
	return slices.Clone(f.Keys())
}

// vocabulary returns the features that are worth a row: those seen with the most names, labelled pairs counting more.
func vocabulary(labelled, made []pair) []uint32 {
	const labelledWorth = 8
	worth, lastName := map[uint32]int{}, map[uint32]string{}
	for _, p := range labelled {
		for _, key := range p.features() {
			if lastName[key] != p.a {
				worth[key] += labelledWorth
			}
			lastName[key] = p.a
		}
	}
	for _, p := range made {
		for _, key := range p.features() {
			worth[key]++
		}
	}
	keys := slices.SortedFunc(maps.Keys(worth), func(a, b uint32) int { return cmp.Or(worth[b]-worth[a], cmp.Compare(a, b)) })
	return keys[:min(len(keys), model.MaxVocabulary)]
}
