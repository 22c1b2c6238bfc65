package letters

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// Every returns the Letters of an algorithm that reads every script itself, so that nothing is transliterated for it.
func Every() string { return every() }

var every = sync.OnceValue(func() string {
	// Beyond these, Unicode has only unassigned and private characters.
	spans := [][2]rune{{utf8.RuneSelf, 0xd7ff}, {0xe000, 0x1fbff}, {0x20000, 0x3347f}, {0xe0000, 0xe01ef}}
	var all strings.Builder
	all.Grow(800 << 10)
	for _, span := range spans {
		for r := span[0]; r <= span[1]; r++ {
			all.WriteRune(r)
		}
	}
	return all.String()
})
