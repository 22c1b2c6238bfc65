package shortcut

import (
	"sync"
	"sync/atomic"
)

// Patience is how many words are coded by the rules before a table is built.
const Patience = 1000

// Later builds a table once it is likely to pay, so that a program that codes a few names does not wait for it.
// The zero value is ready, and safe for concurrent use.
type Later[T any] struct {
	built atomic.Pointer[T]
	calls atomic.Int32
	once  sync.Once
}

// Get returns the table, or nil if it is too early.
func (l *Later[T]) Get(build func() *T) *T {
	if t := l.built.Load(); t != nil {
		return t
	}
	if l.calls.Add(1) > Patience {
		l.once.Do(func() { l.built.Store(build()) })
	}
	return l.built.Load()
}
