package metric

import (
	"fmt"
	"math/bits"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/tidy"
	"github.com/phonetic/phonetic/internal/weights"
)

// Jaro returns Jaro's similarity, which counts the characters that match near the same position, and how many of
// those are out of order. It was made for names.
func Jaro(a, b string) float64 { return Winkler{}.Similarity(a, b) }

// JaroWinkler returns [Jaro] with Winkler's bonus for a common prefix: a weight of 0.1 for each of up to four
// characters, given where Jaro's similarity is above 0.7. [NewWinkler] takes other values.
func JaroWinkler(a, b string) float64 {
	return Winkler{weights.Prefix, weights.PrefixLength, weights.Threshold}.Similarity(a, b)
}

// Winkler is [JaroWinkler] with other parameters. The zero value gives no bonus.
type Winkler struct {
	weight    float64
	prefix    int
	threshold float64
}

// NewWinkler returns the metric that, where Jaro's similarity is above threshold, closes the gap to 1 by
// prefixWeight for each of up to prefixLength common first characters. The weight and the threshold run from 0
// to 1, and the weight times the length must not exceed 1; otherwise the error is [ErrBadOption].
func NewWinkler(prefixWeight float64, prefixLength int, threshold float64) (Winkler, error) {
	var fault string
	switch {
	case !within(prefixWeight, 1):
		fault = fmt.Sprintf("the prefix weight is %v: it must be from 0 to 1", prefixWeight)
	case prefixLength < 0:
		fault = fmt.Sprintf("the prefix length is %d: it must be 0 or more", prefixLength)
	case !within(threshold, 1):
		fault = fmt.Sprintf("the threshold is %v: it must be from 0 to 1", threshold)
	case tidy.Number(prefixWeight*float64(prefixLength)) > 1:
		fault = fmt.Sprintf("the prefix weight %v times the prefix length %d is above 1: lower one of them", prefixWeight, prefixLength)
	default:
		return Winkler{prefixWeight, prefixLength, threshold}, nil
	}
	return Winkler{}, fmt.Errorf("%w: %s", ErrBadOption, fault)
}

// within reports whether x is from 0 to limit, which NaN is not.
func within(x, limit float64) bool { return 0 <= x && x <= limit }

// Similarity returns the similarity of a and b, from 0 to 1.
func (w Winkler) Similarity(a, b string) float64 {
	// The threshold meets the sum before it is tidied, as in other implementations, to agree with them at 0.7.
	similarity, prefix := jaro(a, b)
	if similarity <= w.threshold {
		prefix = 0
	}
	return tidy.Number(similarity + float64(float64(min(prefix, w.prefix))*w.weight*(1-similarity)))
}

// jaro also returns the length of the common prefix.
func jaro(a, b string) (similarity float64, prefix int) {
	if max(len(a), len(b)) <= wordSize && mayBeASCII(a, b) {
		for prefix < min(len(a), len(b)) && a[prefix] == b[prefix] && a[prefix] < utf8.RuneSelf {
			prefix++
		}
		if matches, misplaced, ascii := jaroInWord(a[prefix:], b[prefix:], jaroReach(len(a), len(b))); ascii {
			// The common prefix matches in place.
			return jaroOfCounts(len(a), len(b), prefix+matches, misplaced), prefix
		}
	}
	return jaroDecoded(a, b), commonPrefix(a, b)
}

func jaroDecoded(a, b string) float64 {
	if x, y, ok := narrow(new([2 * wordSize]byte), a, b); ok && len(y) <= wordSize {
		matches, misplaced, _ := jaroInWord(x, y, jaroReach(len(x), len(y)))
		return jaroOfCounts(len(x), len(y), matches, misplaced)
	}
	return jaroByQueues([]rune(a), []rune(b))
}

// jaroReach is how far apart two characters can stand and still match.
func jaroReach(m, n int) int { return max(0, max(m, n)/2-1) }

func jaroOfCounts(m, n, matches, misplaced int) float64 {
	if matches == 0 {
		return share(0, m+n)
	}
	common := float64(matches)
	return (common/float64(m) + common/float64(n) + float64(matches-misplaced/2)/common) / 3
}

// jaroInWord needs both texts to fit in a word. Like editsInWord, it finds out on the way whether they are ASCII.
func jaroInWord[T text](a, b T, reach int) (matches, misplaced int, ascii bool) {
	if len(a) <= shortMask {
		return jaroInMask[uint16](a, b, reach)
	}
	return jaroInMask[uint64](a, b, reach)
}

func jaroInMask[M mask, T text](a, b T, reach int) (matches, misplaced int, ascii bool) {
	var masks maskTable[M]
	seen := fill(&masks, a)

	free := ^uint64(0)             // the characters of a that have no match yet
	var matchedInB [wordSize]uint8 // the matched ones of b, in order
	// The window slides along a. The part of it that is still before the start waits in a second word.
	window, waiting := uint64(2)<<(uint(reach)%wordSize)-1, ^(free >> (uint(reach) % wordSize))
	for j := range len(b) {
		c := b[j]
		seen |= c
		found := uint64(masks[c%utf8.RuneSelf]) & window & free
		free ^= found & -found
		matchedInB[uint(matches)%wordSize] = c
		if found != 0 {
			matches++
		}
		var carry uint64
		waiting, carry = bits.Add64(waiting, waiting, 0)
		window, _ = bits.Add64(window, window, carry)
	}
	taken := ^free
	for _, c := range matchedInB[:matches] {
		if taken&-taken&uint64(masks[c%utf8.RuneSelf]) == 0 {
			misplaced++
		}
		taken &= taken - 1
	}
	return matches, misplaced, seen < utf8.RuneSelf
}

// jaroByQueues takes linear time: each character's positions in a wait in a queue, and are used or passed in order.
func jaroByQueues(a, b []rune) float64 {
	const none = -1
	first, next := make([]int, renumber(a, b)), make([]int, len(a))
	for c := range first {
		first[c] = none
	}
	for i := len(a) - 1; i >= 0; i-- {
		next[i], first[a[i]] = first[a[i]], i
	}
	reach := jaroReach(len(a), len(b))
	taken, matchedInB := make([]bool, len(a)), b[:0]
	for j, c := range b {
		i := first[c]
		for i != none && i < j-reach {
			i = next[i]
		}
		if i != none && i <= j+reach {
			taken[i], matchedInB = true, append(matchedInB, c)
			i = next[i]
		}
		first[c] = i
	}
	matches, misplaced := 0, 0
	for i, c := range a {
		if taken[i] {
			if c != matchedInB[matches] {
				misplaced++
			}
			matches++
		}
	}
	return jaroOfCounts(len(a), len(b), matches, misplaced)
}
