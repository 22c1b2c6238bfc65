package tokens

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// LongGrams appends each run of n characters of s, which must be valid.
func LongGrams(grams []string, s string, n int) []string {
	start, seen := 0, 0
	for i, r := range s {
		if seen++; seen >= n {
			grams = append(grams, s[start:i+utf8.RuneLen(r)])
			_, leaving := utf8.DecodeRuneInString(s[start:])
			start += leaving
		}
	}
	return grams
}

// MaxPacked is the longest n-gram that fits in a number.
const MaxPacked = 64 / runeBits

const runeBits = 21

// PackedGrams is [LongGrams] for an n of up to [MaxPacked], as numbers, which compare faster than strings. Grams of
// different lengths are never equal.
func PackedGrams(grams []uint64, s string, n int) []uint64 {
	var gram uint64
	keep, seen := uint64(1)<<(n*runeBits)-1, 0
	for _, r := range s {
		gram = (gram<<runeBits | uint64(r+1)) & keep
		if seen++; seen >= n {
			grams = append(grams, gram)
		}
	}
	return grams
}

// KeepFrequent sorts text and removes all but its k most frequent characters, of which the lower wins a tie.
func KeepFrequent(text []rune, k int) []rune {
	type run struct {
		char  rune
		count int
	}
	slices.Sort(text)
	runs := make([]run, 0, 64)
	for i, r := range text {
		if i == 0 || r != text[i-1] {
			runs = append(runs, run{char: r})
		}
		runs[len(runs)-1].count++
	}
	slices.SortFunc(runs, func(x, y run) int { return cmp.Or(y.count-x.count, int(x.char-y.char)) })
	text = text[:0]
	for _, r := range runs[:min(k, len(runs))] {
		for range r.count {
			text = append(text, r.char)
		}
	}
	slices.Sort(text)
	return text
}
