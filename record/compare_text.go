package record

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/record/internal/cell"
)

// unalike reports whether the telling words of two texts have no more letters in common than any have.
func unalike(x, y slot) bool {
	return x.mark != 0 && y.mark != 0 && 5*bits.OnesCount64(x.mark&y.mark) < 2*min(bits.OnesCount64(x.mark), bits.OnesCount64(y.mark))
}

// edits returns the distance of two texts, spaces aside, and the length of the longer. Texts whose lengths differ
// much are not measured.
func edits(a, b string) (distance, length int) {
	length = max(len(a), len(b))
	if length > longestEdited || 4*abs(len(a)-len(b)) > length+4 {
		return length, length
	}
	a, b = cell.Squeeze(a), cell.Squeeze(b)
	perCharacter := max(1, len(a)/max(1, len([]rune(a))))
	return metric.OSA(a, b), max(len(a), len(b)) / perCharacter
}

// numerals returns the numbers in a text, those within a word such as xr540 too.
func numerals(text string) []string {
	return append(strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' }),
		wordsThat(text, func(word string) bool { return len(word) <= 4 && strings.Trim(word, "ivx") == "" })...)
}

func sides(text string) []string { return wordsThat(text, cell.IsSide) }

func wordsThat(text string, fit func(word string) bool) (words []string) {
	for word := range strings.FieldsSeq(text) {
		if fit(word) {
			words = append(words, word)
		}
	}
	return words
}

// contradict reports whether each text has a part of some sort that the other lacks, as "Fund II" and "Fund III" do.
func contradict(a, b string, partsOf func(text string) []string) bool {
	hasOwn := func(parts, others []string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return !slices.Contains(others, part) })
	}
	xs, ys := partsOf(a), partsOf(b)
	return hasOwn(xs, ys) && hasOwn(ys, xs)
}

func (f *field) compareWords(x, y slot) level {
	if unalike(x, y) {
		return different
	}
	a, b := f.texts[x.id], f.texts[y.id]
	distance, length := edits(a, b)
	ofBoth, ofLighter := f.words.share(x.id, y.id)
	found := different
	switch {
	case distance == 0 || distance <= 1+length/16 && length >= 4:
		found = slip
	case ofBoth >= .8 || ofLighter >= .95 && ofBoth >= .4 || distance <= length/5 || distance == 2 && length >= 6:
		found = variant
	case ofBoth >= .55 || ofLighter >= .75:
		found = similar
	case ofBoth >= .25:
		found = faint
	}
	switch {
	case found == different || distance == 0 || !contradict(a, b, numerals) && !contradict(a, b, sides):
		return found
	case f.kind == KindCompany:
		return distinct
	}
	return max(found, similar)
}

// compareAddresses compares the streets and the house numbers apart: a letter more is a slip, a digit more a neighbour.
func (f *field) compareAddresses(x, y slot) level {
	if unalike(x, y) {
		return different
	}
	w := f.words
	numberA, numberB := w.all[w.numbers[x.id]].text, w.all[w.numbers[y.id]].text
	sameNumber := numberA == numberB
	ofBoth, ofLighter := w.share(x.id, y.id)
	distance, length := edits(f.texts[x.id], f.texts[y.id])
	sameStreet := ofBoth >= .7 || ofLighter >= .85 || distance <= 1+length/8 || beginsAlike(f.texts[x.id], f.texts[y.id])
	switch {
	case distance == 0 || sameNumber && distance <= 1:
		return slip
	case sameNumber && sameStreet:
		return variant
	case sameStreet && (numberA == "" || numberB == "" || metric.OSA(numberA, numberB) <= 1), sameNumber && ofLighter >= .5:
		return similar
	case sameStreet || ofBoth >= .5:
		return faint
	}
	return different
}

// beginsAlike reports whether one text is a good part of the other from its start, spaces aside.
func beginsAlike(a, b string) bool {
	const least = 10
	if min(len(a), len(b)) < least || a[0] != b[0] {
		return false
	}
	a, b = cell.Squeeze(a), cell.Squeeze(b)
	n := min(len(a), len(b))
	return n >= least && a[:n] == b[:n]
}
