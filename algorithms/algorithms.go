// Package algorithms registers every built-in algorithm in the default registry:
//
//	import _ "github.com/phonetic/phonetic/algorithms"
//
// A program that needs only some of them can import just their packages, which are in the folders below this one.
package algorithms

// Each package registers itself.
import (
	_ "github.com/phonetic/phonetic/algorithms/caverphone"      // registers it
	_ "github.com/phonetic/phonetic/algorithms/daitchmokotoff"  // registers it
	_ "github.com/phonetic/phonetic/algorithms/doublemetaphone" // registers it
	_ "github.com/phonetic/phonetic/algorithms/koeln"           // registers it
	_ "github.com/phonetic/phonetic/algorithms/matchrating"     // registers it
	_ "github.com/phonetic/phonetic/algorithms/metaphone"       // registers it
	_ "github.com/phonetic/phonetic/algorithms/metrics"         // registers the string metrics
	_ "github.com/phonetic/phonetic/algorithms/nysiis"          // registers it
	_ "github.com/phonetic/phonetic/algorithms/phonem"          // registers it
	_ "github.com/phonetic/phonetic/algorithms/phonix"          // registers it
	_ "github.com/phonetic/phonetic/algorithms/refinedsoundex"  // registers it
	_ "github.com/phonetic/phonetic/algorithms/soundex"         // registers it
)
