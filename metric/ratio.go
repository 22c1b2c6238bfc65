package metric

import (
	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/internal/tokens"
	"github.com/phonetic/phonetic/internal/weights"
)

// Ratio is RapidFuzz's ratio: the share of all characters that are in the longest common subsequence. It equals the
// similarity of [ByIndel].
func Ratio(a, b string) float64 { return ByIndel.Similarity(a, b) }

// QRatio is [Ratio], but 0 for two empty strings.
func QRatio(a, b string) float64 {
	if a == "" {
		return 0
	}
	return Ratio(a, b)
}

// TokenSortRatio is the [Ratio] of the strings with their words sorted. Words are what white space separates.
func TokenSortRatio(a, b string) float64 { return Ratio(tokens.SortWords(a), tokens.SortWords(b)) }

// TokenSetRatio is like [TokenSortRatio], but ignores repeated words and forgives extra ones: it is 1 if all the
// words of one string are in the other. It is 0 if either has no words.
func TokenSetRatio(a, b string) float64 {
	if tokens.IsOneWord(a) && tokens.IsOneWord(b) {
		return Ratio(a, b)
	}
	var roomA, roomB wordRoom
	return tokenSetRatio(roomA.sorted(a), roomB.sorted(b))
}

// TokenRatio is the greater of [TokenSortRatio] and [TokenSetRatio].
func TokenRatio(a, b string) float64 {
	if tokens.IsOneWord(a) && tokens.IsOneWord(b) {
		return Ratio(a, b)
	}
	var roomA, roomB wordRoom
	x, y := roomA.sorted(a), roomB.sorted(b)
	sorted := Ratio(tokens.Join(x), tokens.Join(y))
	return max(sorted, tokenSetRatio(x, y))
}

// WRatio is RapidFuzz's blend for text of unknown shape. It is the best of [Ratio] and, each at a discount, the token
// ratios or, where the lengths differ by half or more, the partial ratios. It is 0 if either string is empty.
func WRatio(a, b string) float64 {
	if a == "" || b == "" {
		return 0
	}
	best, partialScale := Ratio(a, b), weights.PartialFor(length(a), length(b))
	reordering := !tokens.IsOneWord(a) || !tokens.IsOneWord(b) // otherwise the token ratios repeat the plain ones
	if partialScale == 0 {
		if reordering && best < weights.Token {
			best = max(best, weights.Token*TokenRatio(a, b))
		}
		return tidy.Number(best)
	}
	best = max(best, partialScale*PartialRatio(a, b))
	if reordering && best < weights.Token*partialScale {
		var roomA, roomB wordRoom
		best = max(best, weights.Token*partialScale*partialTokenRatio(roomA.sorted(a), roomB.sorted(b)))
	}
	return tidy.Number(best)
}

// WordJaccard is the number of distinct words that are in both strings, divided by the number that are in either.
func WordJaccard(a, b string) float64 {
	var roomA, roomB wordRoom
	return overlapOf(roomA.sorted(a), roomB.sorted(b)).jaccard()
}

// Combined is the best of four similarities: [ByLevenshtein], [ByDamerau], [JaroWinkler], and [ByLevenshtein] with
// the words sorted.
func Combined(a, b string) float64 {
	best := max(ByDamerau.Similarity(a, b), JaroWinkler(a, b)) // Levenshtein's is never above Damerau's.
	if x, y := tokens.SortWords(a), tokens.SortWords(b); x != a || y != b {
		sorted, _ := ByLevenshtein.SimilarityAtLeast(x, y, best)
		best = max(best, sorted)
	}
	return best
}

// A wordRoom keeps the words of a short text on the stack.
type wordRoom [tokens.UsualWords]string

func (r *wordRoom) sorted(s string) []string { return tokens.Sorted(r[:0], s) }

// tokenSetRatio compares three texts with each other: the common words, and those followed by each side's own.
func tokenSetRatio(a, b []string) float64 {
	if len(a) == 0 || len(b) == 0 {
		return 0
	}
	var room [3]wordRoom
	common, onlyA, onlyB := partition(&room, a, b)
	if len(onlyA) == 0 || len(onlyB) == 0 {
		return 1
	}
	restA, restB := tokens.Join(onlyA), tokens.Join(onlyB)
	head, m, n := length(tokens.Join(common)), length(restA), length(restB)
	if head > 0 {
		m, n = head+len(" ")+m, head+len(" ")+n
	}
	return max(share(m+n-Indel(restA, restB), m+n), share(2*head, head+min(m, n)))
}

func partialTokenRatio(a, b []string) float64 {
	var room [3]wordRoom
	common, onlyA, onlyB := partition(&room, a, b)
	if len(common) > 0 {
		return 1
	}
	best := PartialRatio(tokens.Join(a), tokens.Join(b))
	if len(onlyA) < len(a) || len(onlyB) < len(b) {
		best = max(best, PartialRatio(tokens.Join(onlyA), tokens.Join(onlyB)))
	}
	return best
}

// partition takes sorted words, and returns them sorted and distinct.
func partition(room *[3]wordRoom, a, b []string) (common, onlyA, onlyB []string) {
	common, onlyA, onlyB = room[0][:0], room[1][:0], room[2][:0]
	for len(a) > 0 || len(b) > 0 {
		word, inA, inB := firstRun(a, b)
		switch {
		case inB == 0:
			onlyA = append(onlyA, word)
		case inA == 0:
			onlyB = append(onlyB, word)
		default:
			common = append(common, word)
		}
		a, b = a[inA:], b[inB:]
	}
	return common, onlyA, onlyB
}
