//go:build race

package testenv

// Race reports whether the race detector is on, under which a test may leave out its largest input.
const Race = true
