// Package processtest helps the tests that start plugins.
package processtest

import (
	"time"

	"github.com/phonetic/phonetic/plugins/internal/child"
)

// Patience is a deadline for what takes a moment, which even a machine under a heavy load meets.
const Patience = time.Minute

// BePatient gives every process that much time to end. Call it before any plugin starts.
func BePatient() {
	child.Grace = child.Graces{Drain: Patience, Kill: Patience, Death: Patience, Stop: Patience}
}
