package main

import (
	"fmt"
	"strings"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
	"github.com/phonetic/phonetic/algorithms/internal/scripts/internal/transducer"
	"github.com/phonetic/phonetic/internal/testenv"
)

// A pair is a word and its Latin spelling. A few in a hundred are wrong, such as a given name beside a surname.
type pair struct {
	units []transducer.Unit
	latin string
}

// readPairs leaves out every tenth row, and any that has the same Latin letters: the tests of package names measure
// on those.
func readPairs(script scripts.Script) (learning, tuning []pair, err error) {
	path, err := testenv.SharedPath("data/scripts/" + script.String() + ".tsv")
	if err != nil {
		return nil, nil, err
	}
	rows, err := testenv.ReadTSV(path)
	if err != nil {
		return nil, nil, err
	}
	rows = rows[1:]
	heldOut := map[string]bool{}
	for i := 0; i < len(rows); i += 10 {
		heldOut[scripts.Fold(rows[i][0])] = true
	}
	for i, row := range rows {
		if len(row) != 2 {
			return nil, nil, fmt.Errorf("%s: line %d is not two names", path, i+2)
		}
		latin, other := scripts.Fold(row[0]), scripts.Fold(row[1])
		if heldOut[latin] || latin == "" || strings.ContainsFunc(latin, func(r rune) bool { return r < 'a' || r > 'z' }) ||
			scripts.Of(other) != script || strings.Contains(other, " ") {
			continue
		}
		if p := (pair{scripts.Units(other), latin}); i%10 <= 2 {
			tuning = append(tuning, p)
		} else {
			learning = append(learning, p)
		}
	}
	return learning, tuning, nil
}

func longestChunk(script scripts.Script) int {
	if script == scripts.Han {
		return transducer.MaxChunk
	}
	return 4
}
