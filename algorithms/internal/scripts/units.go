package scripts

import (
	"strings"
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/scripts/internal/transducer"
)

// Units returns a word from [Fold] as the model of its script reads it. A change here means training again.
func Units(word string) []transducer.Unit {
	letters := make([]rune, 0, 32)
	switch script := Of(word); script {
	case Han:
		return hanUnits(word)
	case Hangul:
		for _, syllable := range word {
			initial, vowel, final := jamo(syllable)
			if letters = append(letters, 0x1100+initial, 0x1161+vowel); final > 0 {
				letters = append(letters, 0x11a7+final)
			}
		}
	default:
		for _, r := range word {
			if taught, found := standIns()[r]; found {
				letters = append(letters, taught...)
			} else {
				letters = append(letters, r)
			}
		}
	}
	units := make([]transducer.Unit, len(letters))
	for i, r := range letters {
		before, after := at(letters, i-1), at(letters, i+1)
		units[i] = transducer.Unit{key(0, r), key(1, r, after), key(2, r, after, before)}
	}
	return units
}

// hanUnits reads a character first as its sound, since most are rare.
func hanUnits(word string) []transducer.Unit {
	characters := []rune(Simplified(word))
	sounds := make([][]rune, len(characters)+1)
	for i, r := range characters {
		sounds[i] = []rune(pinyin(r))
	}
	units := make([]transducer.Unit, len(characters))
	for i, r := range characters {
		units[i] = transducer.Unit{key(0, sounds[i]...), key(1, r), key(2, r, at(sounds[i+1], 0))}
	}
	return units
}

func at(letters []rune, i int) rune {
	if uint(i) < uint(len(letters)) {
		return letters[i]
	}
	return 0
}

func key(level uint64, letters ...rune) uint32 {
	h := level + 1
	for _, r := range letters {
		h = (h<<21 ^ h>>43 ^ uint64(r)) * 0x9e3779b97f4a7c15
	}
	return uint32(h >> 32)
}

// standIns has, for letters that the Russian and Arabic names of the training lack, the nearest that they have. й and ё
// are among them because removing accents makes them и and е.
var standIns = sync.OnceValue(func() map[rune][]rune {
	const table = `йи ёе іи їи єе ґг ўу ји љл њн ћч ђдж џдж ѓг ќк ѕдз әа ғг қк ңн өо ұу үу һх ҳх ҷдж җдж ӣи ӯу
		پب چتش ژج گغ ڤف ڨغ ڭغ ٹت ڈد ڑر ںن ےي ہه ھه ەه ۀه ۃة ێي ۆو ڵل ڕر
		װוו ױוי ײיי`
	all := map[rune][]rune{}
	for entry := range strings.FieldsSeq(table) {
		letters := []rune(entry)
		all[letters[0]] = letters[1:]
	}
	return all
})
