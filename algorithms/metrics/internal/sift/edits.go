package sift

import (
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
	"github.com/phonetic/phonetic/metric"
)

func fitsKernels(text string) bool { return !packed.TooLong(text) }

// onSet makes a sieve that searches the texts as they are.
func onSet(search func(*packed.Set, *run)) Maker {
	return method{fitsKernels, func(texts []string) func(*run) {
		set := packed.New(texts)
		return func(r *run) { search(set, r) }
	}}.newSieve
}

// QRatio sifts for [metric.QRatio], which is the plain ratio for all texts that are not empty.
func QRatio() Maker {
	return onSet(func(set *packed.Set, r *run) { set.Search(bulk.Indel, r.query, r.cutoff, packed.AnyDistance, r.report) })
}

// PartialRatio sifts for [metric.PartialRatio].
func PartialRatio() Maker {
	return onSet(func(set *packed.Set, r *run) {
		set.SiftPartial(r.query, r.cutoff, func(int) float64 { return 1 }, r.report)
	})
}

// Winkler sifts for a [metric.Winkler] with these parameters and any threshold.
func Winkler(weight float64, prefixLength int) Maker {
	return onSet(func(set *packed.Set, r *run) { set.SiftWinkler(r.query, r.cutoff, weight, prefixLength, r.propose) })
}

// Kondrak sifts for [metric.NGram].
func Kondrak(n int) Maker {
	return onSet(func(set *packed.Set, r *run) { set.SiftKondrak(r.query, n, r.cutoff, r.propose) })
}

// Weighted sifts for a [metric.Weighted] whose only exceptions are cheaper substitutions.
func Weighted(costs metric.Costs) Maker {
	cheapest, pair := costs.Substitute, costs.Insert+costs.Delete
	alike := map[rune][]rune{}
	for chars, cost := range costs.SubstitutePair {
		cheapest, alike[chars[0]] = min(cheapest, cost), append(alike[chars[0]], chars[1])
	}
	// Beyond the difference of the lengths, an edit is a substitution or half of a pair.
	kernel, dearest := bulk.Levenshtein, pair/2
	if cheapest > pair*2/3 {
		// Each character of the shorter text that is in no common subsequence takes a substitution or a whole pair.
		kernel, dearest = bulk.Indel, pair
	}
	// Any such edit costs the first, and one that is no exception the second more.
	each := min(cheapest, dearest)
	more := min(costs.Substitute, dearest) - each

	return onSet(func(set *packed.Set, r *run) {
		bound := func(length, count, looseCount int) float64 {
			shorter := min(length, r.length)
			gap := float64(r.length-shorter)*costs.Delete + float64(length-shorter)*costs.Insert
			least := gap + float64(shorter-count)*each + float64(shorter-looseCount)*more
			worst := gap + float64(shorter)*min(costs.Substitute, pair)
			switch {
			case least*(1-slack) > r.maxDistance:
				return -1
			case worst == 0:
				return 100
			}
			return max(0, 100*(1-least/worst))
		}
		if more > 0 {
			set.SiftLoosely(kernel, r.query, alike, r.cutoff, bound, r.propose)
		} else {
			set.Sift(kernel, r.query, r.cutoff, func(length, count int) float64 { return bound(length, count, count) }, r.propose)
		}
	})
}
