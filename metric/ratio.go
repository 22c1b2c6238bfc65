package metric

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/tidy"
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
func TokenSortRatio(a, b string) float64 { return Ratio(sortWords(a), sortWords(b)) }

// TokenSetRatio is like [TokenSortRatio], but ignores repeated words and forgives extra ones: it is 1 if all the
// words of one string are in the other. It is 0 if either has no words.
func TokenSetRatio(a, b string) float64 {
	if isOneWord(a) && isOneWord(b) {
		return Ratio(a, b)
	}
	return tokenSetRatio(sortedWords(a), sortedWords(b))
}

// TokenRatio is the greater of [TokenSortRatio] and [TokenSetRatio].
func TokenRatio(a, b string) float64 {
	if isOneWord(a) && isOneWord(b) {
		return Ratio(a, b)
	}
	x, y := sortedWords(a), sortedWords(b)
	sorted := Ratio(joinWords(x), joinWords(y))
	return max(sorted, tokenSetRatio(x, y))
}

// WRatio is RapidFuzz's blend for text of unknown shape. It is the best of [Ratio] and, each at a discount, the token
// ratios or, where the lengths differ by half or more, the partial ratios. It is 0 if either string is empty.
func WRatio(a, b string) float64 {
	const tokenScale = 0.95
	if a == "" || b == "" {
		return 0
	}
	m, n := length(a), length(b)
	shorter, longer := min(m, n), max(m, n)
	best := Ratio(a, b)
	reordering := !isOneWord(a) || !isOneWord(b) // otherwise the token ratios repeat the plain ones
	if 2*longer < 3*shorter {
		if reordering && best < tokenScale {
			best = max(best, tokenScale*TokenRatio(a, b))
		}
		return tidy.Number(best)
	}
	partialScale := 0.9
	if longer > 8*shorter {
		partialScale = 0.6
	}
	best = max(best, partialScale*PartialRatio(a, b))
	if reordering && best < tokenScale*partialScale {
		best = max(best, tokenScale*partialScale*partialTokenRatio(sortedWords(a), sortedWords(b)))
	}
	return tidy.Number(best)
}

// WordJaccard is the number of distinct words that are in both strings, divided by the number that are in either.
func WordJaccard(a, b string) float64 {
	return overlapOf(sortedWords(a), sortedWords(b)).jaccard()
}

// Combined is the best of four similarities: [ByLevenshtein], [ByDamerau], [JaroWinkler], and [ByLevenshtein] with
// the words sorted.
func Combined(a, b string) float64 {
	best := max(ByDamerau.Similarity(a, b), JaroWinkler(a, b)) // Levenshtein's is never above Damerau's.
	if x, y := sortWords(a), sortWords(b); x != a || y != b {
		sorted, _ := ByLevenshtein.SimilarityAtLeast(x, y, best)
		best = max(best, sorted)
	}
	return best
}

// tokenSetRatio compares three texts with each other: the common words, and those followed by each side's own.
func tokenSetRatio(a, b []string) float64 {
	if len(a) == 0 || len(b) == 0 {
		return 0
	}
	common, onlyA, onlyB := partition(a, b)
	if len(onlyA) == 0 || len(onlyB) == 0 {
		return 1
	}
	restA, restB := joinWords(onlyA), joinWords(onlyB)
	head, m, n := length(joinWords(common)), length(restA), length(restB)
	if head > 0 {
		m, n = head+len(" ")+m, head+len(" ")+n
	}
	return max(share(m+n-Indel(restA, restB), m+n), share(2*head, head+min(m, n)))
}

func partialTokenRatio(a, b []string) float64 {
	common, onlyA, onlyB := partition(a, b)
	if len(common) > 0 {
		return 1
	}
	best := PartialRatio(joinWords(a), joinWords(b))
	if len(onlyA) < len(a) || len(onlyB) < len(b) {
		best = max(best, PartialRatio(joinWords(onlyA), joinWords(onlyB)))
	}
	return best
}

// partition takes sorted words, and returns them sorted and distinct.
func partition(a, b []string) (common, onlyA, onlyB []string) {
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

// isSpace is white space as RapidFuzz and Python have it, with ASCII's four separators.
func isSpace(r rune) bool { return unicode.IsSpace(r) || r >= 0x1c && r <= 0x1f }

func isOneWord(s string) bool { return s != "" && (isPlain(s) || !strings.ContainsFunc(s, isSpace)) }

// isPlain is the quick test that most names pass: ASCII with no white space.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i] <= ' ' || s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// valid replaces each invalid byte with U+FFFD, after which bytes compare as the code points do.
func valid(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return string([]rune(s))
}

func sortedWords(s string) []string {
	words := strings.FieldsFunc(valid(s), isSpace)
	slices.Sort(words)
	return words
}

func joinWords(words []string) string { return strings.Join(words, " ") }

func sortWords(s string) string {
	if isOneWord(s) {
		return s
	}
	return joinWords(sortedWords(s))
}
