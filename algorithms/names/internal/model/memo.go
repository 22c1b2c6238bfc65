package model

import "sync/atomic"

// Encoding two words costs as much as scoring them, and most words come again, so the codes of recent ones are kept.
const (
	mostRemembered = 12 // letters, which fit a key
	memoBits       = 14
)

// A memo holds the codes of one word. It needs no lock: the codes are stored with a checksum of them and the word, so
// a reader that meets a writer finds no match, and encodes the word itself.
type memo struct {
	codes [3]atomic.Uint64
	check atomic.Uint64
}

var memos [1 << memoBits]memo

// keyOf returns a number that is not 0, and different for each word.
func keyOf(text string) (key uint64) {
	for i := range len(text) {
		key = key<<5 | uint64(text[i]&31)
	}
	return key
}

func memoOf(key uint64) *memo { return &memos[key*0x9e3779b97f4a7c15>>(64-memoBits)] }

func checksum(key, a, b, c uint64) uint64 {
	mix := func(h uint64) uint64 { return (h ^ h>>32) * 0xbf58476d1ce4e5b9 }
	return key ^ mix(mix(mix(a)+b)+c)
}

func (m *memo) recall(key uint64, into *codes) (found bool) {
	a, b, c := m.codes[0].Load(), m.codes[1].Load(), m.codes[2].Load()
	*into = codes{uint32(a), uint32(a >> 32), uint32(b), uint32(b >> 32), uint32(c)}
	return m.check.Load() == checksum(key, a, b, c)
}

func (m *memo) keep(key uint64, from *codes) {
	a, b, c := uint64(from[0])|uint64(from[1])<<32, uint64(from[2])|uint64(from[3])<<32, uint64(from[4])
	m.codes[0].Store(a)
	m.codes[1].Store(b)
	m.codes[2].Store(c)
	m.check.Store(checksum(key, a, b, c))
}
