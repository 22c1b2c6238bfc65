// Package algorithms registers every built-in algorithm in the default registry:
//
//	import _ "github.com/phonetic/phonetic/algorithms"
//
// A program that needs only some of them can import just their packages, which are in the folders below this one.
package algorithms

import (
	// Each package registers itself.
	_ "github.com/phonetic/phonetic/algorithms/beidermorse"
	_ "github.com/phonetic/phonetic/algorithms/caverphone"
	_ "github.com/phonetic/phonetic/algorithms/company"
	_ "github.com/phonetic/phonetic/algorithms/daitchmokotoff"
	_ "github.com/phonetic/phonetic/algorithms/doublemetaphone"
	_ "github.com/phonetic/phonetic/algorithms/fonem"
	_ "github.com/phonetic/phonetic/algorithms/haase"
	_ "github.com/phonetic/phonetic/algorithms/koeln"
	_ "github.com/phonetic/phonetic/algorithms/matchrating"
	_ "github.com/phonetic/phonetic/algorithms/metaphone"
	_ "github.com/phonetic/phonetic/algorithms/metrics"
	_ "github.com/phonetic/phonetic/algorithms/names"
	_ "github.com/phonetic/phonetic/algorithms/norphone"
	_ "github.com/phonetic/phonetic/algorithms/nysiis"
	_ "github.com/phonetic/phonetic/algorithms/person"
	_ "github.com/phonetic/phonetic/algorithms/phonem"
	_ "github.com/phonetic/phonetic/algorithms/phonix"
	_ "github.com/phonetic/phonetic/algorithms/refinedsoundex"
	_ "github.com/phonetic/phonetic/algorithms/sfinxbis"
	_ "github.com/phonetic/phonetic/algorithms/soundex"
	_ "github.com/phonetic/phonetic/algorithms/soundexbr"
	_ "github.com/phonetic/phonetic/algorithms/spanishmetaphone"
)
