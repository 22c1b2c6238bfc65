package metric_test

import (
	"fmt"

	"github.com/phonetic/phonetic/metric"
)

func Example() {
	fmt.Println(metric.Levenshtein("kitten", "sitting"))
	fmt.Println(metric.OSA("CA", "ABC"), metric.Damerau("CA", "ABC"))
	fmt.Println(metric.JaroWinkler("DWAYNE", "DUANE"))
	fmt.Println(metric.TokenSortRatio("Smith John", "John Smith"))
	// Output:
	// 3
	// 3 2
	// 0.84
	// 1
}

func ExampleEdits() {
	fmt.Println(metric.ByOSA.Distance("swift", "swfit"))
	fmt.Println(metric.ByOSA.Similarity("swift", "swfit"))
	fmt.Println(metric.ByOSA.DistanceAtMost("swift", "sparrow", 2))
	fmt.Println(metric.ByOSA.SimilarityAtLeast("swift", "swfit", 0.8))
	// Output:
	// 1
	// 0.8
	// 0 false
	// 0.8 true
}

func ExampleNewWeighted() {
	costs := metric.OCRCosts()
	costs.DeleteRune = map[rune]float64{'.': 0.1} // specks of dust
	ocr, err := metric.NewWeighted(costs)
	if err != nil {
		panic(err)
	}
	fmt.Println(ocr.Distance("0s.1o", "Oslo"))
	// Output: 0.6
}

func ExamplePartialAlignment() {
	text := "Dr Zoë Müler, Köln"
	found := metric.PartialAlignment("Zoe Müler,", text)
	fmt.Println(found.Similarity, string([]rune(text)[found.BStart:found.BEnd]))
	// Output: 0.9 Zoë Müler,
}

func ExampleScript() {
	script := metric.LevenshteinScript("kitten", "sitting")
	fmt.Println(script.Ops)
	fmt.Println(script.MatchingBlocks())
	fmt.Println(script.Invert().Apply("sitting", "kitten"))
	// Output:
	// [{replace 0 0} {replace 4 4} {insert 6 6}]
	// [{1 1 3} {5 5 1}]
	// kitten <nil>
}

func ExampleLongestCommonSubstring() {
	fmt.Println(metric.LongestCommonSubstring("Obermeyer", "Meyerhof"))
	// Output: eyer
}

func ExampleEdits_String() {
	fmt.Println(metric.ByLevenshtein, metric.ByIndel, metric.BySubstring, metric.Edits(-1))
	// Output: levenshtein indel substring Edits(-1)
}
