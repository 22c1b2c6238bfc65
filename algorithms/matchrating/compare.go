package matchrating

import (
	"slices"
	"strings"

	"github.com/phonetic/phonetic"
)

// The scores of a pair that just reaches its minimum rating, and of one with the full rating.
const worstMatch, bestMatch = 50, 98

// compare gives 0 where the published comparison finds no match. Names that were split into words must match word
// for word, and score as their worst pair.
func compare(a, b phonetic.Codes) (int, error) {
	score := bestMatch
	for restA, restB := a[0], b[0]; restA != "" || restB != ""; {
		var wordA, wordB string
		wordA, restA, _ = strings.Cut(restA, " ")
		wordB, restB, _ = strings.Cut(restB, " ")
		score = min(score, compareWords(wordA, wordB))
	}
	return score, nil
}

func compareWords(a, b string) int {
	if a == "" || b == "" || max(len(a)-len(b), len(b)-len(a)) >= 3 {
		return 0
	}
	// Letters that agree are struck out, counting first from the left and then from the right.
	x, y := strike([]byte(a), []byte(b))
	slices.Reverse(x)
	slices.Reverse(y)
	x, y = strike(x, y)

	rating, needed := codeLength-max(len(x), len(y)), minimumRating(len(a)+len(b))
	if rating < needed {
		return 0
	}
	return worstMatch + (bestMatch-worstMatch)*(rating-needed)/(codeLength-needed)
}

func strike(a, b []byte) (restA, restB []byte) {
	restA, restB = a[:0], b[:0]
	both := min(len(a), len(b))
	for i := range both {
		if a[i] != b[i] {
			restA, restB = append(restA, a[i]), append(restB, b[i])
		}
	}
	return append(restA, a[both:]...), append(restB, b[both:]...)
}

func minimumRating(lengthOfBoth int) int {
	switch {
	case lengthOfBoth <= 4:
		return 5
	case lengthOfBoth <= 7:
		return 4
	case lengthOfBoth <= 11:
		return 3
	}
	return 2
}
