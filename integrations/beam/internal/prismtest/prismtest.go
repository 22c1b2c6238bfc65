// Package prismtest holds what the tests know of Prism, Beam's local runner.
package prismtest

import (
	"testing"

	"github.com/phonetic/phonetic/internal/testenv"
)

// WillFail marks a test whose pipeline fails while it runs, and skips it under the race detector.
//
// Prism then hangs up on its worker without waiting for the other bundles, and the worker of Beam 2.78 closes its
// channel of responses while they may still send (respc in harness.MainWithOptions). The detector reports that in one
// run of five, whatever the pipeline does.
func WillFail(t *testing.T) {
	t.Helper()
	if testenv.Race {
		t.Skip("Beam's worker has a race of its own when a pipeline fails")
	}
}
