// Package weights has the numbers that define Jaro-Winkler and WRatio, which each metric shares with its fast search.
package weights

// Winkler's own parameters.
const (
	Prefix       = 0.1 // the bonus for each common first character
	PrefixLength = 4   // how many can earn it
	Threshold    = 0.7 // the similarity by Jaro above which it is given
)

// The discounts of WRatio.
const (
	Token   = 0.95
	Partial = 0.9
	distant = 0.6 // in place of Partial, where one text is over eight times as long
)

// PartialFor returns WRatio's discount on the partial ratios of texts of two lengths. It is 0 if they differ by less
// than half, where the token ratios count instead.
func PartialFor(m, n int) float64 {
	switch shorter, longer := min(m, n), max(m, n); {
	case 2*longer < 3*shorter:
		return 0
	case longer > 8*shorter:
		return distant
	}
	return Partial
}
