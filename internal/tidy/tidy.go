// Package tidy removes the noise of binary arithmetic from scores, so that one that should equal a cutoff does.
package tidy

import "math"

// Number returns the decimal of up to eight places that x differs from only by rounding errors, or else x, which
// must not be negative. It keeps the order of its arguments.
func Number(x float64) float64 {
	const places, noise, largest = 1e8, 1e-12, 1e7
	scaled := float64(x * places) // The conversion forbids a fused multiply-add, so all processors agree.
	if whole := math.RoundToEven(scaled); math.Abs(scaled-whole) <= scaled*noise && x < largest {
		return whole / places
	}
	return x
}

// Percent brings a similarity to the scale of 0 to 100.
func Percent(similarity float64) float64 { return Number(100 * similarity) }
