package scripts

import (
	"strings"
	"sync"
)

// readSpellings reads a file in which each name that is not in Latin script is followed by its spellings, if any.
func readSpellings(file string) map[string][]string {
	all := map[string][]string{}
	for line := range strings.Lines(string(must(data.ReadFile(file)))) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		var name string
		for word := range strings.FieldsSeq(line) {
			if Of(word) == Latin {
				all[name] = append(all[name], word)
			} else if name = Fold(word); all[name] == nil {
				all[name] = []string{}
			}
		}
	}
	return all
}

// commonNames are the Arabic and Hebrew names whose vowels are known.
type commonNames struct {
	spellings map[string][]string
	spelt     map[string]uint8 // for each of those spellings, a bit for each script that has a name with it
}

var common = sync.OnceValue(func() commonNames {
	c := commonNames{readSpellings("data/usual.txt"), map[string]uint8{}}
	for name, spellings := range c.spellings {
		for _, spelling := range spellings {
			c.spelt[spelling] |= 1 << Of(name)
		}
	}
	return c
})

// isCommon reports whether latin is a usual spelling of any common name in a script.
func isCommon(latin string, script Script) bool { return common().spelt[latin]>>script&1 == 1 }
