package child

import "time"

// Grace is how long the host waits for what a dying process does at once on an idle machine. Only tests change it, and
// before they start anything, so that a busy machine cannot change their outcome.
var Grace = Graces{
	Drain: 250 * time.Millisecond,
	Kill:  2 * time.Second,
	Death: 500 * time.Millisecond,
	Stop:  2 * time.Second,
}

// Graces are the times of [Grace].
type Graces struct {
	// Drain is for the output of a process that is dead. A descendant that escaped may hold the pipes.
	Drain time.Duration
	// Kill is for a process that was killed. One that is stuck in the kernel cannot be hurried.
	Kill time.Duration
	// Death is for a process that dropped its connection to end by itself, so that its status is its own.
	Death time.Duration
	// Stop is for a process that was asked to exit. A Go program built with -race sleeps for a second as it does.
	Stop time.Duration
}
