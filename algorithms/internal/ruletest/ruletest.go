// Package ruletest holds what the tests of several algorithms share.
package ruletest

import (
	"os"
	"testing"

	"github.com/phonetic/phonetic/registry"
)

// Need skips the test if the algorithm of spec is unavailable, or fails it if CI is true.
func Need(tb testing.TB, spec string) {
	tb.Helper()
	info, err := registry.Describe(spec)
	switch {
	case err != nil:
		tb.Fatal(err)
	case info.Unavailable == nil:
	case os.Getenv("CI") == "true":
		tb.Fatalf("%s: %v", info.Name, info.Unavailable)
	default:
		tb.Skipf("%s: %v", info.Name, info.Unavailable)
	}
}
